package org.wallray.internal.engine.fullwave.algebra;

import java.util.function.IntConsumer;
import org.wallray.internal.engine.fullwave.dissection.Front;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Parallel;

/** The lower triangle of a complex symmetric matrix, row by row, for {@link JavaAlgebra}. */
final class Triangle {
  /** Pivots that are taken from the rest together, while their columns stay in the cache. */
  private static final int PANEL = 32;

  /** Rows that one thread updates at a time. */
  private static final int ROWS_A_TASK = 32;

  final Reals[] re;
  final Reals[] im;
  private final Precision precision;

  Triangle(int size, Precision precision) {
    this.precision = precision;
    re = new Reals[size];
    im = new Reals[size];
    for (int row = 0; row < size; row++) {
      re[row] = new Reals(row + 1, precision);
      im[row] = new Reals(row + 1, precision);
    }
  }

  /** On or below the diagonal. */
  void set(int row, int column, double x, double y) {
    re[row].set(column, x);
    im[row].set(column, y);
  }

  /** Adds a child's Schur complement; {@code sources} is as in {@link Front}. */
  void add(Triangle child, int[] sources) {
    for (int row = 0; row < sources.length; row++) {
      for (int column = 0; sources[row] >= 0 && column <= row; column++) {
        if (sources[column] >= 0) {
          int high = Math.max(sources[row], sources[column]);
          int low = Math.min(sources[row], sources[column]);
          re[row].add(column, child.re[high].get(low));
          im[row].add(column, child.im[high].get(low));
        }
      }
    }
  }

  /** What lies from some row and column on. */
  Triangle from(int first) {
    Triangle rest = new Triangle(re.length - first, precision);
    for (int row = 0; row < rest.re.length; row++) {
      rest.re[row].copy(re[first + row], first);
      rest.im[row].copy(im[first + row], first);
    }
    return rest;
  }

  /**
   * Eliminates the first rows as L Lᵀ, which leaves their Schur complement here.
   *
   * @param onAllCores for where too few fronts share the cores
   * @return L's columns at their full length, with the reciprocals of its diagonal
   */
  Columns eliminate(int pivots, boolean onAllCores, Runnable check) {
    int size = re.length;
    Columns factor = new Columns(pivots, size, precision);
    for (int first = 0; first < pivots; first += PANEL) {
      check.run();
      int from = first;
      int end = Math.min(pivots, first + PANEL);
      for (int pivot = from; pivot < end; pivot++) {
        finishColumn(factor, from, pivot);
      }
      int tasks = onAllCores ? (size - end + ROWS_A_TASK - 1) / ROWS_A_TASK : 1;
      IntConsumer task =
          index -> {
            for (int row = end + index; row < size; row += tasks) {
              factor.subtract(from, end, row, re[row], im[row], end, row + 1);
            }
          };
      if (onAllCores) {
        Parallel.forEach(tasks, task);
      } else {
        task.accept(0);
      }
    }
    return factor;
  }

  private void finishColumn(Columns factor, int from, int pivot) {
    Reals ownRe = factor.re[pivot];
    Reals ownIm = factor.im[pivot];
    for (int row = pivot; row < re.length; row++) {
      factor.set(pivot, row, re[row].get(pivot), im[row].get(pivot));
    }
    factor.subtract(from, pivot, pivot, ownRe, ownIm, pivot, re.length);
    Complex reciprocal = Complex.ONE.over(factor.get(pivot, pivot).sqrt());
    double x = reciprocal.re();
    double y = reciprocal.im();
    for (int row = pivot + 1; row < re.length; row++) {
      factor.set(
          pivot,
          row,
          ownRe.get(row) * x - ownIm.get(row) * y,
          ownRe.get(row) * y + ownIm.get(row) * x);
    }
    factor.set(pivot, pivot, x, y);
  }
}
