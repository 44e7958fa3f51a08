package org.wallray.internal.engine.fullwave.mesh;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Vec;

/**
 * Divides a box's pieces so that they shrink towards sharp corners. A side is cut where it crosses
 * circles round a corner. That depends on the side alone, so the pieces on both sides of it agree.
 */
record Grading(List<SharpCorners.Sharp> corners) {
  /** Of one circle's radius to the next, and of a box's side to the first. */
  static final double RATIO = 6;

  /** The sides that one pass makes may need cutting too. */
  private static final int PASSES = 3;

  /** A cut keeps this share of its circle's radius from the side's ends. */
  private static final double CLEARANCE = 0.6;

  /** A diagonal grazes a point from which its ends lie within 11 degrees of opposite ways. */
  private static final double GRAZING_TANGENT = 0.2;

  /** That of a piece which touches a corner. */
  private static final int MOST_TEST_GAIN = 13;

  /** A point of a piece's outline, with a bit for each of the piece's sides that it lies on. */
  private record OutlinePoint(BoxPiece.LatticePoint place, int sides) {}

  /** The parts of a piece. */
  List<BoxPiece> divide(BoxPiece whole) {
    List<BoxPiece> pieces = List.of(whole);
    for (int pass = 0; pass < PASSES && !corners.isEmpty(); pass++) {
      List<BoxPiece> parts = new ArrayList<>();
      for (BoxPiece piece : pieces) {
        List<OutlinePoint> outline = new ArrayList<>();
        int count = piece.count();
        for (int i = 0; i < count; i++) {
          outline.add(new OutlinePoint(piece.corners()[i], 1 << i | 1 << (i + count - 1) % count));
          cut(piece.corners()[i], piece.corners()[(i + 1) % count], 1 << i, outline);
        }
        if (outline.size() == count) {
          parts.add(piece);
        } else {
          split(outline, parts);
        }
      }
      if (parts.equals(pieces)) {
        break;
      }
      pieces = parts;
    }
    return pieces;
  }

  /** The order that a side needs, by its length over its distance from a corner. */
  int order(BoxPiece.LatticePoint from, BoxPiece.LatticePoint to, Orders orders) {
    double nearest = Double.POSITIVE_INFINITY;
    for (SharpCorners.Sharp corner : corners) {
      nearest = Math.min(nearest, Math.max(corner.finest(), distance(corner, from, to)));
    }
    return orders.nearCorner(to.minus(from).length() / nearest);
  }

  /**
   * See {@link Shape#testGain}. The nearer a corner, the less of the error one more order removes.
   */
  int testGain(BoxPiece piece) {
    double ratio = 0;
    for (SharpCorners.Sharp corner : corners) {
      for (int side = 0; side < piece.count(); side++) {
        BoxPiece.LatticePoint from = piece.corners()[side];
        BoxPiece.LatticePoint to = piece.corners()[(side + 1) % piece.count()];
        ratio = Math.max(ratio, to.minus(from).length() / distance(corner, from, to));
      }
    }
    return (int) Math.min(MOST_TEST_GAIN, Math.max(1, Math.sqrt(ratio)));
  }

  private static double distance(
      SharpCorners.Sharp corner, BoxPiece.LatticePoint from, BoxPiece.LatticePoint to) {
    Vec along = to.minus(from);
    Vec offset = corner.place().minus(from);
    return offset.distance(
        along.times(Math.max(0, Math.min(1, offset.dot(along) / along.dot(along)))));
  }

  /** Adds the points between a side's ends. */
  private void cut(
      BoxPiece.LatticePoint from, BoxPiece.LatticePoint to, int side, List<OutlinePoint> outline) {
    boolean rises = from.x() < to.x() || (from.x() == to.x() && from.y() < to.y());
    BoxPiece.LatticePoint point = rises ? widestCrossing(from, to) : widestCrossing(to, from);
    if (point != null) {
      cut(from, point, side, outline);
      outline.add(new OutlinePoint(point, side));
      cut(point, to, side, outline);
    }
  }

  /** With the largest circle through whose inner half the side runs. */
  private BoxPiece.@Nullable LatticePoint widestCrossing(
      BoxPiece.LatticePoint from, BoxPiece.LatticePoint to) {
    Vec along = to.minus(from);
    double length = along.length();
    double widest = 0;
    double share = 0;
    for (SharpCorners.Sharp corner : corners) {
      double least = Math.max(corner.finest() / RATIO, 2 * distance(corner, from, to));
      Vec offset = corner.place().minus(from);
      double foot = offset.dot(along) / length;
      double height = offset.cross(along) / length;
      for (double radius = BoxGrid.FINE_STEPS / RATIO;
          radius > Math.max(least, widest);
          radius /= RATIO) {
        for (int way = -1; way <= 1; way += 2) {
          double crossing = foot + way * Math.sqrt(radius * radius - height * height);
          if (Math.min(crossing, length - crossing) > CLEARANCE * radius) {
            widest = radius;
            share = crossing / length;
          }
        }
      }
    }
    return widest == 0
        ? null
        : new BoxPiece.LatticePoint(
            from.x() + Math.round(share * along.x()), from.y() + Math.round(share * along.y()));
  }

  /** Along its shortest diagonal, again and again. */
  private static void split(List<OutlinePoint> outline, List<BoxPiece> parts) {
    int count = outline.size();
    for (int i = 0; i < count; i++) {
      OutlinePoint own = outline.get(i);
      OutlinePoint next = outline.get((i + 1) % count);
      if (own.place.equals(next.place)) {
        // Near a needle's tip, the cuts of its two sides can round to one point.
        List<OutlinePoint> fewer = new ArrayList<>(outline);
        fewer.set(i, new OutlinePoint(own.place, own.sides | next.sides));
        fewer.remove((i + 1) % count);
        if (count > 3) {
          split(fewer, parts);
        }
        return;
      }
    }
    if (count == 3 || (count == 4 && isSquarish(outline))) {
      parts.add(BoxPiece.of(outline.stream().map(OutlinePoint::place).toList()));
      return;
    }
    int from = 0;
    int to = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      for (int j = i + 2; j < count - (i == 0 ? 1 : 0); j++) {
        double cost = cost(outline, outline.get(i), outline.get(j));
        if (cost < least) {
          least = cost;
          from = i;
          to = j;
        }
      }
    }
    List<OutlinePoint> rest = new ArrayList<>(outline.subList(to, count));
    rest.addAll(outline.subList(0, from + 1));
    split(outline.subList(from, to + 1), parts);
    split(rest, parts);
  }

  /** A diagonal that grazes a point would leave a flat triangle, so it is a last resort. */
  private static double cost(List<OutlinePoint> outline, OutlinePoint one, OutlinePoint other) {
    if ((one.sides & other.sides) != 0) {
      return Double.POSITIVE_INFINITY;
    }
    double length = one.place.minus(other.place).length();
    for (OutlinePoint third : outline) {
      Vec back = one.place.minus(third.place);
      Vec ahead = other.place.minus(third.place);
      if (Math.abs(back.cross(ahead)) < -GRAZING_TANGENT * back.dot(ahead)) {
        return length * BoxGrid.FINE_STEPS;
      }
    }
    return length;
  }

  private static boolean isSquarish(List<OutlinePoint> quad) {
    for (int i = 0; i < 4; i++) {
      Vec before = quad.get(i).place.minus(quad.get((i + 3) % 4).place).unit();
      if (before.cross(quad.get((i + 1) % 4).place.minus(quad.get(i).place).unit())
          <= BoxPiece.LEAST_SINE) {
        return false;
      }
    }
    return true;
  }
}
