package org.wallray.internal.analysis.calibrate;

import java.util.List;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.propagation.space.Response;
import org.wallray.internal.propagation.space.SpaceRay;
import org.wallray.option.WallModel;

/**
 * A ray's meeting with a wall or a floor. Its angle and polarisation are rounded, so that many rays
 * share one.
 *
 * @param angle the cosine of incidence, in steps from 0
 * @param across the share of its power that has the electric field across the plane of incidence,
 *     in steps
 */
record Encounter(int buildUp, boolean passes, int angle, int across) {
  private static final int ANGLES = 24;
  private static final int SHARES = 4;

  /**
   * Without some of both polarisations, a rounded angle near Brewster's would give a false null.
   */
  private static final double LEAST_SHARE = 0.02;

  static Encounter of(int buildUp, boolean passes, double cosine, SpaceRay.Split split) {
    return new Encounter(
        buildUp,
        passes,
        Math.min(ANGLES - 1, (int) (cosine * ANGLES)),
        (int) Math.rint(SHARES * split.te().norm() / (split.te().norm() + split.tm().norm())));
  }

  /** The natural logarithm of the share of power that goes on, if its build-up had these layers. */
  double logShare(List<Wall.Layer> layers, double frequency, WallModel model) {
    Response.Pair pair = Response.of(layers, frequency, model, (angle + 0.5) / ANGLES);
    Response response = passes ? pair.passed() : pair.reflected();
    double te = Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, (double) across / SHARES));
    return Math.log(
        te * response.te().norm() + (1 - te) * response.tm().norm() + Double.MIN_NORMAL);
  }
}
