package org.wallray.internal.model.geometry;

import org.wallray.internal.math.Vec;

/**
 * One side of a straight boundary between two regions. Seen from {@code a} to {@code b}, its own
 * region lies to the left. Faces come in pairs: the other side has the index {@code index ^ 1}.
 *
 * @param normal the unit vector into {@code region}
 * @param behind the region on the other side
 */
public record Face(int index, Vec a, Vec b, Vec normal, int region, int behind) implements Segment {
  /** The unit vector from a to b. */
  public Vec tangent() {
    return new Vec(normal.y(), -normal.x());
  }

  public double length() {
    return normal.y() * (b.x() - a.x()) - normal.x() * (b.y() - a.y());
  }

  public Vec middle() {
    return a.plus(b).times(0.5);
  }

  /** The nearest point of the face that is at least {@code margin} from both its ends. */
  public Vec clamp(Vec point, double margin) {
    Vec tangent = tangent();
    double length = length();
    double inset = Math.min(margin, length / 2);
    return a.plus(tangent, Math.min(length - inset, Math.max(inset, tangent.dot(point.minus(a)))));
  }
}
