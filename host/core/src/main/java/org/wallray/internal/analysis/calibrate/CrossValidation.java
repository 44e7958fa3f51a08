package org.wallray.internal.analysis.calibrate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.analysis.calibrate.Survey.Sample;
import org.wallray.internal.analysis.calibrate.SurveyFit.Score;

/** Scores models on a survey: on all of it, on places that are held out, and on a test survey. */
final class CrossValidation {
  private static final int FOLDS = 5;

  /** Neighbouring samples are alike, so folds take whole squares of the floor. */
  private static final double SQUARE_METRES = 1;

  /** A model's score as it is, and with its residuals interpolated. */
  record ScorePair(Score plain, Score corrected) {}

  private final List<Sample> samples;
  private final List<Sample> test;
  private final List<List<Sample>> folds;

  /** For each fold, the samples of all others; none where there is only one. */
  private final List<List<Sample>> rests;

  CrossValidation(List<Sample> samples, List<Sample> test) {
    this.samples = samples;
    this.test = test;
    folds = folds(samples);
    rests =
        folds.size() < 2
            ? List.of()
            : IntStream.range(0, folds.size()).mapToObj(this::without).toList();
  }

  private List<Sample> without(int fold) {
    return IntStream.range(0, folds.size())
        .filter(i -> i != fold)
        .boxed()
        .flatMap(i -> folds.get(i).stream())
        .toList();
  }

  private static List<List<Sample>> folds(List<Sample> samples) {
    List<List<Sample>> squares =
        new ArrayList<>(
            samples.stream()
                .collect(
                    Collectors.groupingBy(
                        sample ->
                            List.of(
                                Math.floor(sample.at().x() / SQUARE_METRES),
                                Math.floor(sample.at().y() / SQUARE_METRES),
                                (double) sample.site().vertical().storey()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    Collections.shuffle(squares, new Random(1));
    List<List<Sample>> folds =
        Stream.<List<Sample>>generate(ArrayList::new)
            .limit(Math.min(FOLDS, squares.size()))
            .toList();
    for (int i = 0; i < squares.size(); i++) {
      folds.get(i % FOLDS).addAll(squares.get(i));
    }
    return folds;
  }

  ScorePair score(String name, Model model, double longestRange) {
    return score(name, model, model.fit(samples), longestRange);
  }

  /**
   * {@code whole} is the model as fitted to all samples. A fold's samples have no part in its fit,
   * its residuals or the choice of their covariance.
   */
  ScorePair score(String name, Model model, Model.Fitted whole, double longestRange) {
    List<Model.Fitted> fits = rests.stream().map(model::fit).toList();
    return new ScorePair(
        score(name, whole, fits::get),
        score(
            name,
            corrected(whole, samples, longestRange),
            fold -> corrected(fits.get(fold), rests.get(fold), longestRange)));
  }

  /** Without interpolating its residuals. */
  Score plain(String name, Model model) {
    return score(name, model.fit(samples), fold -> model.fit(rests.get(fold)));
  }

  /** {@code without} gives the model as fitted to all but one fold. */
  private Score score(String name, Model.Fitted whole, IntFunction<Model.Fitted> without) {
    double heldOutSquares = rests.isEmpty() ? Double.NaN : 0;
    for (int fold = 0; fold < rests.size(); fold++) {
      heldOutSquares += squaredError(without.apply(fold), folds.get(fold));
    }
    return new Score(
        name,
        Math.sqrt(squaredError(whole, samples) / samples.size()),
        Math.sqrt(heldOutSquares / samples.size()),
        Math.sqrt(squaredError(whole, test) / test.size()));
  }

  private static Model.Fitted corrected(
      Model.Fitted model, List<Sample> known, double longestRange) {
    Kriging kriging =
        new Kriging(known, sample -> sample.dbm() - model.applyAsDouble(sample), longestRange);
    // A walking survey has many samples at nearly one place, and kriging costs far more than a
    // model.
    Map<List<Long>, Double> byPlace = new HashMap<>();
    double step = kriging.rangeMetres() / 16;
    return sample -> {
      int storey = sample.site().vertical().storey();
      List<Long> place =
          List.of(
              (long) sample.transmitter(),
              (long) storey,
              Math.round(sample.at().x() / step),
              Math.round(sample.at().y() / step));
      return model.applyAsDouble(sample)
          + byPlace.computeIfAbsent(
              place, key -> kriging.at(sample.transmitter(), storey, sample.at()).decibels());
    };
  }

  private static double squaredError(Model.Fitted model, List<Sample> samples) {
    return samples.stream()
        .mapToDouble(sample -> Math.pow(model.applyAsDouble(sample) - sample.dbm(), 2))
        .sum();
  }
}
