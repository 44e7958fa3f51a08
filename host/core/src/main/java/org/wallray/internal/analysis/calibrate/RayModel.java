package org.wallray.internal.analysis.calibrate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.wallray.internal.analysis.calibrate.Survey.Sample;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.analysis.coverage.PowerModel;
import org.wallray.internal.analysis.coverage.RoomAverage;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.choice.Forecast;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.RayPlan;

/**
 * The coverage model, with each material's conductivity and each transmitter's power fitted, and
 * the side of the square that power is averaged over.
 */
final class RayModel implements Model {
  /**
   * Building materials lie between these loss tangents; beyond the upper one a wall is a mirror.
   */
  static final double LEAST_LOSS_TANGENT = 0.001;

  static final double MOST_LOSS_TANGENT = 1;

  /** A factor e in a loss weighs as much as one sample that is this many dB off. */
  private static final double PRIOR_DB = 3;

  private static final double DERIVATIVE_STEP = 0.15;
  private static final double CONVERGED_STEP = 0.03;
  private static final int MAX_ITERATIONS = 8;
  private static final double HEIGHT_STEP = 0.25;

  /** A survey has only what was heard, so no sample can lie much below its weakest. */
  private static final double BELOW_WEAKEST_DB = 10;

  private final Scene scene;
  private final Function<String, Antenna> antennas;
  private final Engine engine;
  private final Runnable check;
  private final List<Sample> all;
  private final IdentityHashMap<Sample, Integer> indices = new IdentityHashMap<>();
  private final List<Material> lossy;
  private final double[] averages;

  /** For some losses, and each of the {@link #averages}, the dBm at every sample. */
  private final Map<List<Double>, double[][]> predictions = new HashMap<>();

  /** A fit: the scene with its materials, and what to add to each transmitter's power. */
  final class Result implements Fitted {
    private final double[] logTangents;
    private final double[] offsets;
    private final double[] predicted;
    private final double leastDbm;

    private final double average;
    private final double[] misses;

    private Result(double[] logTangents, int averaging, List<Sample> samples) {
      this.logTangents = logTangents;
      average = averages[averaging];
      predicted = predict(logTangents)[averaging];
      leastDbm = samples.stream().mapToDouble(Sample::dbm).min().orElseThrow() - BELOW_WEAKEST_DB;
      List<Sample> reached =
          samples.stream().filter(sample -> Double.isFinite(raw(sample))).toList();
      offsets =
          reached.isEmpty()
              ? new double[scene.transmitters().size()]
              : Model.means(
                  reached, sample -> sample.dbm() - raw(sample), scene.transmitters().size());
      misses =
          samples.stream().mapToDouble(sample -> applyAsDouble(sample) - sample.dbm()).toArray();
    }

    /** In metres. */
    double average() {
      return average;
    }

    private double raw(Sample sample) {
      return predicted[Objects.requireNonNull(indices.get(sample))];
    }

    @Override
    public double applyAsDouble(Sample sample) {
      double dbm = raw(sample) + offsets[sample.transmitter()];
      return dbm > leastDbm ? dbm : leastDbm;
    }

    double offset(int transmitter) {
      return offsets[transmitter];
    }

    UnaryOperator<Material> materials() {
      return replacement(logTangents);
    }
  }

  /**
   * {@code all} holds every sample that will be fitted or predicted; {@code check} may throw to
   * stop a fit.
   */
  RayModel(
      Scene scene,
      Function<String, Antenna> antennas,
      Engine engine,
      List<Sample> all,
      Runnable check) {
    this.antennas = antennas;
    this.check = check;
    averages =
        scene
            .options()
            .get(Setting.AVERAGE)
            .map(side -> new double[] {side})
            .orElseGet(
                () ->
                    DoubleStream.of(0, 5, 10, 20)
                        .map(
                            wavelengths ->
                                Math.min(
                                    10, Math.rint(100 * wavelengths * scene.wavelength()) / 100))
                        .toArray());
    Box box =
        PointPower.region(
            scene.grid(), all.stream().map(Sample::at).toList(), averages[averages.length - 1]);
    this.scene =
        scene.withOptions(scene.options().without(Setting.AVERAGE).with(Setting.REGION, box));
    this.engine = engine;
    this.all = all;
    all.forEach(sample -> indices.put(sample, indices.size()));
    // Metal stays metal, and air stays air.
    lossy =
        scene.materials().stream()
            .filter(
                material ->
                    tangent(material) < 100 * MOST_LOSS_TANGENT
                        && material.permittivity(scene.frequency()).re() > 1)
            .toList();
  }

  /** A warning where so many fits look long. */
  Optional<String> forecast(int fits) {
    RayPlan plan = model(scene).plan(scene.transmitters().get(0), PowerModel.DEFAULT_HEIGHT);
    return Forecast.warning(
        plan,
        scene.grid(),
        engine.description(),
        fits * MAX_ITERATIONS * (lossy.size() + 1) * scene.transmitters().size());
  }

  /** Each trial has materials of its own, so its geometry is not worth keeping. */
  private PowerModel model(Scene trial) {
    return new PowerModel(trial, antennas, Geometry::of);
  }

  List<Material> fittedMaterials() {
    return lossy;
  }

  double tangent(Material material) {
    Complex eps = material.permittivity(scene.frequency());
    return eps.im() / eps.re();
  }

  private static double bounded(double logTangent) {
    return Math.max(
        Math.log(LEAST_LOSS_TANGENT), Math.min(Math.log(MOST_LOSS_TANGENT), logTangent));
  }

  @Override
  public Result fit(List<Sample> samples) {
    double[] start =
        lossy.stream().mapToDouble(material -> bounded(Math.log(tangent(material)))).toArray();
    if (start.length == 0) {
      return bestAveraged(start, samples);
    }
    // The best point seen is kept, since pruning makes the cost a little rough.
    double[][] best = {start, {Double.POSITIVE_INFINITY}};
    try {
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(0.5)
          .optimize(
              new LeastSquaresBuilder()
                  .start(start)
                  .target(new double[samples.size() + start.length])
                  .model(
                      point -> {
                        RealVector misses = misses(point.toArray(), start, samples);
                        if (misses.getNorm() < best[1][0]) {
                          best[0] = point.toArray();
                          best[1][0] = misses.getNorm();
                        }
                        return new Pair<>(misses, jacobian(point, misses, start, samples));
                      })
                  .parameterValidator(point -> point.map(RayModel::bounded))
                  .checker(
                      (iteration, before, now) ->
                          before.getPoint().getLInfDistance(now.getPoint()) < CONVERGED_STEP)
                  .maxIterations(MAX_ITERATIONS)
                  .maxEvaluations(MAX_ITERATIONS)
                  .build());
    } catch (MathIllegalStateException ignored) {
      // Out of steps.
    }
    return bestAveraged(best[0], samples);
  }

  private Result bestAveraged(double[] logTangents, List<Sample> samples) {
    return IntStream.range(0, averages.length)
        .mapToObj(i -> new Result(logTangents, i, samples))
        .min(
            Comparator.comparingDouble(
                result -> new ArrayRealVector(result.misses, false).getNorm()))
        .orElseThrow();
  }

  private RealVector misses(double[] logTangents, double[] start, List<Sample> samples) {
    return new ArrayRealVector(
        DoubleStream.concat(
                Arrays.stream(bestAveraged(logTangents, samples).misses),
                IntStream.range(0, start.length)
                    .mapToDouble(i -> PRIOR_DB * (logTangents[i] - start[i])))
            .toArray(),
        false);
  }

  private RealMatrix jacobian(
      RealVector point, RealVector misses, double[] start, List<Sample> samples) {
    RealMatrix jacobian = MatrixUtils.createRealMatrix(misses.getDimension(), start.length);
    for (int i = 0; i < start.length; i++) {
      double[] moved = point.toArray();
      moved[i] -= DERIVATIVE_STEP;
      jacobian.setColumnVector(
          i, misses.subtract(misses(moved, start, samples)).mapDivide(DERIVATIVE_STEP));
    }
    return jacobian;
  }

  private UnaryOperator<Material> replacement(double[] logTangents) {
    return material -> {
      int index = lossy.indexOf(material);
      double real = material.permittivity(scene.frequency()).re();
      double perTangent = real * 2 * Math.PI * scene.frequency() * Material.VACUUM_PERMITTIVITY;
      return index < 0
          ? material
          : new Material.Conducting(
              material.name(),
              real,
              Double.parseDouble(Text.number(Math.exp(logTangents[index]) * perTangent, 5)));
    };
  }

  /** From one map for each transmitter and height. */
  private double[][] predict(double[] logTangents) {
    return predictions.computeIfAbsent(
        Arrays.stream(logTangents).boxed().toList(),
        key -> {
          PowerModel model = model(scene.withMaterials(replacement(logTangents)));
          double[][] dbm = new double[averages.length][all.size()];
          IntStream.range(0, all.size())
              .boxed()
              .collect(
                  Collectors.groupingBy(
                      i ->
                          List.of(
                              (long) all.get(i).transmitter(),
                              Math.round(all.get(i).height() / HEIGHT_STEP))))
              .values()
              .forEach(
                  group -> {
                    double height =
                        group.stream()
                            .mapToDouble(i -> all.get(i).height())
                            .average()
                            .orElseThrow();
                    Transmitter transmitter =
                        scene.transmitters().get(all.get(group.get(0)).transmitter());
                    Raster map = model.dbm(transmitter, height, engine, fraction -> check.run());
                    RoomAverage rooms = new RoomAverage(model.geometry(transmitter), map.grid());
                    IntStream.range(0, averages.length)
                        .parallel()
                        .forEach(
                            averaging -> {
                              Raster averaged = rooms.of(map, averages[averaging]);
                              group.forEach(
                                  i ->
                                      dbm[averaging][i] =
                                          PointPower.nearestInAir(averaged, all.get(i).at()));
                            });
                  });
          return dbm;
        });
  }
}
