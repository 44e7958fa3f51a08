package org.wallray.internal.engine.tiled;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.beam.Beam;
import org.wallray.internal.propagation.beam.Interpolation;
import org.wallray.internal.propagation.beam.Parabola;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.internal.propagation.launch.Reception;

/**
 * Adds beams to one thread's {@link Bin}: by interpolation far from their sources, else pixel by
 * pixel.
 */
final class BeamSum {
  /** The fewest rows that are worth interpolating. */
  private static final int SHORTEST_SPAN = 8;

  // What interpolation costs for each column and each row, in evaluations of a single pixel.
  private static final int COLUMN_COST = 5;
  private static final int ROW_COST = 5;

  /** Java's optimising compiler takes up a loop after 600 calls. */
  private static final int WARM_UP_BEAMS = 800;

  private static final int WARM_UP_COLUMNS = 48;

  final Bin bin = new Bin();
  private final Cover cover = new Cover();
  private final Envelope envelope = new Envelope();
  private final Strip strip = new Strip(envelope);
  private final Lanes phase = new Lanes(Envelope.POINTS);

  /**
   * Where each point that waits in the envelope belongs: its row times the columns, plus its
   * column.
   */
  private final int[] pixelOfPoint = new int[Envelope.POINTS];

  private int waiting;
  private final double wavenumber;
  private final @Nullable Reception reception;

  /** By the number of rows. */
  private final double[] leastRadius = new double[Bin.ROWS + 1];

  BeamSum(RaySet plan, Grid map) {
    this(
        plan.geometry().wavenumber(),
        plan.reception(),
        rows -> Interpolation.leastRadius(plan, map, rows));
  }

  private BeamSum(
      double wavenumber, @Nullable Reception reception, IntToDoubleFunction leastRadii) {
    this.wavenumber = wavenumber;
    this.reception = reception;
    Arrays.setAll(leastRadius, leastRadii);
  }

  /**
   * Sums a dummy beam until Java compiles the inner loops. Otherwise they wait their turn behind
   * the tracer's large methods, and most of a first map is summed by slow code.
   */
  static void warmUp() {
    BeamSum sum = new BeamSum(1, null, rows -> 0);
    sum.bin.grid = new Grid(0, 0, 1, WARM_UP_COLUMNS, SHORTEST_SPAN);
    Stream.of(sum.bin.zones).forEach(runs -> runs[0] = WARM_UP_COLUMNS);
    Parabola one = Parabola.of(Complex.ONE, Complex.ONE, Complex.ONE);
    Beam beam =
        new Beam(List.of(), 0, new Vec(-1000, -1000), new Vec(1, 0), one, one, one, 1, 0, 1);
    for (int i = 0; i < WARM_UP_BEAMS; i++) {
      sum.add(beam);
    }
  }

  /** Returns the pixels that the beam has fed. */
  int add(Beam beam) {
    int pixels = cover.find(beam, bin);
    if (pixels > 0) {
      addRows(beam, 0, bin.grid.ny());
      addWaiting(beam);
    }
    return pixels;
  }

  /** Interpolates over some rows if that is close enough, and else over their halves. */
  private void addRows(Beam beam, int firstRow, int endRow) {
    int first = firstRow;
    int end = endRow;
    if (cover.firstPiece[first] == cover.firstPiece[end]) {
      return;
    }
    while (cover.firstPiece[first] == cover.firstPiece[first + 1]) {
      first++;
    }
    while (cover.firstPiece[end - 1] == cover.firstPiece[end]) {
      end--;
    }
    int left = Bin.COLUMNS;
    int right = 0;
    int pixels = 0;
    for (int piece = cover.firstPiece[first]; piece < cover.firstPiece[end]; piece++) {
      left = Math.min(left, cover.from[piece]);
      right = Math.max(right, cover.to[piece]);
      pixels += cover.to[piece] - cover.from[piece];
    }
    int rows = end - first;
    double distance = distance(beam.source(), first, end, left, right);
    if (rows < SHORTEST_SPAN
        || pixels < COLUMN_COST * (right - left) + ROW_COST * rows
        || (!interpolates(beam, distance, SHORTEST_SPAN) && distance > rows * bin.grid.pixel())) {
      queuePixels(beam, first, end);
    } else if (interpolates(beam, distance, rows)) {
      addWaiting(beam);
      strip.fit(beam, wavenumber, bin.grid, first, rows, left, right);
      strip.addTo(bin, cover);
    } else {
      addRows(beam, first, first + rows / 2);
      addRows(beam, first + rows / 2, end);
    }
  }

  private boolean interpolates(Beam beam, double distance, int rows) {
    return Interpolation.holds(beam, distance, leastRadius[rows], rows * bin.grid.pixel());
  }

  /** Metres from a point to the nearest of some pixels. */
  private double distance(Vec point, int firstRow, int endRow, int left, int right) {
    Grid grid = bin.grid;
    double dx = Math.max(0, Math.max(grid.x(left) - point.x(), point.x() - grid.x(right - 1)));
    double dy = Math.max(0, Math.max(grid.y(firstRow) - point.y(), point.y() - grid.y(endRow - 1)));
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** Gathers pixels from many short rows, so that they are evaluated in long loops. */
  private void queuePixels(Beam beam, int firstRow, int endRow) {
    Grid grid = bin.grid;
    for (int row = firstRow; row < endRow; row++) {
      float dy = (float) (grid.y(row) - beam.source().y());
      for (int piece = cover.firstPiece[row]; piece < cover.firstPiece[row + 1]; piece++) {
        if (waiting + cover.to[piece] - cover.from[piece] > Envelope.POINTS) {
          addWaiting(beam);
        }
        queuePiece(row, cover.from[piece], cover.to[piece], grid.x(0) - beam.source().x(), dy);
      }
    }
  }

  private void queuePiece(int row, int from, int to, double firstDx, float dy) {
    double pixel = bin.grid.pixel();
    int point = waiting;
    for (int column = from; column < to; column++, point++) {
      envelope.dx[point] = (float) (firstDx + column * pixel);
      envelope.dy[point] = dy;
      pixelOfPoint[point] = row * Bin.COLUMNS + column;
    }
    waiting = point;
  }

  private void addWaiting(Beam beam) {
    if (waiting == 0) {
      return;
    }
    envelope.evaluate(beam, wavenumber, waiting);
    if (reception == null) {
      phase.setPhasor(envelope.radius, (float) (wavenumber / (2 * Math.PI)), waiting);
      envelope.value.multiply(phase, waiting);
    } else {
      toPathGains(reception, beam);
    }
    scatter(envelope.value);
    waiting = 0;
  }

  private void toPathGains(Reception receiver, Beam beam) {
    Lanes value = envelope.value;
    for (int i = 0; i < waiting; i++) {
      double squared = (double) value.re[i] * value.re[i] + (double) value.im[i] * value.im[i];
      value.re[i] =
          (float) receiver.pathGain(squared, envelope.radius[i] + beam.length(), wavenumber);
      value.im[i] = 0;
    }
  }

  private void scatter(Lanes value) {
    for (int i = 0; i < waiting; i++) {
      Lanes row = bin.sums[pixelOfPoint[i] >> Integer.numberOfTrailingZeros(Bin.COLUMNS)];
      int column = pixelOfPoint[i] & (Bin.COLUMNS - 1);
      row.re[column] += value.re[i];
      row.im[column] += value.im[i];
    }
  }
}
