package org.wallray.internal.math;

import java.io.Serializable;

/** A complex number, with the branch choices that the wall physics needs. */
public record Complex(double re, double im) implements Serializable {
  public static final Complex ZERO = new Complex(0, 0);
  public static final Complex ONE = new Complex(1, 0);
  public static final Complex I = new Complex(0, 1);

  public static Complex real(double re) {
    return new Complex(re, 0);
  }

  public static Complex polar(double magnitude, double radians) {
    return new Complex(magnitude * Math.cos(radians), magnitude * Math.sin(radians));
  }

  public Complex plus(Complex z) {
    return new Complex(re + z.re, im + z.im);
  }

  public Complex plus(double x) {
    return new Complex(re + x, im);
  }

  public Complex minus(Complex z) {
    return new Complex(re - z.re, im - z.im);
  }

  public Complex times(Complex z) {
    return new Complex(re * z.re - im * z.im, re * z.im + im * z.re);
  }

  public Complex times(double x) {
    return new Complex(re * x, im * x);
  }

  public Complex over(Complex z) {
    double scale = 1 / z.norm();
    return new Complex((re * z.re + im * z.im) * scale, (im * z.re - re * z.im) * scale);
  }

  public Complex squared() {
    return times(this);
  }

  /** The squared magnitude. */
  public double norm() {
    return re * re + im * im;
  }

  public double abs() {
    return Math.sqrt(norm());
  }

  public double arg() {
    return Math.atan2(im, re);
  }

  /** The root with a non-negative real part; on the negative axis, the one that decays. */
  public Complex sqrt() {
    double large = Math.sqrt((abs() + Math.abs(re)) / 2);
    double small = large == 0 ? 0 : Math.abs(im) / (2 * large);
    double sign = im < 0 ? -1 : 1;
    return re >= 0 ? new Complex(large, sign * small) : new Complex(small, sign * large);
  }

  /** exp(i z). */
  public Complex expI() {
    return polar(Math.exp(-im), re);
  }
}
