package org.wallray.internal.io.importer.shapes;

import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Range;

/** How large a drawing's unit is in the building. */
public record Scale(double value, Measure kind) {
  private static final Range VALUE = new Range(1e-9, 1e6);

  /** What the value is: metres a unit, the N of 1:N, or the metres across a whole picture. */
  public enum Measure {
    METRES,
    RATIO,
    WIDTH
  }

  public Scale {
    VALUE.check(value);
  }

  /** From "0.02" or "1:50". */
  public static Scale parse(String text) {
    String[] parts = text.split("[:/]", 2);
    return parts.length == 1
        ? new Scale(Quantities.number(text), Measure.METRES)
        : new Scale(
            Quantities.number(parts[1], VALUE) / Quantities.number(parts[0], VALUE), Measure.RATIO);
  }

  /**
   * Of one unit.
   *
   * @param onPaper its length in metres as it is drawn, if that is known
   * @param width of the sheet in units, if there is one
   */
  public double metres(String file, @Nullable Double onPaper, @Nullable Double width) {
    if (kind == Measure.RATIO) {
      if (onPaper == null) {
        throw new InputException(
            file,
            width == null
                ? "the file names no unit, which a `scale` of 1:N needs; give `units` too"
                : "its size on paper is unknown, which a `scale` of 1:N needs; give `width` or `distance`");
      }
      return value * onPaper;
    }
    if (kind == Measure.WIDTH) {
      if (width == null) {
        throw new InputException(file, "only a picture or a page has a `width`; give `scale`");
      }
      return value / width;
    }
    return value;
  }
}
