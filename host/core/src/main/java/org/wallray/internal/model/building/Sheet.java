package org.wallray.internal.model.building;

import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Segment;

/**
 * An upright rectangle that stands for a wall, in local coordinates.
 *
 * @param front the build-up that a ray meets from the normal's side
 * @param back that from the other side; {@link #NOTHING} on the face of a solid
 * @param wall the index of its wall in the storey
 */
public record Sheet(
    Vec a, Vec b, Vec normal, double bottom, double top, int front, int back, int wall)
    implements Segment {
  /** In place of a build-up: rays pass untouched. */
  public static final int NOTHING = -1;

  Sheet between(Vec from, Vec to) {
    return new Sheet(from, to, normal, bottom, top, front, back, wall);
  }
}
