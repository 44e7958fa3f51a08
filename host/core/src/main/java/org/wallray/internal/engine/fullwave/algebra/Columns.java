package org.wallray.internal.engine.fullwave.algebra;

/** A complex matrix, column by column, for {@link JavaAlgebra}. */
final class Columns {
  /** Smaller products change nothing, and would slow the processor with denormal numbers. */
  private static final float NEGLIGIBLE = 1e-18f;

  final float[][] re;
  final float[][] im;

  Columns(int columns, int rows) {
    re = new float[columns][rows];
    im = new float[columns][rows];
  }

  /** Takes some columns, each times its own entry in a row, from a vector's entries in a range. */
  void subtract(
      int firstColumn, int endColumn, int row, float[] outRe, float[] outIm, int from, int to) {
    for (int column = firstColumn; column < endColumn; column++) {
      subtract(column, re[column][row], im[column][row], outRe, outIm, from, to);
    }
  }

  /** Takes one column times x + i y. */
  void subtract(int column, float x, float y, float[] outRe, float[] outIm, int from, int to) {
    if (!(Math.abs(x) + Math.abs(y) < NEGLIGIBLE)) {
      add(outRe, -x, re[column], y, im[column], from, to);
      add(outIm, -x, im[column], -y, re[column], from, to);
    }
  }

  /** Adds a p + b q. The loop is as short as Java's compiler needs to use vector instructions. */
  static void add(float[] out, float a, float[] p, float b, float[] q, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += a * p[i] + b * q[i];
    }
  }

  /** Solves L x = b in place, for the columns of {@link Triangle#eliminate}. */
  void forward(float[] x, float[] y) {
    for (int pivot = 0; pivot < re.length; pivot++) {
      scale(pivot, x, y);
      subtract(pivot, x[pivot], y[pivot], x, y, pivot + 1, x.length);
    }
  }

  /** Solves Lᵀ x = b in place, where the rows beyond the pivots are known. */
  void back(float[] x, float[] y) {
    for (int pivot = re.length - 1; pivot >= 0; pivot--) {
      float[] ownRe = re[pivot];
      float[] ownIm = im[pivot];
      float sumRe = 0;
      float sumIm = 0;
      for (int row = pivot + 1; row < x.length; row++) {
        sumRe += ownRe[row] * x[row] - ownIm[row] * y[row];
        sumIm += ownRe[row] * y[row] + ownIm[row] * x[row];
      }
      x[pivot] -= sumRe;
      y[pivot] -= sumIm;
      scale(pivot, x, y);
    }
  }

  private void scale(int pivot, float[] x, float[] y) {
    float before = x[pivot];
    x[pivot] = before * re[pivot][pivot] - y[pivot] * im[pivot][pivot];
    y[pivot] = before * im[pivot][pivot] + y[pivot] * re[pivot][pivot];
  }
}
