package org.wallray.internal.engine.fullwave.mesh;

import org.wallray.internal.math.Complex;

/**
 * Chooses the polynomial order along an edge.
 *
 * @param extra about how many orders an air box gets beyond the usual
 */
public record Orders(int extra) {
  private static final int LOWEST = 2;

  /** A wave that a wall guides for this many wavelengths gathers an error of phase that shows. */
  private static final double GUIDED_WAVELENGTHS = 6;

  /** In a denser material than this, waves gather that error over a shorter way. */
  private static final double USUAL_INDEX = 3;

  /**
   * A sheet of a clear material, such as glass, guides slow waves that reach into the air beside
   * it. This is the index that the air there must resolve: between that of air and the sheet's own.
   */
  static double guidedIndex(Complex index) {
    double wavelengths = GUIDED_WAVELENGTHS * Math.min(1, USUAL_INDEX / index.re());
    return 2 * Math.PI * index.im() * wavelengths < 1 ? Math.sqrt(index.re()) : 1;
  }

  /** For a wave of a refractive index, along so many wavelengths in air. */
  public int along(double wavelengths, Complex index) {
    double local = wavelengths * index.abs();
    double order = resolving(local);
    if (index.im() > 0) {
      // A wave that dies out within the edge needs only to enter it without an echo. An element of
      // order p and complex phase z reflects about exp(-4 p² Im z / |z|²).
      double entering =
          Math.sqrt((2 + extra / 2.0) * 2 * Math.PI * local * index.abs() / index.im());
      order = Math.min(order, Math.max(resolving(wavelengths), entering));
    }
    return Math.max(LOWEST + 2 * extra / 3, (int) Math.ceil(order));
  }

  /** For an edge that is so many times as long as its distance from a singular point. */
  int nearCorner(double ratio) {
    return LOWEST + 1 + (int) Math.ceil((1 + 0.3 * extra) * Math.sqrt(ratio));
  }

  /**
   * A polynomial starts to follow a wave at about three orders a wavelength, and its error then
   * falls quickly over a range that grows as the cube root (Ainsworth, SIAM J. Numer. Anal. 42,
   * 553, 2004).
   */
  private double resolving(double wavelengths) {
    return 3 * wavelengths + (3 + 0.8 * extra) * Math.cbrt(wavelengths);
  }

  /**
   * The relative error of the wavenumber in a row of air boxes, so many wavelengths wide. It is
   * that of a wave along the row, which is the worst direction.
   */
  public double dispersion(double wavelengths) {
    int order = along(wavelengths, Complex.ONE);
    double half = Math.PI * wavelengths;
    Quadrature rule = Quadrature.forOrder(order);
    double[][] matrix = new double[order + 1][order + 1];
    for (int a = 0; a <= order; a++) {
      for (int b = 0; b <= order; b++) {
        for (int i = 0; i < rule.points; i++) {
          matrix[a][b] +=
              rule.weights[i]
                  * (rule.slopes[i][a] * rule.slopes[i][b]
                      - half * half * rule.values[i][a] * rule.values[i][b]);
        }
      }
    }
    for (int pivot = order; pivot >= 2; pivot--) {
      for (int a = 0; a < pivot; a++) {
        for (int b = 0; b < pivot; b++) {
          matrix[a][b] -= matrix[a][pivot] * matrix[pivot][b] / matrix[pivot][pivot];
        }
      }
    }
    // With only its ends left, a box passes on the phase whose cosine is this.
    double cosine = Math.max(-1, Math.min(1, -matrix[0][0] / matrix[0][1]));
    return Math.abs(Math.acos(cosine) - Math.acos(Math.cos(2 * half))) / (2 * half);
  }
}
