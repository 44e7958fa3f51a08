package org.wallray.internal.model.raster;

import java.nio.FloatBuffer;
import java.util.function.Consumer;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Parallel;

/** Averages a map's power over square blocks of pixels, leaving out those inside walls. */
public final class MeanPower implements Consumer<Band> {
  private static final int PICTURE_SIDE = 1100;
  private static final int COLUMNS_A_TASK = 512;

  private final Grid fine;
  private final Grid coarse;
  private final int block;
  private final double[] sums;
  private final int[] counts;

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
  }

  @Override
  public void accept(Band band) {
    // Each block belongs to one task, so its rows are added in order on any number of cores.
    int columnsATask = block * Math.max(1, COLUMNS_A_TASK / block);
    Parallel.forEach(
        (fine.nx() + columnsATask - 1) / columnsATask,
        task -> {
          int column = task * columnsATask;
          float[] part = new float[2 * Math.min(columnsATask, fine.nx() - column)];
          FloatBuffer values = band.values();
          for (int i = 0; i < band.rows(); i++) {
            values.get(2 * (i * fine.nx() + column), part);
            add(band.firstRow() + i, column, part);
          }
        });
  }

  public MeanPower add(Field field) {
    return addRows(field, 0);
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
    return strip.addRows(field, firstRow).levels();
  }

  private MeanPower addRows(Field field, int firstRow) {
    float[] row = new float[2 * fine.nx()];
    for (int i = 0; i < fine.ny(); i++) {
      field.read(firstRow + i, 0, fine.nx(), row);
      add(i, 0, row);
    }
    return this;
  }

  /** Adds a part of a row, which starts at a block's first column. */
  private void add(int row, int column, float[] part) {
    int cell = row / block * coarse.nx() + column / block;
    for (int first = 0; first < part.length; first += 2 * block, cell++) {
      int end = Math.min(part.length, first + 2 * block);
      double sum = 0;
      int count = 0;
      for (int i = first; i < end; i += 2) {
        float re = part[i];
        if (!Float.isNaN(re)) {
          double im = part[i + 1];
          sum += (double) re * re + im * im;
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
