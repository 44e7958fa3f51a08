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
  /** Whether it is air, and not part of the absorbing border. */
  public boolean isOpenAir() {
    return Geometry.isAir(region) && !shape.medium.absorbs();
  }

  public Vec corner(int corner) {
    return new Vec(origin.x() + shape.x[corner], origin.y() + shape.y[corner]);
  }

  /** The mean of its four corners. */
  public Vec centre() {
    return origin.plus(
        new Vec(shape.x[1] + shape.x[2] + shape.x[3], shape.y[1] + shape.y[2] + shape.y[3]), 0.25);
  }

  /** Its joint at a side; a triangle has no side 2. */
  public int jointOfSide(int side) {
    return joints[shape.corners() + (shape.isTriangle && side == 3 ? 2 : side)];
  }

  /** Whether a local point lies in it or on its sides. */
  public boolean contains(Vec point) {
    double px = point.x() - origin.x();
    double py = point.y() - origin.y();
    double[] x = shape.x;
    double[] y = shape.y;
    for (int from = 3, to = 0; to < 4; from = to++) {
      if ((x[to] - x[from]) * (py - y[from]) < (y[to] - y[from]) * (px - x[from])) {
        return false;
      }
    }
    return true;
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
