package org.wallray.internal.analysis.calibrate;

import java.util.List;
import org.wallray.internal.math.Vec;

/**
 * How alike a model's errors are at two places: exponentially less so with their distance.
 *
 * @param rangeMetres over which the likeness falls by a factor e
 * @param nugget the variance that each observation has by itself, over that of the smooth part
 */
record Covariance(double rangeMetres, double nugget) {
  /** {@code variance} is that of the smooth part's error, from 0 to 1 where nothing is known. */
  record Kriged(double decibels, double variance) {}

  /** Simple kriging, which tends to zero far from the observations. */
  Kriged at(Vec point, List<Residuals.Observation> near) {
    int count = near.size();
    // Row by row: the Cholesky factor L, and the solutions of L a = covariances and L b =
    // residuals.
    double[][] factor = new double[count][count];
    double[] a = new double[count];
    double[] b = new double[count];
    double mean = 0;
    double variance = 1;
    for (int i = 0; i < count; i++) {
      double[] row = factor[i];
      Vec at = near.get(i).at();
      double diagonal = 1 + nugget;
      a[i] = between(at, point);
      b[i] = near.get(i).decibels();
      for (int k = 0; k < i; k++) {
        double sum = between(at, near.get(k).at());
        for (int j = 0; j < k; j++) {
          sum -= row[j] * factor[k][j];
        }
        row[k] = sum / factor[k][k];
        diagonal -= row[k] * row[k];
        a[i] -= row[k] * a[k];
        b[i] -= row[k] * b[k];
      }
      row[i] = Math.sqrt(diagonal);
      a[i] /= row[i];
      b[i] /= row[i];
      mean += a[i] * b[i];
      variance -= a[i] * a[i];
    }
    return new Kriged(mean, Math.max(0, variance));
  }

  private double between(Vec one, Vec other) {
    return Math.exp(-one.distance(other) / rangeMetres);
  }
}
