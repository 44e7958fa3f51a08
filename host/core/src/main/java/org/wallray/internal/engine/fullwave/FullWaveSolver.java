package org.wallray.internal.engine.fullwave;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.algebra.Algebra;
import org.wallray.internal.engine.fullwave.algebra.JavaAlgebra;
import org.wallray.internal.engine.fullwave.algebra.OpenClAlgebra;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.engine.fullwave.mesh.Mesher;
import org.wallray.internal.engine.fullwave.mesh.Orders;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.RayLauncher;

/**
 * Solves the wave equation on flat plans. It keeps the last plan's factors, so that any further
 * transmitter there costs only substitutions. It solves one field at a time.
 */
public final class FullWaveSolver implements AutoCloseable {
  private static final int MOST_EXTRA_ORDERS = 8;

  /** A plan with fewer unknowns takes next to no time, so it is refined to a smaller error. */
  private static final int FEW_UNKNOWNS = 50_000;

  private static final double SMALL_PLANS_AIM = 0.005;

  /** One more order divides the error by about this. */
  private static final double GAIN_AN_ORDER = 4;

  /** Where rounding makes up this share of an error that is too large, the precision rises. */
  private static final double ROUNDING_SHARE = 0.2;

  /** A field that cannot be refined for want of memory is still given, up to this error. */
  private static final double WORST_GIVEN = 0.1;

  /** Waves whose paths are this many times the domain's diagonal are those of a resonance. */
  private static final double RESONANT_CROSSINGS = 20;

  /** The share of a solve that the factorisation usually takes, for showing progress. */
  private static final double FACTORING_SHARE = 0.85;

  /** From this many seconds on, the forecast is said. */
  private static final double WORTH_NOTING_SECONDS = 5;

  /** How finely a plan is solved. */
  private record Fineness(int extra, Precision precision) {}

  /** A field, and its derivative by the wavenumber in the air. */
  public record WithSlope(WaveField field, WaveField slope) {}

  private record Solved(FactoredPlan plan, WaveField field) {}

  private final Algebra algebra;
  private @Nullable WaveProblem factored;

  /** Each is kept, so that a field does not depend on those before it. */
  private final Map<Fineness, FactoredPlan> plans = new HashMap<>();

  private int firstExtra;

  public FullWaveSolver(Algebra algebra) {
    this.algebra = algebra;
  }

  /** On the first of some devices, once it has passed its check; with none, in Java. */
  public static FullWaveSolver open(List<Device> devices, Consumer<String> notes) {
    if (devices.isEmpty()) {
      return new FullWaveSolver(new JavaAlgebra());
    }
    FullWaveCheck.require(devices.get(0), notes);
    return new FullWaveSolver(new OpenClAlgebra(devices.get(0)));
  }

  public Engine.Description description() {
    return algebra.description();
  }

  /** Builds the kernels, so that {@link #solve} does not have to. */
  public void prepare() {
    algebra.prepare();
  }

  /**
   * The coherent field of some transmitters. The solver refines until the field's {@link Accuracy}
   * meets its target, and refuses a plan where it cannot.
   *
   * @param notes hears what a long factorisation will cost, and why the solver refines
   */
  public WaveField solve(
      WaveProblem problem,
      List<Transmitter> transmitters,
      Work work,
      Consumer<String> notes,
      Progress progress) {
    List<Filament> filaments = new ArrayList<>();
    for (Transmitter transmitter : transmitters) {
      filaments.add(
          new Filament(
              RayLauncher.position(transmitter, problem.geometry()), transmitter.excitation()));
    }
    return refined(problem, filaments, work, notes, progress).field;
  }

  /** As {@link #solve}, for any line sources. The slope shows how far the waves have come. */
  public WithSlope solveWithSlope(
      WaveProblem problem,
      List<Filament> filaments,
      Work work,
      Consumer<String> notes,
      Progress progress) {
    Solved solved = refined(problem, filaments, work, notes, progress);
    return new WithSlope(solved.field, solved.plan.slope(solved.field, work));
  }

  private Solved refined(
      WaveProblem problem,
      List<Filament> filaments,
      Work work,
      Consumer<String> notes,
      Progress progress) {
    if (factored == null || !problem.hasFactorsOf(factored)) {
      release();
      factored = problem;
      firstExtra = firstExtra(problem);
    }
    algebra.forgetShortage();
    Solved solved = null;
    double done = 0;
    for (Fineness fineness = new Fineness(firstExtra, Precision.SINGLE); ; ) {
      // Progress never falls back, though nobody knows how many attempts there will be.
      Progress own = progress.part(done, done + (1 - done) * FACTORING_SHARE);
      done += (1 - done) * FACTORING_SHARE;
      try {
        FactoredPlan plan = plan(problem, fineness, work, notes, own);
        solved = new Solved(plan, plan.solve(filaments, problem.map(), work, () -> own.update(1)));
      } catch (DeviceException failure) {
        if (!failure.isOutOfMemory() || !algebra.makeDoWithLess()) {
          throw failure;
        }
        notes.accept(
            "The device's memory is partly taken, so more of the factors stay on the host.");
        release();
        factored = problem;
        continue;
      } catch (TooLargeException tooLarge) {
        if (solved != null && solved.field.accuracy().error() <= WORST_GIVEN) {
          return solved;
        }
        throw new InputException(
            problem.source(),
            (solved == null ? "" : doubt(problem, solved.field.accuracy()) + ". For a finer mesh, ")
                + tooLarge.getMessage());
      }
      Accuracy accuracy = solved.field.accuracy();
      double aim =
          accuracy.unknowns() < FEW_UNKNOWNS && fineness.extra < MOST_EXTRA_ORDERS
              ? SMALL_PLANS_AIM
              : Accuracy.TARGET;
      if (accuracy.error() <= aim) {
        return solved;
      }
      fineness = finer(problem, fineness, accuracy, aim);
      if (aim == Accuracy.TARGET) {
        notes.accept(
            fineness.precision != accuracy.precision()
                ? "Rounding shows in the field; solving in double precision."
                : Text.format(
                    "At order %d the field may be %.0f%% off; solving on a finer mesh.",
                    accuracy.order(), 100 * accuracy.error()));
      }
    }
  }

  /** What to try after a field whose error is over some aim. */
  private Fineness finer(WaveProblem problem, Fineness last, Accuracy accuracy, double aim) {
    boolean isLast = last.extra == MOST_EXTRA_ORDERS;
    if (accuracy.precision() == Precision.SINGLE
        && (isLast || !(accuracy.residual() < ROUNDING_SHARE * accuracy.error()))) {
      return new Fineness(last.extra, Precision.DOUBLE);
    }
    if (!Double.isFinite(accuracy.error())) {
      throw new DeviceException(
          "the full-wave solver broke down on "
              + description()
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
    return new Fineness(Math.min(MOST_EXTRA_ORDERS, last.extra + more), accuracy.precision());
  }

  private static boolean isResonant(WaveProblem problem, Accuracy accuracy) {
    return accuracy.echoMetres() > RESONANT_CROSSINGS * problem.domain().diagonal();
  }

  /** How wrong a field may be, with the cause that was measured. */
  private static String doubt(WaveProblem problem, Accuracy accuracy) {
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

  /** The lowest order at which a wave keeps its phase along the domain's longer side. */
  private static int firstExtra(WaveProblem problem) {
    Geometry geometry = problem.geometry();
    double radians =
        geometry.wavenumber() * Math.max(problem.domain().width(), problem.domain().height());
    int extra = 0;
    for (; extra < MOST_EXTRA_ORDERS; extra++) {
      Orders orders = new Orders(extra);
      if (radians * orders.dispersion(Mesher.largestSide(geometry, orders) / geometry.wavelength())
          <= Accuracy.TARGET) {
        break;
      }
    }
    return extra;
  }

  private FactoredPlan plan(
      WaveProblem problem,
      Fineness fineness,
      Work work,
      Consumer<String> notes,
      Progress progress) {
    FactoredPlan plan = plans.get(fineness);
    if (plan != null) {
      return plan;
    }
    Discretisation discretisation =
        Discretisation.of(
            problem,
            new Orders(fineness.extra),
            fineness.precision,
            algebra,
            () -> progress.update(0));
    double seconds =
        discretisation.operations()
            / Algebra.operationsASecond(discretisation.algebra().description())
            * discretisation.tree().precision().bytes
            / Float.BYTES;
    if (seconds >= WORTH_NOTING_SECONDS) {
      notes.accept(
          Text.format(
              "Full wave on %,d unknowns: about %s and %s; `Session.cancelWhen` stops it.",
              discretisation.mesh().unknowns(),
              Text.duration(Math.rint(seconds)),
              Text.bytes((double) discretisation.bytes())));
    }
    long held = discretisation.bytes();
    for (FactoredPlan other : plans.values()) {
      held += other.bytes();
    }
    if (held > discretisation.algebra().memoryBytes() / 2) {
      release();
      factored = problem;
    }
    plan = new FactoredPlan(problem.geometry(), discretisation, work, progress);
    plans.put(fineness, plan);
    return plan;
  }

  /** Frees the factors. */
  public void release() {
    for (FactoredPlan plan : plans.values()) {
      plan.close();
    }
    plans.clear();
    factored = null;
  }

  @Override
  public void close() {
    try (algebra) {
      release();
    }
  }
}
