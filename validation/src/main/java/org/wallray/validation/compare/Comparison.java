package org.wallray.validation.compare;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.wallray.internal.analysis.compare.Agreement;
import org.wallray.internal.engine.Ahead;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Steps;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.io.result.StoredResult;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.value.InputException;

/** Two results over the area that they share; the second is the reference. */
public final class Comparison {
  private static final int PICTURE_SIDE = 1000;
  private static final int MAX_CELLS_A_SIDE = 3000;

  /** Pixel centres within this share of a pixel are the same points. */
  private static final double ALIGNED = 1e-3;

  private final StoredResult a;
  private final StoredResult b;
  private final Box shared;
  private final Raster differences;
  private final Raster levelsA;
  private final Raster levelsB;
  private final Optional<Statistics> pixelLevels;
  private final Optional<Statistics> pixelFields;

  /** It reads each map several times, and those passes run side by side. */
  public Comparison(StoredResult a, StoredResult b, Progress progress) {
    this.a = a;
    this.b = b;
    Box one = a.grid().bounds();
    Box other = b.grid().bounds();
    shared =
        new Box(
            Math.max(one.x0(), other.x0()),
            Math.max(one.y0(), other.y0()),
            Math.min(one.x1(), other.x1()),
            Math.min(one.y1(), other.y1()));
    if (Math.min(shared.width(), shared.height()) < (1 - ALIGNED) * coarserPixel()) {
      throw new InputException(
          a.scene().source() + " and " + b.scene().source(), "the two maps share no area");
    }
    Grid cells =
        cells(
            Math.max(
                Agreement.localPixels(a.grid().pixel() > b.grid().pixel() ? a.grid() : b.grid()),
                blockFor(MAX_CELLS_A_SIDE)));
    Grid shown = cells(blockFor(PICTURE_SIDE));
    boolean aligned = aligned(a.grid(), b.grid());
    Grid pixels = cells(1);
    // Two passes over each for the means. Pixels take two more over A, and three over B.
    Steps steps = new Steps(progress, aligned ? 9 : 4);
    Field readA = counted(a, shared, steps);
    Field readB = counted(b, shared, steps);
    Ahead<Optional<Statistics>> levels =
        new Ahead<>(
            () ->
                aligned
                    ? Optional.of(levelErrors(readA.window(pixels), readB.window(pixels)))
                    : Optional.empty());
    Ahead<Optional<Statistics>> fields =
        new Ahead<>(
            () ->
                aligned
                    ? Optional.of(Agreement.of(readA.window(pixels), readB.window(pixels)))
                    : Optional.empty());
    List<Raster> means =
        Parallel.map(
            List.of(
                Map.entry(readA, cells),
                Map.entry(readB, cells),
                Map.entry(readA, shown),
                Map.entry(readB, shown)),
            pass -> LocalMeans.of(pass.getKey(), pass.getValue()));
    differences = LocalMeans.difference(means.get(0), means.get(1));
    levelsA = means.get(2);
    levelsB = means.get(3);
    pixelLevels = levels.get();
    pixelFields = fields.get();
  }

  /** A pass over all its rows in a box makes one step. */
  private static Field counted(Field field, Box box, Steps steps) {
    return new Field() {
      @Override
      public Grid grid() {
        return field.grid();
      }

      @Override
      public void read(int row, int firstColumn, int count, float[] values) {
        field.read(row, firstColumn, count, values);
        steps.advance(grid().pixel() / box.height());
      }
    };
  }

  /** Of the mean levels over squares, in dB. */
  public Statistics localMeans() {
    return LocalMeans.statistics(differences);
  }

  /** The side of those squares, in metres. */
  public double localMetres() {
    return differences.grid().pixel();
  }

  /** Of the levels pixel by pixel, in dB; empty where the pixels differ. */
  public Optional<Statistics> pixelLevels() {
    return pixelLevels;
  }

  /** Of the complex field, as a share of the local RMS; empty where the pixels differ. */
  public Optional<Statistics> pixelFields() {
    return pixelFields;
  }

  /** Both maps on one scale, and their difference. */
  public Canvas picture(String nameA, String nameB) {
    ColourScale scale = ColourScale.fitting(levelsB, ColourScale.LEVEL_LABEL);
    return Canvas.sideBySide(
        List.of(
            PlanPicture.map(
                    a.scene(), shared, levelsA, scale, "A: " + nameA + " (" + a.label() + ")")
                .finish(),
            PlanPicture.map(
                    b.scene(), shared, levelsB, scale, "B: " + nameB + " (" + b.label() + ")")
                .finish(),
            LocalMeans.picture(b.scene(), shared, differences, "A − B")));
  }

  private double coarserPixel() {
    return Math.max(a.grid().pixel(), b.grid().pixel());
  }

  private int blockFor(int cellsASide) {
    return (int)
        Math.ceil(
            Math.max(shared.width(), shared.height()) / coarserPixel() / cellsASide - ALIGNED);
  }

  private Grid cells(int pixelsACell) {
    double side = Math.max(1, pixelsACell) * coarserPixel();
    return new Grid(
        shared.x0(),
        shared.y0(),
        side,
        (int) Math.ceil(shared.width() / side - 2 * ALIGNED),
        (int) Math.ceil(shared.height() / side - 2 * ALIGNED));
  }

  private static boolean aligned(Grid one, Grid other) {
    DoubleUnaryOperator off = metres -> Math.abs(Math.IEEEremainder(metres / one.pixel(), 1));
    return Math.abs(one.pixel() / other.pixel() - 1) < 1e-9
        && off.applyAsDouble(one.x0() - other.x0()) < ALIGNED
        && off.applyAsDouble(one.y0() - other.y0()) < ALIGNED;
  }

  private static Statistics levelErrors(Field one, Field other) {
    Grid grid = one.grid();
    int stride = Agreement.columnStride(grid);
    float[] first = new float[2 * grid.nx()];
    float[] second = new float[first.length];
    DoubleStream.Builder errors = DoubleStream.builder();
    for (int row = 0; row < grid.ny(); row++) {
      one.read(row, 0, grid.nx(), first);
      other.read(row, 0, grid.nx(), second);
      for (int i = 2 * (row % stride); i < first.length; i += 2 * stride) {
        errors.add(
            LocalMeans.difference(
                Decibels.ofPower(new Complex(first[i], first[i + 1]).norm()),
                Decibels.ofPower(new Complex(second[i], second[i + 1]).norm())));
      }
    }
    return Statistics.of(errors.build().filter(error -> !Double.isNaN(error)).toArray());
  }
}
