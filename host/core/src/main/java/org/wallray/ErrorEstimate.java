package org.wallray;

import org.wallray.internal.engine.fullwave.Accuracy;

/**
 * What the full-wave solver knows of its own error. Errors are those of the complex field, as
 * shares of the local field, at the 90th percentile over the map's air. Immutable.
 */
public final class ErrorEstimate {
  private final Accuracy accuracy;

  ErrorEstimate(Accuracy accuracy) {
    this.accuracy = accuracy;
  }

  /**
   * The estimated error. The solver refines until this is within 0.02. It is more only where a
   * finer mesh does not fit in memory, and then comes with a warning.
   */
  public double error() {
    return accuracy.error();
  }

  /** The part of it that the linear system's iterative refinement has left. */
  public double residual() {
    return accuracy.residual();
  }

  /** The steps of that refinement. */
  public int refinements() {
    return accuracy.refinements();
  }

  /** The order of the polynomials in open air. */
  public int order() {
    return accuracy.order();
  }

  /** The size of the linear system. */
  public long unknowns() {
    return accuracy.unknowns();
  }
}
