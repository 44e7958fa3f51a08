package org.wallray.internal.model.value;

/** The numbers that an input may have, both ends included. */
public record Range(double lowest, double highest) {
  public static final Range COORDINATE =
      new Range(-Limits.COORDINATE_METRES, Limits.COORDINATE_METRES);

  /** Returns the value, or refuses it. */
  public double check(double value) {
    if (!(value >= lowest && value <= highest)) {
      throw new InputException(
          "must be from "
              + Text.number(lowest)
              + " to "
              + Text.number(highest)
              + ", not "
              + Text.number(value));
    }
    return value;
  }

  /** The same, for a value that the message should name. */
  public double check(String place, double value) {
    return InputException.at(place, () -> check(value));
  }
}
