package org.wallray.internal.engine.fullwave.mesh;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A Gauss-Legendre rule on [-1, 1], with as many functions of the {@link Basis} as it has points.
 */
public final class Quadrature {
  /** Rules have a multiple of this many points, which suits vector instructions. */
  public static final int STEP = 8;

  private static final Map<Integer, Quadrature> RULES = new ConcurrentHashMap<>();
  private static final int NEWTON_STEPS = 5;

  public final int points;
  public final double[] nodes;
  public final double[] weights;

  /** By point, and then by function. */
  public final double[][] values;

  public final double[][] slopes;

  /** One that integrates the product of two functions of an order exactly. */
  public static Quadrature forOrder(int order) {
    return RULES.computeIfAbsent((order / STEP + 1) * STEP, Quadrature::new);
  }

  private Quadrature(int points) {
    this.points = points;
    nodes = new double[points];
    weights = new double[points];
    values = new double[points][points];
    slopes = new double[points][points];
    for (int i = 0; i < points; i++) {
      findNode(i);
      Basis.values(nodes[i], points - 1, values[i]);
      Basis.slopes(nodes[i], points - 1, slopes[i]);
    }
  }

  /** Of a function at a point. Function -1 is the constant. */
  public double value(int point, int function) {
    return function < 0 ? 1 : values[point][function];
  }

  public double slope(int point, int function) {
    return function < 0 ? 0 : slopes[point][function];
  }

  /** The integral of the product of two functions. */
  public double overlap(int one, int other) {
    double sum = 0;
    for (int i = 0; i < points; i++) {
      sum += weights[i] * values[i][one] * values[i][other];
    }
    return sum;
  }

  /** A root of the Legendre polynomial, and its weight (Abramowitz and Stegun 25.4.29). */
  private void findNode(int index) {
    double x = -Math.cos(Math.PI * (index + 0.75) / (points + 0.5));
    double slope = 0;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double before = 1;
      double last = x;
      for (int n = 2; n <= points; n++) {
        double legendre = ((2 * n - 1) * x * last - (n - 1) * before) / n;
        before = last;
        last = legendre;
      }
      slope = points * (x * last - before) / (x * x - 1);
      x -= last / slope;
    }
    nodes[index] = x;
    weights[index] = 2 / ((1 - x * x) * slope * slope);
  }
}
