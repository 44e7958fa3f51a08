package org.wallray.internal.engine.tiled;

import java.util.Arrays;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.beam.Beam;

/**
 * A beam over some rows, far from its source. Along each column it is a plane wave, which follows a
 * three-term recurrence, times a parabola: no root or sine a pixel. Twin of strip_sum.cl.
 */
final class Strip {
  /** Chebyshev's nodes for a parabola lie at this share of the half-length. */
  private static final double NODE = 0.866;

  private final Envelope envelope;

  // By column of the bin: the parabola's coefficients, for rows counted from the middle in nodes.
  private final Lanes constant = new Lanes(Bin.COLUMNS);
  private final Lanes linear = new Lanes(Bin.COLUMNS);
  private final Lanes quadratic = new Lanes(Bin.COLUMNS);

  // The plane wave in two successive rows, and twice the cosine of its step between them.
  private Lanes wave = new Lanes(Bin.COLUMNS);
  private Lanes nextWave = new Lanes(Bin.COLUMNS);
  private final float[] twiceCosine = new float[Bin.COLUMNS];

  private final Lanes amplitude = new Lanes(Bin.COLUMNS);
  private final float[] metres = new float[Envelope.POINTS];
  private final Lanes phase = new Lanes(Envelope.POINTS);

  // By row of the strip: the columns that it or a later row covers.
  private final int[] neededFrom = new int[Bin.ROWS + 1];
  private final int[] neededTo = new int[Bin.ROWS + 1];

  private int firstRow;
  private int rows;
  private int left;
  private int right;

  Strip(Envelope envelope) {
    this.envelope = envelope;
  }

  /** For so many rows of a bin from the first on, and its columns from left up to right. */
  void fit(
      Beam beam,
      double wavenumber,
      Grid grid,
      int first,
      int rowCount,
      int leftColumn,
      int rightColumn) {
    firstRow = first;
    rows = rowCount;
    left = leftColumn;
    right = rightColumn;
    int columns = right - left;
    double halfLength = 0.5 * (rows - 1) * grid.pixel();
    double dy = grid.y(first) + halfLength - beam.source().y();
    double rise = NODE * halfLength;
    placeNodes(grid.x(left) - beam.source().x(), grid.pixel(), dy, rise, columns);
    envelope.evaluate(beam, wavenumber, 3 * columns);

    float turnsAMetre = (float) (wavenumber / (2 * Math.PI));
    findBends((float) dy, (float) rise, columns);
    phase.setPhasor(metres, turnsAMetre, 2 * columns);
    envelope.value.multiply(phase, 2 * columns);
    envelope.value.copy(0, quadratic, left, columns);
    envelope.value.copy(columns, linear, left, columns);
    envelope.value.copy(2 * columns, constant, left, columns);
    toCoefficients(constant.re, linear.re, quadratic.re, left, right);
    toCoefficients(constant.im, linear.im, quadratic.im, left, right);

    findPlaneWave((float) dy, (float) halfLength, (float) grid.pixel(), columns);
    phase.setPhasor(metres, turnsAMetre, 2 * columns);
    phase.copy(0, wave, left, columns);
    phase.copy(columns, nextWave, left, columns);
    startRecurrence(nextWave.re, nextWave.im);
    nextWave.multiply(wave, left, right);
  }

  /** Three blocks of points: below the middle row, above it, and on it. */
  private void placeNodes(double firstDx, double pixel, double dy, double rise, int columns) {
    for (int i = 0; i < columns; i++) {
      envelope.dx[i] = (float) (firstDx + i * pixel);
    }
    System.arraycopy(envelope.dx, 0, envelope.dx, columns, columns);
    System.arraycopy(envelope.dx, 0, envelope.dx, 2 * columns, columns);
    Arrays.fill(envelope.dy, 0, columns, (float) (dy - rise));
    Arrays.fill(envelope.dy, columns, 2 * columns, (float) (dy + rise));
    Arrays.fill(envelope.dy, 2 * columns, 3 * columns, (float) dy);
  }

  /**
   * The metres of path at the outer nodes that a plane wave does not explain, without cancellation.
   */
  private void findBends(float dy, float rise, int columns) {
    float[] radius = envelope.radius;
    for (int i = 0; i < columns; i++) {
      float middle = radius[2 * columns + i];
      float lift = rise * dy / middle;
      float squared = rise * rise - lift * lift;
      metres[i] = squared / (radius[i] + middle - lift);
      metres[columns + i] = squared / (radius[columns + i] + middle + lift);
    }
  }

  /** Two blocks: the plane wave's path at the first row, and its step to the next. */
  private void findPlaneWave(float dy, float halfLength, float pixel, int columns) {
    for (int i = 0; i < columns; i++) {
      float middle = envelope.radius[2 * columns + i];
      float sine = dy / middle;
      metres[i] = middle - sine * halfLength;
      metres[columns + i] = sine * pixel;
    }
  }

  /** From the values above, in {@code linear}, and below, in {@code quadratic}. */
  private static void toCoefficients(
      float[] constant, float[] linear, float[] quadratic, int from, int to) {
    for (int i = from; i < to; i++) {
      float above = linear[i];
      float below = quadratic[i];
      linear[i] = 0.5f * (above - below);
      quadratic[i] = 0.5f * (above + below) - constant[i];
    }
  }

  /** The recurrence squares errors in the cosine, so the step is scaled to the unit circle. */
  private void startRecurrence(float[] stepRe, float[] stepIm) {
    for (int i = left; i < right; i++) {
      twiceCosine[i] = stepRe[i] * (3 - (stepRe[i] * stepRe[i] + stepIm[i] * stepIm[i]));
    }
  }

  /** Adds what was last fitted to the covered pixels. */
  void addTo(Bin bin, Cover cover) {
    findColumnsNeeded(cover);
    double half = 0.5 * (rows - 1);
    for (int i = 0, row = firstRow; i < rows; i++, row++) {
      float t = (float) ((i - half) / (NODE * half));
      for (int piece = cover.firstPiece[row]; piece < cover.firstPiece[row + 1]; piece++) {
        addPiece(bin.sums[row], t, cover.from[piece], cover.to[piece]);
      }
      advance(wave.re, wave.im, nextWave.re, nextWave.im, neededFrom[i + 1], neededTo[i + 1]);
      Lanes after = wave;
      wave = nextWave;
      nextWave = after;
    }
  }

  private void findColumnsNeeded(Cover cover) {
    neededFrom[rows] = right;
    neededTo[rows] = left;
    for (int i = rows - 1; i >= 0; i--) {
      int first = cover.firstPiece[firstRow + i];
      int end = cover.firstPiece[firstRow + i + 1];
      neededFrom[i] =
          first < end ? Math.min(neededFrom[i + 1], cover.from[first]) : neededFrom[i + 1];
      neededTo[i] = first < end ? Math.max(neededTo[i + 1], cover.to[end - 1]) : neededTo[i + 1];
    }
  }

  private void addPiece(Lanes sums, float t, int from, int to) {
    evaluate(constant.re, linear.re, quadratic.re, t, amplitude.re, from, to);
    evaluate(constant.im, linear.im, quadratic.im, t, amplitude.im, from, to);
    sums.addProducts(amplitude, wave, from, to);
  }

  private static void evaluate(
      float[] c0, float[] c1, float[] c2, float t, float[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = c0[i] + t * (c1[i] + t * c2[i]);
    }
  }

  /** Replaces a row's wave by that of two rows on. */
  private void advance(float[] re, float[] im, float[] nextRe, float[] nextIm, int from, int to) {
    for (int i = from; i < to; i++) {
      re[i] = twiceCosine[i] * nextRe[i] - re[i];
      im[i] = twiceCosine[i] * nextIm[i] - im[i];
    }
  }
}
