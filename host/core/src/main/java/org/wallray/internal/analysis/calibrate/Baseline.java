package org.wallray.internal.analysis.calibrate;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.wallray.internal.analysis.calibrate.Survey.Sample;
import org.wallray.internal.analysis.storeys.BuildingModel;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.internal.propagation.space.Space;
import org.wallray.internal.propagation.space.SpaceRay;

/** The usual empirical models, fitted by linear least squares. */
final class Baseline implements Model {
  private final int transmitters;
  private final Function<Sample, double[]> features;

  private Baseline(Scene scene, Function<Sample, double[]> features) {
    transmitters = scene.transmitters().size();
    IdentityHashMap<Sample, double[]> known = new IdentityHashMap<>();
    this.features = sample -> known.computeIfAbsent(sample, features);
  }

  /** Each transmitter's mean level. */
  static Model means(Scene scene) {
    return samples -> {
      Means means = new Means(scene.transmitters().size());
      samples.forEach(sample -> means.add(sample.transmitter(), sample.dbm()));
      double[] dbm = means.values();
      return sample -> dbm[sample.transmitter()];
    };
  }

  /** Offsets and one path-loss exponent. */
  static Baseline logDistance(Scene scene) {
    return new Baseline(scene, sample -> new double[] {decibelRange(sample, scene)});
  }

  /** The same, and for each material a loss for every wall on the straight line. */
  static Baseline multiWall(Scene scene, Geometry geometry) {
    List<Vec> sources =
        scene.transmitters().stream()
            .map(transmitter -> RayLauncher.position(transmitter, geometry))
            .toList();
    return new Baseline(
        scene,
        sample -> {
          double[] features = new double[1 + geometry.permittivities().size()];
          features[0] = decibelRange(sample, scene);
          Vec from = sources.get(sample.transmitter());
          Vec to = sample.at().minus(geometry.origin());
          Vec way = to.minus(from).unit();
          for (Hit hit = geometry.firstHit(from, way, geometry.regionAt(from));
              hit != null && hit.distance() < way.dot(to.minus(from));
              hit = geometry.firstHit(from, way, hit.face().behind())) {
            if (Geometry.isAir(hit.face().region())) {
              features[-hit.face().behind()]++;
            }
            from = hit.face().clamp(from.plus(way, hit.distance()), geometry.margin());
          }
          return features;
        });
  }

  /**
   * The same in a building, with a loss for each floor too. A layered wall counts as its first
   * material.
   */
  static Baseline multiWall(BuildingModel model) {
    Scene scene = model.scene();
    List<Material> materials = scene.materials();
    return new Baseline(
        scene,
        sample -> {
          double[] features = new double[2 + materials.size()];
          Transmitter transmitter = scene.transmitters().get(sample.transmitter());
          Space space = model.space(transmitter);
          Vec3 offset =
              sample
                  .site()
                  .inSpace(scene.storeys())
                  .minus(transmitter.site().inSpace(scene.storeys()));
          features[0] = decibelRange(sample, scene);
          features[1] =
              Math.abs(sample.site().vertical().storey() - transmitter.site().vertical().storey());
          Box map =
              Box.around(List.of(sample.at(), transmitter.position()))
                  .relativeTo(model.building().origin());
          double left = offset.length();
          for (SpaceRay ray = left == 0 ? null : model.emitter(transmitter).ray(offset.unit());
              ray != null && left > 0; ) {
            Space.Stop stop = space.next(ray, map);
            left -= stop.distance();
            if (left > 0 && stop.wall() >= 0) {
              features[
                  2
                      + materials.indexOf(
                          model.building().buildUps().get(stop.buildUp()).get(0).material())]++;
            }
            ray = space.beyond(ray, stop, true);
          }
          return features;
        });
  }

  private static double decibelRange(Sample sample, Scene scene) {
    return Decibels.ofPower(Math.max(Survey.range(sample, scene), scene.wavelength()));
  }

  @Override
  public Fitted fit(List<Sample> samples) {
    // Taking out each transmitter's means takes out its offset.
    List<double[]> rows = samples.stream().map(features).toList();
    int count = rows.get(0).length;
    double[] meanDbm = means(samples, index -> samples.get(index).dbm());
    double[][] means =
        IntStream.range(0, count)
            .mapToObj(i -> means(samples, index -> rows.get(index)[i]))
            .toArray(double[][]::new);
    double[][] normal = new double[count][count];
    double[] right = new double[count];
    for (int index = 0; index < rows.size(); index++) {
      int transmitter = samples.get(index).transmitter();
      double[] row = centred(rows.get(index), means, transmitter);
      for (int i = 0; i < count; i++) {
        right[i] += row[i] * (samples.get(index).dbm() - meanDbm[transmitter]);
        for (int k = 0; k < count; k++) {
          normal[i][k] += row[i] * row[k];
        }
      }
    }
    RealVector weights =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(normal))
            .getSolver()
            .solve(new ArrayRealVector(right));
    return sample ->
        meanDbm[sample.transmitter()]
            + weights.dotProduct(
                new ArrayRealVector(
                    centred(features.apply(sample), means, sample.transmitter()), false));
  }

  private double[] means(List<Sample> samples, IntToDoubleFunction value) {
    Means means = new Means(transmitters);
    for (int index = 0; index < samples.size(); index++) {
      means.add(samples.get(index).transmitter(), value.applyAsDouble(index));
    }
    return means.values();
  }

  private static double[] centred(double[] features, double[][] means, int transmitter) {
    double[] row = new double[features.length];
    Arrays.setAll(row, i -> features[i] - means[i][transmitter]);
    return row;
  }
}
