package org.wallray.internal.engine.fullwave.algebra;

import java.util.Arrays;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.engine.fullwave.mesh.Quadrature;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;

/** Integrates an element's matrix in Java. Twin of integrate_elements.cl. */
final class ElementMatrix {
  /** The true matrix. */
  final Columns matrix;

  /** With its damping. */
  final Triangle front;

  final TestFunctions tests;

  private final Columns testCouplings;
  private final Triangle testProducts;
  private final Precision precision;
  private final Shape shape;
  private final Quadrature rule;
  private final double damping;
  private final int functions;

  /**
   * By point along η, for each pair of functions b and d along η: the products of value and value,
   * slope and slope, value and slope, and slope and value.
   */
  private final Reals[][] products;

  /**
   * By point along η and then along ξ, with both weights: the real and imaginary factors of ∂ξ ∂ξ,
   * of ∂η ∂η and of ∂ξ ∂η; and k² times the area.
   */
  private final double[][][] metric;

  ElementMatrix(Shape shape, double wavenumber, Precision precision) {
    this.precision = precision;
    this.shape = shape;
    rule = shape.quadrature();
    damping = shape.medium.damping(precision.loss);
    functions = shape.highestEta + 1;
    matrix = new Columns(shape.size(), shape.size(), precision);
    front = new Triangle(shape.size(), precision);
    testCouplings = new Columns(shape.tests, shape.size(), precision);
    testProducts = new Triangle(shape.tests, precision);
    products = new Reals[rule.points][];
    metric = new double[rule.points][rule.points][];
    for (int j = 0; j < rule.points; j++) {
      products[j] = multiply(rule.values[j], rule.slopes[j]);
      for (int i = 0; i < rule.points; i++) {
        metric[j][i] = metricAt(i, j, wavenumber);
      }
    }
    for (int a = 0; a <= shape.highestXi + (shape.isTriangle ? 1 : 0); a++) {
      for (int c = 0; c <= a; c++) {
        if (!shape.areOrthogonal(a, c)) {
          integrate(a, c);
        }
      }
    }
    tests = new TestFunctions(shape, testCouplings, testProducts, precision);
  }

  /** Some arrays with a zero for each pair of functions along η. */
  private Reals[] byPair(int count) {
    Reals[] arrays = new Reals[count];
    Arrays.setAll(arrays, i -> new Reals(functions * functions, precision));
    return arrays;
  }

  private Reals[] multiply(double[] values, double[] slopes) {
    Reals[] out = byPair(4);
    for (int pair = 0; pair < functions * functions; pair++) {
      int b = pair / functions;
      int d = pair % functions;
      out[0].set(pair, values[b] * values[d]);
      out[1].set(pair, slopes[b] * slopes[d]);
      out[2].set(pair, values[b] * slopes[d]);
      out[3].set(pair, slopes[b] * values[d]);
    }
    return out;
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
    Reals[] sums = byPair(3);
    Complex onEnds =
        shape
            .surface(3)
            .times(atEnd(a, 0) * atEnd(c, 0))
            .plus(shape.surface(1).times(atEnd(a, 1) * atEnd(c, 1)));
    double[] ends = {onEnds.re(), onEnds.im()};
    double[] mass = {shape.medium.mass().re(), shape.medium.mass().im()};
    for (int j = 0; j < rule.points; j++) {
      double[] along = alongXi(a, c, metric[j]);
      Reals[] own = products[j];
      for (int part = 0; part < 2; part++) {
        double plain = along[part] - mass[part] * along[8] + ends[part] * rule.weights[j];
        sums[part].add(plain, own[0], along[2 + part], own[1], 0, pairs);
        sums[part].add(along[4 + part], own[2], along[6 + part], own[3], 0, pairs);
      }
      sums[2].add(damping * along[8], own[0], 0, own[0], 0, pairs);
    }
    for (int b = 0; b < 2 && a <= shape.highestXi; b++) {
      Complex onSide = shape.surface(2 * b).times(rule.overlap(a, c));
      sums[0].add(b * functions + b, onSide.re());
      sums[1].add(b * functions + b, onSide.im());
    }
    for (int pair = 0; pair < pairs; pair++) {
      set(
          shape.unknown(a, pair / functions),
          shape.unknown(c, pair % functions),
          sums[0].get(pair),
          sums[1].get(pair),
          sums[2].get(pair));
    }
  }

  /** A function along ξ on the left side, which is end 0, or on the right. */
  private int atEnd(int function, int end) {
    return function == end || function > shape.highestXi ? 1 : 0;
  }

  /** The complex factors of the four {@link #products}, and then the mass. */
  private double[] alongXi(int a, int c, double[][] metricAlong) {
    double[] sums = new double[9];
    for (int i = 0; i < rule.points; i++) {
      // The number after the last function stands for the constant 1.
      double valueA = a > shape.highestXi ? 1 : rule.values[i][a];
      double slopeA = a > shape.highestXi ? 0 : rule.slopes[i][a];
      double valueC = c > shape.highestXi ? 1 : rule.values[i][c];
      double slopeC = c > shape.highestXi ? 0 : rule.slopes[i][c];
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

  private void set(int one, int other, double re, double im, double damped) {
    if (one == 0 || other == 0) {
      return;
    }
    double sign = (one ^ other) < 0 ? -1 : 1;
    int high = Math.max(Math.abs(one), Math.abs(other)) - 1;
    int low = Math.min(Math.abs(one), Math.abs(other)) - 1;
    int size = shape.size();
    if (low >= size) {
      testProducts.set(high - size, low - size, re, im);
    } else if (high >= size) {
      testCouplings.set(high - size, low, sign * re, sign * im);
    } else {
      matrix.set(high, low, sign * re, sign * im);
      matrix.set(low, high, sign * re, sign * im);
      front.set(high, low, sign * re, sign * (im - damped));
    }
  }
}
