package org.wallray.viewer;

import org.wallray.CoverageMap;
import org.wallray.FieldMap;
import org.wallray.PixelGrid;
import org.wallray.Report;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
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
  static Picture of(FieldMap map, Grid grid, boolean isDraft) {
    float[] values = new float[(int) (2 * grid.pixels())];
    for (int row = 0, at = 0; row < grid.ny(); row++) {
      for (int column = 0; column < grid.nx(); column++) {
        values[at++] = (float) map.real(row, column);
        values[at++] = (float) map.imaginary(row, column);
      }
    }
    return new Picture(
        grid, values, false, caption(isDraft ? "draft" : map.report().method(), map.report()));
  }

  /**
   * A storey's pixels are wider than its walls, so those in walls take their neighbours' values.
   */
  static Picture of(CoverageMap map, boolean isOfStorey) {
    PixelGrid pixels = map.grid();
    Grid grid =
        new Grid(
            pixels.x(0) - pixels.pixel() / 2,
            pixels.y(0) - pixels.pixel() / 2,
            pixels.pixel(),
            pixels.columns(),
            pixels.rows());
    Raster best =
        Raster.of(
            grid, pixel -> map.powerDbm(grid.x(pixel % grid.nx()), grid.y(pixel / grid.nx())));
    Raster shown = isOfStorey ? best.filledWhere(pixel -> Float.isNaN(best.values()[pixel])) : best;
    float[] dbm = shown.values();
    float[] values = new float[2 * dbm.length];
    for (int i = 0; i < dbm.length; i++) {
      values[2 * i] = dbm[i];
    }
    return new Picture(
        shown.grid(),
        values,
        true,
        caption(
            map.report().method()
                + (isOfStorey ? Text.format(", noise %.1f dB", map.noiseDb()) : ""),
            map.report()));
  }

  private static String caption(String method, Report report) {
    String error =
        report
            .errorEstimate()
            .map(estimate -> Text.format(", error about %.1f%%", 100 * estimate.error()))
            .orElse("");
    return Text.format(
        "%s%s; %.0f ms, %s", method, error, 1e3 * report.solveSeconds(), report.engine());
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
      return "in a wall, or not solved";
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
