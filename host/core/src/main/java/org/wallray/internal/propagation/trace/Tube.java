package org.wallray.internal.propagation.trace;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.raster.ConvexArea;
import org.wallray.internal.model.raster.HalfPlane;

/**
 * One segment of a ray, with the area it feeds: between its mid-lines, from the wall it left to the
 * wall it meets. That picks the nearest ray of each wavefront, as the paper's sample circle does.
 *
 * @param hit null for a ray that escapes
 * @param previous the segment before the last wall, if any
 */
public record Tube(Ray ray, @Nullable Hit hit, @Nullable Tube previous, List<HalfPlane> sides) {
  /** Far above double rounding, far below a pixel. */
  private static final double SLACK_METRES = 1e-9;

  static Tube of(Ray ray, @Nullable Hit hit, @Nullable Tube previous, double margin) {
    return new Tube(
        ray, hit, previous, sides(ray.wave().right(), ray.wave().left(), ray.from(), hit, margin));
  }

  /** Of the area between two mid-lines, from the face left to the face met. */
  public static List<HalfPlane> sides(
      Line right, Line left, @Nullable Face from, @Nullable Hit hit, double margin) {
    List<HalfPlane> sides = new ArrayList<>(4);
    sides.add(new HalfPlane(right.origin(), right.direction().left()));
    sides.add(new HalfPlane(left.origin(), left.direction().left().times(-1)));
    if (from != null) {
      sides.add(before(from, margin));
    }
    if (hit != null) {
      sides.add(before(hit.face(), margin));
    }
    return sides;
  }

  /** The air in front of a face, and {@code margin} metres more, so that the face is included. */
  private static HalfPlane before(Face face, double margin) {
    return new HalfPlane(face.a().plus(face.normal(), -margin), face.normal());
  }

  /** A point on a mid-line belongs to the tube on its left. The caller checks the zone. */
  public boolean contains(double x, double y) {
    for (int i = 1; i < sides.size(); i++) {
      if (sides.get(i).depth(x, y) <= 0) {
        return false;
      }
    }
    return sides.get(0).depth(x, y) >= 0;
  }

  /** For finding the pixel centres in a box that the tube may contain. */
  public ConvexArea within(Box box) {
    return new ConvexArea(sides, box, 0, SLACK_METRES);
  }

  /** Whether this segment began by reflection, and not by launch or by passing a wall. */
  public boolean isReflected() {
    return previous != null && previous.hit != null && previous.hit.face().equals(ray.from());
  }
}
