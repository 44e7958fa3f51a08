package org.wallray.validation.compare;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.example;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.analysis.compare.Agreement;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.fdtd.Fdtd;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.testing.Solvers;

/** The ray methods against full wave. The slow engines get coarser pixels, to keep this quick. */
class AccuracyTest {
  @ParameterizedTest
  @CsvSource({"JAVA", "ATOMIC", "TILED"})
  void thePapersMethodMeetsItsLimits(Solvers solver) {
    assertWithin(
        References.againstMeep(solver.solve(example("paper", "pixel=0.025")), "paper"), 0.5, 2.8);
    assertWithin(
        References.againstMeep(solver.solve(example("office", "pixel=0.025")), "office"),
        1.15,
        4.8);
  }

  @ParameterizedTest
  @CsvSource({"paper, 0.3, 1.0", "office, 0.5, 1.5"})
  void accurateMeetsItsLimits(String name, double median, double p90) {
    assertWithin(
        References.againstMeep(Solvers.TILED.solve(example(name, "accurate=true")), name),
        median,
        p90);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bend", "oblique"})
  void accurateMatchesFdtdOnOtherPlans(String name) {
    Scene scene = example(name, "accurate=true");
    Grid cells = Grid.covering(scene.region(), Agreement.LOCAL_METRES);
    Raster rays = LocalMeans.of(Solvers.TILED.solve(scene), cells);
    assertWithin(
        LocalMeans.statistics(
            LocalMeans.difference(
                rays, LocalMeans.of(Fdtd.field(scene, null, Progress.NONE), cells))),
        0.5,
        1.5);
  }

  private static void assertWithin(Statistics errors, double median, double p90) {
    assertTrue(
        errors.count() > 500 && errors.median() <= median && errors.p90() <= p90, errors::toString);
  }
}
