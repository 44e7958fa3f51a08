package org.wallray.internal.model.scene;

import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;

/**
 * Like elements on a grid that faces along the boresight, centred on the antenna's position. They
 * count row by row from the bottom left, as seen from behind.
 *
 * @param spacing between neighbours, in wavelengths
 */
public record AntennaArray(int rows, int columns, double spacing) implements Serializable {
  public static final Range SIDE = new Range(1, Limits.ARRAY_SIDE);
  public static final Range SPACING = new Range(0.01, 100);
  public static final double USUAL_SPACING = 0.5;

  /** What an antenna without an array amounts to. */
  public static final AntennaArray SINGLE = new AntennaArray(1, 1, USUAL_SPACING);

  private static final Pattern SPELLING =
      Pattern.compile("(?i)(?:(\\d+) ?[x×] ?)?(\\d+)(?::(.+))?");

  /** From [ROWSx]COLUMNS[:SPACING]. */
  public static AntennaArray parse(String text) {
    Matcher parts = SPELLING.matcher(Quantities.trim(text));
    if (!parts.matches()) {
      throw new InputException(
          "expected [ROWSx]COLUMNS[:SPACING], such as 8, 2x4 or 2x4:0.7; found "
              + Text.quote(text));
    }
    return new AntennaArray(
        parts.group(1) == null ? 1 : InputException.at("rows", () -> side(parts.group(1))),
        InputException.at("columns", () -> side(parts.group(2))),
        parts.group(3) == null
            ? USUAL_SPACING
            : InputException.at("spacing", () -> Quantities.number(parts.group(3), SPACING)));
  }

  /** A number of rows or columns. */
  public static int side(String text) {
    return Quantities.whole(text, 1, Limits.ARRAY_SIDE);
  }

  public int elements() {
    return rows * columns;
  }

  /** Its longer side, in wavelengths, with half a spacing beyond each end; 0 for one element. */
  public double aperture() {
    return elements() == 1 ? 0 : Math.max(rows, columns) * spacing;
  }

  /** Between its farthest elements, in wavelengths. */
  public double diagonal() {
    return Math.hypot(rows - 1, columns - 1) * spacing;
  }

  /**
   * By element: the radians by which it is nearer than the centre to a far point, whose unit vector
   * has these parts to the right and upwards.
   */
  public double[] leads(double right, double up) {
    double[] radians = new double[elements()];
    for (int i = 0; i < radians.length; i++) {
      int row = i / columns;
      radians[i] =
          2
              * Math.PI
              * spacing
              * ((i % columns - (columns - 1) / 2.0) * right + (row - (rows - 1) / 2.0) * up);
    }
    return radians;
  }

  /** As {@link #parse} reads it. */
  @Override
  public String toString() {
    return rows + "x" + columns + ":" + spacing;
  }
}
