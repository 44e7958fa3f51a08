package org.wallray.internal.engine.fullwave.algebra;

import org.wallray.internal.engine.fullwave.mesh.Quadrature;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;

/** Integrates an element's matrix in Java. Twin of integrate_elements in assemble_fronts.cl. */
final class ElementMatrix {
  /** The true matrix. */
  final Columns matrix;

  /** With its damping. */
  final Triangle front;

  private final Shape shape;
  private final Quadrature rule;
  private final double damping;
  private final int functions;

  /**
   * By point along η, for each pair of functions b and d along η: the products of value and value,
   * slope and slope, value and slope, and slope and value.
   */
  private final float[][][] products;

  /**
   * By point along η and then along ξ, with both weights: the real and imaginary factors of ∂ξ ∂ξ,
   * of ∂η ∂η and of ∂ξ ∂η; and k² times the area.
   */
  private final double[][][] metric;

  ElementMatrix(Shape shape, double wavenumber, double loss) {
    this.shape = shape;
    rule = shape.quadrature();
    damping = shape.medium.damping(loss);
    functions = shape.orderEta + 1;
    matrix = new Columns(shape.size(), shape.size());
    front = new Triangle(shape.size());
    products = new float[rule.points][4][functions * functions];
    metric = new double[rule.points][rule.points][];
    for (int j = 0; j < rule.points; j++) {
      multiply(rule.values[j], rule.slopes[j], products[j]);
      for (int i = 0; i < rule.points; i++) {
        metric[j][i] = metricAt(i, j, wavenumber);
      }
    }
    for (int a = 0; a <= shape.orderXi + (shape.isTriangle ? 1 : 0); a++) {
      for (int c = 0; c <= a; c++) {
        integrate(a, c);
      }
    }
  }

  private void multiply(double[] values, double[] slopes, float[][] out) {
    for (int pair = 0; pair < functions * functions; pair++) {
      int b = pair / functions;
      int d = pair % functions;
      out[0][pair] = (float) (values[b] * values[d]);
      out[1][pair] = (float) (slopes[b] * slopes[d]);
      out[2][pair] = (float) (values[b] * slopes[d]);
      out[3][pair] = (float) (slopes[b] * values[d]);
    }
  }

  private double[] metricAt(int i, int j, double wavenumber) {
    double across = (1 + rule.nodes[i]) / 2;
    double up = (1 + rule.nodes[j]) / 2;
    Vec byXi = shape.side(0).times((1 - up) / 2).plus(shape.side(2), up / 2);
    Vec byEta = shape.side(3).times((1 - across) / 2).plus(shape.side(1), across / 2);
    double jacobian = byXi.cross(byEta);
    double weight = rule.weights[i] * rule.weights[j];
    Complex x = shape.medium.alongX().times(weight / jacobian);
    Complex y = shape.medium.alongY().times(weight / jacobian);
    Complex xiXi = x.times(byEta.y() * byEta.y()).plus(y.times(byEta.x() * byEta.x()));
    Complex etaEta = x.times(byXi.y() * byXi.y()).plus(y.times(byXi.x() * byXi.x()));
    Complex mixed = x.times(-byEta.y() * byXi.y()).minus(y.times(byEta.x() * byXi.x()));
    return new double[] {
      xiXi.re(),
      xiXi.im(),
      etaEta.re(),
      etaEta.im(),
      mixed.re(),
      mixed.im(),
      wavenumber * wavenumber * weight * jacobian
    };
  }

  /** All entries of two functions along ξ. */
  private void integrate(int a, int c) {
    int pairs = functions * functions;
    float[][] sums = new float[3][pairs];
    double[] mass = {shape.medium.mass().re(), shape.medium.mass().im()};
    for (int j = 0; j < rule.points; j++) {
      double[] along = alongXi(a, c, metric[j]);
      float[][] own = products[j];
      for (int part = 0; part < 2; part++) {
        Columns.add(
            sums[part],
            (float) (along[part] - mass[part] * along[8]),
            own[0],
            (float) along[2 + part],
            own[1],
            0,
            pairs);
        Columns.add(
            sums[part], (float) along[4 + part], own[2], (float) along[6 + part], own[3], 0, pairs);
      }
      Columns.add(sums[2], (float) (damping * along[8]), own[0], 0, own[0], 0, pairs);
    }
    for (int pair = 0; pair < pairs; pair++) {
      set(
          shape.unknown(a, pair / functions),
          shape.unknown(c, pair % functions),
          sums[0][pair],
          sums[1][pair],
          sums[2][pair]);
    }
  }

  /** The complex factors of the four {@link #products}, and then the mass. */
  private double[] alongXi(int a, int c, double[][] metricAlong) {
    double[] sums = new double[9];
    for (int i = 0; i < rule.points; i++) {
      // The number after the last function stands for the constant 1.
      double valueA = a > shape.orderXi ? 1 : rule.values[i][a];
      double slopeA = a > shape.orderXi ? 0 : rule.slopes[i][a];
      double valueC = c > shape.orderXi ? 1 : rule.values[i][c];
      double slopeC = c > shape.orderXi ? 0 : rule.slopes[i][c];
      double[] here = metricAlong[i];
      for (int part = 0; part < 2; part++) {
        sums[part] += here[part] * slopeA * slopeC;
        sums[2 + part] += here[2 + part] * valueA * valueC;
        sums[4 + part] += here[4 + part] * slopeA * valueC;
        sums[6 + part] += here[4 + part] * valueA * slopeC;
      }
      sums[8] += here[6] * valueA * valueC;
    }
    return sums;
  }

  private void set(int one, int other, float re, float im, float damped) {
    if (one == 0 || other == 0) {
      return;
    }
    float sign = (one ^ other) < 0 ? -1 : 1;
    int high = Math.max(Math.abs(one), Math.abs(other)) - 1;
    int low = Math.min(Math.abs(one), Math.abs(other)) - 1;
    matrix.re[high][low] = sign * re;
    matrix.re[low][high] = sign * re;
    matrix.im[high][low] = sign * im;
    matrix.im[low][high] = sign * im;
    front.re[high][low] = sign * re;
    front.im[high][low] = sign * (im - damped);
  }
}
