package org.wallray.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.K;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.farField;
import static org.wallray.testing.Scenes.freeSpace;
import static org.wallray.testing.Scenes.refusal;
import static org.wallray.testing.Scenes.sceneOf;
import static org.wallray.testing.Scenes.wall;
import static org.wallray.testing.Scenes.with;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.option.WallModel;
import org.wallray.testing.OnEveryEngine;
import org.wallray.testing.Solvers;

/** The slab model against textbook values. */
class SlabCasesTest {
  private static final String SLAB = "wall-model=slab";

  /** The reflection coefficient that a point 1 m before the wall sees, at an angle of incidence. */
  private static double reflection(Solvers solver, Scene scene, double degrees) {
    double x = 3 * Math.tan(Math.toRadians(degrees));
    return solver.at(scene, x, -1).minus(farField(Math.hypot(x, 1))).abs()
        / farField(Math.hypot(x, 3)).abs();
  }

  @OnEveryEngine
  void concreteLosesWhatItShouldHeadOn(Solvers solver) {
    // Far away, where the wall's shorter spreading length no longer counts.
    for (double[] row : new double[][] {{0.2, -14.57}, {0.001, -0.20}}) {
      double level =
          Decibels.ofPower(
              solver.at(wall("concrete", row[0], SLAB), 0, 60).norm() / freeSpace(60).norm());
      assertEquals(row[1], level, 0.015);
    }
  }

  @OnEveryEngine
  void aHalfWaveSlabDoesNotReflect(Solvers solver) {
    assertEquals(0, reflection(solver, wall("[4, 0]", 0.03123, SLAB), 0), 0.002);
    assertEquals(0.6, reflection(solver, wall("[4, 0]", 0.03123 / 2, SLAB), 0), 0.002);
  }

  @OnEveryEngine
  void aVerticalMagneticFieldHasABrewsterAngle(Solvers solver) {
    for (WallModel model : WallModel.values()) {
      Scene scene = wall("[4, 0]", 0.05).with(Setting.WALL_MODEL, model);
      assertEquals(0, reflection(solver, with(scene, "polarization=magnetic"), 63.43), 0.002);
      assertTrue(reflection(solver, scene, 63.43) > 0.5);
    }
  }

  @OnEveryEngine
  void aLosslessWallKeepsThePower(Solvers solver) {
    for (String polarization : List.of("polarization=electric", "polarization=magnetic")) {
      Scene scene = wall("[5, 0]", 0.013, SLAB, polarization);
      for (double degrees : new double[] {0, 25, 50, 70}) {
        Vec far = Vec.atAngle(Math.toRadians(90 - degrees)).times(20);
        double transmitted = solver.at(scene, far.x(), far.y()).norm() / farField(20).norm();
        assertEquals(1, transmitted + Math.pow(reflection(solver, scene, degrees), 2), 0.004);
      }
    }
  }

  @OnEveryEngine
  void sourceAndProbeCanBeSwapped(Solvers solver) {
    Scene scene = example("office", SLAB);
    Vec source = scene.transmitters().get(0).position();
    // A path within a tube's width of a corner may count one way only; these probes have none.
    for (Vec probe :
        List.of(
            new Vec(3.7137, 2.2319),
            new Vec(7.8500, 1.3400),
            new Vec(5.7213, 6.3137),
            new Vec(8.3119, 3.9171))) {
      Complex back =
          solver.at(scene.withTransmittersAt(List.of(probe), "test"), source.x(), source.y());
      assertClose(solver.at(scene, probe.x(), probe.y()), back, 0.01, probe);
    }
  }

  @OnEveryEngine
  @Tag("slow")
  void aPathThatGrazesACornerIsReciprocalWithTenTimesTheRays(Solvers solver) {
    // One path to this probe passes 1 mm from a corner, and with the usual rays counts one way
    // only, which is 7% of the field.
    Vec probe = new Vec(7.8171, 1.3413);
    Scene usual = example("office", SLAB);
    Scene scene = usual.with(Setting.RAYS, 10 * Method.of(usual).rays());
    Vec source = scene.transmitters().get(0).position();
    Complex back =
        solver.at(scene.withTransmittersAt(List.of(probe), "test"), source.x(), source.y());
    assertClose(solver.at(scene, probe.x(), probe.y()), back, 5e-4, probe);
  }

  @OnEveryEngine
  void thickMetalInALayeredWallIsOpaqueAndFinite(Solvers solver) {
    Scene scene =
        sceneOf(
            "'transmitters': [{'position': [0, 0]}], 'walls': [{'from': [-9, 1], 'to': [9, 1],"
                + " 'layers': [{'material': 'wood', 'thickness': 0.02}, {'material': 'metal',"
                + " 'thickness': 0.5}, {'material': 'air', 'thickness': 0.1}]}]",
            SLAB);
    assertEquals(0, solver.at(scene, 0.3, 2).abs());
    // Layers run from left to right, so the source sees the air first: the coefficient at that
    // face,
    // y = 0.69, is -1 delayed by 0.1 m each way.
    assertClose(
        farField(1).minus(farField(2.38).times(Complex.polar(1, K * 0.2))),
        solver.at(scene, 0, -1),
        0.002,
        "before the wall");
  }

  @Test
  void aLayeredWallNeedsTheSlabModel() {
    Scene scene =
        sceneOf(
            "'walls': [{'from': [0, 1], 'to': [9, 1], 'layers': [{'material': 'wood', 'thickness':"
                + " 0.02}, {'material': 'glass', 'thickness': 0.1}]}]",
            "wall-model=rho-c");
    assertContains(refusal(() -> Method.of(scene)), "test.json", "walls[0]", "`wallModel(SLAB)`");
  }
}
