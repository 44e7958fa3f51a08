package org.wallray.internal.analysis.storeys;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wallray.internal.model.raster.Grid;

/**
 * Mean power in cells of about a metre, on some storeys. It steers the rays, and so affects only
 * the noise.
 */
final class RoughMap {
  private static final double CELL_METRES = 1;
  private static final int MOST_CELLS = 2500;

  /**
   * A cell's rays must also serve the dimmest cell next to it, down to this share of its own power.
   */
  private static final double LEAST_NEIGHBOUR = 0.01;

  final Grid cells;
  private final int pixelsASide;
  private final int pixelColumns;

  /** By storey; none where nothing has arrived. */
  private final Map<Integer, float[]> storeys = new HashMap<>();

  RoughMap(Grid pixels) {
    pixelsASide =
        (int)
            Math.max(
                Math.max(1, Math.rint(CELL_METRES / pixels.pixel())),
                Math.ceil(Math.sqrt((double) pixels.pixels() / MOST_CELLS)));
    pixelColumns = pixels.nx();
    cells =
        new Grid(
            pixels.x0(),
            pixels.y0(),
            pixelsASide * pixels.pixel(),
            (pixels.nx() - 1) / pixelsASide + 1,
            (pixels.ny() - 1) / pixelsASide + 1);
  }

  int cellOf(int pixel) {
    return pixel / pixelColumns / pixelsASide * cells.nx() + pixel % pixelColumns / pixelsASide;
  }

  /** Those of the map's pixels that lie in some cells. */
  int[] pixelsOf(BitSet chosen, int pixels) {
    int rows = pixels / pixelColumns;
    IntStream.Builder found = IntStream.builder();
    for (int cell = chosen.nextSetBit(0); cell >= 0; cell = chosen.nextSetBit(cell + 1)) {
      int top = cell / cells.nx() * pixelsASide;
      int left = cell % cells.nx() * pixelsASide;
      for (int row = top; row < Math.min(rows, top + pixelsASide); row++) {
        for (int column = left; column < Math.min(pixelColumns, left + pixelsASide); column++) {
          found.add(row * pixelColumns + column);
        }
      }
    }
    return found.build().toArray();
  }

  double at(int storey, int cell) {
    float[] values = storeys.get(storey);
    return values == null ? 0 : values[cell];
  }

  Set<Integer> reached() {
    return storeys.keySet();
  }

  void set(int storey, float[] values) {
    storeys.put(storey, values);
  }

  /** The means of a value for each pixel. */
  float[] means(int pixels, IntToDoubleFunction value) {
    float[] sums = new float[(int) cells.pixels()];
    int rows = pixels / pixelColumns;
    for (int row = 0; row < rows; row++) {
      int high = Math.min(pixelsASide, rows - row / pixelsASide * pixelsASide);
      for (int first = 0; first < pixelColumns; first += pixelsASide) {
        int wide = Math.min(pixelsASide, pixelColumns - first);
        double sum = 0;
        for (int column = first; column < first + wide; column++) {
          sum += value.applyAsDouble(row * pixelColumns + column);
        }
        sums[row / pixelsASide * cells.nx() + first / pixelsASide] += (float) (sum / (high * wide));
      }
    }
    return sums;
  }

  /**
   * For each cell of a storey, the least power in and round it. Cells that nothing reaches do not
   * count.
   */
  double[] dimmest(int storey) {
    double[] least = new double[(int) cells.pixels()];
    float[] values = storeys.get(storey);
    for (int cell = 0; values != null && cell < least.length; cell++) {
      int row = cell / cells.nx();
      int column = cell % cells.nx();
      float found = Float.MAX_VALUE;
      for (int y = Math.max(0, row - 1); y <= Math.min(cells.ny() - 1, row + 1); y++) {
        for (int x = Math.max(0, column - 1); x <= Math.min(cells.nx() - 1, column + 1); x++) {
          float other = values[y * cells.nx() + x];
          found = other > 0 && other < found ? other : found;
        }
      }
      least[cell] = found == Float.MAX_VALUE ? 0 : Math.max(found, LEAST_NEIGHBOUR * values[cell]);
    }
    return least;
  }
}
