package org.wallray.internal.engine.opencl;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertAgrees;
import static org.wallray.testing.Scenes.example;

import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Traffic;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.propagation.launch.RayPlanner;
import org.wallray.option.Accumulation;
import org.wallray.testing.Solvers;

/** Counts what a GPU of 46 compute units would be given, on whatever device there is. */
class GpuFeedingTest {
  private static final int FILLING_ITEMS = 46 * 512;

  private static Traffic solve(Scene scene, Accumulation way, Consumer<Band> sink) {
    try (Engine engine = new OpenClEngine(Solvers.device().standingInForGpu(46), way)) {
      engine.prepare();
      return engine
          .solve(RayPlanner.field(scene, Geometry.of(scene)), scene.grid(), sink, Progress.NONE)
          .traffic();
    }
  }

  @ParameterizedTest
  @CsvSource({"paper, false, 10", "office, true, 50"})
  void aSolveNeedsFewWaitsAndItsLaunchesFillTheDevice(
      String name, boolean accurate, int mostWaits) {
    Traffic traffic = solve(example(name, "accurate=" + accurate), Accumulation.TILED, band -> {});
    assertTrue(traffic.waits() > 0 && traffic.waits() <= mostWaits, traffic.waits() + " waits");
    double filling =
        (double) traffic.itemsInLaunchesFrom(FILLING_ITEMS) / traffic.itemsInLaunchesFrom(0);
    assertTrue(filling >= 0.9, filling + " of the work-items fill the device");
  }

  @Test
  void noRayOfTheAtomicPathExceedsItsPixelBudget() {
    // Few rays, each with a whole tree of 14 interactions, own far more pixels than the budget.
    Scene scene = example("paper", "max-interactions=14", "rays=90", "pixel=0.25");
    MemoryField field = new MemoryField(scene.grid());
    Traffic traffic = solve(scene, Accumulation.ATOMIC, field);
    int budget = (1 << 30) / FILLING_ITEMS;
    assertTrue(
        traffic.mostItemPixels() > 0.8 * budget && traffic.mostItemPixels() <= budget,
        traffic.mostItemPixels() + " pixels");
    assertAgrees(field, Solvers.ATOMIC.solve(scene));
  }
}
