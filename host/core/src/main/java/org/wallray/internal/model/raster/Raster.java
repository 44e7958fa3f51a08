package org.wallray.internal.model.raster;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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

  public float at(int row, int column) {
    return values[row * grid.nx() + column];
  }

  /** The values below which some shares of the finite ones lie, from a sample; 0 if none is. */
  public double[] quantiles(double... shares) {
    return quantiles(List.of(this), shares);
  }

  /** The same of several rasters together. */
  public static double[] quantiles(List<Raster> rasters, double... shares) {
    double[] sample = rasters.stream().flatMapToDouble(Raster::finiteSample).sorted().toArray();
    return Arrays.stream(shares)
        .map(share -> sample.length == 0 ? 0 : sample[(int) (share * (sample.length - 1))])
        .toArray();
  }

  private DoubleStream finiteSample() {
    // A stride with no factor in common with the row length visits all columns.
    int stride = Math.max(1, values.length / SAMPLES);
    while (stride > 1
        && !BigInteger.valueOf(stride).gcd(BigInteger.valueOf(grid.nx())).equals(BigInteger.ONE)) {
      stride++;
    }
    int step = stride;
    return IntStream.iterate(0, i -> i < values.length, i -> i + step)
        .mapToDouble(i -> values[i])
        .filter(Double::isFinite);
  }
}
