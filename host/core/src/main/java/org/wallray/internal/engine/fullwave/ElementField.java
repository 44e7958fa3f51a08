package org.wallray.internal.engine.fullwave;

import java.util.Arrays;
import java.util.List;
import org.wallray.internal.engine.fullwave.mesh.Basis;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;

/**
 * One element's polynomial, along rows of pixels. One thread reuses it for one element after
 * another.
 */
final class ElementField {
  private static final int FUNCTIONS = Basis.MAX_ORDER + 1;

  // The coefficients, by function along η and then along ξ.
  private final float[][] re = new float[FUNCTIONS][FUNCTIONS];
  private final float[][] im = new float[FUNCTIONS][FUNCTIONS];

  // The same, summed over the functions along η for one value of η.
  private final float[] lineRe = new float[FUNCTIONS];
  private final float[] lineIm = new float[FUNCTIONS];

  private final double[] values = new double[FUNCTIONS];
  private final double[] reference = new double[2];

  /**
   * In an upright rectangle: the functions along ξ in each of its columns, which all rows share.
   */
  private float[] alongRow = {};

  private final Grid grid;
  private final float[] solution;

  /** Metres by which elements overlap, so that no pixel falls between them and the true walls. */
  private final double slack;

  /** For a grid in local coordinates. */
  ElementField(Grid grid, float[] solution, double slack) {
    this.grid = grid;
    this.solution = solution;
    this.slack = slack;
  }

  /** Sets the element's pixels in some rows, each as real and imaginary parts in turn. */
  void draw(Element element, List<LineSource> sources, int firstRow, float[][] rows) {
    Shape shape = element.shape();
    double left = Double.POSITIVE_INFINITY;
    double right = Double.NEGATIVE_INFINITY;
    double bottom = left;
    double top = right;
    for (int corner = 0; corner < 4; corner++) {
      left = Math.min(left, shape.x[corner]);
      right = Math.max(right, shape.x[corner]);
      bottom = Math.min(bottom, shape.y[corner]);
      top = Math.max(top, shape.y[corner]);
    }
    Vec origin = element.origin();
    int first = columnFrom(origin.x() + left - slack);
    int end = columnFrom(origin.x() + right + slack);
    int fromRow = Math.max(firstRow, rowFrom(origin.y() + bottom - slack));
    int endRow = Math.min(firstRow + rows.length, rowFrom(origin.y() + top + slack));
    if (first >= end || fromRow >= endRow) {
      return;
    }
    load(element);
    boolean isUpright =
        shape.y[1] == 0 && shape.x[3] == 0 && shape.x[2] == shape.x[1] && shape.y[2] == shape.y[3];
    if (isUpright) {
      tabulate(element, first, end);
    }
    for (int row = fromRow; row < endRow; row++) {
      double y = grid.y(row) - origin.y();
      int from =
          isUpright ? first : Math.max(first, columnFrom(origin.x() + bound(shape, y, true)));
      int to = isUpright ? end : Math.min(end, columnFrom(origin.x() + bound(shape, y, false)));
      float[] out = rows[row - firstRow];
      if (isUpright) {
        sumAlongEta(shape, 2 * y / shape.y[3] - 1);
        drawUpright(shape.orderXi + 1, from, to, out);
      } else {
        drawSlanted(element, y, from, to, out);
      }
      for (int i = 0; i < sources.size(); i++) {
        addSource(sources.get(i), row, from, to, out);
      }
    }
  }

  /** The first column whose centre lies at or beyond x. */
  private int columnFrom(double x) {
    return (int) Math.max(0, Math.min(grid.nx(), Math.ceil((x - grid.x0()) / grid.pixel() - 0.5)));
  }

  int rowFrom(double y) {
    return (int) Math.max(0, Math.min(grid.ny(), Math.ceil((y - grid.y0()) / grid.pixel() - 0.5)));
  }

  /** The x, from corner 0, at which a row enters or leaves the element. */
  private double bound(Shape shape, double y, boolean enters) {
    double bound = enters ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < 4; corner++) {
      double dx = shape.x[(corner + 1) % 4] - shape.x[corner];
      double dy = shape.y[(corner + 1) % 4] - shape.y[corner];
      if (enters ? dy < 0 : dy > 0) {
        double crossing =
            shape.x[corner]
                + (dx * (y - shape.y[corner]) + slack * (Math.abs(dx) + Math.abs(dy))) / dy;
        bound = enters ? Math.max(bound, crossing) : Math.min(bound, crossing);
      }
    }
    return bound;
  }

  private void load(Element element) {
    Shape shape = element.shape();
    for (int a = 0; a <= shape.orderXi; a++) {
      for (int b = 0; b <= shape.orderEta; b++) {
        int unknown = shape.coefficient(a, b);
        int at = 2 * (element.offset() + (unknown < 0 ? -unknown : unknown) - 1);
        re[b][a] = unknown == 0 ? 0 : unknown < 0 ? -solution[at] : solution[at];
        im[b][a] = unknown == 0 ? 0 : unknown < 0 ? -solution[at + 1] : solution[at + 1];
      }
    }
  }

  private void tabulate(Element element, int first, int end) {
    int functions = element.shape().orderXi + 1;
    if (alongRow.length < functions * (end - first)) {
      alongRow = new float[2 * functions * (end - first)];
    }
    for (int column = first, at = 0; column < end; column++) {
      Basis.values(
          Shape.held(2 * (grid.x(column) - element.origin().x()) / element.shape().x[1] - 1),
          functions - 1,
          values);
      for (int a = 0; a < functions; a++) {
        alongRow[at++] = (float) values[a];
      }
    }
  }

  private void sumAlongEta(Shape shape, double eta) {
    Basis.values(Shape.held(eta), shape.orderEta, values);
    int functions = shape.orderXi + 1;
    float[] sumRe = lineRe;
    float[] sumIm = lineIm;
    Arrays.fill(sumRe, 0, functions, 0);
    Arrays.fill(sumIm, 0, functions, 0);
    for (int b = 0; b <= shape.orderEta; b++) {
      float value = (float) values[b];
      float[] ownRe = re[b];
      float[] ownIm = im[b];
      for (int a = 0; a < functions; a++) {
        sumRe[a] += value * ownRe[a];
        sumIm[a] += value * ownIm[a];
      }
    }
  }

  private void drawUpright(int functions, int from, int to, float[] out) {
    float[] table = alongRow;
    float[] ownRe = lineRe;
    float[] ownIm = lineIm;
    for (int column = from, at = 0; column < to; column++, at += functions) {
      float sumRe = 0;
      float sumIm = 0;
      for (int a = 0; a < functions; a++) {
        sumRe += table[at + a] * ownRe[a];
        sumIm += table[at + a] * ownIm[a];
      }
      out[2 * column] = sumRe;
      out[2 * column + 1] = sumIm;
    }
  }

  private void drawSlanted(Element element, double y, int from, int to, float[] out) {
    Shape shape = element.shape();
    for (int column = from; column < to; column++) {
      shape.locate(grid.x(column) - element.origin().x(), y, reference);
      sumAlongEta(shape, reference[1]);
      Basis.values(reference[0], shape.orderXi, values);
      double sumRe = 0;
      double sumIm = 0;
      for (int n = 0; n <= shape.orderXi; n++) {
        sumRe += values[n] * lineRe[n];
        sumIm += values[n] * lineIm[n];
      }
      out[2 * column] = (float) sumRe;
      out[2 * column + 1] = (float) sumIm;
    }
  }

  private void addSource(LineSource source, int row, int from, int to, float[] out) {
    for (int column = from; column < to; column++) {
      Complex direct = source.fieldAt(grid.x(column), grid.y(row));
      out[2 * column] += (float) direct.re();
      out[2 * column + 1] += (float) direct.im();
    }
  }
}
