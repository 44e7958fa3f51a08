package org.wallray.internal.io.importer;

import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Range;

/**
 * How large a drawing's unit is in the building.
 *
 * @param isRatio whether {@code value} is the N of 1:N, and not metres
 */
public record Scale(double value, boolean isRatio) {
  private static final Range VALUE = new Range(1e-9, 1e6);

  /** From "0.02" or "1:50". */
  public static Scale parse(String text) {
    String[] parts = text.split("[:/]", 2);
    return parts.length == 1
        ? new Scale(Quantities.number(text, VALUE), false)
        : new Scale(Quantities.number(parts[1], VALUE) / Quantities.number(parts[0], VALUE), true);
  }

  /** Of one unit of a drawing, which is {@code onPaper} metres long as drawn. */
  double metres(double onPaper) {
    return isRatio ? value * onPaper : value;
  }
}
