package org.wallray.internal.propagation.beam;

import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.launch.RaySet;

/** Where a beam, along some rows of a column, may be taken as a plane wave times a parabola. */
public final class Interpolation {
  /** A parabola follows the amplitude to 0.1% from this many times the length of its rows. */
  public static final double LEAST_SPANS = 5;

  /** The share of a path's field that interpolation may miss, at the worst angle. */
  private static final double ERROR = 1e-3;

  private Interpolation() {}

  /**
   * The metres from its source that the phase's curvature asks for. Over a half-length a, a
   * parabola misses the square of that curvature, (k a² / 2r)² / 8, and cubic terms of about 0.3 k
   * a³ / r². Sums of power are never interpolated.
   */
  public static double leastRadius(RaySet plan, Grid grid, int rows) {
    if (plan.reception() != null) {
      return Double.POSITIVE_INFINITY;
    }
    double k = plan.geometry().wavenumber();
    double a = rows * grid.pixel() / 2;
    return Math.sqrt((Math.pow(k * a * a / 2, 2) / 8 + 0.3 * k * a * a * a) / ERROR);
  }

  /**
   * Whether a beam is far enough at some distance, for rows so many metres long. Twin of span_of.
   */
  public static boolean holds(Beam beam, double distance, double leastRadius, double metres) {
    return distance
        > Math.max(
            leastRadius * beam.nearness(), LEAST_SPANS * Math.max(beam.nearness(), 0.5) * metres);
  }
}
