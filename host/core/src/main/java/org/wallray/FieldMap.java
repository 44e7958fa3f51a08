package org.wallray;

import java.nio.FloatBuffer;
import java.util.Objects;
import java.util.stream.IntStream;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.raster.MemoryField;

/**
 * The complex field G at the centres of square pixels, scaled so that a source in free space gives
 * (i/4) H0(k r), with the time factor exp(-iωt). A pixel is a point sample, not an average. It is
 * NaN inside a wall, and 0 where no path arrives. Row 0 is the lowest; lengths are in metres.
 */
public final class FieldMap {
  private final MemoryField field;
  private final PixelGrid grid;
  private final Report report;

  FieldMap(MemoryField field, Report report) {
    this.field = field;
    this.report = report;
    grid = new PixelGrid(field.grid());
  }

  /** How the map was made, and what to know before trusting it. */
  public Report report() {
    return report;
  }

  /** The map's pixels. */
  public PixelGrid grid() {
    return grid;
  }

  /** The pixels along y. */
  public int rows() {
    return grid.rows();
  }

  /** The pixels along x. */
  public int columns() {
    return grid.columns();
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

  /** The column that holds x. */
  public int column(double x) {
    return grid.column(x);
  }

  /** The row that holds y. */
  public int row(double y) {
    return grid.row(y);
  }

  /** The real part of G. */
  public double real(int row, int column) {
    return at(row, column).re();
  }

  /** The imaginary part of G. */
  public double imaginary(int row, int column) {
    return at(row, column).im();
  }

  /** 20 log10 |G| in the pixel that holds a point. */
  public double levelDb(double x, double y) {
    return Decibels.ofPower(at(row(y), column(x)).norm());
  }

  /**
   * Copies whole rows of G, as real and imaginary parts in turn, to a buffer from its position on.
   * The position stays where it is. A direct buffer may be the memory of another language's array.
   */
  public void copyRows(int firstRow, int count, FloatBuffer target) {
    Objects.checkFromIndexSize(firstRow, count, rows());
    int length = 2 * columns();
    Objects.checkFromIndexSize(0, (long) count * length, target.remaining());
    FloatBuffer rest = target.slice();
    IntStream.range(0, count)
        .parallel()
        .forEach(row -> rest.put(row * length, field.row(firstRow + row)));
  }

  private Complex at(int row, int column) {
    return field.at(Objects.checkIndex(row, rows()), Objects.checkIndex(column, columns()));
  }
}
