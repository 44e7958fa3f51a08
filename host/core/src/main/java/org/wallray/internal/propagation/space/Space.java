package org.wallray.internal.propagation.space;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.building.Building;
import org.wallray.internal.model.building.Deck;
import org.wallray.internal.model.building.Obstacle;
import org.wallray.internal.model.building.Partitions;
import org.wallray.internal.model.building.Rim;
import org.wallray.internal.model.building.Rims;
import org.wallray.internal.model.building.Sheet;
import org.wallray.internal.model.scene.Clutter;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.propagation.wall.Refraction;
import org.wallray.option.WallModel;

/** A building at one frequency: its sheets' responses as tables, and where a ray next stops. */
public final class Space {
  /** Even steps of the cosine of incidence. A ray takes the nearest. */
  public static final int ANGLES = 256;

  /** For each angle: the reflected and the passed response, each as te, Re tm and Im tm. */
  public static final int FLOATS_AN_ANGLE = 6;

  /** A ray goes this far past the side of the building's box, which is less than its margin. */
  public static final double OVERSTEP_METRES = 0.01;

  /** A face is a mirror if it holds the Fresnel zone of an antenna this far away. */
  private static final double NEAREST_MIRROR_METRES = 1;

  private final Building building;
  private final double frequency;
  private final WallModel model;
  private final List<Rims> rims;
  private final float[] responses;

  /**
   * The end of a segment.
   *
   * @param buildUp {@link Sheet#NOTHING} where the ray goes on untouched
   * @param normal towards the ray
   * @param climb 1 at the ceiling, -1 at the floor, and else 0
   * @param clutter along the segment
   * @param wall the index of the wall that is met; else -1
   * @param isLast whether the ray has left both the building and the map for good
   */
  public record Stop(
      double distance,
      int buildUp,
      Vec3 normal,
      int climb,
      Clutter clutter,
      int wall,
      boolean isLast) {
    /** Whether a surface ends the segment. */
    public boolean isSurface() {
      return buildUp != Sheet.NOTHING;
    }
  }

  public Space(Building building, double frequency, WallModel model, boolean diffracts) {
    rims = diffracts ? building.rims() : Collections.nCopies(building.storeys().count(), Rims.NONE);
    this.building = building;
    this.frequency = frequency;
    this.model = model;
    responses = new float[building.buildUps().size() * ANGLES * FLOATS_AN_ANGLE];
    for (int row = 0, at = 0; at < responses.length; row++) {
      Response.Pair pair = exact(row / ANGLES, (row % ANGLES + 0.5) / ANGLES);
      for (Response response : List.of(pair.reflected().aligned(), pair.passed().aligned())) {
        responses[at++] = (float) response.te().re();
        responses[at++] = (float) response.tm().re();
        responses[at++] = (float) response.tm().im();
      }
    }
  }

  public Building building() {
    return building;
  }

  public double frequency() {
    return frequency;
  }

  public WallModel model() {
    return model;
  }

  public double wavelength() {
    return Scene.SPEED_OF_LIGHT / frequency;
  }

  public double wavenumber() {
    return 2 * Math.PI / wavelength();
  }

  /** None without diffraction. */
  public Rims rims(int storey) {
    return rims.get(storey);
  }

  /** By build-up, and then by angle. */
  public float[] responses() {
    return responses;
  }

  /** At the very angle, and with its phases. */
  Response.Pair exact(int buildUp, double cosine) {
    return Response.of(
        building.buildUps().get(buildUp),
        frequency,
        model,
        Math.max(cosine, Refraction.MIN_COSINE));
  }

  /** From the table. */
  Response response(int buildUp, double cosine, boolean passes) {
    int at =
        (buildUp * ANGLES + Math.min(ANGLES - 1, (int) (cosine * ANGLES))) * FLOATS_AN_ANGLE
            + (passes ? 3 : 0);
    return new Response(
        Complex.real(responses[at]), new Complex(responses[at + 1], responses[at + 2]));
  }

  /** Twin of next_stop. A ray that is in neither the building's box nor {@code map} has escaped. */
  public Stop next(SpaceRay ray, Box map) {
    Vec3 at = ray.at();
    Vec3 way = ray.way();
    Storey storey = building.storeys().get(ray.storey());
    Span box = Span.within(building.box(), at, way);
    boolean inside = box.from() <= 0 && box.to() > 0;
    boolean escapes = !inside && !(box.from() > 0 && box.from() < box.to());
    double limit =
        escapes
            ? Math.max(0, Span.within(map, at, way).to())
            : (inside ? box.to() : box.from()) + OVERSTEP_METRES;
    double toDeck =
        Math.max(0, ((way.z() >= 0 ? storey.height() : 0) - at.z()) * Partitions.inverse(way.z()));
    Clutter clutter = inside ? storey.clutter() : Clutter.NONE;

    Obstacle met =
        inside ? building.firstObstacle(ray.storey(), at, way, Math.min(limit, toDeck)) : null;
    if (met != null) {
      return new Stop(met.distance(), met.buildUp(), met.normal(), 0, clutter, met.wall(), false);
    }
    if (toDeck > limit) {
      return new Stop(limit, Sheet.NOTHING, Vec3.ZERO, 0, clutter, -1, escapes);
    }
    int climb = way.z() >= 0 ? 1 : -1;
    Deck deck = building.deck(ray.storey() + Math.max(0, climb));
    int buildUp =
        !deck.covers(at.plus(way, toDeck).plan())
            ? Sheet.NOTHING
            : climb > 0 ? deck.fromBelow() : deck.fromAbove();
    return new Stop(toDeck, buildUp, Vec3.UP.times(-climb), climb, clutter, -1, false);
  }

  /**
   * Whether a ray stops on a face that is narrower than a Fresnel zone, such as a column's facet.
   * That is no mirror: its echo spreads, and only that of many such rays together is right.
   */
  public boolean isFacet(SpaceRay ray, Stop stop) {
    Vec3 hit = ray.at().plus(ray.way(), stop.distance);
    for (Rim rim : rims(ray.storey()).near(hit.plan(), stop.normal.z() != 0)) {
      double width = rim.isRound() ? rim.radius() * (rim.angle() - Math.PI) : rim.face();
      if (width * width < wavelength() * NEAREST_MIRROR_METRES
          && rim.isOnFace(hit, stop.normal, building.margin())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Where one branch of a ray starts after a stop, with its field as yet unchanged. Null where it
   * leaves the storeys. Twin of beyond.
   */
  public @Nullable SpaceRay beyond(SpaceRay ray, Stop stop, boolean passes) {
    int storey = ray.storey() + (passes ? stop.climb : 0);
    if (storey < 0 || storey >= building.storeys().count() || stop.isLast()) {
      return null;
    }
    double margin = building.margin();
    // A reflected ray starts a little way back, where it is sure to be in the same room.
    double distance = passes ? stop.distance : stop.distance - Math.min(margin, stop.distance / 2);
    Vec3 at = ray.at().plus(ray.way(), distance).plus(stop.normal, passes ? -margin : margin);
    if (passes && stop.climb != 0) {
      at =
          Vec3.of(
              at.plan(),
              stop.climb > 0 ? margin : building.storeys().get(storey).height() - margin);
    }
    return new SpaceRay(
        at,
        passes ? ray.way() : ray.way().mirrored(stop.normal),
        ray.re(),
        ray.im(),
        storey,
        ray.interactions(),
        ray.turns() + (passes ? 0 : 1),
        ray.radius() + stop.distance,
        ray.penumbra());
  }

  /**
   * For a ray that enters a solid, the stop with the face that it meets more squarely: the one that
   * it enters by, or the one that it leaves by. Both ends of a path then agree.
   */
  public Stop squarer(SpaceRay ray, Stop stop, Box map) {
    SpaceRay inside = stop.climb == 0 ? beyond(ray, stop, true) : null;
    if (inside == null) {
      return stop;
    }
    // Seen from ahead, a solid's way out is the only face that the ray did not meet.
    double clear = next(inside, map).distance - building.margin() / 4;
    Obstacle exit =
        building.firstObstacle(
            ray.storey(), inside.at().plus(ray.way(), clear), ray.way().times(-1), clear);
    double gain = exit == null ? -1 : exit.normal().dot(ray.way()) + stop.normal.dot(ray.way());
    return exit != null && (Math.abs(gain) < 1e-9 ? exit.buildUp() < stop.buildUp : gain > 0)
        ? new Stop(
            stop.distance,
            exit.buildUp(),
            exit.normal().times(-1),
            0,
            stop.clutter,
            stop.wall,
            false)
        : stop;
  }

  /**
   * Whether a local point is in plain sight of a source on its storey: then the share that clutter
   * leaves, else 0.
   */
  public double sight(Vec3 source, int storey, Vec3 point) {
    Vec3 way = point.minus(source).unit();
    Span box =
        Span.within(building.box(), source, way).meet(new Span(0, point.minus(source).length()));
    if (point.equals(source) || box.length() <= 0) {
      return 1;
    }
    boolean blocked =
        building.firstObstacle(storey, source.plus(way, box.from()), way, box.length()) != null;
    return blocked
        ? 0
        : Math.exp(-building.storeys().get(storey).clutter().extinction() * box.length());
  }
}
