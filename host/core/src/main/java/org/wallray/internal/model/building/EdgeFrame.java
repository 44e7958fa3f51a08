package org.wallray.internal.model.building;

import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;

/**
 * Coordinates round a straight edge, as seen from one of the faces that meet there. Angles count
 * from that face, through the air in front of it.
 *
 * @param origin the start of the edge; local, with z above its storey's floor
 * @param axis the unit vector along the edge
 * @param inward the unit vector from the edge along the face
 * @param normal the face's, into the air
 */
public record EdgeFrame(Vec3 origin, Vec3 axis, Vec3 inward, Vec3 normal) {
  /** The frame of a parallel edge, or of a place further along this one. */
  public EdgeFrame at(Vec3 otherOrigin) {
    return new EdgeFrame(otherOrigin, axis, inward, normal);
  }

  /** A vector's parts along the face and in front of it. */
  public Vec across(Vec3 vector) {
    return new Vec(vector.dot(inward), vector.dot(normal));
  }

  /** The inverse of {@link #across}. */
  public Vec3 vector(Vec across) {
    return inward.times(across.x()).plus(normal, across.y());
  }

  public Vec3 point(Vec across) {
    return origin.plus(vector(across), 1);
  }
}
