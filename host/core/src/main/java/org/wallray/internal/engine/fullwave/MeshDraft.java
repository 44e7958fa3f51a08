package org.wallray.internal.engine.fullwave;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Ahead;
import org.wallray.internal.engine.fullwave.mesh.Mesher;
import org.wallray.internal.engine.fullwave.mesh.Orders;

/** A plan's first mesh and tree, which another thread makes while a device opens. */
public final class MeshDraft {
  /**
   * No device has yet said what it can hold. A larger plan may be refused unseen, and its mesh is a
   * small part of its time.
   */
  private static final double MOST_UNKNOWNS = 3e6;

  private final WaveProblem problem;
  private final Fineness fineness;
  private final Ahead<Optional<Discretisation.Meshed>> meshed;

  private MeshDraft(WaveProblem problem, Runnable check) {
    this.problem = problem;
    fineness = Fineness.first(problem);
    Orders orders = new Orders(fineness.extra());
    double side = Mesher.largestSide(problem.geometry(), orders);
    meshed =
        new Ahead<>(
            () -> Discretisation.meshed(problem, orders, side, fineness.precision(), check));
  }

  /** Null for a large plan. {@code check} may throw to stop it, from any thread. */
  public static @Nullable MeshDraft start(WaveProblem problem, Runnable check) {
    return RoughCost.unknowns(problem, new Orders(0)) < MOST_UNKNOWNS
        ? new MeshDraft(problem, check)
        : null;
  }

  @SuppressWarnings("ReferenceEquality") // A later job must not hear that this one was cancelled.
  boolean isOf(WaveProblem other, Fineness wanted) {
    return problem == other && fineness.equals(wanted);
  }

  /** Waits for it. */
  Optional<Discretisation.Meshed> get() {
    return meshed.get();
  }
}
