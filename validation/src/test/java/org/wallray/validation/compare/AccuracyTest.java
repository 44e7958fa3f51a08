package org.wallray.validation.compare;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.measure.Statistics;
import org.wallray.testing.Solvers;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.example;
/** The ray methods against Meep. Pixels are coarser than the scenes', to keep this quick. */
class AccuracyTest {
  @ParameterizedTest
  @CsvSource({"JAVA", "ATOMIC", "TILED"})
  void thePapersMethodMeetsItsLimits(Solvers solver) {
    assertWithin(References.againstMeep(solver.solve(example("paper", "pixel=0.025")), "paper"), 0.5, 2.8);
    assertWithin(References.againstMeep(solver.solve(example("office", "pixel=0.025")), "office"), 1.15, 4.8);
  }

  private static void assertWithin(Statistics errors, double median, double p90) {
    assertTrue(errors.count() > 500 && errors.median() <= median && errors.p90() <= p90, errors::toString);
  }
}
