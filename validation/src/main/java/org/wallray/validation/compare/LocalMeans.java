package org.wallray.validation.compare;

import java.awt.Color;
import java.util.stream.IntStream;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;

/** Mean levels of a field over the cells of a coarser grid. */
public final class LocalMeans {
  private LocalMeans() {}

  /** In dB, over the air pixels whose centres lie in each cell; NaN where there are none. */
  public static Raster of(Field field, Grid cells) {
    Grid fine = field.grid();
    double[] sums = new double[(int) cells.pixels()];
    int[] counts = new int[sums.length];
    int[] cellOfColumn =
        IntStream.range(0, fine.nx())
            .map(column -> cells.column(fine.x(column)))
            .map(cell -> cell < cells.nx() ? cell : -1)
            .toArray();
    float[] values = new float[2 * fine.nx()];
    for (int row = 0; row < fine.ny(); row++) {
      int cellRow = cells.row(fine.y(row));
      if (cellRow >= 0 && cellRow < cells.ny()) {
        field.read(row, 0, fine.nx(), values);
        addRow(values, cellOfColumn, cellRow * cells.nx(), sums, counts);
      }
    }
    return Raster.of(cells, cell -> Decibels.ofPower(sums[cell] / counts[cell]));
  }

  /** A column's cell is negative where it has none. */
  private static void addRow(
      float[] values, int[] cellOfColumn, int firstCell, double[] sums, int[] counts) {
    for (int column = 0; column < cellOfColumn.length; column++) {
      double power = new Complex(values[2 * column], values[2 * column + 1]).norm();
      if (cellOfColumn[column] >= 0 && !Double.isNaN(power)) {
        sums[firstCell + cellOfColumn[column]] += power;
        counts[firstCell + cellOfColumn[column]]++;
      }
    }
  }

  /** In dB. A cell that is dark in both is equal, and one dark in either is endlessly off. */
  public static Raster difference(Raster a, Raster b) {
    return Raster.of(a.grid(), cell -> difference(a.values()[cell], b.values()[cell]));
  }

  static double difference(double a, double b) {
    return a == b ? 0 : a - b;
  }

  /** Of the cells that have a value. */
  public static Statistics statistics(Raster differences) {
    return Statistics.of(
        IntStream.range(0, differences.values().length)
            .mapToDouble(i -> differences.values()[i])
            .filter(value -> !Double.isNaN(value))
            .toArray());
  }

  /** A difference of levels as a map. */
  public static Canvas picture(Scene scene, Box region, Raster differences, String title) {
    double p90 = statistics(differences).p90();
    double limit = p90 > 0 ? Scene.roundStep(Math.min(20, Math.max(0.01, 2 * p90))) : 1;
    Raster finite =
        Raster.of(differences.grid(), cell -> Math.max(-limit, differences.values()[cell]));
    ColourScale scale =
        new ColourScale(ColourMap.SIGNED, -limit, limit, "difference of local means (dB)");
    return new PlanPicture(region, title)
        .values(finite, value -> Double.isNaN(value) ? 0xffffff : scale.rgb(value))
        .walls(scene, material -> Color.DARK_GRAY)
        .transmitters(scene)
        .bar(scale)
        .finish();
  }
}
