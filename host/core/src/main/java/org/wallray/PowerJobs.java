package org.wallray;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.calibrate.Survey;
import org.wallray.internal.analysis.calibrate.SurveyCorrection;
import org.wallray.internal.analysis.calibrate.SurveyFit;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.Channels;
import org.wallray.internal.analysis.coverage.MapCorrection;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.coverage.SceneCoverage;
import org.wallray.internal.analysis.coverage.SteeredAntenna;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.link.Links;
import org.wallray.internal.analysis.place.Placed;
import org.wallray.internal.analysis.place.Placer;
import org.wallray.internal.analysis.power.CoverageSolver;
import org.wallray.internal.analysis.power.PointSolver;
import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.analysis.probe.ProbeResult;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.importer.table.SurveyReader;
import org.wallray.internal.io.importer.table.Tables;
import org.wallray.internal.io.result.CoverageWriter;
import org.wallray.internal.io.result.InputRasters;
import org.wallray.internal.io.scene.Antennas;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.RateTable;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.SceneRules;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.value.InputException;

/**
 * Joins the analyses of received power to their results and writers, for a {@link Session}.
 *
 * @param given as the user gave it; points and surveys refer to its storeys
 * @param solved the same, or the one storey that full wave takes
 */
record PowerJobs(Simulation given, Simulation solved, Workspace workspace, Job job) {
  static PowerJobs of(Simulation given, Workspace workspace, Job job) {
    return new PowerJobs(given, given.asSolved(job::note), workspace, job);
  }

  /** For the jobs whose whole result is received power. */
  static PowerJobs isotropic(Simulation given, Workspace workspace, Job job) {
    given.unusedReceiver().ifPresent(job::warn);
    SteeredAntenna.warnings(given.scene()).forEach(job::warn);
    return of(given, workspace, job);
  }

  CoverageMap coverage(List<Point> points) {
    Scene scene = scene();
    return map(solve(scene, PowerSolver.MapSink.NONE, points), scene);
  }

  CoverageMap coverageTo(Path folder, List<Point> points) throws IOException {
    Scene scene = scene();
    try (CoverageWriter writer =
        new CoverageWriter(
            folder, scene, new InputRasters(workspace::geometryOfPower, job::warn), job)) {
      MapsAndPoints result = solve(scene, writer, points);
      if (result.powers.isPresent()) {
        writer.write(result.powers.get().value());
      }
      writer.commit(result.maps);
      return map(result, scene);
    }
  }

  private record MapsAndPoints(SceneCoverage maps, Optional<Powers> powers) {}

  private MapsAndPoints solve(Scene scene, PowerSolver.MapSink sink, List<Point> points) {
    List<Site> sites = points.isEmpty() ? List.of() : sites(points);
    CoverageSolver solver =
        new CoverageSolver(
            scene, Antennas::named, workspace, job.step(0, points.isEmpty() ? 1 : 0.5));
    Optional<RateTable> rates = rates();
    Optional<MapCorrection> correction = correctionOrCaveat(scene);
    return new MapsAndPoints(
        solver.solve(sink, rates, correction),
        sites.isEmpty()
            ? Optional.empty()
            : Optional.of(power(scene, sites, correction, job.step(0.5, 1))));
  }

  private CoverageMap map(MapsAndPoints result, Scene scene) {
    return new CoverageMap(result.maps, Sections.storeyToShow(scene), result.powers, job);
  }

  Powers power(List<Point> points) {
    Scene scene = scene();
    return power(scene, sites(points), correctionOrCaveat(scene), job);
  }

  private Powers power(
      Scene scene, List<Site> sites, Optional<MapCorrection> correction, Job step) {
    PointSolver solver = new PointSolver(Antennas::named, workspace, step);
    solver.warnOfWalls(scene, sites);
    // A coarse pixel is for the scene's maps, and would blur a point's power.
    Scene usual =
        PowerMethod.of(scene)
            .withDefaults(scene.withOptions(scene.options().without(Setting.PIXEL)), false);
    return new Powers(
        solver.solve(
            usual.grid().pixel() < scene.grid().pixel() ? usual : scene, sites, correction),
        job);
  }

  Probe paths(List<Point> points) {
    return new Probe(findPaths(points, job), Optional.empty(), job);
  }

  Probe probe(List<Point> points) {
    Scene usual = scene();
    List<Site> sites = sites(points);
    // A building's paths and tails hold all its power, at the very points. Only an average, or a
    // point in a wall, needs a map.
    boolean pathsSuffice =
        PowerMethod.of(usual).hasThreeDimensions()
            && usual.options().get(Setting.AVERAGE).orElse(0.0) == 0
            && sites.stream()
                .noneMatch(site -> workspace.section(usual, site.vertical()).isInWall(site.at()));
    Links paths = findPaths(points, job.step(0, pathsSuffice ? 1 : 0.5));
    if (given.unusedReceiver().isPresent()) {
      job.note(
          "The receiver's antenna acts on the responses; the dBm and the listed paths are for an"
              + " isotropic one.");
    }
    if (pathsSuffice) {
      return new Probe(paths, Optional.of(new Powers(paths.powers(correction(usual)), job)), job);
    }
    SteeredAntenna.warnings(given.scene()).forEach(job::warn);
    return new Probe(
        paths, Optional.of(power(usual, sites, correction(usual), job.step(0.5, 1))), job);
  }

  private Links findPaths(List<Point> points, Job step) {
    List<Site> sites = sites(points);
    Scene scene = checked(solved.scene());
    Antenna receiving = Antennas.ofReceiver(scene, job::warn);
    if (scene.transmitters().stream().anyMatch(one -> one.radio().array() != null)) {
      job.note(
          "An array's paths and responses are those of single elements; only its dBm are of its"
              + " beam.");
    }
    return new Links(
        ProbeResult.solve(scene, sites, Antennas::named, workspace, step),
        Antennas::named,
        receiving);
  }

  Calibration calibrate(Path surveyFile, @Nullable Path testFile) {
    Scene scene = checked(solved.scene());
    Survey survey = survey(surveyFile);
    List<Survey.Sample> test = testFile == null ? List.of() : survey(testFile).samples();
    return new Calibration(
        new SurveyFit(scene, survey, test, Antennas::named, workspace, job), job);
  }

  Placement place(PlacementGoal goal) {
    given.scene().transmitters().forEach(SceneRules::checkChannel);
    Antennas.warnings(given.scene()).forEach(job::warn);
    Placed placed =
        new Placer(
                given.scene(),
                goal.value(),
                scene -> given.withScene(scene).coverageScene(),
                rates(),
                Antennas::named,
                workspace,
                job)
            .solve();
    return new Placement(placed, given.withScene(placed.outcome().scene), job);
  }

  private Scene scene() {
    Scene scene = checked(solved.coverageScene());
    Channels.warning(scene).ifPresent(job::warn);
    return scene;
  }

  private Scene checked(Scene scene) {
    scene.requireTransmitters().forEach(SceneRules::checkChannel);
    Antennas.warnings(scene).forEach(job::warn);
    return scene;
  }

  private Optional<RateTable> rates() {
    Options options = given.scene().options();
    return options
        .get(Setting.RATES)
        .map(file -> Tables.rates(Path.of(file), Reading.of(options, job::warn)));
  }

  private Optional<MapCorrection> correctionOrCaveat(Scene scene) {
    if (scene.options().get(Setting.SURVEY).isEmpty()) {
      job.note(
          "Unless calibrated on a survey, expect errors of about 6 dB RMS, beside any error in the transmitters' powers.");
    }
    return correction(scene);
  }

  private Optional<MapCorrection> correction(Scene scene) {
    return scene
        .options()
        .get(Setting.SURVEY)
        .map(
            file ->
                new SurveyCorrection(
                    scene, survey(Path.of(file)), Antennas::named, workspace, job));
  }

  /** Whether one storey of a building is solved as a flat plan. */
  private boolean isCut() {
    return !solved.scene().storeys().equals(given.scene().storeys());
  }

  private Survey survey(Path file) {
    Scene building = given.scene();
    Survey whole = SurveyReader.read(file, building, job);
    if (!isCut()) {
      return whole;
    }
    Survey own = whole.onStorey(building, Sections.storeyToShow(building));
    job.note(
        file
            + ": "
            + (whole.samples().size() - own.samples().size())
            + " samples on other storeys, or of their transmitters, are left out. The result is of"
            + " this storey's flat plan.");
    return own;
  }

  private List<Site> sites(List<Point> points) {
    if (points.isEmpty()) {
      throw new InputException("`points`", "give at least one point");
    }
    return points.stream().map(this::site).toList();
  }

  private Site site(Point point) {
    Site site = point.site(given.scene());
    if (!isCut()) {
      return site;
    }
    int storey = Sections.storeyToShow(given.scene());
    if (site.vertical().storey() != storey) {
      throw new InputException(
          "`points`",
          point
              + " is not on "
              + given.scene().storeys().label(storey)
              + ", which alone is solved by full wave");
    }
    return new Site(site.at(), new Storeys.VerticalPosition(0, site.vertical().height()));
  }
}
