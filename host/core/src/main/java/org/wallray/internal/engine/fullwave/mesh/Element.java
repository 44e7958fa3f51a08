package org.wallray.internal.engine.fullwave.mesh;

import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;

/**
 * A {@link Shape} in its place.
 *
 * @param origin its corner 0, in local coordinates
 * @param joints the mesh's numbers of its corners, and then of its sides; see {@link Joint}
 * @param offset where its unknowns start in a vector of all elements' unknowns
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Element(int number, Shape shape, Vec origin, int region, int[] joints, int offset) {
  /** Whether it is air, and not part of the absorbing ring. */
  public boolean isOpenAir() {
    return Geometry.isAir(region) && !shape.medium.absorbs();
  }

  public Vec corner(int corner) {
    return new Vec(origin.x() + shape.x[corner], origin.y() + shape.y[corner]);
  }

  /** Its joint at a side; a triangle has no side 2. */
  public int jointOfSide(int side) {
    return joints[shape.corners() + (shape.isTriangle && side == 3 ? 2 : side)];
  }

  /** Metres by which a point lies within the nearest side's line; negative outside. */
  public double depthOf(Vec point) {
    double depth = Double.POSITIVE_INFINITY;
    for (int side = 0; side < 4; side++) {
      if (shape.hasSide(side)) {
        depth =
            Math.min(
                depth,
                corner((side + 1) % 4).minus(corner(side)).unit().cross(point.minus(corner(side))));
      }
    }
    return depth;
  }
}
