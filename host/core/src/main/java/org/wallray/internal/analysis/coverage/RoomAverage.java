package org.wallray.internal.analysis.coverage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.PixelLinks;
import org.wallray.internal.model.geometry.ZoneRuns;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;

/**
 * Averages power over a square without reaching through walls. It stands in for the furniture that
 * blurs the rays' sharp shadows, and for the uncertainty of a position.
 */
public final class RoomAverage {
  private final Grid grid;
  private final int[] regions;
  private final PixelLinks links;

  /** For a grid in the scene's coordinates. */
  public RoomAverage(Geometry geometry, Grid grid) {
    this.grid = grid;
    regions = new ZoneRuns(geometry, grid.relativeTo(geometry.origin())).expand();
    links = new PixelLinks(geometry, grid);
  }

  /** At each pixel, row by row. */
  public int[] regions() {
    return regions;
  }

  /** Whether no wall crosses the square between a pixel and three more, to its right and above. */
  boolean isOpenSquare(int pixel) {
    return links.isLinked(pixel, true)
        && links.isLinked(pixel, false)
        && links.isLinked(pixel + 1, false)
        && links.isLinked(pixel + grid.nx(), true);
  }

  /** Of a map in dBm, over a square of some metres a side. */
  public Raster of(Raster dbm, double metres) {
    int reach = (int) (metres / grid.pixel() / 2);
    if (reach == 0) {
      return dbm;
    }
    double[] power =
        IntStream.range(0, regions.length)
            .mapToDouble(pixel -> Decibels.toPower(dbm.values()[pixel]))
            .toArray();
    double[] mean = ofPower(power, metres);
    return Raster.of(grid, pixel -> Decibels.ofPower(mean[pixel]));
  }

  /** The same of plain powers, pixel by pixel. */
  double[] ofPower(double[] power, double metres) {
    int reach = (int) (metres / grid.pixel() / 2);
    // Walls make the order of the two passes matter, so both orders count.
    double[] mean = along(along(power, true, reach), false, reach);
    double[] other = along(along(power, false, reach), true, reach);
    Arrays.setAll(mean, pixel -> (mean[pixel] + other[pixel]) / 2);
    return mean;
  }

  private double[] along(double[] power, boolean rows, int reach) {
    double[] mean = new double[power.length];
    int step = rows ? 1 : grid.nx();
    int length = rows ? grid.nx() : grid.ny();
    for (int line = 0; line < power.length / length; line++) {
      int first = rows ? line * length : line;
      for (int from = 0, to = 1; to <= length; to++) {
        if (to == length
            || regions[first + to * step] != regions[first + from * step]
            || !links.isLinked(first + (to - 1) * step, rows)) {
          slide(power, first + from * step, step, to - from, reach, mean);
          from = to;
        }
      }
    }
    return mean;
  }

  /**
   * Moving means over one room's pixels in a line. Each is the tail of one block of pixels plus the
   * head of the next; a running sum would lose a dim pixel's power when it took a bright one's
   * away.
   */
  private static void slide(
      double[] power, int first, int step, int count, int reach, double[] mean) {
    int block = 2 * reach + 1;
    double[] heads = new double[count];
    double[] tails = new double[count + 1];
    for (int i = 0, back = count - 1; i < count; i++, back--) {
      heads[i] = power[first + i * step] + (i % block == 0 ? 0 : heads[i - 1]);
      tails[back] = power[first + back * step] + ((back + 1) % block == 0 ? 0 : tails[back + 1]);
    }
    for (int i = 0; i < count; i++) {
      int low = Math.max(0, i - reach);
      int high = Math.min(count - 1, i + reach);
      double sum =
          low / block != high / block
              ? tails[low] + heads[high]
              : low % block == 0 ? heads[high] : tails[low];
      mean[first + i * step] = sum / (high - low + 1);
    }
  }
}
