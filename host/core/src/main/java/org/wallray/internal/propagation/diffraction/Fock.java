package org.wallray.internal.propagation.diffraction;

import java.util.List;
import java.util.stream.IntStream;
import org.wallray.internal.math.Complex;

/**
 * Fock's function for the shadow of a smooth convex body, without its pole: what the body's curve
 * adds to a knife edge's wave. This is Pekeris' function in the uniform theory for convex surfaces
 * (Pathak, Burnside and Marhefka, IEEE Trans. AP-28, 1980), for a surface with an impedance.
 *
 * <p>It is the integral of R(t) exp(iξt) over real t, less that of a step of one half. R = (Ai' - q
 * Ai) / (w' - q w), with w = Ai - i Bi, is the amplitude that the body scatters of the partial wave
 * of order k a + m t, where m = (k a / 2)^(1/3). The negative half of the way is turned to the
 * direction 2π / 3, where the integrand dies as quickly as on the positive half.
 */
final class Fock {
  /** Beyond this, Ai / Bi is below 10⁻⁴. */
  private static final double END = 3.6;

  /** Of Simpson's rule. */
  private static final int STEPS = 36;

  private static final double AI_AT_ZERO = 0.355028053887817;
  private static final double AI_FALL_AT_ZERO = 0.258819403792807;
  private static final Complex THIRD_TURN = Complex.polar(1, 2 * Math.PI / 3);

  private static final List<Airy> AIRY =
      IntStream.rangeClosed(0, STEPS).mapToObj(i -> Airy.at(i * END / STEPS)).toList();

  private final Complex[] alongReals = new Complex[STEPS + 1];
  private final Complex[] alongTurned = new Complex[STEPS + 1];

  private record Airy(double ai, double aiSlope, double bi, double biSlope) {
    /** By the two power series of Abramowitz and Stegun 10.4.2. */
    static Airy at(double x) {
      double even = 1;
      double evenSlope = 0;
      double odd = x;
      double oddSlope = 1;
      double evenTerm = 1;
      double oddTerm = x;
      for (int n = 3; n < 90; n += 3) {
        evenSlope += evenTerm * x * x / (n - 1);
        oddSlope += oddTerm * x * x / n;
        evenTerm *= x * x * x / (n * (n - 1));
        oddTerm *= x * x * x / (n * (n + 1));
        even += evenTerm;
        odd += oddTerm;
      }
      return new Airy(
          AI_AT_ZERO * even - AI_FALL_AT_ZERO * odd,
          AI_AT_ZERO * evenSlope - AI_FALL_AT_ZERO * oddSlope,
          Math.sqrt(3) * (AI_AT_ZERO * even + AI_FALL_AT_ZERO * odd),
          Math.sqrt(3) * (AI_AT_ZERO * evenSlope + AI_FALL_AT_ZERO * oddSlope));
    }

    /** R, with w = Ai + {@code sign} i Bi. */
    Complex scattered(Complex q, int sign) {
      Complex regular = q.times(-ai).plus(aiSlope);
      return regular.over(regular.plus(q.times(-bi).plus(biSlope).times(new Complex(0, sign))));
    }
  }

  /** {@code q} is i m times the surface's admittance at grazing incidence, over that of air. */
  Fock(Complex q) {
    for (int i = 0; i <= STEPS; i++) {
      double weight = (i == 0 || i == STEPS ? 1 : 2 + 2 * (i % 2)) * END / STEPS / 3;
      alongReals[i] = AIRY.get(i).scattered(q, -1).times(weight);
      alongTurned[i] =
          AIRY.get(i).scattered(q.times(THIRD_TURN), 1).times(THIRD_TURN).times(weight);
    }
  }

  /** At ξ = m θ, for an angle θ into the shadow. */
  Complex at(double xi) {
    Complex realStep = Complex.polar(1, xi * END / STEPS);
    Complex turnedStep = THIRD_TURN.times(xi * END / STEPS).expI();
    Complex real = Complex.ZERO;
    Complex turned = Complex.ZERO;
    for (int i = STEPS; i >= 0; i--) {
      real = real.times(realStep).plus(alongReals[i]);
      turned = turned.times(turnedStep).plus(alongTurned[i]);
    }
    return real.plus(turned);
  }
}
