package org.wallray.internal.model.building;

import java.util.List;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;

/**
 * An edge of one face, at which that face's shadow ends. A sheet's free end is a rim of each of its
 * sides. Twin of Rim in building.cl.
 *
 * @param length of the edge, in metres
 * @param face the metres of the face that lie open, from the edge on. On a round body it is the
 *     depth behind the silhouette that does.
 * @param angle the radians of air up to the next face: 2π at a sheet's end
 * @param reach the same up to the last face that a wave can get round to
 * @param width of the next face, in metres
 * @param radius of a round body; 0 at a sharp edge
 * @param beyond the build-up that continues the face, as glass does a wall; or {@link
 *     Sheet#NOTHING}
 * @param wall as in {@link Obstacle}
 */
public record Rim(
    EdgeFrame frame,
    double length,
    double face,
    double angle,
    double reach,
    double width,
    double radius,
    int buildUp,
    int beyond,
    int wall) {
  /** The rays that strike a face within this many metres of its rim stand for those at the rim. */
  public static final double CATCHING_METRES = 0.4;

  /** A round body's facets lie within this many metres of its circle. */
  public static final double ROUNDNESS_METRES = 0.02;

  /** The air round a rim is clear of other faces up to this far. */
  public static final double CLEARANCE_METRES = 0.003;

  /** A ray keeps this far off a face, and starts twice as far beyond the rim. */
  public static final double SKIN_METRES = 0.001;

  public boolean isRound() {
    return radius > 0;
  }

  /** The centre of a round body, or else the far corner of the next face. */
  public Vec pivot() {
    return isRound() ? Vec.atAngle(angle / 2).times(-radius) : Vec.atAngle(angle).times(width);
  }

  /** The metres of the face, or behind a round body's silhouette, that catch rays. */
  public double catching() {
    return Math.min(face, CATCHING_METRES);
  }

  /**
   * Whether a point, where a surface has some normal, is on its circle or on the face beside it.
   */
  public boolean isOnFace(Vec3 point, Vec3 normal, double margin) {
    Vec3 offset = point.minus(frame.origin());
    Vec place = frame.across(offset);
    double along = offset.dot(frame.axis());
    if (along < 0 || along >= length || place.x() <= 0) {
      return false;
    }
    if (!isRound()) {
      return place.x() < catching()
          && Math.abs(place.y()) < 2 * margin
          && normal.dot(frame.normal()) > 0.999;
    }
    Vec outward = place.minus(pivot());
    return place.dot(place) < 2 * radius * face
        && Math.abs(outward.length() - radius) < ROUNDNESS_METRES
        && outward.dot(frame.across(normal)) > 0;
  }

  /** Where a wave that has gone round to some angle leaves the body. */
  public Vec exit(double radians) {
    return isRound()
        ? pivot().plus(Vec.atAngle(radians - Math.PI / 2), radius)
        : radians > angle ? pivot() : Vec.ZERO;
  }

  /**
   * The angle, from π up to 3π, to which a wave must go round for a point to lie straight ahead.
   */
  public double towards(Vec point) {
    Vec offset = isRound() || 2 * Math.PI + point.angle() > angle ? point.minus(pivot()) : point;
    return 2 * Math.PI + offset.angle() + Math.asin(Math.min(1, radius / offset.length()));
  }

  /** The metres that a wave travels along the body, on its way round to some angle. */
  public double detour(double radians) {
    return isRound()
        ? radius * Math.max(0, radians - (angle + Math.PI) / 2)
        : exit(radians).length();
  }

  /** A point in air beside the exit, from which a ray can start. */
  public Vec start(double radians) {
    double lastFace = isRound() ? radians : radians > angle ? reach : angle;
    return exit(radians)
        .plus(Vec.atAngle(radians), 2 * SKIN_METRES)
        .plus(Vec.atAngle(lastFace - Math.PI / 2), SKIN_METRES);
  }

  /** The plan's box round all that catches rays. */
  Box bounds() {
    Vec3 end = frame.origin().plus(frame.axis(), length);
    Vec inward = frame.inward().plan().times(isRound() ? 0 : catching());
    return Box.around(
            List.of(
                frame.origin().plan(),
                end.plan(),
                frame.origin().plan().plus(inward),
                end.plan().plus(inward)))
        .grown(ROUNDNESS_METRES + Math.sqrt(2 * radius * catching()));
  }

  /** Whether it belongs to a floor or to the top or the bottom of a solid. */
  boolean isOfLevelFace() {
    return frame.normal().z() != 0;
  }
}
