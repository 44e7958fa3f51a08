package org.wallray.internal.engine.fullwave.dissection;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.fullwave.mesh.Shape;

/**
 * A dense symmetric matrix from which some unknowns, its pivots, are eliminated. What is left, its
 * Schur complement, goes into its parent's matrix. Equal parts of a mesh share one front.
 *
 * <p>The pivots come first, and the shared unknowns from the next whole {@link Shape#BLOCK} on.
 *
 * @param number its place in {@link Dissection#fronts}, after all its children
 * @param shape of the element whose matrix it is; else null
 * @param sources for each child and each row here: the row of the child's Schur complement, or -1
 * @param height 0 for an element, and else one more than its highest child's
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Front(
    int number,
    int pivots,
    int shared,
    @Nullable Shape shape,
    List<Front> children,
    int[][] sources,
    int height,
    Precision precision) {
  /** The index of its first shared unknown. */
  public int firstShared() {
    return Shape.padded(pivots);
  }

  /** With its padding. */
  public int size() {
    return firstShared() + Shape.padded(shared);
  }

  /** Real operations: a complex multiplication and addition take eight. */
  public double operations() {
    return 8 * (Math.pow(pivots + shared, 3) - Math.pow(shared, 3)) / 6;
  }

  /** Of the lower triangle's blocks in the pivots' columns. */
  public long factorBytes() {
    return triangleBytes(size()) - schurBytes();
  }

  public long schurBytes() {
    return triangleBytes(Shape.padded(shared));
  }

  /** Of an element's true matrix, with its test functions. It is kept for the residual. */
  public long matrixBytes() {
    return shape == null ? 0 : triangleBytes(shape.sizeWithTests());
  }

  /** Of the last part of that: the test functions' products with each other. */
  public long testBytes() {
    return shape == null ? 0 : triangleBytes(Shape.padded(shape.tests));
  }

  /** Of an element's integrals along ξ, which a device needs while it makes the matrix. */
  public long integralBytes() {
    if (shape == null) {
      return 0;
    }
    long pairs = (shape.highestXi + 2L) * (shape.highestXi + 2);
    return 3 * pairs * shape.stiffnessTerms() * shape.quadrature().points * precision.bytes;
  }

  private long triangleBytes(long rows) {
    return precision.bytes * rows * (rows + Shape.BLOCK);
  }
}
