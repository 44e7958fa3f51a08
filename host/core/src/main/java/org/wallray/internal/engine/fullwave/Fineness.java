package org.wallray.internal.engine.fullwave;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.engine.fullwave.mesh.Mesher;
import org.wallray.internal.engine.fullwave.mesh.Orders;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/**
 * How finely a plan is solved.
 *
 * @param extra as in {@link Orders}
 */
record Fineness(int extra, Precision precision) {
  private static final int MOST_EXTRA_ORDERS = 8;

  /** A plan with fewer unknowns takes next to no time, so it is refined to a smaller error. */
  private static final int FEW_UNKNOWNS = 50_000;

  private static final double SMALL_PLANS_AIM = 0.005;

  /** A plan that is no longer than this nearly always meets that aim at the usual order. */
  private static final double TINY_WAVELENGTHS = 8;

  /** One more order divides the error by about this. */
  private static final double GAIN_AN_ORDER = 4;

  /** Where rounding makes up this share of an error that is too large, the precision rises. */
  private static final double ROUNDING_SHARE = 0.2;

  /** Waves whose paths are this many times the domain's diagonal are those of a resonance. */
  private static final double RESONANT_CROSSINGS = 20;

  /** The error that a plan is refined to, while a finer mesh is possible. */
  static double aim(long unknowns) {
    return unknowns < FEW_UNKNOWNS ? SMALL_PLANS_AIM : Accuracy.TARGET;
  }

  /** What to try after a field of this fineness; null where that is accurate enough. */
  @Nullable Fineness next(
      WaveProblem problem, Accuracy accuracy, Engine.Description engine, Consumer<String> notes) {
    double aim = extra < MOST_EXTRA_ORDERS ? aim(accuracy.unknowns()) : Accuracy.TARGET;
    if (accuracy.error() <= aim) {
      return null;
    }
    Fineness fineness = finer(problem, accuracy, aim, engine);
    if (aim == Accuracy.TARGET) {
      notes.accept(
          fineness.precision != accuracy.precision()
              ? "Rounding shows in the field; solving in double precision."
              : Text.format(
                  "At order %d the field may be %.0f%% off; solving on a finer mesh.",
                  accuracy.order(), 100 * accuracy.error()));
    }
    return fineness;
  }

  /** What to try after a field whose error is over some aim. */
  private Fineness finer(
      WaveProblem problem, Accuracy accuracy, double aim, Engine.Description engine) {
    boolean isLast = extra == MOST_EXTRA_ORDERS;
    if (accuracy.precision() == Precision.SINGLE
        && (isLast || !(accuracy.residual() < ROUNDING_SHARE * accuracy.error()))) {
      return new Fineness(extra, Precision.DOUBLE);
    }
    if (!Double.isFinite(accuracy.error())) {
      throw new DeviceException(
          "the full-wave solver broke down on "
              + engine
              + ", and its field is not finite. Try another `device`, or `engine(JAVA)`, or a slightly different `frequency`");
    }
    if (isLast) {
      throw new InputException(
          problem.source(),
          doubt(problem, accuracy)
              + ", and no finer mesh is possible. "
              + (isResonant(problem, accuracy)
                  ? "Give its walls some loss, or change the `frequency` a little"
                  : "Leave the plan's finest details or its deepest shadows out of the map, or use rays with `accurate()`"));
    }
    int more = (int) Math.ceil(Math.log(accuracy.error() / aim) / Math.log(GAIN_AN_ORDER));
    return new Fineness(Math.min(MOST_EXTRA_ORDERS, extra + more), accuracy.precision());
  }

  private static boolean isResonant(WaveProblem problem, Accuracy accuracy) {
    return accuracy.echoMetres() > RESONANT_CROSSINGS * problem.domain().diagonal();
  }

  /** How wrong a field may be, with the cause that was measured. */
  static String doubt(WaveProblem problem, Accuracy accuracy) {
    String off =
        Text.format(
            "the full-wave field may be %.0f%% off at order %d",
            100 * accuracy.error(), accuracy.order());
    return isResonant(problem, accuracy)
        ? Text.format(
            "a room is at a resonance, in which waves echo for %s m. So %s",
            Text.number(accuracy.echoMetres(), 2), off)
        : off;
  }

  /**
   * The lowest order at which a wave keeps its phase along the domain's longer side. The usual
   * order misses the aim of one small plan in three, and a second solve costs more than the next
   * order does. So small plans start with that.
   */
  static Fineness first(WaveProblem problem) {
    Geometry geometry = problem.geometry();
    double radians =
        geometry.wavenumber() * Math.max(problem.domain().width(), problem.domain().height());
    boolean isSmall = RoughCost.unknowns(problem, new Orders(1)) < FEW_UNKNOWNS;
    int extra = isSmall && radians > 2 * Math.PI * TINY_WAVELENGTHS ? 1 : 0;
    for (; extra < MOST_EXTRA_ORDERS; extra++) {
      Orders orders = new Orders(extra);
      if (radians * orders.dispersion(Mesher.largestSide(geometry, orders) / geometry.wavelength())
          <= Accuracy.TARGET) {
        break;
      }
    }
    return new Fineness(extra, Precision.SINGLE);
  }
}
