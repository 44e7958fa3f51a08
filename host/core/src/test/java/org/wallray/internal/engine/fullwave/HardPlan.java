package org.wallray.internal.engine.fullwave;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Hankel;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Scene;
import org.wallray.testing.FullWave;
import org.wallray.testing.Scenes;

/**
 * A seeded plan with metal, foils, films and slivers, from 30 MHz to 30 GHz, and its field's
 * errors. Lengths are in metres about the origin.
 *
 * @param half the map's half width and half height
 */
record HardPlan(int seed, double hertz, Vec half, Vec source, List<Body> bodies) {
  private static final int SPOTS = 150;
  private static final int POINTS_A_SPOT = 5;

  /** A field 120 dB below free space counts as that strong, as docs/full-wave.md says. */
  private static final double FAINTEST_POWER = 1e-12;

  /** A polygon of a material. */
  record Body(List<Vec> corners, String material) {}

  /** At the 90th percentile, as shares of the local field. */
  record Errors(double estimate, double fromReference, double fromJava, Accuracy accuracy) {}

  static HardPlan of(int seed) {
    Random random = new Random(new Random(seed).nextLong());
    double hertz = 3e7 * Math.pow(1000, random.nextDouble());
    double wavelength = Scene.SPEED_OF_LIGHT / hertz;
    boolean isNarrow = seed % 5 == 4;
    double size = wavelength * (hertz < 5e8 ? between(random, 0.3, 4) : between(random, 2, 7));
    Vec half =
        isNarrow
            ? new Vec(between(random, 20, 100), between(random, 0.5, 2)).times(wavelength)
            : new Vec(size, size);
    while (true) {
      List<Body> bodies = new ArrayList<>();
      // Some narrow plans are empty, so that its field is the Hankel function.
      for (int count = seed % 25 == 4 ? 0 : 2 + random.nextInt(4); count > 0; count--) {
        bodies.add(body(random, half, wavelength));
      }
      Vec source = within(random, half);
      HardPlan plan = new HardPlan(seed, hertz, half, source, bodies);
      if (!Geometry.of(plan.scene(0)).isInWall(source)) {
        return plan;
      }
    }
  }

  /** Evenly spread in its logarithm. */
  private static double between(Random random, double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private static Vec within(Random random, Vec half) {
    return new Vec(
        half.x() * (2 * random.nextDouble() - 1), half.y() * (2 * random.nextDouble() - 1));
  }

  private static Body body(Random random, Vec half, double wavelength) {
    Vec from = within(random, half);
    Vec to = within(random, half);
    double thick = Math.min(wavelength, half.y()) * between(random, 0.02, 0.6);
    double thin = between(random, 1.2e-5, 3e-4);
    return switch (random.nextInt(8)) {
      case 0 -> slab(from, to, thick, "metal");
      case 1, 2 -> slab(from, to, thin, "metal");
      case 3 -> slab(from, to, thin, "film");
      case 4 -> slab(from, to, thick, "lossy");
      case 5 -> slab(from, to, random.nextBoolean() ? thick / 5 : thin, "clear");
      case 6 -> slab(from, to, thick, random.nextBoolean() ? "film" : "clear");
      default ->
          new Body(
              List.of(from, to, to.plus(to.minus(from).unit().left(), 3 * thin)),
              random.nextBoolean() ? "metal" : "clear");
    };
  }

  private static Body slab(Vec from, Vec to, double thickness, String material) {
    Vec across = to.minus(from).unit().left().times(thickness);
    return new Body(List.of(from, to, to.plus(across), from.plus(across)), material);
  }

  /** Turned about the origin by some radians, with a map that holds the turned map. */
  Scene scene(double radians) {
    Vec turn = Vec.atAngle(radians);
    Box map =
        Box.around(
            new Box(-half.x(), -half.y(), half.x(), half.y())
                .corners().stream().map(corner -> corner.turned(turn)).toList());
    List<String> walls = new ArrayList<>();
    for (Body body : bodies) {
      walls.add(
          "{'material': '"
              + body.material
              + "', 'polygon': "
              + body.corners.stream().map(corner -> json(corner.turned(turn))).toList()
              + "}");
    }
    return Scenes.parse(
        "{'frequency': "
            + hertz
            + ", 'pixel': "
            + half.y() / 20
            + ", 'region': {'min': "
            + json(new Vec(map.x0(), map.y0()))
            + ", 'max': "
            + json(new Vec(map.x1(), map.y1()))
            + "}, 'materials': {'film': {'permittivity': 1, 'conductivity': 500}, 'lossy': {'permittivity': [5, 0.7]}, 'clear': {'permittivity': [6.3, 0.08]}}, 'solver': {'polarization': '"
            + (seed % 2 == 0 ? "electric" : "magnetic")
            + "'}, 'transmitters': [{'position': "
            + json(source.turned(turn))
            + "}], 'walls': "
            + walls
            + "}");
  }

  private static String json(Vec point) {
    return "[" + point.x() + ", " + point.y() + "]";
  }

  /** A narrow plan turns by little over a right angle, so that its map stays small. */
  double turn() {
    return half.x() > half.y() ? Math.PI / 2 + 2 * half.y() / half.x() : 0.2 + seed % 11 * 0.1;
  }

  /** Against the Hankel function where it has no walls, and else against itself turned. */
  Errors errors(FullWave solver) {
    WaveField field = solver.field(scene(0));
    Function<Vec, Complex> reference =
        point -> Hankel.lineSource(wavenumber() * point.distance(source));
    if (!bodies.isEmpty()) {
      WaveField turned = solver.field(scene(turn()));
      reference = point -> FullWave.at(turned, point.turned(Vec.atAngle(turn())));
    }
    WaveField inJava = FullWave.JAVA.field(scene(0));
    return new Errors(
        field.accuracy().error(),
        difference(field, reference),
        difference(field, point -> FullWave.at(inJava, point)),
        field.accuracy());
  }

  private double wavenumber() {
    return 2 * Math.PI * hertz / Scene.SPEED_OF_LIGHT;
  }

  /** Over small groups of random points, each as a share of its own RMS field. */
  double difference(WaveField field, Function<Vec, Complex> reference) {
    Random random = new Random(seed);
    double reach = Math.min(Math.PI / 2 / wavenumber(), half.y() / 10);
    Vec spot = new Vec(reach, reach);
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int i = 0; i < SPOTS; i++) {
      Vec centre = within(random, half.minus(spot));
      double error = 0;
      double power = 0;
      for (int j = 0; j < POINTS_A_SPOT; j++) {
        Vec point = centre.plus(within(random, spot));
        Complex expected = reference.apply(point);
        Complex found = FullWave.at(field, point);
        if (!Double.isNaN(expected.re() + found.re())) {
          error += found.minus(expected).norm();
          power +=
              expected.norm()
                  + FAINTEST_POWER / (1 + 8 * Math.PI * wavenumber() * point.distance(source));
        }
      }
      if (power > 0) {
        shares.add(Math.sqrt(error / power));
      }
    }
    return Statistics.of(shares.build().toArray()).p90();
  }
}
