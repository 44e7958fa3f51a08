package org.wallray.viewer;

import org.wallray.internal.io.result.StoredResult;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.Draft;

/** Reads what is visible of a stored result, a few rows at a time, so its size does not matter. */
final class SavedSource implements PictureSource {
  /** A finished picture averages power over at most this many rows for each of its own. */
  private static final int ROWS_A_PIXEL = 3;

  private final StoredResult result;

  SavedSource(StoredResult result) {
    this.result = result;
  }

  @Override
  public Picture draft(PictureRequest request) {
    return read(Draft.grid(request.grid()), 1, () -> {});
  }

  @Override
  public Picture finished(PictureRequest request, Runnable check) {
    return read(request.grid(), ROWS_A_PIXEL, check);
  }

  private Picture read(Grid screen, int mostRows, Runnable check) {
    Grid stored = result.grid();
    int block = (int) Math.max(1, screen.pixel() / stored.pixel());
    int firstColumn = within(stored.column(screen.x0()), stored.nx());
    int firstRow = within(stored.row(screen.y0()), stored.ny());
    int columns = within(stored.column(screen.bounds().x1()), stored.nx()) - firstColumn + 1;
    int rows = within(stored.row(screen.bounds().y1()), stored.ny()) - firstRow + 1;
    Grid grid =
        new Grid(
            stored.x0() + firstColumn * stored.pixel(),
            stored.y0() + firstRow * stored.pixel(),
            block * stored.pixel(),
            Math.max(1, columns / block),
            Math.max(1, rows / block));
    float[] values = new float[(int) (2 * grid.pixels())];
    float[][] lines = new float[Math.min(mostRows, block)][2 * columns];
    for (int row = 0; row < grid.ny(); row++) {
      check.run();
      for (int i = 0; i < lines.length; i++) {
        result.read(
            Math.min(
                stored.ny() - 1, firstRow + row * block + (2 * i + 1) * block / (2 * lines.length)),
            firstColumn,
            columns,
            lines[i]);
      }
      for (int column = 0; column < grid.nx(); column++) {
        Complex value = summary(lines, column * block, Math.min(columns, (column + 1) * block));
        values[2 * (row * grid.nx() + column)] = (float) value.re();
        values[2 * (row * grid.nx() + column) + 1] = (float) value.im();
      }
    }
    return new Picture(
        grid,
        values,
        result.label() + "; stored at " + Text.number(stored.pixel() * 1000, 3) + " mm");
  }

  /** The middle pixel's phase, with the mean power of those outside walls. */
  private static Complex summary(float[][] lines, int from, int to) {
    double power = 0;
    int count = 0;
    for (float[] line : lines) {
      for (int i = 2 * from; i < 2 * to; i++) {
        power += Float.isNaN(line[i]) ? 0 : (double) line[i] * line[i];
        count += Float.isNaN(line[i]) ? 0 : 1;
      }
    }
    int middle = (from + to) / 2 * 2;
    Complex value =
        new Complex(lines[lines.length / 2][middle], lines[lines.length / 2][middle + 1]);
    return value.norm() > 0 ? value.times(Math.sqrt(2 * power / count / value.norm())) : value;
  }

  private static int within(int index, int count) {
    return Math.max(0, Math.min(count - 1, index));
  }

  /** The caller owns the result. */
  @Override
  public void close() {}
}
