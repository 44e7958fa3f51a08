package org.wallray.internal.engine.fullwave;

import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Hankel;
import org.wallray.internal.math.Vec;

/** The field that a lossless cylinder round the origin scatters of a line source, by its series. */
final class DielectricCylinder {
  /** Terms fall fast once their order passes the cylinder's size in radians, which is under 10. */
  private static final int ORDERS = 24;

  private final double wavenumber;
  private final Vec source;
  private final Complex[] coefficients = new Complex[ORDERS];

  DielectricCylinder(
      double wavenumber, double radius, double permittivity, boolean magnetic, Vec source) {
    this.wavenumber = wavenumber;
    this.source = source;
    double x = wavenumber * radius;
    double index = Math.sqrt(permittivity);
    Complex[] outside = hankels(x);
    Complex[] atSource = hankels(wavenumber * source.length());
    for (int n = 0; n < ORDERS; n++) {
      // The field is continuous, and so is its slope; for H vertical, its slope over ε.
      double value = besselJ(n, index * x);
      double slope = (magnetic ? 1 / index : index) * besselSlope(n, index * x);
      Complex outgoingSlope = outside[n].times(n / x).minus(outside[n + 1]);
      coefficients[n] =
          atSource[n]
              .times(slope * besselJ(n, x) - value * besselSlope(n, x))
              .over(outgoingSlope.times(value).minus(outside[n].times(slope)));
    }
  }

  Complex scattered(Vec point) {
    Complex[] outgoing = hankels(wavenumber * point.length());
    Complex sum = Complex.ZERO;
    for (int n = 0; n < ORDERS; n++) {
      sum =
          sum.plus(
              coefficients[n]
                  .times(outgoing[n])
                  .times((n == 0 ? 1 : 2) * Math.cos(n * (point.angle() - source.angle()))));
    }
    return sum.times(new Complex(0, 0.25));
  }

  private static Complex[] hankels(double x) {
    return hankels(x, ORDERS);
  }

  /** By upward recurrence, which is stable for the part that grows. */
  static Complex[] hankels(double x, int orders) {
    Complex[] h = new Complex[orders + 1];
    h[0] = Hankel.lineSource(x).times(new Complex(0, -4));
    h[1] = Hankel.lineSourceSlope(x).times(new Complex(0, 4));
    for (int n = 1; n < orders; n++) {
      h[n + 1] = h[n].times(2 * n / x).minus(h[n - 1]);
    }
    return h;
  }

  /** Abramowitz and Stegun 9.1.10. */
  private static double besselJ(int order, double x) {
    double term = 1;
    for (int n = 1; n <= order; n++) {
      term *= x / (2 * n);
    }
    double sum = term;
    for (int m = 1; m < 40; m++) {
      term *= -x * x / (4.0 * m * (m + order));
      sum += term;
    }
    return sum;
  }

  private static double besselSlope(int order, double x) {
    return order / x * besselJ(order, x) - besselJ(order + 1, x);
  }
}
