package org.wallray.internal.engine.fullwave;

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
import org.wallray.internal.engine.fullwave.mesh.Mesher;
import org.wallray.internal.engine.fullwave.mesh.Orders;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/**
 * Solves the wave equation on flat plans. It keeps the last plan's factors, so that any further
 * transmitter there costs only substitutions. It solves one field at a time.
 */
public final class FullWaveSolver implements AutoCloseable {
  /** See {@link Algebra#factor}. More would slow refinement, and less would let rounding show. */
  private static final double LOSS = 2e-5;

  private static final int MOST_EXTRA_ORDERS = 4;

  /** One more order divides the error of phase by about this. */
  private static final double GAIN_AN_ORDER = 10;

  /** The share of a solve that the factorisation usually takes, for showing progress. */
  private static final double FACTORING_SHARE = 0.85;

  /** From this many seconds on, the forecast is said. */
  private static final double WORTH_NOTING_SECONDS = 5;

  private final Algebra algebra;
  private @Nullable WaveProblem factored;

  /** By their extra orders. Each is kept, so that a field does not depend on those before it. */
  private final Map<Integer, FactoredPlan> plans = new HashMap<>();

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
   * The coherent field of some transmitters. The order rises until the field's {@link Accuracy}
   * meets its target, or can rise no further.
   *
   * @param notes hears what a long factorisation will cost, and why the order rises
   */
  public WaveField solve(
      WaveProblem problem,
      List<Transmitter> transmitters,
      Work work,
      Consumer<String> notes,
      Progress progress) {
    if (factored == null || !problem.equals(factored)) {
      release();
      factored = problem;
      firstExtra = firstExtra(problem);
    }
    WaveField field = null;
    double done = 0;
    for (int extra = firstExtra; ; ) {
      // Progress never falls back, though nobody knows how many attempts there will be.
      Progress own = progress.part(done, done + (1 - done) * FACTORING_SHARE);
      done += (1 - done) * FACTORING_SHARE;
      try {
        field =
            plan(problem, extra, work, notes, own).solve(transmitters, work, () -> own.update(1));
      } catch (TooLargeException tooLarge) {
        if (field == null) {
          throw new InputException(problem.source(), String.valueOf(tooLarge.getMessage()));
        }
        notes.accept("A higher order does not fit in memory.");
        return finite(field);
      }
      double excess = field.accuracy().error() / Accuracy.TARGET;
      if (excess <= 1 || extra == MOST_EXTRA_ORDERS) {
        return finite(field);
      }
      notes.accept(
          Text.format(
              "At order %d the field may be %.0f%% off, as where waves echo for long; solving at a higher order.",
              field.accuracy().order(), 100 * field.accuracy().error()));
      extra = (int) Math.min(MOST_EXTRA_ORDERS, extra + (excess < GAIN_AN_ORDER / 2 ? 1 : 2));
    }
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

  private WaveField finite(WaveField field) {
    if (!Double.isFinite(field.accuracy().error())) {
      throw new DeviceException(
          "the full-wave solver broke down on "
              + description()
              + ", and its field is not finite. Try another `device`, or `engine(JAVA)`, or a slightly different `frequency`");
    }
    return field;
  }

  private FactoredPlan plan(
      WaveProblem problem, int extra, Work work, Consumer<String> notes, Progress progress) {
    FactoredPlan plan = plans.get(extra);
    if (plan != null) {
      return plan;
    }
    Discretisation discretisation =
        Discretisation.of(problem, new Orders(extra), algebra, () -> progress.update(0));
    double seconds = discretisation.operations() / Algebra.operationsASecond(description());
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
    if (held > algebra.memoryBytes() / 2) {
      release();
      factored = problem;
    }
    plan = new FactoredPlan(problem.geometry(), discretisation, LOSS, algebra, work, progress);
    plans.put(extra, plan);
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
