package org.wallray;

import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/** The square pixels of a map. Row 0 is the lowest; lengths are in metres. Immutable. */
public final class PixelGrid {
  private final Grid grid;

  PixelGrid(Grid grid) {
    this.grid = grid;
  }

  /** The pixels along y. */
  public int rows() {
    return grid.ny();
  }

  /** The pixels along x. */
  public int columns() {
    return grid.nx();
  }

  /** The side of a pixel. */
  public double pixel() {
    return grid.pixel();
  }

  /** The x of a column's centres. */
  public double x(int column) {
    return grid.x(column);
  }

  /** The y of a row's centres. */
  public double y(int row) {
    return grid.y(row);
  }

  /** The column that holds x, which must lie within the map. */
  public int column(double x) {
    return index("x", x, grid.x0(), columns());
  }

  /** The row that holds y, which must lie within the map. */
  public int row(double y) {
    return index("y", y, grid.y0(), rows());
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
