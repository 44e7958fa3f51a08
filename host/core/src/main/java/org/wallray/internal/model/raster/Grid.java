package org.wallray.internal.model.raster;

import java.io.Serializable;
import java.util.function.IntConsumer;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/** Square pixels in rows from the bottom. (x0, y0) is the lower left corner, in metres. */
public record Grid(double x0, double y0, double pixel, int nx, int ny) implements Serializable {
  /** The share of a pixel by which a region may overshoot, through rounding in its decimals. */
  private static final double OVERSHOOT = 1e-4;

  /** The fewest pixels that cover a region, counted from its lower left corner. */
  public static Grid covering(Box region, double pixel) {
    double nx = Math.max(1, Math.ceil(region.width() / pixel - OVERSHOOT));
    double ny = Math.max(1, Math.ceil(region.height() / pixel - OVERSHOOT));
    if (Math.max(nx, ny) > Limits.PIXELS_A_SIDE) {
      throw new InputException(
          Text.format(
              "the map would be %,.0f x %,.0f pixels; the limit is %,d a side. Use a larger `pixel` or a smaller `region`",
              nx, ny, Limits.PIXELS_A_SIDE));
    }
    return new Grid(region.x0(), region.y0(), pixel, (int) nx, (int) ny);
  }

  /** One small pixel whose centre is a point. */
  public static Grid around(Vec point) {
    double side = 1.0 / 512;
    return new Grid(point.x() - side / 2, point.y() - side / 2, side, 1, 1);
  }

  /** The x of a column's pixel centres. */
  public double x(int column) {
    return x0 + (column + 0.5) * pixel;
  }

  /** The y of a row's pixel centres. */
  public double y(int row) {
    return y0 + (row + 0.5) * pixel;
  }

  /** The centre of a pixel, by its index row by row. */
  public Vec centre(int index) {
    return new Vec(x(index % nx), y(index / nx));
  }

  /** The column that holds x, which may lie outside the grid. */
  public int column(double x) {
    return (int) Math.floor((x - x0) / pixel);
  }

  public int row(double y) {
    return (int) Math.floor((y - y0) / pixel);
  }

  /** The index, row by row, of the pixel that holds a point or is nearest to it. */
  public int nearest(Vec point) {
    int column = (int) ((point.x() - x0) / pixel);
    int row = (int) ((point.y() - y0) / pixel);
    return Math.max(0, Math.min(ny - 1, row)) * nx + Math.max(0, Math.min(nx - 1, column));
  }

  /** Visits the indices of the pixels that are nearest to any point of a box. */
  public void forEachIn(Box box, IntConsumer visitor) {
    int first = nearest(new Vec(box.x0(), box.y0()));
    int last = nearest(new Vec(box.x1(), box.y1()));
    for (int row = first / nx; row <= last / nx; row++) {
      for (int column = first % nx; column <= last % nx; column++) {
        visitor.accept(row * nx + column);
      }
    }
  }

  public long pixels() {
    return (long) nx * ny;
  }

  public Box bounds() {
    return bounds(0, ny);
  }

  /** The box round some rows. */
  public Box bounds(int firstRow, int rows) {
    return new Box(x0, y0 + firstRow * pixel, x0 + nx * pixel, y0 + (firstRow + rows) * pixel);
  }

  /** The same pixels in coordinates whose zero is {@code origin}. */
  public Grid relativeTo(Vec origin) {
    return new Grid(x0 - origin.x(), y0 - origin.y(), pixel, nx, ny);
  }
}
