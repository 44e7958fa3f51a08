package org.wallray.viewer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Wall;

/**
 * Pulls a point to what it is probably meant for: a corner, a wall's line, or level or plumb with
 * the point before.
 *
 * @param reach in metres; 0 turns it off
 */
record Snapping(List<Wall> walls, double reach) {
  private static final double STEPS_A_METRE = 1e4;

  static Vec rounded(Vec point) {
    return new Vec(
        Math.rint(point.x() * STEPS_A_METRE) / STEPS_A_METRE,
        Math.rint(point.y() * STEPS_A_METRE) / STEPS_A_METRE);
  }

  Vec of(Vec point, @Nullable Vec before) {
    Optional<Vec> corner = nearest(walls.stream().flatMap(wall -> wall.points().stream()), point);
    if (corner.isPresent()) {
      return corner.get();
    }
    Vec free = rounded(point);
    if (before != null) {
      Vec step = point.minus(before);
      boolean isLevel = Math.abs(step.y()) < Math.abs(step.x());
      if (Math.abs(isLevel ? step.y() : step.x()) < reach) {
        Vec square = isLevel ? new Vec(free.x(), before.y()) : new Vec(before.x(), free.y());
        return onWall(square, isLevel ? new Vec(1, 0) : new Vec(0, 1)).orElse(square);
      }
    }
    return onWall(free, null).orElse(free);
  }

  /** Reached along a direction, or else by the shortest way. */
  private Optional<Vec> onWall(Vec point, @Nullable Vec direction) {
    List<Vec> feet = new ArrayList<>();
    for (Wall wall : walls) {
      List<Vec> points = wall.points();
      for (int i = 0; i < points.size() - (wall instanceof Wall.Run ? 1 : 0); i++) {
        Vec start = points.get(i);
        Vec side = points.get((i + 1) % points.size()).minus(start);
        Vec way = direction == null ? side.left() : direction;
        double share = point.minus(start).cross(way) / side.cross(way);
        if (share >= 0 && share <= 1) {
          feet.add(rounded(start.plus(side, share)));
        }
      }
    }
    return nearest(feet.stream(), point);
  }

  private Optional<Vec> nearest(Stream<Vec> places, Vec point) {
    return places
        .filter(place -> place.distance(point) < reach)
        .min(Comparator.comparingDouble(point::distance));
  }
}
