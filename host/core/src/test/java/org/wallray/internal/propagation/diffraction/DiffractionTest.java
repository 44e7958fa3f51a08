package org.wallray.internal.propagation.diffraction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Obstacles.fresnelStep;
import static org.wallray.testing.Obstacles.sommerfeld;
import static org.wallray.testing.Scenes.K;
import static org.wallray.testing.Scenes.assertAgrees;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.farField;
import static org.wallray.testing.Scenes.forEachPixel;
import static org.wallray.testing.Scenes.refusal;
import static org.wallray.testing.Scenes.sceneOf;
import static org.wallray.testing.Scenes.with;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wallray.internal.analysis.compare.Agreement;
import org.wallray.internal.engine.choice.TimeEstimate;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.MeanPower;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.internal.propagation.trace.Penumbra;
import org.wallray.option.Polarization;
import org.wallray.testing.OnEveryEngine;
import org.wallray.testing.Solvers;

class DiffractionTest {
  private static final String ACCURATE = "accurate=true";

  /**
   * Tiled differs by up to 0.0029 and 0.018 in a field with edge waves: a faint wave's few tubes
   * have one gain each in the reference, where a beam's gain is smooth.
   */
  private static final double TILED_MEDIAN = 0.003;

  private static final double TILED_P99 = 0.03;

  @Test
  void theTransitionMatchesTheFresnelIntegral() {
    for (double xi = -0.4; xi < 25; xi += 0.1 + Math.abs(xi) / 5) {
      assertClose(
          fresnelStep(xi).times(Complex.polar(1, -xi * xi)), Penumbra.transition(xi), 5e-4, xi);
    }
  }

  @OnEveryEngine
  void aMetalHalfPlaneGivesSommerfeldsSolution(Solvers solver) {
    Vec source = new Vec(-1.1, 1.6);
    for (Polarization polarization : Polarization.values()) {
      Scene scene =
          sceneOf(
                  "'transmitters': [{'position': [-1.1, 1.6]}], 'walls': [{'from': [0, 0], 'to': [60, 0], 'thickness': 0.0001, 'material': 'metal'}]",
                  ACCURATE,
                  "prune=60",
                  "region=-2,-2,2,2",
                  "pixel=0.125")
              .with(Setting.POLARIZATION, polarization);
      double sign = polarization == Polarization.ELECTRIC ? -1 : 1;
      forEachPixel(
          solver.solve(scene),
          (at, value) -> {
            Complex exact = sommerfeld(source, at, sign, K);
            if (at.length() > 0.5 && at.distance(source) > 0.5) {
              assertTrue(
                  value.minus(exact).abs()
                      < 0.03 * exact.abs() + 0.004 * farField(at.distance(source)).abs(),
                  () -> at + ": " + value + " against " + exact);
            }
          });
      // Through both shadow boundaries in steps of 0.05 mm, where the rays alone jump by all their
      // field.
      for (Vec boundary : List.of(new Vec(1.1, -1.6), new Vec(1.1, 1.6))) {
        Field line =
            solver.solve(
                scene
                    .with(Setting.PIXEL, 5e-5)
                    .with(
                        Setting.REGION,
                        new Box(
                            boundary.x() - 0.003,
                            boundary.y(),
                            boundary.x() + 0.003,
                            boundary.y() + 5e-5)));
        long jumps =
            IntStream.range(1, line.grid().nx())
                .filter(
                    i -> line.at(0, i).minus(line.at(0, i - 1)).abs() > 0.02 * farField(3.9).abs())
                .count();
        assertEquals(0, jumps, boundary.toString());
      }
    }
  }

  @OnEveryEngine
  void aLossyCornerIsReciprocal(Solvers solver) {
    Scene scene =
        sceneOf(
            "'walls': [{'polygon': [[0, 0], [40, 0], [40, -40], [0, -40]], 'material': 'concrete'}]",
            ACCURATE,
            "prune=60");
    Vec source = new Vec(2, 0.9);
    for (Vec probe : List.of(new Vec(-0.5, -2), new Vec(-1.5, -1), new Vec(-2, 1.4))) {
      Complex there =
          solver.at(scene.withTransmittersAt(List.of(source), "test"), probe.x(), probe.y());
      assertTrue(there.abs() > 1e-4);
      assertClose(
          there,
          solver.at(scene.withTransmittersAt(List.of(probe), "test"), source.x(), source.y()),
          0.02,
          probe);
    }
  }

  @OnEveryEngine
  void pruningKeepsItsAccuracyAHundredDecibelsDown(Solvers solver) {
    Scene scene =
        example(
            "paper",
            "wall-model=slab",
            "max-interactions=7",
            "rays=3600",
            "region=14.5,15,17,18.5",
            "pixel=0.05");
    Field whole = solver.solve(scene);
    assertTrue(new MeanPower(whole.grid(), 70).add(whole).levels().at(0, 0) < -100);
    Statistics errors = Agreement.of(solver.solve(with(scene, "prune=35")), whole);
    assertTrue(
        errors.median() > 0 && errors.median() < 0.05 && errors.p99() < 0.15, errors::toString);
    assertTrue(Agreement.of(solver.solve(with(scene, "prune=60")), whole).p99() < 0.01);
  }

  @Test
  void aTreeBeyondTheLimitNamesTheWayOut() {
    Scene scene = example("office", "max-interactions=40", "pixel=1");
    RaySet plan = RayLauncher.field(scene, Geometry.of(scene));
    assertContains(
        refusal(
            () -> TimeEstimate.warning(plan, scene.grid(), Solvers.JAVA.engine().description(), 1)),
        "`prune(35)`");
  }

  @Test
  void everyEngineAgreesWithTheReferenceAndWithACrop() {
    Solvers.device();
    Scene scene = example("office", ACCURATE, "region=3,3.2,6,5.2", "pixel=0.02");
    RaySet plan = RayLauncher.field(scene, Geometry.of(scene));
    Field reference = Solvers.JAVA.engine().solve(plan, scene.grid());
    assertAgrees(Solvers.ATOMIC.engine().solve(plan, scene.grid()), reference);
    for (Solvers solver : List.of(Solvers.TILED, Solvers.TILED_SCALAR)) {
      assertAgrees(solver.engine().solve(plan, scene.grid()), reference, TILED_MEDIAN, TILED_P99);
    }
    Field crop = Solvers.TILED.solve(with(scene, "region=4.2,3.4,4.8,4"));
    assertAgrees(crop, reference.window(crop.grid()), TILED_MEDIAN, TILED_P99);
  }
}
