package org.wallray.internal.propagation.beam;

import org.wallray.internal.math.Complex;

/** c0 + c1 t + c2 t², with complex coefficients. */
public record Parabola(double re0, double im0, double re1, double im1, double re2, double im2) {
  public static Parabola of(Complex c0, Complex c1, Complex c2) {
    return new Parabola(c0.re(), c0.im(), c1.re(), c1.im(), c2.re(), c2.im());
  }

  static Parabola constant(Complex value) {
    return of(value, Complex.ZERO, Complex.ZERO);
  }

  /** The straight line through (ta, a) and (tb, b). */
  static Parabola line(double ta, Complex a, double tb, Complex b) {
    Complex slope = b.minus(a).times(1 / (tb - ta));
    return of(a.minus(slope.times(ta)), slope, Complex.ZERO);
  }

  /** Through (ta, a), (0, middle) and (tb, b). */
  static Parabola through(double ta, Complex a, Complex middle, double tb, Complex b) {
    Parabola line = line(ta, a, tb, b);
    Complex curvature = middle.minus(line.at(0)).times(1 / (ta * tb));
    return of(middle, line.slope().minus(curvature.times(ta + tb)), curvature);
  }

  Complex at(double t) {
    return new Complex(re0 + t * (re1 + t * re2), im0 + t * (im1 + t * im2));
  }

  /** At t = 0. */
  Complex slope() {
    return new Complex(re1, im1);
  }
}
