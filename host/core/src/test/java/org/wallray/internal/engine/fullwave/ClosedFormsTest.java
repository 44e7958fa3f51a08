package org.wallray.internal.engine.fullwave;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.parse;
import static org.wallray.testing.Scenes.with;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Hankel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.scene.Scene;
import org.wallray.testing.FullWave;

/**
 * Each seed has its own frequency, from 0.3 to 30 GHz, and its own source. Lengths scale with it.
 */
class ClosedFormsTest {
  /** The limit of the RMS error: half of what the solver promises at the 90th percentile. */
  private static final double LIMIT = 0.01;

  private static final FullWave SOLVER = FullWave.quickest();

  private Random random;
  private double wavelength;
  private double k;

  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  private void seed(int seed) {
    random = new Random(7919L * seed + 1);
    wavelength = Math.pow(10, -2 * random.nextDouble());
    k = 2 * Math.PI / wavelength;
  }

  /** In metres, from coordinates in wavelengths. */
  private Vec point(double x, double y) {
    return new Vec(x, y).times(wavelength);
  }

  private double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  private static String json(Vec point) {
    return "[" + point.x() + ", " + point.y() + "]";
  }

  /** A map of 12 x 12 wavelengths round the origin. */
  private Scene scene(Vec source, String members, boolean magnetic) {
    return with(
        parse(
            "{'frequency': "
                + Scene.SPEED_OF_LIGHT / wavelength
                + ", 'pixel': "
                + 0.3 * wavelength
                + ", 'region': {'min': "
                + json(point(-6, -6))
                + ", 'max': "
                + json(point(6, 6))
                + "}, 'transmitters': [{'position': "
                + json(source)
                + "}], "
                + members
                + "}"),
        magnetic ? "polarization=magnetic" : "polarization=electric");
  }

  private Complex direct(Vec source, Vec point) {
    return Hankel.lineSource(k * source.distance(point));
  }

  private static void assertWithinLimit(Field field, Function<Vec, Complex> exact) {
    double error = FullWave.error(field, exact);
    assertTrue(error < LIMIT, () -> "the RMS error is " + error);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void freeSpace(int seed) {
    seed(seed);
    Vec source = point(between(-7, 7), between(-7, 7));
    assertWithinLimit(
        SOLVER.solve(scene(source, "'walls': []", seed % 2 == 1)), point -> direct(source, point));
  }

  /** From a wavelength away down to a thousandth of one. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aSourceBeforeMetalHasAnImage(int seed) {
    seed(seed);
    boolean magnetic = seed % 2 == 1;
    double face = between(-3, -1);
    double gap = Math.pow(10, between(-3, 0));
    double x = between(-4, 4);
    String wall =
        "'materials': {'m': {'permittivity': [1, 1e8]}}, 'walls': [{'from': "
            + json(point(-2000, face - 0.25))
            + ", 'to': "
            + json(point(2000, face - 0.25))
            + ", 'thickness': "
            + 0.5 * wavelength
            + ", 'material': 'm'}]";
    Vec source = point(x, face + gap);
    assertWithinLimit(
        SOLVER.solve(scene(source, wall, magnetic)),
        point ->
            point.y() < face * wavelength
                ? null
                : direct(source, point)
                    .plus(direct(point(x, face - gap), point).times(magnetic ? 1 : -1)));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aDielectricCylinderScattersAsItsSeriesSays(int seed) {
    seed(seed);
    boolean magnetic = seed % 2 == 1;
    double radius = between(0.3, 0.9) * wavelength;
    double permittivity = between(1.5, 3);
    double angle = between(0, 2 * Math.PI);
    Vec source = point(Math.cos(angle), Math.sin(angle)).times(between(2, 5));
    int corners = 96;
    // The polygon has the circle's area.
    double reach = radius * Math.sqrt(2 * Math.PI / corners / Math.sin(2 * Math.PI / corners));
    String outline =
        IntStream.range(0, corners)
            .mapToObj(
                i ->
                    json(
                        new Vec(
                                Math.cos(2 * Math.PI * i / corners),
                                Math.sin(2 * Math.PI * i / corners))
                            .times(reach)))
            .toList()
            .toString();
    Scene scene =
        scene(
            source,
            "'materials': {'m': {'permittivity': ["
                + permittivity
                + ", 0]}}, 'walls': [{'polygon': "
                + outline
                + ", 'material': 'm'}]",
            magnetic);
    DielectricCylinder cylinder = new DielectricCylinder(k, radius, permittivity, magnetic, source);
    assertWithinLimit(
        SOLVER.solve(scene),
        point ->
            point.length() < reach ? null : direct(source, point).plus(cylinder.scattered(point)));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomPlansAreReciprocal(int seed) {
    seed(seed);
    List<String> walls = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      walls.add(
          "{'from': "
              + json(point(between(-4, 4), between(-6, 6)))
              + ", 'to': "
              + json(point(between(-4, 4), between(-6, 6)))
              + ", 'thickness': "
              + wavelength * Math.pow(10, between(-2, -0.2))
              + ", 'material': '"
              + (i == 0 ? "metal" : i % 2 == 0 ? "lossy" : "clear")
              + "'}");
    }
    String members =
        "'materials': {'lossy': {'permittivity': [5, 0.6]}, 'clear': {'permittivity': [3, 0.05]}}, 'walls': "
            + walls;
    Vec one = point(-5, between(-5, 5));
    Vec other = point(5, between(-5, 5));
    Complex there = FullWave.at(SOLVER.field(scene(one, members, seed % 2 == 1)), other);
    Complex back = FullWave.at(SOLVER.field(scene(other, members, seed % 2 == 1)), one);
    // A point in a deep null has the error of its surroundings.
    double local = Math.max(there.abs(), 0.1 * direct(one, other).abs());
    assertEquals(0, there.minus(back).abs() / local, 2 * LIMIT);
  }

  @Test
  void theLineSourcesSlopeIsItsDerivative() {
    for (double x = 0.01; x < 200; x *= 1.3) {
      double step = 1e-4 * Math.min(1, x);
      assertClose(
          Hankel.lineSource(x + step).minus(Hankel.lineSource(x - step)).times(0.5 / step),
          Hankel.lineSourceSlope(x),
          1e-5,
          x);
    }
  }
}
