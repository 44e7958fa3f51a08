package org.wallray.internal.model.raster;

import org.wallray.internal.math.Vec;

/** The side of a line through {@code point} that the unit vector {@code normal} points to. */
public record HalfPlane(Vec point, Vec normal) {
  /** Gives a pixel centre that is exactly on a source a direction from it. */
  private static final double NUDGE = 1e-20;

  /** Metres by which a point is inside. */
  public double depth(double x, double y) {
    return normal.x() * (x - point.x() + NUDGE) + normal.y() * (y - point.y());
  }
}
