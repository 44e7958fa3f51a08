package org.wallray.testing;

import org.wallray.internal.math.Complex;

/** Closed forms at 2.4 GHz, written without the code that they test. */
public final class Optics {
  public static final double WAVELENGTH = 299_792_458 / 2.4e9;

  private Optics() {}

  public static double friis(double metres) {
    return Math.pow(WAVELENGTH / (4 * Math.PI * metres), 2);
  }

  /** The share of power that one slab reflects, by Airy's sum. */
  public static double reflectance(
      Complex eps, double thickness, double cosine, boolean electricAcross) {
    Complex r = fresnel(eps, cosine, electricAcross);
    Complex echo = crossing(eps, 2 * thickness, cosine);
    return r.norm() * echo.plus(-1).norm() / r.times(r).times(echo).plus(-1).norm();
  }

  public static double transmittance(
      Complex eps, double thickness, double cosine, boolean electricAcross) {
    Complex r = fresnel(eps, cosine, electricAcross);
    return r.times(r).plus(-1).norm()
        * crossing(eps, thickness, cosine).norm()
        / r.times(r).times(crossing(eps, 2 * thickness, cosine)).plus(-1).norm();
  }

  private static Complex fresnel(Complex eps, double cosine, boolean electricAcross) {
    Complex q = eps.plus(cosine * cosine - 1).sqrt();
    Complex outside = electricAcross ? Complex.real(cosine) : eps.times(cosine);
    return outside.minus(q).over(outside.plus(q));
  }

  private static Complex crossing(Complex eps, double metres, double cosine) {
    Complex phase = eps.plus(cosine * cosine - 1).sqrt().times(2 * Math.PI / WAVELENGTH * metres);
    return Complex.polar(Math.exp(-phase.im()), phase.re());
  }

  /**
   * The images of a point between two mirrors at 0 and {@code side}; the order is the number of
   * reflections.
   */
  public static double image(double at, double side, int order) {
    return order % 2 == 0 ? at + order * side : (order + 1) * side - at;
  }
}
