package org.wallray.internal.model.raster;

import java.nio.FloatBuffer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/** A whole map in the Java heap; it is the sink of the solve that fills it. */
public final class MemoryField implements Field, Consumer<Band> {
  private final Grid grid;
  private final float[][] rows;

  public MemoryField(Grid grid) {
    checkFits(grid, Band.BYTES_A_PIXEL, "use larger pixels, or write the map to a folder");
    this.grid = grid;
    rows = new float[grid.ny()][2 * grid.nx()];
  }

  /** Refuses a map that would not fit in the heap, saying the way out. */
  public static void checkFits(Grid grid, int bytesAPixel, String wayOut) {
    double bytes = (double) grid.pixels() * bytesAPixel;
    if (bytes > 0.7 * Runtime.getRuntime().maxMemory() || grid.pixels() > Integer.MAX_VALUE) {
      throw new InputException(
          "a map of "
              + grid.nx()
              + " x "
              + grid.ny()
              + " pixels takes "
              + Text.bytes(bytes)
              + ", which does not fit in the Java heap; "
              + wayOut);
    }
  }

  @Override
  public void accept(Band band) {
    FloatBuffer values = band.values();
    IntStream.range(0, band.rows())
        .parallel()
        .forEach(row -> values.get(2 * row * grid.nx(), rows[band.firstRow() + row]));
  }

  @Override
  public Grid grid() {
    return grid;
  }

  /** Its (real, imaginary) pairs, which must not be changed. */
  public float[] row(int index) {
    return rows[index];
  }

  @Override
  public void read(int row, int firstColumn, int count, float[] values) {
    System.arraycopy(rows[row], 2 * firstColumn, values, 0, 2 * count);
  }
}
