package org.wallray.validation.exact;

import org.wallray.internal.math.Complex;

/**
 * Sato and Shirai's saddle-point formula for one wall, eqs. 4 to 7. The paper leaves open which
 * angle to start from; this takes the complex ray that joins source and receiver.
 *
 * @param asPrinted whether eq. 7 keeps its term ρD. The phase is stationary on the complex ray, so
 *     that first-order term has nothing left to correct, and the formula is better without it.
 */
public record SaddlePoint(double wavenumber, Complex eps, double thickness, boolean asPrinted) {
  private static final int NEWTON_STEPS = 60;

  /** The field with {@code air} metres of air along the normal, {@code offset} along the wall. */
  public Complex field(double air, double offset) {
    Complex tangent = rayTangent(air, Math.abs(offset));
    Complex c = Complex.ONE.over(tangent.squared().plus(1).sqrt());
    Complex s = tangent.times(c);
    Complex q2 = eps.minus(s.squared());
    Complex q = q2.sqrt();
    Complex gap = c.minus(q);
    Complex ik = new Complex(0, wavenumber);
    Complex inAir = Complex.real(air).over(c);
    Complex rho = eps.sqrt().times(thickness).over(q);

    // Eq. 4.
    Complex turn = gap.squared().times(tangent).over(q2.times(ik).times(inAir)).times(-1);
    // Eqs. 3 and 6.
    Complex braces =
        s.squared().times(c).times(Complex.ONE.minus(eps)).times(2).plus(gap.times(q2));
    Complex spreading =
        inAir
            .plus(rho.times(eps.sqrt()).times(c.squared()).over(q2))
            .plus(gap.times(braces).over(ik.times(q2.squared()).times(c.squared())));
    // Eqs. 3 and 7.
    Complex optical =
        inAir
            .plus(rho.times(eps.sqrt()))
            .minus(inAir.times(turn.squared()).times(0.5))
            .plus(asPrinted ? rho.times(s).times(c).times(turn).over(eps.sqrt()) : Complex.ZERO);
    // Eqs. 2 and 5.
    Complex cosTurn = turn.expI().plus(turn.times(-1).expI()).times(0.5);
    Complex sinTurn = turn.expI().minus(cosTurn).over(Complex.I);
    Complex turnedC = c.times(cosTurn).minus(s.times(sinTurn));
    Complex turnedQ = eps.plus(-1).plus(turnedC.squared()).sqrt();
    Complex transmission = turnedC.times(turnedQ).times(4).over(turnedC.plus(turnedQ).squared());
    return transmission
        .times(optical.times(wavenumber).plus(Math.PI / 4).expI())
        .over(spreading.times(8 * Math.PI * wavenumber).sqrt());
  }

  /** tan t such that x = a tan t + d s / q, where s / q = tan t / sqrt(ε + (ε - 1) tan² t). */
  private Complex rayTangent(double air, double x) {
    Complex tangent = Complex.real(x / (air + thickness));
    for (int step = 0; step < NEWTON_STEPS; step++) {
      Complex root = eps.plus(eps.plus(-1).times(tangent.squared())).sqrt();
      Complex miss = tangent.times(air).plus(tangent.times(thickness).over(root)).plus(-x);
      tangent =
          tangent.minus(miss.over(eps.times(thickness).over(root.squared().times(root)).plus(air)));
    }
    return tangent;
  }
}
