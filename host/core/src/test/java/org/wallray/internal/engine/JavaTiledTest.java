package org.wallray.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.assertAgrees;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.farField;
import static org.wallray.testing.Scenes.forEachPixel;
import static org.wallray.testing.Scenes.sceneOf;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.analysis.compare.Agreement;
import org.wallray.internal.engine.choice.Engines;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;
import org.wallray.testing.Solvers;

class JavaTiledTest {
  @Test
  void edgeWavesAgreeWithTheReferenceAndWithTheKernels() {
    // The room that `wallray validate` checks on a device.
    Scene scene = example("office", "accurate=true", "region=5,5,6,5.5");
    Field field = Solvers.JAVA_TILED.solve(scene);
    assertAgrees(field, Solvers.reference(scene), Agreement.MEDIAN_LIMIT, Agreement.P99_LIMIT);
    assertAgrees(field, Solvers.TILED.solve(scene), Agreement.MEDIAN_LIMIT, Agreement.P99_LIMIT);
  }

  /** Among 20 rays, four mid-lines run exactly through pixels' centres. */
  @ParameterizedTest
  @ValueSource(ints = {20, 3600})
  void inFreeSpaceEachPixelOfManyBinsIsFedOnce(int rays) {
    Scene scene =
        sceneOf(
            "'transmitters': [{'position': [0.005, 0.005]}]",
            "region=-6,-1,6,1",
            "pixel=0.01",
            "rays=" + rays);
    MemoryField field = new MemoryField(scene.grid());
    Work work =
        Solvers.JAVA_TILED
            .engine()
            .solve(
                RayLauncher.field(scene, Geometry.of(scene)), scene.grid(), field, Progress.NONE);
    assertEquals(scene.grid().pixels(), work.contributions());
    forEachPixel(
        field,
        (centre, value) -> {
          double distance = centre.distance(new Vec(0.005, 0.005));
          if (distance > 0.005) {
            assertClose(farField(distance), value, 0.002, centre);
          }
        });
  }

  @Test
  void javaIsTheReferenceUnlessTiledIsAskedForOrOpenClIsMissing() {
    Options java = Options.NONE.with(Setting.ENGINE, EngineKind.JAVA);
    assertEquals(Accumulation.AUTO, Engines.accumulation(java, List.of()));
    assertEquals(Accumulation.TILED, Engines.accumulation(Options.NONE, List.of()));
    try (Engine engine =
        Engines.open(java.with(Setting.ACCUMULATE, Accumulation.TILED), note -> {})) {
      assertContains(engine.description().toString(), "Java tiled");
    }
  }
}
