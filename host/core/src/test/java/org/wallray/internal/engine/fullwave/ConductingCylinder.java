package org.wallray.internal.engine.fullwave;

import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Hankel;
import org.wallray.internal.math.Vec;

/** The electric field of a line source beside a perfectly conducting cylinder, by its series. */
final class ConductingCylinder {
  /** Beyond the cylinder's size in radians, terms fall as its radius over the source's distance. */
  private static final int ORDERS = 110;

  private final double wavenumber;
  private final Vec centre;
  private final Vec source;
  private final Complex[] onFace;
  private final Complex[] coefficients = new Complex[ORDERS];

  ConductingCylinder(double wavenumber, Vec centre, double radius, Vec source) {
    this.wavenumber = wavenumber;
    this.centre = centre;
    this.source = source;
    double x = wavenumber * radius;
    onFace = hankels(x);
    Complex[] atSource = hankels(wavenumber * source.distance(centre));
    // Miller's method: the downward recurrence is stable for J, and J0 + 2 J2 + 2 J4 ... is 1.
    double[] bessel = new double[2 * ORDERS];
    bessel[ORDERS + 30] = 1e-200;
    double sum = 0;
    for (int n = ORDERS + 30; n > 0; n--) {
      bessel[n - 1] = 2 * n / x * bessel[n] - bessel[n + 1];
      sum += n == 1 ? bessel[0] : n % 2 == 1 ? 2 * bessel[n - 1] : 0;
    }
    for (int n = 0; n < ORDERS; n++) {
      coefficients[n] =
          atSource[n].times(new Complex(0, -0.25 * bessel[n] / sum * (n == 0 ? 1 : 2)));
    }
  }

  Complex field(Vec point) {
    Complex[] outgoing = hankels(wavenumber * point.distance(centre));
    double angle = point.minus(centre).angle() - source.minus(centre).angle();
    Complex sum = Hankel.lineSource(wavenumber * point.distance(source));
    for (int n = 0; n < ORDERS; n++) {
      sum = sum.plus(coefficients[n].times(outgoing[n].over(onFace[n])).times(Math.cos(n * angle)));
    }
    return sum;
  }

  private static Complex[] hankels(double x) {
    return DielectricCylinder.hankels(x, ORDERS);
  }
}
