package org.wallray.internal.analysis.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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

  /** Without a model, the levels themselves stay alike across a building. */
  private static final double PLAIN_RANGE_METRES = 64;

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
  private final List<Score> correctedScores;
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
    survey.unheard(scene).ifPresent(job::note);
    CrossValidation scoring = new CrossValidation(survey.samples(), test);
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
            : Baseline.multiWall(scene, workspace.geometryOfPower(scene));
    double range = Kriging.LONGEST_RANGE_METRES;
    Ahead<List<CrossValidation.ScorePair>> baselines =
        new Ahead<>(
            () ->
                List.of(
                    scoring.score("log-distance", Baseline.logDistance(scene), range),
                    scoring.score("multi-wall", multiWall, range),
                    scoring.score("interpolation", Baseline.means(scene), PLAIN_RANGE_METRES)));
    offsetsOnly = scoring.plain("offsets only", rays.offsetsOnly());
    List<CrossValidation.ScorePair> pairs =
        Stream.concat(
                Stream.of(scoring.score("wallray", rays, result, range)), baselines.get().stream())
            .toList();
    // Without its residuals, the last is no model at all.
    scores = pairs.stream().limit(pairs.size() - 1L).map(CrossValidation.ScorePair::plain).toList();
    correctedScores = pairs.stream().map(CrossValidation.ScorePair::corrected).toList();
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

  /** Of the same models with their residuals interpolated, and then of plain interpolation. */
  public List<Score> correctedScores() {
    return correctedScores;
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
