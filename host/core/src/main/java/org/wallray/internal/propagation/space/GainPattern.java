package org.wallray.internal.propagation.space;

import java.util.function.DoubleBinaryOperator;

/**
 * An antenna's power gain over its peak, in every direction. Twin of pattern_gain in space_walk.cl.
 */
public final class GainPattern {
  /**
   * The table has a value for each degree: 180 down from the top, and 360 clockwise from the
   * boresight.
   */
  public static final int DEGREES = 180;

  private static final int COLUMNS = 2 * DEGREES + 1;

  public static final GainPattern EVEN = new GainPattern(new float[0]);

  private final float[] table;

  private GainPattern(float[] table) {
    this.table = table;
  }

  /**
   * From the gain by degrees clockwise from the boresight, and degrees below the antenna's horizon.
   */
  public static GainPattern of(DoubleBinaryOperator gain) {
    float[] table = new float[(DEGREES + 1) * COLUMNS];
    boolean even = true;
    for (int i = 0; i < table.length; i++) {
      int row = i / COLUMNS;
      table[i] = (float) gain.applyAsDouble(i % COLUMNS - DEGREES, row - DEGREES / 2.0);
      even &= Math.abs(table[i] - 1) < 1e-6;
    }
    return even ? EVEN : new GainPattern(table);
  }

  /** Row by row; empty where the gain is even. */
  public float[] table() {
    return table;
  }

  /**
   * For a unit vector's parts along the boresight, to the right of it, and towards the antenna's
   * top.
   */
  double gain(double ahead, double right, double up) {
    if (table.length == 0) {
      return 1;
    }
    double down = Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, up))));
    double round = Math.toDegrees(Math.atan2(right, ahead)) + DEGREES;
    int row = Math.min(DEGREES - 1, (int) down);
    int column = Math.min(2 * DEGREES - 1, (int) round);
    int at = row * COLUMNS + column;
    double upper = table[at] + (round - column) * (table[at + 1] - table[at]);
    double lower =
        table[at + COLUMNS] + (round - column) * (table[at + COLUMNS + 1] - table[at + COLUMNS]);
    return upper + (down - row) * (lower - upper);
  }
}
