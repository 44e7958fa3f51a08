package org.wallray.internal.analysis.coverage;

import java.util.stream.IntStream;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.geometry.Geometry;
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

  /** For a grid in the scene's coordinates. */
  public RoomAverage(Geometry geometry, Grid grid) {
    this.grid = grid;
    regions = new ZoneRuns(geometry, grid.relativeTo(geometry.origin())).expand();
  }

  /** At each pixel, row by row. */
  public int[] regions() {
    return regions;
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
    // Walls make the order of the two passes matter, so both orders count.
    double[] one = along(along(power, true, reach), false, reach);
    double[] other = along(along(power, false, reach), true, reach);
    return Raster.of(grid, pixel -> Decibels.ofPower((one[pixel] + other[pixel]) / 2));
  }

  private double[] along(double[] power, boolean rows, int reach) {
    double[] mean = new double[power.length];
    int step = rows ? 1 : grid.nx();
    int length = rows ? grid.nx() : grid.ny();
    for (int pixel = 0; pixel < power.length; pixel++) {
      int place = rows ? pixel % grid.nx() : pixel / grid.nx();
      double sum = power[pixel];
      int count = 1;
      for (int way = -1; way <= 1; way += 2) {
        int room = Math.min(reach, way < 0 ? place : length - 1 - place);
        for (int i = 1;
            i <= room && regions[pixel + way * i * step] == regions[pixel];
            i++, count++) {
          sum += power[pixel + way * i * step];
        }
      }
      mean[pixel] = sum / count;
    }
    return mean;
  }
}
