package org.wallray.internal.engine.opencl.tiled;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.engine.opencl.shared.Tuning;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.raster.ConvexArea;
import org.wallray.internal.model.raster.Grid;

/** Lists, for each bin of pixels, the beams that may reach it, in the beams' own order. */
final class BeamBins {
  private static final int SIDE = Tuning.BIN_SIDE;

  private final Grid bins;
  private final ConvexArea[] areas;

  /** For a grid in local coordinates. */
  BeamBins(Beams beams, Grid grid, double margin) {
    bins =
        new Grid(
            grid.x0(),
            grid.y0(),
            SIDE * grid.pixel(),
            (grid.nx() + SIDE - 1) / SIDE,
            (grid.ny() + SIDE - 1) / SIDE);
    areas = new ConvexArea[beams.count()];
    Box box = grid.bounds();
    Arrays.setAll(areas, beam -> new ConvexArea(beams.sides(beam), box, bins.pixel() / 2, margin));
  }

  /**
   * The table that accumulate_tiles reads, for a band that starts on a bin's boundary; null if it
   * would have more than {@code mostWords}.
   */
  int @Nullable [] table(int firstRow, int rows, long mostWords) {
    int firstBinRow = firstRow / SIDE;
    int binRows = (rows + SIDE - 1) / SIDE;
    int count = binRows * bins.nx();
    int[] sizes = new int[count + 1];
    Words spans = new Words(0);
    for (int i = 0; i < areas.length; i++) {
      int beam = i;
      areas[beam].forEachSpan(
          bins,
          firstBinRow,
          firstBinRow + binRows,
          (row, first, last) -> {
            int rowStart = (row - firstBinRow) * bins.nx();
            spans.add(beam).add(rowStart + first).add(rowStart + last);
            sizes[rowStart + first]++;
            sizes[rowStart + last + 1]--;
          });
    }
    int[] next = new int[count + 1];
    next[0] = count + 1;
    for (int bin = 0, size = 0; bin < count; bin++) {
      size += sizes[bin];
      if ((long) next[bin] + size > mostWords) {
        return null;
      }
      next[bin + 1] = next[bin] + size;
    }
    int[] table = Arrays.copyOf(next, next[count]);
    int[] listed = spans.array();
    for (int i = 0; i < spans.size(); i += 3) {
      for (int bin = listed[i + 1]; bin <= listed[i + 2]; bin++) {
        table[next[bin]++] = listed[i];
      }
    }
    return table;
  }

  /** The most beams that any bin of a table lists. */
  static int longestList(int[] table) {
    int longest = 0;
    for (int bin = 1; bin < table[0]; bin++) {
      longest = Math.max(longest, table[bin] - table[bin - 1]);
    }
    return longest;
  }
}
