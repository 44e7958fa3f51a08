package org.wallray.internal.engine.fullwave.mesh;

/**
 * Hierarchical polynomials on [-1, 1]. Functions 0 and 1 are linear, and are 1 at the ends -1 and
 * +1. Function n from 2 on has degree n, vanishes at both ends, and its slope is the Legendre
 * polynomial of degree n - 1, scaled to a unit norm.
 */
public final class Basis {
  public static final int MAX_ORDER = 39;

  private static final double[] INVERSE = new double[MAX_ORDER + 2];
  private static final double[] SCALE = new double[MAX_ORDER + 2];

  static {
    for (int n = 1; n < INVERSE.length; n++) {
      INVERSE[n] = 1.0 / n;
      SCALE[n] = 1 / Math.sqrt(2.0 * (2 * n - 1));
    }
  }

  private Basis() {}

  /** Of the functions up to an order. */
  public static void values(double x, int order, double[] values) {
    values[0] = (1 - x) / 2;
    values[1] = (1 + x) / 2;
    double before = 1;
    double last = x;
    for (int n = 2; n <= order; n++) {
      double legendre = ((2 * n - 1) * x * last - (n - 1) * before) * INVERSE[n];
      values[n] = (legendre - before) * SCALE[n];
      before = last;
      last = legendre;
    }
  }

  /** The p, q and r by which function n is (p x + q) times function n - 1, plus r times n - 2. */
  public static double[] recurrence(int n) {
    double norm = Math.sqrt(n - 0.5);
    return n == 2
        ? new double[] {norm, -norm, 0}
        : new double[] {
          (2.0 * n - 3) / n * norm / Math.sqrt(n - 1.5),
          0,
          (3.0 - n) / n * norm / Math.sqrt(n - 2.5)
        };
  }

  public static void slopes(double x, int order, double[] slopes) {
    slopes[0] = -0.5;
    slopes[1] = 0.5;
    double before = 1;
    double last = x;
    for (int n = 2; n <= order; n++) {
      slopes[n] = (2 * n - 1) * SCALE[n] * last;
      double legendre = ((2 * n - 1) * x * last - (n - 1) * before) * INVERSE[n];
      before = last;
      last = legendre;
    }
  }
}
