package org.wallray.internal.engine.fullwave.algebra;

import org.wallray.internal.engine.fullwave.mesh.Basis;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.math.Vec;

/**
 * A weighted sum of one element's unknowns, which is read without fetching a whole vector.
 *
 * @param weights of its rows, with those of the test functions
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Gauge(Element element, float[] weights) {
  /** That of the element's polynomial at a local point. */
  public static Gauge at(Element element, Vec point) {
    Shape shape = element.shape();
    double[] reference = new double[2];
    shape.locate(point.x() - element.origin().x(), point.y() - element.origin().y(), reference);
    double[] alongXi = new double[shape.highestXi + 2];
    double[] alongEta = new double[shape.highestEta + 2];
    Basis.values(reference[0], shape.highestXi, alongXi);
    Basis.values(reference[1], shape.highestEta, alongEta);
    int[] products = shape.products();
    float[] weights = new float[products.length];
    for (int row = 0; row < products.length; row++) {
      int product = products[row];
      if (product >= 0) {
        int a = (product & 63) - 1;
        double weight = (a < 0 ? 1 : alongXi[a]) * alongEta[(product >> 8 & 63) - 1];
        weights[row] = (float) (product < Shape.NEGATIVE ? weight : -weight);
      }
    }
    return new Gauge(element, weights);
  }

  /** Adds the sum of some of the element's rows to a reading's real and imaginary parts. */
  public void addTo(float[] readings, int index, float[] rows) {
    double re = 0;
    double im = 0;
    for (int row = 0; 2 * row < rows.length; row++) {
      re += weights[row] * rows[2 * row];
      im += weights[row] * rows[2 * row + 1];
    }
    readings[2 * index] += (float) re;
    readings[2 * index + 1] += (float) im;
  }
}
