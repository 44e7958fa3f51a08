package org.wallray.internal.engine.fullwave;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
 * transmitter there costs only substitutions. It serves one thread at a time.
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

  /** One field on its way to its accuracy. */
  private static final class Request {
    final List<Filament> filaments;

    /** What it is solved with next; null once it is done. */
    @Nullable Fineness fineness;

    @Nullable WaveField field;
    @Nullable WaveField slope;

    Request(List<Filament> filaments, Fineness fineness) {
      this.filaments = filaments;
      this.fineness = fineness;
    }
  }

  private final Algebra algebra;
  private @Nullable WaveProblem factored;

  /** Each is kept, so that a field does not depend on those before it. */
  private final Map<Fineness, FactoredPlan> plans = new HashMap<>();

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
    return solveFirst(problem, List.of(filaments(problem, transmitters)), work, notes, progress)
        .get(0);
  }

  /** The line sources that some transmitters are. */
  public static List<Filament> filaments(WaveProblem problem, List<Transmitter> transmitters) {
    List<Filament> filaments = new ArrayList<>();
    for (Transmitter transmitter : transmitters) {
      filaments.add(
          new Filament(
              RayLauncher.position(transmitter, problem.geometry()), transmitter.excitation()));
    }
    return filaments;
  }

  /**
   * As {@link #solve}, for the first few of some lists of line sources: as many as go in one pass,
   * and at least one. Each field is what it would be alone.
   */
  public List<WaveField> solveFirst(
      WaveProblem problem,
      List<List<Filament>> radiators,
      Work work,
      Consumer<String> notes,
      Progress progress) {
    List<WaveField> fields = new ArrayList<>();
    for (Request request : refined(problem, radiators, false, work, notes, progress)) {
      fields.add(Objects.requireNonNull(request.field));
    }
    return fields;
  }

  /** The same with the fields' slopes, which show how far the waves have come. */
  public List<WithSlope> solveFirstWithSlopes(
      WaveProblem problem,
      List<List<Filament>> radiators,
      Work work,
      Consumer<String> notes,
      Progress progress) {
    return refined(problem, radiators, true, work, notes, progress).stream()
        .map(
            request ->
                new WithSlope(
                    Objects.requireNonNull(request.field), Objects.requireNonNull(request.slope)))
        .toList();
  }

  private List<Request> refined(
      WaveProblem problem,
      List<List<Filament>> radiators,
      boolean withSlopes,
      Work work,
      Consumer<String> notes,
      Progress progress) {
    if (factored == null || !problem.hasFactorsOf(factored)) {
      release();
      factored = problem;
    }
    algebra.forgetShortage();
    Fineness coarsest = new Fineness(firstExtra(problem), Precision.SINGLE);
    List<Request> requests = new ArrayList<>();
    for (List<Filament> filaments : radiators) {
      requests.add(new Request(filaments, coarsest));
    }
    double done = 0;
    for (List<Request> due = due(requests); !due.isEmpty(); due = due(requests)) {
      // Progress never falls back, though nobody knows how many attempts there will be.
      Progress own = progress.part(done, done + (1 - done) * FACTORING_SHARE);
      done += (1 - done) * FACTORING_SHARE;
      Fineness fineness = Objects.requireNonNull(due.get(0).fineness);
      try {
        FactoredPlan plan = plan(problem, fineness, work, notes, own);
        int together = due.size() == 1 ? 1 : Math.min(due.size(), plan.mostTogether());
        if (requests.get(0).field == null) {
          requests.subList(together, requests.size()).clear();
        }
        due = due.subList(0, together);
        attempt(problem, plan, due, withSlopes, work, () -> own.update(1));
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
        due.forEach(request -> settle(problem, request, tooLarge));
        continue;
      }
      for (Request request : due) {
        Accuracy accuracy = Objects.requireNonNull(request.field).accuracy();
        request.fineness = next(problem, fineness, accuracy, notes);
      }
    }
    return requests;
  }

  /** The first request that is not done, with all that wait for the same plan. */
  private static List<Request> due(List<Request> requests) {
    List<Request> due = new ArrayList<>();
    for (Request request : requests) {
      if (request.fineness != null
          && (due.isEmpty() || request.fineness.equals(due.get(0).fineness))) {
        due.add(request);
      }
    }
    return due;
  }

  private static void attempt(
      WaveProblem problem,
      FactoredPlan plan,
      List<Request> requests,
      boolean withSlopes,
      Work work,
      Runnable check) {
    List<List<Filament>> radiators = new ArrayList<>();
    for (Request request : requests) {
      radiators.add(request.filaments);
    }
    List<WaveField> fields = plan.solve(radiators, problem.map(), work, check);
    // A field that misses its aim is still given if no finer mesh fits, and by then its plan may
    // have made way. So each gets its slope now.
    List<WaveField> slopes = withSlopes ? plan.slopes(fields, work) : List.of();
    for (int i = 0; i < fields.size(); i++) {
      requests.get(i).field = fields.get(i);
      requests.get(i).slope = withSlopes ? slopes.get(i) : null;
    }
  }

  /** Where no finer mesh fits, the last field must do, or the plan is refused. */
  private static void settle(WaveProblem problem, Request request, TooLargeException tooLarge) {
    WaveField last = request.field;
    if (last == null || !(last.accuracy().error() <= WORST_GIVEN)) {
      throw new InputException(
          problem.source(),
          (last == null ? "" : doubt(problem, last.accuracy()) + ". For a finer mesh, ")
              + tooLarge.getMessage());
    }
    request.fineness = null;
  }

  /** Null where a field is accurate enough. */
  private @Nullable Fineness next(
      WaveProblem problem, Fineness last, Accuracy accuracy, Consumer<String> notes) {
    double aim =
        accuracy.unknowns() < FEW_UNKNOWNS && last.extra < MOST_EXTRA_ORDERS
            ? SMALL_PLANS_AIM
            : Accuracy.TARGET;
    if (accuracy.error() <= aim) {
      return null;
    }
    Fineness fineness = finer(problem, last, accuracy, aim);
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

  /**
   * The lowest order at which a wave keeps its phase along the domain's longer side. The usual
   * order seldom meets a small plan's aim, so such a plan starts with the next.
   */
  private static int firstExtra(WaveProblem problem) {
    Geometry geometry = problem.geometry();
    double radians =
        geometry.wavenumber() * Math.max(problem.domain().width(), problem.domain().height());
    int extra = RoughCost.unknowns(problem, new Orders(1)) < FEW_UNKNOWNS ? 1 : 0;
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
