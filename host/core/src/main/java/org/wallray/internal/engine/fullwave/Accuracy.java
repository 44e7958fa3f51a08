package org.wallray.internal.engine.fullwave;

import java.util.Optional;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.model.value.Text;

/**
 * How a full-wave field was solved, and how far it can be trusted. Errors are shares of the local
 * field, at the 90th percentile over the map's air.
 *
 * @param order of the polynomials in a box of air
 * @param refinements the substitutions after the first
 * @param residual the part of the error that iterative refinement has left
 * @param echoMetres the length of the waves' paths, from how the field changes with the frequency
 * @param operations of the factorisation, in real floating-point operations
 * @param bytes of the factors and the work space
 */
public record Accuracy(
    int order,
    Precision precision,
    long unknowns,
    int refinements,
    double residual,
    double error,
    double echoMetres,
    double operations,
    long bytes) {
  /** The solver refines until its estimate is within this. */
  public static final double TARGET = 0.02;

  /** Where the target is missed, which the solver allows only for want of memory. */
  public Optional<String> warning() {
    return error <= TARGET
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "the full-wave field may be %.0f%% off, and a finer mesh does not fit in memory",
                100 * error));
  }
}
