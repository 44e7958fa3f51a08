package org.wallray;

import java.util.Objects;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/**
 * The complex field G at the centres of square pixels, scaled so that a source in free space gives
 * (i/4) H0(k r), with the time factor exp(-iωt). A pixel is a point sample, not an average. It is
 * NaN inside a wall, and 0 where no path arrives. Row 0 is the lowest; lengths are in metres.
 */
public final class FieldMap {
  private final Field field;

  FieldMap(Field field) {
    this.field = field;
  }

  public int rows() {
    return field.grid().ny();
  }

  public int columns() {
    return field.grid().nx();
  }

  /** The side of a pixel. */
  public double pixel() {
    return field.grid().pixel();
  }

  /** The x of a column's centres. */
  public double x(int column) {
    return field.grid().x(column);
  }

  /** The y of a row's centres. */
  public double y(int row) {
    return field.grid().y(row);
  }

  /** The column that holds x. */
  public int column(double x) {
    return index("x", x, field.grid().x0(), columns());
  }

  /** The row that holds y. */
  public int row(double y) {
    return index("y", y, field.grid().y0(), rows());
  }

  public double real(int row, int column) {
    return at(row, column).re();
  }

  public double imaginary(int row, int column) {
    return at(row, column).im();
  }

  /** 20 log10 |G| in the pixel that holds a point. */
  public double levelDb(double x, double y) {
    return Decibels.ofPower(at(row(y), column(x)).norm());
  }

  private Complex at(int row, int column) {
    return field.at(Objects.checkIndex(row, rows()), Objects.checkIndex(column, columns()));
  }

  private int index(String axis, double value, double from, int count) {
    double to = from + count * pixel();
    if (!(value >= from && value <= to)) {
      throw new InputException(
          axis
              + " = "
              + Text.number(value)
              + " is outside the map, which runs from "
              + Text.number(from)
              + " to "
              + Text.number(to));
    }
    return Math.min(count - 1, (int) ((value - from) / pixel()));
  }
}
