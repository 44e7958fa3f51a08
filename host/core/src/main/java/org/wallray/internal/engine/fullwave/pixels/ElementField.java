package org.wallray.internal.engine.fullwave.pixels;

import java.util.Arrays;
import org.wallray.internal.engine.fullwave.mesh.Basis;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.model.raster.Grid;

/** One element's polynomial along spans of pixels, for one thread. */
final class ElementField {
  private final Element element;
  private final Shape shape;
  private final Grid map;

  /** Along ξ. */
  private final int functions;

  /** By function along η and then along ξ, as real and imaginary parts. */
  private final float[] coefficients;

  /** The same, summed over the functions along η for one value of η. */
  private final float[] line;

  private final double[] values;
  private final double[] reference = new double[2];

  // In an upright rectangle: the functions along ξ in some columns, which all rows share.
  private float[] alongRow = {};
  private int firstColumn;

  /** For a map in local coordinates. */
  ElementField(Polynomials field, Element element, Grid map) {
    this.element = element;
    this.map = map;
    shape = element.shape();
    functions = shape.orderXi + 1;
    line = new float[2 * functions];
    values = new double[Math.max(shape.orderXi, shape.orderEta) + 1];
    coefficients = new float[line.length * (shape.orderEta + 1)];
    field.coefficients(element, functions, coefficients);
  }

  /** Sets the real and imaginary parts of a span's pixels. */
  void draw(Spans.PixelSpan span, float[] out) {
    double y = map.y(span.row()) - element.origin().y();
    if (shape.isUpright) {
      tabulate(span.from(), span.to());
      sumAlongEta(Shape.held(2 * y / shape.y[3] - 1));
    }
    for (int column = span.from(), at = 0; column < span.to(); column++, at += 2) {
      if (!shape.isUpright) {
        shape.locate(map.x(column) - element.origin().x(), y, reference);
        sumAlongEta(reference[1]);
        alongRow = alongRow.length == 0 ? new float[functions] : alongRow;
        firstColumn = column;
        tabulate(reference[0], 0);
      }
      sumAlongXi(functions * (column - firstColumn), out, at);
    }
  }

  private void tabulate(int from, int to) {
    if (from < firstColumn || functions * (to - firstColumn) > alongRow.length) {
      firstColumn = from;
      alongRow = new float[functions * (to - from)];
      for (int column = from; column < to; column++) {
        double xi = 2 * (map.x(column) - element.origin().x()) / shape.x[1] - 1;
        tabulate(Shape.held(xi), functions * (column - from));
      }
    }
  }

  private void tabulate(double xi, int at) {
    Basis.values(xi, shape.orderXi, values);
    for (int a = 0; a < functions; a++) {
      alongRow[at + a] = (float) values[a];
    }
  }

  private void sumAlongEta(double eta) {
    Basis.values(eta, shape.orderEta, values);
    Arrays.fill(line, 0);
    for (int b = 0; b <= shape.orderEta; b++) {
      float value = (float) values[b];
      for (int i = 0; i < line.length; i++) {
        line[i] += value * coefficients[b * line.length + i];
      }
    }
  }

  private void sumAlongXi(int first, float[] out, int at) {
    float[] table = alongRow;
    float re = 0;
    float im = 0;
    for (int a = 0; a < functions; a++) {
      re += table[first + a] * line[2 * a];
      im += table[first + a] * line[2 * a + 1];
    }
    out[at] = re;
    out[at + 1] = im;
  }
}
