package org.wallray.internal.math;

/** The free-space field of a line source. */
public final class Hankel {
  /** Below this the power series keeps ten digits, and above it the asymptotic one does. */
  private static final double CROSSOVER = 12;

  private static final double EULER_GAMMA = 0.5772156649015329;

  private static final double LAST_TERM = 1e-17;

  private Hankel() {}

  /** (i/4) H0(x), of the first kind, for x > 0. */
  public static Complex lineSource(double x) {
    return (x < CROSSOVER ? series(x) : asymptotic(0, x)).times(new Complex(0, 0.25));
  }

  /** Its derivative by x, which is -(i/4) H1(x). */
  public static Complex lineSourceSlope(double x) {
    return (x < CROSSOVER ? seriesSlope(x) : asymptotic(1, x).times(-1))
        .times(new Complex(0, 0.25));
  }

  /** Abramowitz and Stegun 9.1.12 and 9.1.13. */
  private static Complex series(double x) {
    double term = 1;
    double j0 = 1;
    double harmonic = 0;
    double rest = 0;
    for (int k = 1; Math.abs(term) > LAST_TERM; k++) {
      term *= -x * x / (4.0 * k * k);
      harmonic += 1.0 / k;
      j0 += term;
      rest -= term * harmonic;
    }
    return new Complex(j0, 2 / Math.PI * ((Math.log(x / 2) + EULER_GAMMA) * j0 + rest));
  }

  /** The derivative of {@link #series}, term by term. */
  private static Complex seriesSlope(double x) {
    double term = 1;
    double j0 = 1;
    double j0Slope = 0;
    double harmonic = 0;
    double restSlope = 0;
    for (int k = 1; Math.abs(term) > LAST_TERM; k++) {
      term *= -x * x / (4.0 * k * k);
      harmonic += 1.0 / k;
      j0 += term;
      j0Slope += 2 * k * term / x;
      restSlope -= 2 * k * term / x * harmonic;
    }
    return new Complex(
        j0Slope, 2 / Math.PI * ((Math.log(x / 2) + EULER_GAMMA) * j0Slope + j0 / x + restSlope));
  }

  /** Of an order; Abramowitz and Stegun 9.2.7. */
  private static Complex asymptotic(int order, double x) {
    Complex term = Complex.ONE;
    Complex sum = Complex.ONE;
    for (int k = 1; k < 2 * CROSSOVER && term.norm() > 1e-30; k++) {
      term =
          term.times(
              new Complex(0, (4 * order * order - (2.0 * k - 1) * (2 * k - 1)) / (8 * k * x)));
      sum = sum.plus(term);
    }
    return sum.times(
        Complex.polar(Math.sqrt(2 / (Math.PI * x)), x - (2 * order + 1) * Math.PI / 4));
  }
}
