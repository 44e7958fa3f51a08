package org.wallray.internal.engine.fullwave.algebra;

import java.util.Arrays;
import org.wallray.internal.engine.fullwave.dissection.Precision;

/** An array of real numbers in either precision, so that {@link JavaAlgebra} is written once. */
final class Reals {
  private static final float[] NO_FLOATS = {};
  private static final double[] NO_DOUBLES = {};

  private final boolean isSingle;
  private final float[] floats;
  private final double[] doubles;

  Reals(int length, Precision precision) {
    isSingle = precision == Precision.SINGLE;
    floats = isSingle ? new float[length] : NO_FLOATS;
    doubles = isSingle ? NO_DOUBLES : new double[length];
  }

  int length() {
    return floats.length + doubles.length;
  }

  double get(int index) {
    return isSingle ? floats[index] : doubles[index];
  }

  void set(int index, double value) {
    if (isSingle) {
      floats[index] = (float) value;
    } else {
      doubles[index] = value;
    }
  }

  void add(int index, double value) {
    set(index, get(index) + value);
  }

  /** Adds a p + b q over a range. */
  void add(double a, Reals p, double b, Reals q, int from, int to) {
    if (isSingle) {
      add(floats, (float) a, p.floats, (float) b, q.floats, from, to);
    } else {
      add(doubles, a, p.doubles, b, q.doubles, from, to);
    }
  }

  /** The loop is as short as Java's compiler needs to use vector instructions. */
  private static void add(float[] out, float a, float[] p, float b, float[] q, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += a * p[i] + b * q[i];
    }
  }

  private static void add(
      double[] out, double a, double[] p, double b, double[] q, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += a * p[i] + b * q[i];
    }
  }

  void clear(int from, int to) {
    if (isSingle) {
      Arrays.fill(floats, from, to, 0);
    } else {
      Arrays.fill(doubles, from, to, 0);
    }
  }

  /** Takes all its values from another array, from some index of that one on. */
  void copy(Reals source, int first) {
    System.arraycopy(
        isSingle ? source.floats : source.doubles, first, isSingle ? floats : doubles, 0, length());
  }
}
