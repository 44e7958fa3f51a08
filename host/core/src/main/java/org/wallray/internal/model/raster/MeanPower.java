package org.wallray.internal.model.raster;

import java.nio.FloatBuffer;
import java.util.function.Consumer;
import org.wallray.internal.math.Decibels;

/** Averages a map's power over square blocks of pixels, leaving out those inside walls. */
public final class MeanPower implements Consumer<Band> {
  private static final int PICTURE_SIDE = 1100;

  private final Grid fine;
  private final Grid coarse;
  private final int block;
  private final double[] sums;
  private final int[] counts;
  private final float[] row;

  /** With blocks small enough for a picture. */
  public static MeanPower forPicture(Grid grid) {
    return new MeanPower(grid, (Math.max(grid.nx(), grid.ny()) + PICTURE_SIDE - 1) / PICTURE_SIDE);
  }

  /** With blocks of so many pixels a side. */
  public MeanPower(Grid grid, int block) {
    fine = grid;
    this.block = block;
    coarse =
        new Grid(
            grid.x0(),
            grid.y0(),
            block * grid.pixel(),
            (grid.nx() + block - 1) / block,
            (grid.ny() + block - 1) / block);
    sums = new double[Math.toIntExact(coarse.pixels())];
    counts = new int[sums.length];
    row = new float[2 * grid.nx()];
  }

  @Override
  public void accept(Band band) {
    FloatBuffer values = band.values();
    for (int i = 0; i < band.rows(); i++) {
      values.get(row);
      addRow(band.firstRow() + i);
    }
  }

  public MeanPower add(Field field) {
    for (int i = 0; i < fine.ny(); i++) {
      field.read(i, 0, fine.nx(), row);
      addRow(i);
    }
    return this;
  }

  /** The levels of one row of blocks. */
  public static Raster ofRows(Field field, int firstRow, int endRow, int block) {
    Grid grid = field.grid();
    MeanPower strip =
        new MeanPower(
            new Grid(
                grid.x0(),
                grid.y0() + firstRow * grid.pixel(),
                grid.pixel(),
                grid.nx(),
                endRow - firstRow),
            block);
    for (int i = firstRow; i < endRow; i++) {
      field.read(i, 0, grid.nx(), strip.row);
      strip.addRow(i - firstRow);
    }
    return strip.levels();
  }

  private void addRow(int index) {
    int cell = index / block * coarse.nx();
    for (int first = 0; first < row.length; first += 2 * block, cell++) {
      int end = Math.min(row.length, first + 2 * block);
      double sum = 0;
      int count = 0;
      for (int i = first; i < end; i += 2) {
        if (!Float.isNaN(row[i])) {
          sum += (double) row[i] * row[i] + (double) row[i + 1] * row[i + 1];
          count++;
        }
      }
      sums[cell] += sum;
      counts[cell] += count;
    }
  }

  /** In dB. */
  public Raster levels() {
    return Raster.of(coarse, cell -> Decibels.ofPower(sums[cell] / counts[cell]));
  }
}
