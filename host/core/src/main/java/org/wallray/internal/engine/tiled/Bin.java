package org.wallray.internal.engine.tiled;

import java.util.Arrays;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.ZoneRuns;
import org.wallray.internal.model.raster.Grid;

/** The running sums of a rectangle of pixels. One thread reuses it for one bin after another. */
final class Bin {
  static final int ROWS = 64;

  /** Long rows suit vector instructions; three of them make one call of {@link Envelope}. */
  static final int COLUMNS = Envelope.POINTS / 3;

  final Lanes[] sums = new Lanes[ROWS];

  /** The bin's pixels, in local coordinates. */
  Grid grid = new Grid(0, 0, 1, 1, 1);

  /** In the map. */
  int firstColumn;

  int firstRow;

  /** For each row, two numbers a run as in {@link ZoneRuns}, with columns counted in the bin. */
  final int[][] zones = new int[ROWS][2 * COLUMNS];

  private final float[] line = new float[2 * COLUMNS];

  Bin() {
    Arrays.setAll(sums, row -> new Lanes(COLUMNS));
  }

  /** Moves to a place in a band, and takes up the sums there if it {@code resumes}. */
  void load(BandSums band, int column, int rowInBand, boolean resumes) {
    Grid map = band.map();
    firstColumn = column;
    firstRow = band.firstRow() + rowInBand;
    grid =
        new Grid(
            map.x0() + column * map.pixel(),
            map.y0() + firstRow * map.pixel(),
            map.pixel(),
            Math.min(COLUMNS, map.nx() - column),
            Math.min(ROWS, band.rows() - rowInBand));
    int[] runs = band.zones().runs();
    for (int row = 0; row < grid.ny(); row++) {
      int end = 0;
      for (int run = band.zones().firstRun()[rowInBand + row], at = 0; end < grid.nx(); run++) {
        end = Math.min(grid.nx(), runs[2 * run] - column);
        if (end > 0) {
          zones[row][at++] = end;
          zones[row][at++] = runs[2 * run + 1];
        }
      }
      if (resumes) {
        band.values().get(band.offset(firstRow + row, column), line, 0, 2 * grid.nx());
        separate(sums[row]);
      } else {
        Arrays.fill(sums[row].re, 0);
        Arrays.fill(sums[row].im, 0);
      }
    }
  }

  /** Writes the sums back, with NaN in walls. */
  void store(BandSums band) {
    for (int row = 0; row < grid.ny(); row++) {
      interleave(sums[row]);
      for (int at = 0, from = 0; from < grid.nx(); from = zones[row][at], at += 2) {
        if (!Geometry.isAir(zones[row][at + 1])) {
          Arrays.fill(line, 2 * from, 2 * zones[row][at], Float.NaN);
        }
      }
      band.values().put(band.offset(firstRow + row, firstColumn), line, 0, 2 * grid.nx());
    }
  }

  private void separate(Lanes row) {
    for (int i = 0; i < COLUMNS; i++) {
      row.re[i] = line[2 * i];
      row.im[i] = line[2 * i + 1];
    }
  }

  private void interleave(Lanes row) {
    for (int i = 0; i < COLUMNS; i++) {
      line[2 * i] = row.re[i];
      line[2 * i + 1] = row.im[i];
    }
  }
}
