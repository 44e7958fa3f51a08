package org.wallray.viewer;

import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.value.Text;

/**
 * Values to show: the complex field, or for coverage the power in dBm as a real part.
 *
 * @param values two floats a pixel, row by row from the bottom
 * @param caption how they were made, and how long it took
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy; never compared.
record Picture(Grid grid, float[] values, boolean isPower, String caption) {
  static Picture of(Field field, String caption) {
    Grid grid = field.grid();
    float[] values = new float[(int) (2 * grid.pixels())];
    float[] line = new float[2 * grid.nx()];
    for (int row = 0; row < grid.ny(); row++) {
      field.read(row, 0, grid.nx(), line);
      System.arraycopy(line, 0, values, row * line.length, line.length);
    }
    return new Picture(grid, values, false, caption);
  }

  static Picture of(Raster dbm, String caption) {
    float[] values = new float[2 * dbm.values().length];
    for (int i = 0; i < dbm.values().length; i++) {
      values[2 * i] = dbm.values()[i];
    }
    return new Picture(dbm.grid(), values, true, caption);
  }

  Raster levels() {
    return Raster.of(grid, pixel -> Decibels.ofPower(value(pixel).norm()));
  }

  /** The value at a point of the plan, in words. */
  String describe(Vec point) {
    int row = grid.row(point.y());
    int column = grid.column(point.x());
    if (row < 0 || row >= grid.ny() || column < 0 || column >= grid.nx()) {
      return "";
    }
    Complex value = value(row * grid.nx() + column);
    if (Double.isNaN(value.re())) {
      return "in a wall";
    }
    if (isPower ? Double.isInfinite(value.re()) : value.norm() == 0) {
      return "no path";
    }
    return isPower
        ? Text.format("%.1f dBm", value.re())
        : Text.format(
            "%.1f dB, %.0f°", Decibels.ofPower(value.norm()), Math.toDegrees(value.arg()));
  }

  private Complex value(int pixel) {
    return new Complex(values[2 * pixel], values[2 * pixel + 1]);
  }
}
