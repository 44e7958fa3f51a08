package org.wallray.internal.engine.fullwave;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.wallray.internal.model.value.Text;
import org.wallray.testing.FullWave;

/** The solver and its estimate on seeded {@link HardPlan}s. */
class HardPlansTest {
  /** Java and OpenCL solve the same equations, so only rounding may part them. */
  private static final double AGREEMENT = 0.005;

  @Test
  void aQuickSample() {
    study(8);
  }

  /**
   * Its source is a sixtieth of a wavelength from a foil, whose ends lie within the patch's reach.
   */
  @Test
  void aSourceCloseToAShortFoilHasItsImage() {
    HardPlan.Errors errors = HardPlan.of(72).errors(FullWave.quickest());
    assertTrue(errors.fromReference() <= Accuracy.TARGET, errors.toString());
  }

  @Test
  @Tag("slow")
  void twoHundredPlans() {
    study(200);
  }

  private static void study(int plans) {
    List<HardPlan.Errors> all = new ArrayList<>();
    for (int seed = 0; seed < plans; seed++) {
      HardPlan.Errors errors = HardPlan.of(seed).errors(FullWave.quickest());
      String said = "seed " + seed + ": " + errors;
      assertTrue(errors.fromReference() <= Math.max(Accuracy.TARGET, 3 * errors.estimate()), said);
      assertTrue(errors.fromJava() <= AGREEMENT, said);
      all.add(errors);
    }
    long within = all.stream().filter(errors -> errors.fromReference() <= Accuracy.TARGET).count();
    String summary =
        Text.format("%d of %d plans are within 2%%.%n", within, plans)
            + spread("Error (%)", all, errors -> 100 * errors.fromReference())
            + spread(
                "Error over its estimate",
                all,
                errors -> errors.fromReference() / errors.estimate())
            + spread("From Java (%)", all, errors -> 100 * errors.fromJava());
    System.out.print(summary);
    assertTrue(within >= 0.95 * plans, summary);
  }

  private static String spread(
      String name, List<HardPlan.Errors> all, ToDoubleFunction<HardPlan.Errors> figure) {
    double[] sorted = all.stream().mapToDouble(figure).sorted().toArray();
    return Text.format(
        "%s: median %.3f, 95th percentile %.3f, most %.3f%n",
        name,
        sorted[sorted.length / 2],
        sorted[(int) (0.95 * sorted.length)],
        sorted[sorted.length - 1]);
  }
}
