package org.wallray.internal.analysis.calibrate;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.calibrate.Survey.Sample;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.PlanPower;
import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.analysis.coverage.PowerModel;
import org.wallray.internal.analysis.coverage.RoomAverage;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.storeys.Sampling;
import org.wallray.internal.analysis.storeys.SitePower;
import org.wallray.internal.analysis.storeys.StoreyModel;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.space.SpaceEngine;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Transmitter;

/** What coverage maps predict at a survey's samples, for each side of a square to average over. */
final class SamplePowers {
  /** Samples whose heights round to the same step share a map. */
  private static final double HEIGHT_STEP = 0.25;

  /** Beside a survey's errors of 5 dB or so, this noise adds less than 0.05 dB. */
  private static final double USUAL_TOLERANCE_DB = 1;

  private final Scene scene;
  private final List<Sample> samples;
  private final double[] averages;
  private final Function<String, Antenna> antennas;
  private final Workspace workspace;
  private final Collection<List<Integer>> groups;
  private final @Nullable PlanPower flatPower;
  private final @Nullable SpaceEngine spaceEngine;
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
    Scene mapped =
        given.hasStoreys()
            ? StoreyModel.withDefaults(given, false)
            : PowerModel.withDefaults(given, false);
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
                            Math.round(samples.get(i).site().level().height() / HEIGHT_STEP)),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values();
    flatPower = scene.hasStoreys() ? null : PlanPower.of(scene, workspace, job);
    spaceEngine = scene.hasStoreys() ? workspace.spaceEngine(scene.options(), job) : null;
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
    return flatPower != null
        ? flatPower.description()
        : Objects.requireNonNull(spaceEngine).description();
  }

  String label() {
    return flatPower == null
        ? Sampling.of(scene).label()
        : flatPower.label(new PowerModel(scene, antennas, workspace::geometry));
  }

  /** A warning where so many solves of a flat plan look long. */
  Optional<String> forecast(int solves) {
    return flatPower == null
        ? Optional.empty()
        : flatPower.forecast(
            new PowerModel(scene, antennas, workspace::geometry),
            PowerModel.DEFAULT_HEIGHT,
            solves * groups.size());
  }

  /** Of the last solve. */
  List<String> warnings() {
    return warnings;
  }

  /** In dBm, by average and then by sample, for this {@link #scene} with other losses. */
  double[][] solve(Scene trial, Progress progress) {
    PowerModel plan =
        flatPower == null ? null : new PowerModel(trial, antennas, workspace::geometry);
    SitePower building =
        spaceEngine == null
            ? null
            : new SitePower(new StoreyModel(trial, antennas, workspace), spaceEngine);
    double[][] dbm = new double[averages.length][samples.size()];
    double done = 0;
    for (List<Integer> group : groups) {
      List<Site> sites = group.stream().map(i -> samples.get(i).site()).toList();
      double height =
          sites.stream().mapToDouble(site -> site.level().height()).average().orElseThrow();
      int transmitter = samples.get(group.get(0)).transmitter();
      Progress own = progress.part(done / groups.size(), ++done / groups.size());
      double[][] found =
          building != null
              ? building.dbm(transmitter, height, sites, averages, own)
              : flat(
                  Objects.requireNonNull(plan),
                  trial.transmitters().get(transmitter),
                  height,
                  sites,
                  own);
      for (int averaging = 0; averaging < averages.length; averaging++) {
        for (int i = 0; i < sites.size(); i++) {
          dbm[averaging][group.get(i)] = found[averaging][i];
        }
      }
    }
    warnings = building == null ? List.of() : building.warnings();
    return dbm;
  }

  private double[][] flat(
      PowerModel model,
      Transmitter transmitter,
      double height,
      List<Site> sites,
      Progress progress) {
    Raster map =
        Objects.requireNonNull(flatPower)
            .maps(model, List.of(transmitter), height, progress)
            .next();
    RoomAverage rooms = new RoomAverage(model.geometry(transmitter), map.grid());
    return Parallel.map(
            Arrays.stream(averages).boxed().toList(),
            side -> {
              Raster averaged = rooms.of(map, side);
              return sites.stream()
                  .mapToDouble(site -> PointPower.nearestInAir(averaged, site.at()))
                  .toArray();
            })
        .toArray(double[][]::new);
  }
}
