package org.wallray.internal.engine.fullwave.algebra;

import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.math.Complex;

/** A complex matrix, column by column, for {@link JavaAlgebra}. */
final class Columns {
  /** Smaller products change nothing, and would slow the processor with denormal numbers. */
  private static final double NEGLIGIBLE = 1e-18;

  final Reals[] re;
  final Reals[] im;

  Columns(int columns, int rows, Precision precision) {
    re = new Reals[columns];
    im = new Reals[columns];
    for (int column = 0; column < columns; column++) {
      re[column] = new Reals(rows, precision);
      im[column] = new Reals(rows, precision);
    }
  }

  Complex get(int column, int row) {
    return new Complex(re[column].get(row), im[column].get(row));
  }

  void set(int column, int row, double x, double y) {
    re[column].set(row, x);
    im[column].set(row, y);
  }

  /** Takes some columns, each times its own entry in a row, from a vector's entries in a range. */
  void subtract(
      int firstColumn, int endColumn, int row, Reals outRe, Reals outIm, int from, int to) {
    for (int column = firstColumn; column < endColumn; column++) {
      subtract(column, re[column].get(row), im[column].get(row), outRe, outIm, from, to);
    }
  }

  /** Takes one column times x + i y. */
  void subtract(int column, double x, double y, Reals outRe, Reals outIm, int from, int to) {
    if (!(Math.abs(x) + Math.abs(y) < NEGLIGIBLE)) {
      outRe.add(-x, re[column], y, im[column], from, to);
      outIm.add(-x, im[column], -y, re[column], from, to);
    }
  }

  /** The sum of a column's products with a vector, over a range of rows. */
  Complex dot(int column, Reals x, Reals y, int from, int to) {
    Reals ownRe = re[column];
    Reals ownIm = im[column];
    double sumRe = 0;
    double sumIm = 0;
    for (int row = from; row < to; row++) {
      sumRe += ownRe.get(row) * x.get(row) - ownIm.get(row) * y.get(row);
      sumIm += ownRe.get(row) * y.get(row) + ownIm.get(row) * x.get(row);
    }
    return new Complex(sumRe, sumIm);
  }

  /** Solves L x = b in place, for the columns of {@link Triangle#eliminate}. */
  void forward(Reals x, Reals y) {
    for (int pivot = 0; pivot < re.length; pivot++) {
      scale(pivot, x, y);
      subtract(pivot, x.get(pivot), y.get(pivot), x, y, pivot + 1, x.length());
    }
  }

  /** Solves Lᵀ x = b in place, where the rows beyond the pivots are known. */
  void back(Reals x, Reals y) {
    for (int pivot = re.length - 1; pivot >= 0; pivot--) {
      Complex sum = dot(pivot, x, y, pivot + 1, x.length());
      x.add(pivot, -sum.re());
      y.add(pivot, -sum.im());
      scale(pivot, x, y);
    }
  }

  private void scale(int pivot, Reals x, Reals y) {
    Complex scaled = get(pivot, pivot).times(new Complex(x.get(pivot), y.get(pivot)));
    x.set(pivot, scaled.re());
    y.set(pivot, scaled.im());
  }
}
