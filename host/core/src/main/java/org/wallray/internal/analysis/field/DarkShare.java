package org.wallray.internal.analysis.field;

import java.nio.FloatBuffer;
import java.util.Optional;
import java.util.function.Consumer;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.value.Text;

/** Finds, from a sample of a map's pixels, how much of it no path reaches. */
final class DarkShare implements Consumer<Band> {
  /** Pixels are sampled on a square lattice of about this many points. */
  private static final double SAMPLES = 10_000;

  /** A smaller share is seldom more than a few ducts. */
  private static final double WORTH_SAYING = 0.01;

  private final int columns;
  private final int rowStride;
  private final int columnStride;
  private long inAir;
  private long dark;

  DarkShare(Grid grid) {
    columns = grid.nx();
    int stride = (int) Math.max(1, Math.sqrt(grid.pixels() / SAMPLES));
    rowStride = Math.min(stride, grid.ny());
    columnStride = Math.min(stride, columns);
  }

  @Override
  public void accept(Band band) {
    FloatBuffer values = band.values();
    for (int row = Math.floorMod(rowStride / 2 - band.firstRow(), rowStride);
        row < band.rows();
        row += rowStride) {
      for (int column = columnStride / 2; column < columns; column += columnStride) {
        int at = 2 * (row * columns + column);
        inAir += Float.isNaN(values.get(at)) ? 0 : 1;
        dark += values.get(at) == 0 && values.get(at + 1) == 0 ? 1 : 0;
      }
    }
  }

  /** Once the whole map has been seen. */
  Optional<String> warning(Method method) {
    if (dark <= WORTH_SAYING * inAir) {
      return Optional.empty();
    }
    String pruning = method.pruneDb() > 0 ? "" : " and use `prune(20)`";
    String accurate = method.diffraction() ? "" : ", or use `accurate()`";
    return Optional.of(
        Text.format(
            "no path of up to %d interactions reaches %.0f%% of the map, which reads 0 there. Unless metal shuts that part off, raise `maxInteractions`%s%s",
            method.maxInteractions(), 100.0 * dark / inAir, pruning, accurate));
  }
}
