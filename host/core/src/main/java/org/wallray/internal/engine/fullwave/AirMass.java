package org.wallray.internal.engine.fullwave;

import org.wallray.internal.engine.fullwave.algebra.ElementVector;
import org.wallray.internal.engine.fullwave.mesh.Basis;
import org.wallray.internal.engine.fullwave.mesh.Element;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.fullwave.mesh.Overlaps;
import org.wallray.internal.engine.fullwave.mesh.Shape;

/** The mass matrix of the open air: the integrals of u v there, in square metres. */
final class AirMass {
  private static final int BAND = Overlaps.BAND;
  private static final int FUNCTIONS = Basis.MAX_ORDER + 1;

  /** The integrals of two functions' product, and of that times the coordinate. */
  private static final double[][] PLAIN = new double[FUNCTIONS][FUNCTIONS];

  private static final double[][] TILTED = new double[FUNCTIONS][FUNCTIONS];

  static {
    for (int a = 0; a < FUNCTIONS; a++) {
      for (int c = 0; c < FUNCTIONS; c++) {
        Overlaps overlaps = Overlaps.of(a, c);
        PLAIN[a][c] = overlaps.values();
        TILTED[a][c] = overlaps.tilted();
      }
    }
  }

  private AirMass() {}

  /** Its product with a factor and a vector of all elements' unknowns. */
  static ElementVector times(Mesh mesh, double factor, float[] vector) {
    ElementVector product = new ElementVector();
    for (Element element : mesh.elements()) {
      if (element.isOpenAir()) {
        add(element, factor, vector, 0, product.of(element));
        add(element, factor, vector, 1, product.of(element));
      }
    }
    return product;
  }

  /** For the real or the imaginary {@code part}. The Jacobian is linear in ξ and in η. */
  private static void add(
      Element element, double factor, float[] vector, int part, float[] product) {
    Shape shape = element.shape();
    double mean = factor * (shape.jacobianAt(0) + shape.jacobianAt(2)) / 2;
    double byXi = factor * (shape.jacobianAt(1) - shape.jacobianAt(0)) / 2;
    double byEta = factor * (shape.jacobianAt(3) - shape.jacobianAt(0)) / 2;
    int across = shape.orderEta + 1;
    double[] plain = new double[(shape.orderXi + 1) * across];
    double[] tilted = new double[plain.length];
    for (int a = 0; a <= shape.orderXi; a++) {
      for (int b = 0; b < across; b++) {
        int unknown = shape.coefficient(a, b);
        double value =
            unknown == 0
                ? 0
                : Integer.signum(unknown) * vector[2 * element.offset() + at(unknown) + part];
        for (int d = Math.max(0, b - BAND); value != 0 && d < Math.min(across, b + BAND + 1); d++) {
          plain[a * across + d] += PLAIN[b][d] * value;
          tilted[a * across + d] += TILTED[b][d] * value;
        }
      }
    }
    for (int c = 0; c <= shape.orderXi; c++) {
      for (int d = 0; d < across; d++) {
        int unknown = shape.coefficient(c, d);
        if (unknown != 0 && unknown <= shape.size()) {
          double sum = 0;
          for (int a = Math.max(0, c - BAND); a <= Math.min(shape.orderXi, c + BAND); a++) {
            sum +=
                (mean * PLAIN[c][a] + byXi * TILTED[c][a]) * plain[a * across + d]
                    + byEta * PLAIN[c][a] * tilted[a * across + d];
          }
          product[at(unknown) + part] += (float) (Integer.signum(unknown) * sum);
        }
      }
    }
  }

  private static int at(int unknown) {
    return 2 * (Math.abs(unknown) - 1);
  }
}
