package org.wallray.internal.engine.fullwave;

import java.util.Optional;
import org.wallray.internal.model.value.Text;

/**
 * How a full-wave field was solved, and how far it can be trusted. Errors are shares of the local
 * field, at the 90th percentile over the elements of air.
 *
 * @param order of the polynomials in a box of air
 * @param refinements the substitutions after the first
 * @param residual the error that refinement has left: the last correction, carried on at its rate
 * @param meshError what the elements' error of phase adds up to along the waves' paths
 * @param operations of the factorisation, in real floating-point operations
 * @param bytes of the factors and the work space
 */
public record Accuracy(
    int order,
    long unknowns,
    int refinements,
    double residual,
    double meshError,
    double operations,
    long bytes) {
  /** The solver raises the order until its estimate is within this. */
  public static final double TARGET = 0.02;

  public double error() {
    return residual + meshError;
  }

  /** Where the target is missed. */
  public Optional<String> warning() {
    return error() <= TARGET
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "the full-wave field may be %.0f%% off, even at order %d. A closed room with almost no loss rings so long that the least change of its size or of the frequency changes its field; give its walls some loss",
                100 * error(), order));
  }
}
