package org.wallray.internal.math;

/** Conversions between power ratios and decibels. */
public final class Decibels {
  private Decibels() {}

  public static double ofPower(double power) {
    return 10 * Math.log10(power);
  }

  public static double toPower(double decibels) {
    return Math.pow(10, decibels / 10);
  }
}
