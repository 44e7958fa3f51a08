package org.wallray.internal.model.geometry;

import org.wallray.internal.math.Vec;

/** A straight line on the plan. */
public interface Segment {
  Vec a();

  Vec b();

  /** The unit vector to the left, as seen from a to b. */
  Vec normal();

  /** How far a point lies in front of the line. */
  default double height(Vec point) {
    return normal().x() * (point.x() - a().x()) + normal().y() * (point.y() - a().y());
  }
}
