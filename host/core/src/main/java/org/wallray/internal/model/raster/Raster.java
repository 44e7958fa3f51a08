package org.wallray.internal.model.raster;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.wallray.internal.math.Vec;

/**
 * One value a cell, row by row from the bottom. NaN is a wall, and negative infinity no signal.
 *
 * @param grid may overhang the map that it summarises by part of a cell
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy; never compared.
public record Raster(Grid grid, float[] values) {
  private static final int SAMPLES = 20_000;

  /** With a value for each cell's index. */
  public static Raster of(Grid grid, IntToDoubleFunction value) {
    float[] values = new float[Math.toIntExact(grid.pixels())];
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = (float) value.applyAsDouble(cell);
    }
    return new Raster(grid, values);
  }

  /**
   * On cells half as wide, where each quarter of a wall's cell has the value of the neighbour on
   * its side. A picture of coarse cells then shows walls as thin as they are.
   */
  public Raster filledWhere(IntPredicate isWall) {
    Grid halved = new Grid(grid.x0(), grid.y0(), grid.pixel() / 2, 2 * grid.nx(), 2 * grid.ny());
    return of(
        halved,
        quarter -> {
          int x = quarter % halved.nx();
          int y = quarter / halved.nx();
          int[] columns = {x / 2, Math.max(0, Math.min(grid.nx() - 1, x / 2 + 2 * (x % 2) - 1))};
          int[] rows = {y / 2, Math.max(0, Math.min(grid.ny() - 1, y / 2 + 2 * (y % 2) - 1))};
          for (int choice = 0; choice < 4; choice++) {
            int cell = rows[choice / 2] * grid.nx() + columns[choice % 2];
            if (!isWall.test(cell)) {
              return values[cell];
            }
          }
          return at(y / 2, x / 2);
        });
  }

  public float at(int row, int column) {
    return values[row * grid.nx() + column];
  }

  /** Bilinear between the cells' centres; {@code outside} beyond them. */
  public double interpolated(Vec point, double outside) {
    double x = (point.x() - grid.x0()) / grid.pixel() - 0.5;
    double y = (point.y() - grid.y0()) / grid.pixel() - 0.5;
    if (x < 0 || y < 0 || x >= grid.nx() - 1 || y >= grid.ny() - 1) {
      return outside;
    }
    int column = (int) x;
    int row = (int) y;
    double below = at(row, column) + (x - column) * (at(row, column + 1) - at(row, column));
    double above =
        at(row + 1, column) + (x - column) * (at(row + 1, column + 1) - at(row + 1, column));
    return below + (y - row) * (above - below);
  }

  /** The values below which some shares of the finite ones lie, from a sample; 0 if none is. */
  public double[] quantiles(double... shares) {
    return quantiles(List.of(this), shares);
  }

  /** The same of several rasters together. */
  public static double[] quantiles(List<Raster> rasters, double... shares) {
    DoubleStream.Builder finite = DoubleStream.builder();
    rasters.forEach(raster -> raster.sample(finite));
    double[] sample = finite.build().toArray();
    Arrays.sort(sample);
    return Arrays.stream(shares)
        .map(share -> sample.length == 0 ? 0 : sample[(int) (share * (sample.length - 1))])
        .toArray();
  }

  private void sample(DoubleStream.Builder finite) {
    // A stride with no factor in common with the row length visits all columns.
    int stride = Math.max(1, values.length / SAMPLES);
    while (stride > 1
        && !BigInteger.valueOf(stride).gcd(BigInteger.valueOf(grid.nx())).equals(BigInteger.ONE)) {
      stride++;
    }
    for (int i = 0; i < values.length; i += stride) {
      if (Float.isFinite(values[i])) {
        finite.add(values[i]);
      }
    }
  }
}
