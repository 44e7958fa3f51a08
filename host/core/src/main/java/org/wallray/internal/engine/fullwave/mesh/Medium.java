package org.wallray.internal.engine.fullwave.mesh;

import org.wallray.internal.math.Complex;
import org.wallray.option.Polarization;

/**
 * The coefficients of an element's equation: the integral of alongX ∂u/∂x ∂v/∂x + alongY ∂u/∂y
 * ∂v/∂y - k² mass u v.
 *
 * @param absorbs whether it is part of the perfectly matched layer
 */
public record Medium(Complex alongX, Complex alongY, Complex mass, boolean absorbs) {
  /** With the complex factors by which the perfectly matched layer stretches x and y. */
  static Medium of(
      Complex permittivity, Polarization polarization, Complex stretchX, Complex stretchY) {
    boolean isElectric = polarization == Polarization.ELECTRIC;
    Complex stiffness = isElectric ? Complex.ONE : Complex.ONE.over(permittivity);
    return new Medium(
        stiffness.times(stretchY).over(stretchX),
        stiffness.times(stretchX).over(stretchY),
        stretchX.times(stretchY).times(isElectric ? permittivity : Complex.ONE),
        stretchX.im() != 0 || stretchY.im() != 0);
  }

  /** What a relative loss adds to the imaginary part of the mass. The matched layer needs none. */
  public double damping(double loss) {
    return absorbs ? 0 : loss * Math.abs(mass.re());
  }
}
