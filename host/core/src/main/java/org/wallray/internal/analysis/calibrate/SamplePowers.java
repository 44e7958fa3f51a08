package org.wallray.internal.analysis.calibrate;

import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.calibrate.Survey.Sample;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;

/** What coverage maps predict at a survey's samples, for each side of a square to average over. */
final class SamplePowers {
  /** Samples whose heights round to the same step share a map. */
  private static final double HEIGHT_STEP = 0.25;

  /** Beside a survey's errors of 5 dB or so, this noise adds less than 0.05 dB. */
  private static final double USUAL_TOLERANCE_DB = 1;

  /** An average over a metre and a half then has about the usual noise of one pixel. */
  private static final double ROUGH_TOLERANCE_DB = 2.5;

  private final Scene scene;
  private final List<Sample> samples;
  private final double[] averages;
  private final Function<String, Antenna> antennas;
  private final Workspace workspace;
  private final Collection<List<Integer>> groups;
  private final Job job;
  private final PowerSolver asGiven;
  private final Engine.Description engine;
  private List<String> warnings = List.of();

  SamplePowers(
      Scene given,
      List<Sample> samples,
      Function<String, Antenna> antennas,
      Workspace workspace,
      Job job) {
    this.samples = samples;
    this.antennas = antennas;
    this.workspace = workspace;
    Scene mapped = PowerMethod.of(given).withDefaults(given, false);
    averages =
        given
            .options()
            .get(Setting.AVERAGE)
            .map(side -> new double[] {side})
            .orElseGet(
                () ->
                    DoubleStream.of(0, 5, 10, 20)
                        .map(
                            wavelengths ->
                                Math.min(
                                    10, Math.rint(100 * wavelengths * given.wavelength()) / 100))
                        .toArray());
    Box box =
        PointPower.region(
            mapped.grid(),
            samples.stream().map(Sample::at).toList(),
            averages[averages.length - 1]);
    scene =
        mapped.withOptions(
            mapped
                .options()
                .without(Setting.AVERAGE)
                .with(Setting.REGION, box)
                .over(Options.NONE.with(Setting.TOLERANCE, USUAL_TOLERANCE_DB)));
    groups =
        IntStream.range(0, samples.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i ->
                        List.of(
                            (long) samples.get(i).transmitter(),
                            Math.round(samples.get(i).site().vertical().height() / HEIGHT_STEP)),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values();
    this.job = job;
    asGiven = PowerMethod.solver(scene, antennas, workspace, job);
    engine = asGiven.prepare();
  }

  /** With coverage's defaults, and a region round the samples. */
  Scene scene() {
    return scene;
  }

  /** In metres. */
  double[] averages() {
    return averages;
  }

  Engine.Description engine() {
    return engine;
  }

  String label() {
    return asGiven.label();
  }

  /** A warning where so many solves look long. */
  Optional<String> forecast(int solves) {
    return asGiven.forecast(solves * groups.size());
  }

  /** Of the last solve. */
  List<String> warnings() {
    return warnings;
  }

  /** Whether {@link #solveRoughly} differs from {@link #solve}. */
  boolean isNoisy() {
    return PowerMethod.of(scene).hasThreeDimensions();
  }

  /** With far fewer rays, which is enough to steer a fit. */
  double[][] solveRoughly(Scene trial, Progress progress) {
    double tolerance = scene.options().get(Setting.TOLERANCE).orElseThrow();
    return solve(trial.with(Setting.TOLERANCE, Math.max(tolerance, ROUGH_TOLERANCE_DB)), progress);
  }

  /** In dBm, by average and then by sample, for this {@link #scene} with other losses. */
  double[][] solve(Scene trial, Progress progress) {
    PowerSolver solver = PowerMethod.solver(trial, antennas, workspace, job);
    double[][] dbm = new double[averages.length][samples.size()];
    Iterator<double[][]> answers =
        solver.atSites(groups.stream().map(this::queryOf).toList(), averages, progress).iterator();
    for (List<Integer> group : groups) {
      double[][] found = answers.next();
      for (int averaging = 0; averaging < averages.length; averaging++) {
        for (int i = 0; i < group.size(); i++) {
          dbm[averaging][group.get(i)] = found[averaging][i];
        }
      }
    }
    warnings = solver.warnings();
    return dbm;
  }

  private PowerSolver.Query queryOf(List<Integer> group) {
    List<Site> sites = group.stream().map(i -> samples.get(i).site()).toList();
    double height =
        sites.stream().mapToDouble(site -> site.vertical().height()).average().orElseThrow();
    // Equal heights must stay equal, whatever the rounding of their mean.
    return new PowerSolver.Query(
        samples.get(group.get(0)).transmitter(), Math.rint(1e6 * height) / 1e6, sites);
  }
}
