package org.wallray.internal.analysis.calibrate;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.wallray.internal.analysis.calibrate.Survey.Sample;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.propagation.launch.RayPlanner;

/** The usual empirical models, fitted by linear least squares. */
final class Baseline implements Model {
  private final int transmitters;
  private final Function<Sample, double[]> features;

  private Baseline(Scene scene, Function<Sample, double[]> features) {
    transmitters = scene.transmitters().size();
    IdentityHashMap<Sample, double[]> known = new IdentityHashMap<>();
    this.features = sample -> known.computeIfAbsent(sample, features);
  }

  /** Offsets and one path-loss exponent. */
  static Baseline logDistance(Scene scene) {
    return new Baseline(scene, sample -> new double[] {decibelRange(sample, scene)});
  }

  /** The same, and for each material a loss for every wall on the straight line. */
  static Baseline multiWall(Scene scene, Geometry geometry) {
    return new Baseline(
        scene,
        sample -> {
          double[] features = new double[1 + geometry.permittivities().size()];
          features[0] = decibelRange(sample, scene);
          Vec from = RayPlanner.position(scene.transmitters().get(sample.transmitter()), geometry);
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

  private static double decibelRange(Sample sample, Scene scene) {
    return Decibels.ofPower(Math.max(Survey.range(sample, scene), scene.wavelength()));
  }

  @Override
  public Fitted fit(List<Sample> samples) {
    // Taking out each transmitter's means takes out its offset.
    int count = features.apply(samples.get(0)).length;
    double[] meanDbm = Model.means(samples, Sample::dbm, transmitters);
    double[][] means =
        IntStream.range(0, count)
            .mapToObj(i -> Model.means(samples, sample -> features.apply(sample)[i], transmitters))
            .toArray(double[][]::new);
    Function<Sample, RealVector> centred =
        sample ->
            new ArrayRealVector(
                IntStream.range(0, count)
                    .mapToDouble(i -> features.apply(sample)[i] - means[i][sample.transmitter()])
                    .toArray(),
                false);
    RealMatrix normal = MatrixUtils.createRealMatrix(count, count);
    RealVector right = new ArrayRealVector(count);
    for (Sample sample : samples) {
      RealVector row = centred.apply(sample);
      normal = normal.add(row.outerProduct(row));
      right = right.add(row.mapMultiply(sample.dbm() - meanDbm[sample.transmitter()]));
    }
    RealVector weights = new SingularValueDecomposition(normal).getSolver().solve(right);
    return sample -> meanDbm[sample.transmitter()] + weights.dotProduct(centred.apply(sample));
  }
}
