package org.wallray.internal.trace;

import org.wallray.internal.geometry.Face;
import org.wallray.internal.math.Vec;

/** The side of a line through {@code point} that the unit vector {@code normal} points to. */
public record HalfPlane(Vec point, Vec normal) {
  /** Gives a pixel centre that is exactly on a source a direction from it. */
  private static final double NUDGE = 1e-20;

  /** The air in front of a face, and {@code margin} metres more, so that the face is included. */
  static HalfPlane before(Face face, double margin) {
    return new HalfPlane(face.a().plus(face.normal(), -margin), face.normal());
  }

  /** Metres by which a point is inside. */
  public double depth(double x, double y) {
    return normal.x() * (x - point.x() + NUDGE) + normal.y() * (y - point.y());
  }
}
