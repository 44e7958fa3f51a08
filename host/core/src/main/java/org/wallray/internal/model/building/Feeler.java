package org.wallray.internal.model.building;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Wall;

/**
 * Finds what lies round an edge, by short straight steps. Sheets, caps and decks all look alike to
 * it, so no kind of junction needs a case of its own.
 */
record Feeler(Building building, int storey) {
  /** The steps of a whole turn round an edge. */
  private static final int STEPS_A_TURN = 8;

  /** The turn starts this many radians off the face. */
  private static final double FIRST_RADIANS = 0.02;

  /** A face is followed in steps of at most this, so a narrower gap in it may be missed. */
  private static final double STRIDE_METRES = 0.1;

  private static final double PRECISION_METRES = 2e-5;

  /** The unit normals of two faces in one plane have a greater product than this. */
  private static final double SAME_PLANE = 1 - 1e-6;

  /** A face at an edge, at some radians from the frame's own. */
  record Neighbour(double angle, int buildUp) {}

  /** The first surface on a step. Heights count from this storey's floor, and may lie beyond it. */
  @Nullable Obstacle between(Vec3 from, Vec3 to) {
    Vec3 way = to.minus(from);
    Obstacle first = null;
    for (int other = Math.max(0, storey - 1);
        other <= Math.min(building.storeys().count(), storey + 1);
        other++) {
      double floor = other == storey ? 0 : other > storey ? height(storey) : -height(other);
      double toDeck = (floor - from.z()) * Partitions.inverse(way.z());
      Deck deck = building.deck(other);
      int buildUp = way.z() >= 0 ? deck.fromBelow() : deck.fromAbove();
      if (toDeck >= 0
          && toDeck < within(first)
          && buildUp != Sheet.NOTHING
          && deck.covers(from.plus(way, toDeck).plan())) {
        first = new Obstacle(toDeck, buildUp, Vec3.UP.times(way.z() >= 0 ? -1 : 1), -1);
      }
      if (other < building.storeys().count()
          && Math.max(from.z(), to.z()) > floor
          && Math.min(from.z(), to.z()) < floor + height(other)) {
        Obstacle nearer =
            building.firstObstacle(other, from.plus(Vec3.UP, -floor), way, within(first));
        first = nearer == null ? first : nearer;
      }
    }
    return first;
  }

  /** The first face beyond some angle round an edge; null if there is none that runs along it. */
  @Nullable Neighbour after(double radians, EdgeFrame edge, double radius) {
    double step = 2 * Math.PI / STEPS_A_TURN;
    for (double from = radians + FIRST_RADIANS; from < 2 * Math.PI; from += step) {
      Obstacle met =
          between(
              edge.point(Vec.atAngle(from).times(radius)),
              edge.point(Vec.atAngle(from + step).times(radius)));
      if (met != null) {
        // The angle follows from the face's normal, which looks back along the turn.
        Vec along = edge.across(met.normal()).left();
        double angle = from + Math.IEEEremainder(along.angle() - from, 2 * Math.PI);
        return along.length() > SAME_PLANE
            ? new Neighbour(Math.min(angle, 2 * Math.PI), met.buildUp())
            : null;
      }
    }
    return null;
  }

  /** The face of a frame, some metres in from its edge; null if there is none. */
  @Nullable Obstacle faceAt(EdgeFrame edge, double metres) {
    Obstacle met =
        between(
            edge.point(new Vec(metres, Rim.SKIN_METRES)),
            edge.point(new Vec(metres, -Rim.SKIN_METRES)));
    return met != null && met.normal().dot(edge.normal()) > SAME_PLANE ? met : null;
  }

  /** How far a face of one material lies open, from {@code least} metres up to {@code most}. */
  double extent(EdgeFrame edge, int buildUp, double least, double most) {
    double open = least;
    double closed = Double.POSITIVE_INFINITY;
    while (open < most && closed - open > PRECISION_METRES) {
      double next =
          Math.min(Math.min(most, open + Math.min(open, STRIDE_METRES)), (open + closed) / 2);
      Obstacle face = faceAt(edge, next);
      if (face != null
          && isAlike(face.buildUp(), buildUp)
          && between(
                  edge.point(new Vec(open, Rim.SKIN_METRES)),
                  edge.point(new Vec(next, Rim.SKIN_METRES)))
              == null) {
        open = next;
      } else {
        closed = next;
      }
    }
    return open;
  }

  /**
   * The radians over which a round body keeps to its circle and lies open, from its frame's edge
   * on: away from the face where {@code most} is positive.
   */
  double arc(Rim round, double most) {
    int steps =
        (int) Math.ceil(Math.abs(most) * Math.max(STEPS_A_TURN, round.radius() / STRIDE_METRES));
    double step = most / steps;
    for (int done = 0; done < steps; done++) {
      double from = round.angle() / 2 + done * step;
      Vec3 next = offCircle(round, from + step, 1);
      if (between(offCircle(round, from, 1), next) != null
          || between(next, offCircle(round, from + step, -1)) == null) {
        return Math.max(0, done * Math.abs(step) - Rim.CLEARANCE_METRES / round.radius());
      }
    }
    return Math.abs(most);
  }

  private static Vec3 offCircle(Rim round, double radians, int side) {
    return round
        .frame()
        .point(
            round.pivot().plus(Vec.atAngle(radians), round.radius() + side * Rim.ROUNDNESS_METRES));
  }

  /** Whether two build-ups have the same materials. A solid's faces differ in thickness alone. */
  boolean isAlike(int one, int other) {
    return one == other || materials(one).equals(materials(other));
  }

  private List<Material> materials(int buildUp) {
    return building.buildUps().get(buildUp).stream().map(Wall.Layer::material).toList();
  }

  private double height(int index) {
    return building.storeys().get(index).height();
  }

  private static double within(@Nullable Obstacle first) {
    return first == null ? 1 : first.distance();
  }
}
