package org.wallray.internal.propagation.diffraction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.K;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.farField;
import static org.wallray.testing.Scenes.fault;
import static org.wallray.testing.Scenes.forEachPixel;
import static org.wallray.testing.Scenes.sceneOf;
import static org.wallray.testing.Scenes.with;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.Point;
import org.wallray.Probe;
import org.wallray.Session;
import org.wallray.internal.api.Internals;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.option.Polarization;
import org.wallray.testing.Obstacles;
import org.wallray.testing.OnEveryEngine;
import org.wallray.testing.Optics;
import org.wallray.testing.Solvers;

/** Polygons that stand for a cylinder, against its Bessel series. */
class RoundBodiesTest {
  private record Body(double radius, Complex eps) {}

  private static final Vec CENTRE = new Vec(2, 0);
  private static final Body PERSON = new Body(0.15, new Complex(52.7, 13));
  private static final Body COLUMN = new Body(0.3, new Complex(5.24, 0.686));

  private static Scene sceneWith(Body body, int sides, Polarization polarization) {
    return sceneOf(
            "'transmitters': [{'position': [0, 0], 'height': 1.5}]",
            "region=3,-0.2,6,0.2",
            "pixel=0.1")
        .withWalls(List.of(Obstacles.polygon(CENTRE, body.radius, sides, body.eps)))
        .with(Setting.POLARIZATION, polarization);
  }

  private static Function<Vec, Complex> series(Body body, Polarization polarization) {
    return Obstacles.cylinder(
        CENTRE, body.radius, body.eps, polarization == Polarization.MAGNETIC, K);
  }

  /** The RMS error over the RMS field. */
  private static double error(Field field, Function<Vec, Complex> exact) {
    double[] sums = new double[2];
    forEachPixel(
        field,
        (at, value) -> {
          sums[0] += value.minus(exact.apply(at)).norm();
          sums[1] += exact.apply(at).norm();
        });
    return Math.sqrt(sums[0] / sums[1]);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 13, 250})
  void theShadowsFieldIsTheCylindersForAnyNumberOfSides(int sides) {
    for (Body body : List.of(PERSON, COLUMN)) {
      for (Polarization polarization : Polarization.values()) {
        Field field =
            Solvers.JAVA_TILED.solve(with(sceneWith(body, sides, polarization), "accurate=true"));
        double error = error(field, series(body, polarization));
        assertTrue(error < (sides == 8 ? 0.25 : 0.12), body + ", " + polarization + ": " + error);
      }
    }
  }

  @OnEveryEngine
  void everyEngineCreepsRoundTheBody(Solvers solver) {
    Scene scene =
        with(sceneWith(PERSON, 32, Polarization.MAGNETIC), "accurate=true", "region=2.2,-1,4,1");
    double error = error(solver.solve(scene), series(PERSON, Polarization.MAGNETIC));
    assertTrue(error < 0.06, () -> String.valueOf(error));
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 13, 32, 500})
  void theShadowsMeanPowerIsTheCylindersForAnyNumberOfSides(int sides) {
    List<Vec> points = IntStream.range(0, 20).mapToObj(i -> new Vec(4, 0.014 * i)).toList();
    try (Session session = new Session()) {
      for (Body body : List.of(PERSON, COLUMN)) {
        for (Polarization polarization : Polarization.values()) {
          Function<Vec, Complex> exact = series(body, polarization);
          double[] dbm =
              session.power(
                      Internals.simulation(sceneWith(body, sides, polarization)),
                      points.stream().map(at -> Point.of(at.x(), at.y())).toList())
                  .dbm()[0];
          double share =
              points.stream().mapToDouble(at -> exact.apply(at).norm() / farField(4).norm()).sum();
          assertEquals(
              20 + Decibels.ofPower(share * Optics.friis(4)),
              Decibels.ofPower(DoubleStream.of(dbm).map(Decibels::toPower).sum()),
              2,
              body + ", " + polarization);
        }
      }
    }
  }

  @Test
  void aPersonCostsALinkWhatTheSeriesSays() {
    Complex exact = series(PERSON, Polarization.ELECTRIC).apply(new Vec(4, 0));
    double lossDb = Decibels.ofPower(exact.norm() / farField(4).norm());
    assertEquals(-8.5, lossDb, 0.1);
    try (Session session = new Session()) {
      Probe probe =
          session.probe(
              Internals.simulation(fault("person", "accurate=true")), List.of(Point.of(4, 0)));
      assertClose(exact, new Complex(probe.at(0).real(), probe.at(0).imaginary()), 0.05, "G");
      assertEquals(
          20 + Decibels.ofPower(Optics.friis(4)) + lossDb,
          probe.powers().orElseThrow().dbm(0, 0),
          0.5);
    }
  }
}
