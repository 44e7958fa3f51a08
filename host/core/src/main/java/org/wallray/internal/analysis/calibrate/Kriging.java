package org.wallray.internal.analysis.calibrate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.wallray.internal.analysis.calibrate.Survey.Sample;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;

/**
 * Interpolates a model's residuals, for each transmitter and storey, with a covariance that they
 * choose.
 */
final class Kriging {
  /** A ray model's errors stay alike over a few rooms at most. */
  static final double LONGEST_RANGE_METRES = 8;

  private static final double SHORTEST_RANGE_METRES = 0.35;
  private static final double LEAST_NUGGET = 0.01;
  private static final double MOST_NUGGET = 5;

  /** Beyond this many ranges an observation weighs under 0.3%. */
  static final double REACH_RANGES = 6;

  private static final int NEIGHBOURS = 24;

  /** The covariance is chosen on this many observations, each predicted from so many others. */
  private static final int TRIALS = 600;

  private static final int TRIAL_NEIGHBOURS = 12;

  /** Fewer observations cannot choose, and take the usual covariance and variance. */
  private static final int FEWEST = 10;

  private static final Covariance USUAL = new Covariance(2, 0.1);

  /** The RMS error of a model without a survey. */
  static final double USUAL_DB = 6;

  /** A correction in dB, and the RMS difference to expect from a new measurement after it. */
  record Corrected(double decibels, double uncertaintyDb) {}

  private record Link(int transmitter, int storey) {}

  private record Prediction(Residuals.Observation target, List<Residuals.Observation> from) {}

  /** {@code variance} is of the smooth part, in dB². */
  private record Likelihood(Covariance covariance, double variance, double negativeLog) {}

  private final Map<Link, Residuals> residuals = new LinkedHashMap<>();
  private final Covariance covariance;
  private final double variance;
  private final double scatter;
  private final boolean isEstimated;

  Kriging(List<Sample> samples, ToDoubleFunction<Sample> residual, double longestRange) {
    samples.stream()
        .collect(
            Collectors.groupingBy(
                sample -> new Link(sample.transmitter(), sample.site().vertical().storey()),
                LinkedHashMap::new,
                Collectors.mapping(
                    sample ->
                        new Residuals.Observation(sample.at(), residual.applyAsDouble(sample)),
                    Collectors.toList())))
        .forEach((link, own) -> residuals.put(link, new Residuals(own)));
    scatter =
        residuals.values().stream().mapToDouble(own -> own.scatter).sum()
            / Math.max(1, samples.size());
    // A survey cannot show a range beyond half its own size.
    double size =
        residuals.values().stream().mapToDouble(own -> own.bounds().diagonal()).max().orElse(0);
    List<Prediction> trials = trials(longestRange);
    isEstimated = trials.size() >= FEWEST;
    Likelihood best =
        !isEstimated
            ? new Likelihood(USUAL, USUAL_DB * USUAL_DB, 0)
            : likeliest(trials, Math.max(USUAL.rangeMetres(), Math.min(longestRange, size / 2)));
    covariance = best.covariance;
    variance = best.variance;
  }

  /**
   * Vecchia's approximation: in a random order, each observation follows from its nearest
   * forerunners.
   */
  private List<Prediction> trials(double longestRange) {
    Random random = new Random(1);
    double share =
        (double) TRIALS
            / residuals.values().stream().mapToInt(own -> own.observations.size()).sum();
    List<Prediction> trials = new ArrayList<>();
    for (Residuals own : residuals.values()) {
      double[] order = random.doubles(own.observations.size()).toArray();
      for (int i = 0; i < order.length; i++) {
        double place = order[i];
        Residuals.Observation target = own.observations.get(i);
        if (random.nextDouble() < share) {
          trials.add(
              new Prediction(
                  target,
                  own.nearest(
                      target.at(),
                      TRIAL_NEIGHBOURS,
                      2 * longestRange,
                      other -> order[other] < place)));
        }
      }
    }
    return trials;
  }

  /** By steps in the logarithms of the range and the nugget, which shrink when none gains. */
  private static Likelihood likeliest(List<Prediction> trials, double longestRange) {
    Likelihood best = likelihood(trials, USUAL);
    for (double factor = 2.5; factor > 1.2; ) {
      Likelihood before = best;
      for (int[] way : new int[][] {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, -1}, {-1, 1}}) {
        Covariance next =
            new Covariance(
                Math.max(
                    SHORTEST_RANGE_METRES,
                    Math.min(
                        longestRange, best.covariance.rangeMetres() * Math.pow(factor, way[0]))),
                Math.max(
                    LEAST_NUGGET,
                    Math.min(MOST_NUGGET, best.covariance.nugget() * Math.pow(factor, way[1]))));
        Likelihood tried = likelihood(trials, next);
        best = tried.negativeLog < best.negativeLog ? tried : best;
      }
      factor = best.equals(before) ? Math.sqrt(factor) : factor;
    }
    return best;
  }

  private static Likelihood likelihood(List<Prediction> trials, Covariance covariance) {
    double squares = 0;
    double logs = 0;
    for (Prediction trial : trials) {
      Covariance.Kriged kriged = covariance.at(trial.target.at(), trial.from);
      double spread = kriged.variance() + covariance.nugget();
      squares += Math.pow(trial.target.decibels() - kriged.decibels(), 2) / spread;
      logs += Math.log(spread);
    }
    double variance = squares / trials.size();
    return new Likelihood(covariance, variance, logs + trials.size() * Math.log(variance));
  }

  Corrected at(int transmitter, int storey, Vec point) {
    Residuals own = residuals.get(new Link(transmitter, storey));
    return corrected(
        covariance.at(
            point,
            own == null
                ? List.of()
                : own.nearest(point, NEIGHBOURS, REACH_RANGES * rangeMetres(), index -> true)));
  }

  /** Far from all samples. */
  Corrected unknown() {
    return corrected(new Covariance.Kriged(0, 1));
  }

  private Corrected corrected(Covariance.Kriged kriged) {
    return new Corrected(
        kriged.decibels(), Math.sqrt(variance * kriged.variance() + noiseDb() * noiseDb()));
  }

  /** The box round a transmitter's samples on a storey. */
  Optional<Box> surveyed(int transmitter, int storey) {
    return Optional.ofNullable(residuals.get(new Link(transmitter, storey))).map(Residuals::bounds);
  }

  /** Whether there were enough samples to choose the covariance. */
  boolean isEstimated() {
    return isEstimated;
  }

  /** Outside this, a transmitter's correction is zero. */
  Optional<Box> reach(int transmitter, int storey) {
    return surveyed(transmitter, storey).map(box -> box.grown(REACH_RANGES * rangeMetres()));
  }

  double rangeMetres() {
    return covariance.rangeMetres();
  }

  /** The RMS of what a single sample has that its neighbours do not. */
  double noiseDb() {
    return Math.sqrt(variance * covariance.nugget() + scatter);
  }
}
