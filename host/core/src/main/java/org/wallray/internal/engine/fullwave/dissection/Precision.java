package org.wallray.internal.engine.fullwave.dissection;

/** Of the matrices, their factors and the solution. */
public enum Precision {
  /** More loss would slow refinement, and less would let rounding show. */
  SINGLE(Float.BYTES, 2e-5),

  /** It takes twice the memory and time, and holds slivers and sharp resonances. */
  DOUBLE(Double.BYTES, 1e-9);

  /** Of a real number. */
  public final int bytes;

  /**
   * The factors are those of k² (1 + i loss). Without that loss, a part of the mesh may resonate
   * while its border is held at zero, which makes a pivot vanish.
   */
  public final double loss;

  Precision(int bytes, double loss) {
    this.bytes = bytes;
    this.loss = loss;
  }
}
