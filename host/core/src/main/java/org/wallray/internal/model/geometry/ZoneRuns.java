package org.wallray.internal.model.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;

/**
 * The region at every pixel centre of a grid, as runs along each row. Every engine takes its walls
 * from here, and lets a ray feed only its own zone: no tube can reach into a closed room.
 */
public final class ZoneRuns {
  /** Centres are looked up this many metres up and right, so that one on a face has a firm side. */
  private static final double BIAS = 3.1 * Noding.RESOLUTION;

  /** The point that is looked up, from a pixel's centre. */
  public static final Vec SAMPLE_OFFSET = new Vec(2 * BIAS, BIAS);

  private final int[] firstRun;
  private final int[] runs;

  private record Crossing(double x, int regionToRight) {}

  /** For a grid in the geometry's local coordinates. */
  public ZoneRuns(Geometry geometry, Grid grid) {
    this(geometry, grid, 0, grid.ny());
  }

  /** For some rows only, which are then numbered from 0. */
  public ZoneRuns(Geometry geometry, Grid grid, int firstRow, int rows) {
    this(geometry.faces(), grid, firstRow, rows);
  }

  /** The faces must include all that cross those rows. */
  ZoneRuns(List<Face> faces, Grid grid, int firstRow, int rows) {
    List<List<Crossing>> crossings = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      crossings.add(new ArrayList<>());
    }
    int count = rows;
    for (Face face : faces) {
      Vec top = face.a();
      Vec bottom = face.b();
      int end =
          Math.min(
              firstRow + rows, firstAfter(top.y() - BIAS - grid.y0(), grid.pixel(), grid.ny()));
      // A face that runs downwards has its region to the right; one that runs upwards has no rows.
      for (int row =
              Math.max(
                  firstRow, firstAfter(bottom.y() - BIAS - grid.y0(), grid.pixel(), grid.ny()));
          row < end;
          row++) {
        double share = (grid.y(row) + BIAS - bottom.y()) / (top.y() - bottom.y());
        crossings
            .get(row - firstRow)
            .add(new Crossing(bottom.x() + share * (top.x() - bottom.x()), face.region()));
        count++;
      }
    }
    firstRun = new int[rows + 1];
    int[] packed = new int[2 * count];
    int run = 0;
    for (int row = 0; row < rows; row++) {
      crossings.get(row).sort(Comparator.comparingDouble(Crossing::x));
      int region = 0;
      int start = 0;
      for (Crossing crossing : crossings.get(row)) {
        int end = firstAfter(crossing.x - SAMPLE_OFFSET.x() - grid.x0(), grid.pixel(), grid.nx());
        if (end > start) {
          packed[2 * run] = end;
          packed[2 * run++ + 1] = region;
          start = end;
        }
        region = crossing.regionToRight;
      }
      if (start < grid.nx()) {
        packed[2 * run] = grid.nx();
        packed[2 * run++ + 1] = region;
      }
      firstRun[row + 1] = run;
    }
    runs = Arrays.copyOf(packed, 2 * run);
  }

  /** The first of {@code count} pixel centres at or beyond an offset; {@code count} if none is. */
  private static int firstAfter(double offset, double pixel, int count) {
    return (int) Math.max(0, Math.min(count, Math.ceil(offset / pixel - 0.5)));
  }

  /** Row r owns the runs from firstRun[r] up to firstRun[r + 1]. */
  public int[] firstRun() {
    return firstRun;
  }

  /** Two numbers a run: the column after its last, and its region. */
  public int[] runs() {
    return runs;
  }

  public int region(int row, int column) {
    int low = firstRun[row];
    int high = firstRun[row + 1] - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (runs[2 * middle] > column) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return runs[2 * low + 1];
  }

  /** The region of every pixel, row by row. */
  public int[] expand() {
    int[] regions = new int[(firstRun.length - 1) * runs[runs.length - 2]];
    for (int row = 0, at = 0; row < firstRun.length - 1; row++) {
      int rowStart = at;
      for (int run = firstRun[row]; run < firstRun[row + 1]; run++) {
        Arrays.fill(regions, at, rowStart + runs[2 * run], runs[2 * run + 1]);
        at = rowStart + runs[2 * run];
      }
    }
    return regions;
  }
}
