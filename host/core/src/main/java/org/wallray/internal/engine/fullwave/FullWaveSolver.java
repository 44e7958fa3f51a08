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
import org.wallray.internal.engine.fullwave.mesh.Orders;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/**
 * Solves the wave equation on flat plans. It keeps the last plan's factors, so that any further
 * transmitter there costs only substitutions. It serves one thread at a time.
 */
public final class FullWaveSolver implements AutoCloseable {
  /** A field that cannot be refined for want of memory is still given, up to this error. */
  private static final double WORST_GIVEN = 0.1;

  /** The share of a solve that the factorisation usually takes, for showing progress. */
  private static final double FACTORING_SHARE = 0.85;

  /** From this many seconds on, the forecast is said. */
  private static final double WORTH_NOTING_SECONDS = 5;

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

  private final SolvedAhead solvedAhead = new SolvedAhead();
  private @Nullable MeshDraft draft;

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

  /** Takes a mesh that is being made for the next plan. */
  public void take(@Nullable MeshDraft started) {
    draft = started;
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
    return solveAmong(problem, transmitters, List.of(), work, notes, progress);
  }

  /**
   * The same, where the transmitters are one of some lists that are likely to be asked for in turn.
   * The next few of those are solved in the same pass, and kept.
   */
  public WaveField solveAmong(
      WaveProblem problem,
      List<Transmitter> transmitters,
      List<List<Transmitter>> expected,
      Work work,
      Consumer<String> notes,
      Progress progress) {
    turnTo(problem);
    return solvedAhead.field(
        problem,
        transmitters,
        expected,
        radiators -> solveFirst(problem, radiators, work, notes, progress));
  }

  private void turnTo(WaveProblem problem) {
    if (factored == null || !problem.hasFactorsOf(factored)) {
      release();
      factored = problem;
    }
  }

  /**
   * As {@link #solve}, for the first few of some lists of line sources: as many as go in one pass,
   * and at least one. Each field is what it would be alone.
   */
  List<WaveField> solveFirst(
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
    turnTo(problem);
    algebra.forgetShortage();
    Fineness coarsest = Fineness.first(problem);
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
        request.fineness = fineness.next(problem, accuracy, description(), notes);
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
          (last == null ? "" : Fineness.doubt(problem, last.accuracy()) + ". For a finer mesh, ")
              + tooLarge.getMessage());
    }
    request.fineness = null;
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
    MeshDraft drafted = draft;
    draft = null;
    Discretisation discretisation =
        Discretisation.of(
            problem,
            new Orders(fineness.extra()),
            fineness.precision(),
            algebra,
            drafted != null && drafted.isOf(problem, fineness) ? drafted : null,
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
    solvedAhead.clear();
    factored = null;
  }

  @Override
  public void close() {
    try (algebra) {
      release();
    }
  }
}
