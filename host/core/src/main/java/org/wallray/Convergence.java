package org.wallray;

import org.wallray.internal.analysis.field.FdtdField;

/** How an FDTD run ended. Immutable. */
public final class Convergence {
  private final FdtdField.SteadyField result;

  Convergence(FdtdField.SteadyField result) {
    this.result = result;
  }

  /** Whether the field stopped changing before {@link Simulation#maxTravel} ended the run. */
  public boolean settled() {
    return result.settled();
  }

  /** The time steps taken. */
  public long steps() {
    return result.steps();
  }

  /** How far light went in those steps, in metres. */
  public double travel() {
    return result.travel();
  }

  /** The cells that each step updated. */
  public long cells() {
    return result.nodes().pixels();
  }
}
