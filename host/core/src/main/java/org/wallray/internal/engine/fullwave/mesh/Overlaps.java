package org.wallray.internal.engine.fullwave.mesh;

/**
 * The integrals of two functions of the {@link Basis} over [-1, 1], and their products at its ends.
 * Function -1 is the constant.
 *
 * @param tilted that of their values times the coordinate
 * @param slopeValue that of the first's slope and the other's value
 */
public record Overlaps(
    double values,
    double tilted,
    double slopes,
    double slopeValue,
    double valueSlope,
    double atStart,
    double atEnd) {
  /** Functions whose numbers differ by more than this have no overlap at all. */
  public static final int BAND = 4;

  /** What is smaller is the quadrature's rounding of a zero. */
  private static final double LEAST = 1e-12;

  public static Overlaps of(int one, int other) {
    if (Math.abs(one - other) > BAND) {
      return new Overlaps(0, 0, 0, 0, 0, 0, 0);
    }
    Quadrature rule = Quadrature.forOrder(Basis.MAX_ORDER);
    double values = 0;
    double tilted = 0;
    double slopes = 0;
    double slopeValue = 0;
    for (int i = 0; i < rule.points; i++) {
      double value = rule.weights[i] * rule.value(i, other);
      values += rule.value(i, one) * value;
      tilted += rule.value(i, one) * value * rule.nodes[i];
      slopeValue += rule.slope(i, one) * value;
      slopes += rule.slope(i, one) * rule.weights[i] * rule.slope(i, other);
    }
    int atStart = atEnd(one, 0) * atEnd(other, 0);
    int atEnd = atEnd(one, 1) * atEnd(other, 1);
    return new Overlaps(
        cleaned(values),
        cleaned(tilted),
        cleaned(slopes),
        cleaned(slopeValue),
        cleaned(atEnd - atStart - slopeValue),
        atStart,
        atEnd);
  }

  private static double cleaned(double integral) {
    return Math.abs(integral) < LEAST ? 0 : integral;
  }

  private static int atEnd(int function, int end) {
    return function == end || function < 0 ? 1 : 0;
  }
}
