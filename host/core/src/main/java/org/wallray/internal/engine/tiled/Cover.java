package org.wallray.internal.engine.tiled;

import java.util.Arrays;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.HalfPlane;
import org.wallray.internal.propagation.beam.Beam;

/**
 * The pixels of a bin that one beam feeds: those within its sides and its zone, as pieces of rows.
 */
final class Cover {
  /** No side may be exactly level, and a shared mid-line must lean alike for its two beams. */
  private static final double LEAST_NORMAL = 1e-18;

  /** Row r owns the pieces from firstPiece[r] up to firstPiece[r + 1]. */
  final int[] firstPiece = new int[Bin.ROWS + 1];

  // A piece's first column, and the one after its last.
  final int[] from = new int[Bin.ROWS * Bin.COLUMNS / 2];
  final int[] to = new int[from.length];

  // In each row, the real columns between which the beam's sides lie.
  private final double[] low = new double[Bin.ROWS];
  private final double[] high = new double[Bin.ROWS];

  /** Returns the number of pixels. */
  int find(Beam beam, Bin bin) {
    Grid grid = bin.grid;
    Arrays.fill(low, 0);
    Arrays.fill(high, grid.nx());
    for (int index = 0; index < beam.sides().size(); index++) {
      narrow(beam.sides().get(index), index, grid);
    }
    int pieces = 0;
    int pixels = 0;
    for (int row = 0; row < grid.ny(); row++) {
      if (low[row] < high[row]) {
        // Two beams get the same column from their shared side, so they neither gap nor overlap.
        int start = (int) Math.ceil(low[row]);
        int end = (int) Math.ceil(high[row]);
        int[] zones = bin.zones[row];
        for (int at = 0; start < end; at += 2) {
          int stop = Math.min(end, zones[at]);
          if (stop > start && zones[at + 1] == beam.zone()) {
            from[pieces] = start;
            to[pieces++] = stop;
            pixels += stop - start;
          }
          start = Math.max(start, stop);
        }
      }
      firstPiece[row + 1] = pieces;
    }
    return pixels;
  }

  private void narrow(HalfPlane side, int index, Grid grid) {
    double normalX = normalX(side, index);
    double slope = -side.normal().y() / normalX;
    double ownColumn = (side.point().x() - grid.x(0)) / grid.pixel();
    double ownRow = (side.point().y() - grid.y(0)) / grid.pixel();
    double atFirst = ownColumn - ownRow * slope;
    double atLast = ownColumn + (grid.ny() - 1 - ownRow) * slope;
    if (normalX > 0 && (atFirst > 0 || atLast > 0)) {
      for (int row = 0; row < grid.ny(); row++) {
        double crossing = ownColumn + (row - ownRow) * slope;
        low[row] = crossing > low[row] ? crossing : low[row];
      }
    } else if (normalX < 0 && (atFirst < grid.nx() || atLast < grid.nx())) {
      for (int row = 0; row < grid.ny(); row++) {
        double crossing = ownColumn + (row - ownRow) * slope;
        high[row] = crossing < high[row] ? crossing : high[row];
      }
    }
  }

  /** Of a beam's side; the left mid-line has the index 1. */
  static double normalX(HalfPlane side, int index) {
    double x = side.normal().x();
    return Math.abs(x) >= LEAST_NORMAL ? x : index == 1 ? -LEAST_NORMAL : LEAST_NORMAL;
  }
}
