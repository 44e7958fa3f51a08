package org.wallray.internal.analysis.compare;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.MeanPower;
import org.wallray.internal.model.raster.Raster;

/** How closely a field follows a reference on the same grid, at every level. */
public final class Agreement {
  /**
   * What an engine may differ from the Java reference by, at the median and the 99th percentile.
   */
  public static final double MEDIAN_LIMIT = 0.003;

  public static final double P99_LIMIT = 0.03;

  /** The side of the square over which a local mean is taken. */
  public static final double LOCAL_METRES = 0.25;

  private static final long MAX_SAMPLES = 4_000_000;

  private Agreement() {}

  /** Pixels a side of that square. */
  public static int localPixels(Grid grid) {
    return (int)
        Math.max(
            1, Math.min(Math.round(LOCAL_METRES / grid.pixel()), Math.max(grid.nx(), grid.ny())));
  }

  /** Every so many columns, such that a large map gives a few million samples. */
  public static int columnStride(Grid grid) {
    return (int) (1 + (grid.pixels() - 1) / MAX_SAMPLES);
  }

  /**
   * Of |G - G_ref| over the reference's RMS in the pixel's square. A pixel that is NaN in one field
   * only, or lit where the reference's whole square is dark, counts as an endless error.
   */
  public static Statistics of(Field field, Field reference) {
    Grid grid = reference.grid();
    int block = localPixels(grid);
    int stride = columnStride(grid);
    float[] values = new float[2 * grid.nx()];
    float[] expected = new float[2 * grid.nx()];
    DoubleStream.Builder errors = DoubleStream.builder();
    for (int first = 0; first < grid.ny(); first += block) {
      int end = Math.min(grid.ny(), first + block);
      Raster levels = MeanPower.ofRows(reference, first, end, block);
      double[] rms = new double[levels.values().length];
      Arrays.setAll(rms, i -> Math.sqrt(Decibels.toPower(levels.values()[i])));
      for (int row = first; row < end; row++) {
        field.read(row, 0, grid.nx(), values);
        reference.read(row, 0, grid.nx(), expected);
        for (int column = row % stride; column < grid.nx(); column += stride) {
          double miss =
              new Complex(
                      values[2 * column] - expected[2 * column],
                      values[2 * column + 1] - expected[2 * column + 1])
                  .abs();
          if (!Float.isNaN(values[2 * column]) || !Float.isNaN(expected[2 * column])) {
            errors.add(
                miss == 0
                    ? 0
                    : Double.isNaN(miss) ? Double.POSITIVE_INFINITY : miss / rms[column / block]);
          }
        }
      }
    }
    return Statistics.of(errors.build().toArray());
  }

  public static boolean holds(Statistics errors) {
    return errors.count() == 0 || (errors.median() <= MEDIAN_LIMIT && errors.p99() <= P99_LIMIT);
  }
}
