package org.wallray.internal.analysis.calibrate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.analysis.calibrate.Survey.Sample;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.storeys.BuildingModel;
import org.wallray.internal.engine.Ahead;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;

/** A scene fitted to a survey, with its error beside those of two empirical models. */
public final class SurveyFit {

  private static final int FOLDS = 5;

  /** Neighbouring samples are alike, so folds take whole squares of the floor. */
  private static final double SQUARE_METRES = 1;

  /** Root-mean-square errors in dB; NaN where there is nothing to measure on. */
  public record Score(String model, double fitted, double crossValidated, double test) {}

  /**
   * A material's conductivity in S/m at the scene's frequency; {@code atBound} is of its loss
   * tangent.
   */
  public record Loss(
      String material, double before, double after, double permittivity, boolean atBound) {}

  private final Survey survey;
  private final RayModel.FittedValues result;
  private final Scene fitted;
  private final SamplePowers powers;
  private final Score offsetsOnly;
  private final List<Score> scores;
  private final List<Loss> losses;

  /** Fits {@code scene}; the {@code test} samples, which may be none, are only predicted. */
  public SurveyFit(
      Scene scene,
      Survey survey,
      List<Sample> test,
      Function<String, Antenna> antennas,
      Workspace workspace,
      Job job) {
    this.survey = survey;
    job.note(
        "Fitting "
            + survey.samples().size()
            + " samples; "
            + survey.leftOut()
            + " within "
            + Text.number(Survey.nearestMetres(scene))
            + " m of their transmitter are left out.");
    List<List<Sample>> folds = folds(survey.samples());
    List<Sample> all = Stream.concat(survey.samples().stream(), test.stream()).toList();
    Function<Scene, BuildingModel> models = trial -> new BuildingModel(trial, antennas, workspace);
    Unknowns unknowns = new Unknowns(scene);
    powers = new SamplePowers(scene, all, antennas, workspace, job);
    powers.forecast(RayModel.MOST_SOLVES).ifPresent(job::warn);
    job.watch().markSetup();
    RayModel rays = new RayModel(unknowns, powers, all, models, job);
    result = rays.settle(survey.samples(), job);
    powers.warnings().forEach(job::warn);
    losses = unknowns.losses(result.values);

    // The baselines need one core, and the folds of the rays hardly more.
    Baseline multiWall =
        unknowns.isBuilding()
            ? Baseline.multiWall(models.apply(powers.scene()))
            : Baseline.multiWall(scene, workspace.geometry(scene));
    Ahead<List<Score>> baselines =
        new Ahead<>(
            () ->
                List.of(
                    score("log-distance", Baseline.logDistance(scene), folds, test),
                    score("multi-wall", multiWall, folds, test)));
    offsetsOnly = score("offsets only", rays.offsetsOnly(), folds, test);
    scores =
        Stream.concat(
                Stream.of(score("wallray", rays, result, folds, test)), baselines.get().stream())
            .toList();
    job.watch().markSolve();

    List<Transmitter> transmitters = new ArrayList<>();
    for (Transmitter transmitter : scene.transmitters()) {
      transmitters.add(
          transmitter.withRadio(
              transmitter
                  .radio()
                  .withPower(
                      Math.rint(
                              100 * (transmitter.radio().powerDbm() + offset(transmitters.size())))
                          / 100)));
    }
    // The fit belongs to its method, but not to this machine's engine.
    fitted =
        unknowns
            .applied(scene, result.values)
            .withTransmitters(transmitters)
            .withOptions(
                scene
                    .options()
                    .without(Setting.ENGINE, Setting.DEVICE, Setting.ACCUMULATE)
                    .with(Setting.AVERAGE, average()));
    Doubts.about(this).forEach(job::warn);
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

  private Score score(String name, Model model, List<List<Sample>> folds, List<Sample> test) {
    return score(name, model, model.fit(survey.samples()), folds, test);
  }

  private Score score(
      String name, Model model, Model.Fitted whole, List<List<Sample>> folds, List<Sample> test) {
    double heldOut = folds.size() < 2 ? Double.NaN : 0;
    for (int fold = 0; folds.size() > 1 && fold < folds.size(); fold++) {
      int left = fold;
      List<Sample> rest =
          IntStream.range(0, folds.size())
              .filter(i -> i != left)
              .boxed()
              .flatMap(i -> folds.get(i).stream())
              .toList();
      heldOut += squaredError(model.fit(rest), folds.get(fold));
    }

    int count = survey.samples().size();
    return new Score(
        name,
        Math.sqrt(squaredError(whole, survey.samples()) / count),
        Math.sqrt(heldOut / count),
        Math.sqrt(squaredError(whole, test) / test.size()));
  }

  private static double squaredError(Model.Fitted model, List<Sample> samples) {
    return samples.stream()
        .mapToDouble(sample -> Math.pow(model.applyAsDouble(sample) - sample.dbm(), 2))
        .sum();
  }

  /** With the fitted materials and clutter, and the offsets added to the transmitters' powers. */
  public Scene fitted() {
    return fitted;
  }

  /** In dB; 0 for a transmitter that the survey does not have. */
  public double offset(int transmitter) {
    return survey.samples().stream().anyMatch(sample -> sample.transmitter() == transmitter)
        ? result.misfit.offset(transmitter)
        : 0;
  }

  public List<Score> scores() {
    return scores;
  }

  /** Of the scene as it was given, with only the transmitters' powers fitted. */
  public Score offsetsOnly() {
    return offsetsOnly;
  }

  public List<Loss> losses() {
    return losses;
  }

  public Survey survey() {
    return survey;
  }

  /** The fitted model's dBm at one of the survey's samples. */
  public double predicted(Sample sample) {
    return result.applyAsDouble(sample);
  }

  /** The samples that no path reaches. They count as 10 dB below the weakest. */
  public int unreached() {
    return result.misfit.unreached();
  }

  /** The side of the square that power is averaged over, in metres. */
  public double average() {
    return powers.averages()[result.averaging];
  }

  /** The method in a few words. */
  public String label() {
    return powers.label();
  }

  public Engine.Description engine() {
    return powers.engine();
  }
}
