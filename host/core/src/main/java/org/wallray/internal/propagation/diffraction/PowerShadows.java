package org.wallray.internal.propagation.diffraction;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.propagation.diffraction.Corners.Corner;
import org.wallray.internal.propagation.diffraction.Corners.ThinEnd;
import org.wallray.internal.propagation.diffraction.ShadowBoundaries.Jump;
import org.wallray.internal.propagation.trace.Branch;
import org.wallray.internal.propagation.trace.Penumbra;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Step;
import org.wallray.internal.propagation.trace.Tracer;
import org.wallray.internal.propagation.trace.Wavefront;

/**
 * The shadows that begin between two neighbouring rays, where only power counts: behind a
 * silhouette, beside a reflected beam, or where one part of a wall passes less than the next. A
 * step is the difference of the two sides' amplitudes, without their phases.
 */
final class PowerShadows {
  /** One and a half wavelengths: about half a Fresnel zone, at the ranges that rooms have. */
  static final double ZONE_RADIANS = 3 * Math.PI;

  /** A wall that lies more than so many of those beyond an edge casts a shadow of its own. */
  static final double DEPTH_ZONES = 4;

  /** A smaller step, as a share of the bright side's amplitude, adds under 0.1 dB. */
  private static final double LEAST_STEP = 0.2;

  /** A wave is followed round this many corners of one body. */
  private static final int MOST_CORNERS = 3;

  /** The most radians at which a wave along a short face is taken to leave it, and to come back. */
  private static final double MOST_TILT = 0.5;

  private final Tracer tracer;
  private final Corners corners;
  private final Parting gap;

  private final double margin;

  /** Metres to either side of the boundary within which the field there is decided. */
  private final double zone;

  /**
   * How a wave bends round one corner, or one curve.
   *
   * @param share see {@link DimSide}; its second argument is a {@link Boundary#fresnelScale}
   * @param end where it leaves the outline along a straight face; null if it does not
   */
  private record WayRound(
      WayOut way, double reach, DoubleBinaryOperator share, @Nullable Corner end) {
    /**
     * @param most the greatest share
     * @param heldFrom the angle beyond which the share stays, since the next corner's wave fills
     *     the null that it has along a face
     */
    Jump jump(Boundary boundary, double most, double heldFrom) {
      double scale = boundary.usualFresnelScale();
      DoubleUnaryOperator held =
          angle -> Math.min(most, share.applyAsDouble(Math.min(angle, heldFrom), scale));
      return new Jump(boundary, new DimSide(boundary, way, reach, held));
    }
  }

  private PowerShadows(Tracer tracer, Corners corners, Parting gap) {
    this.tracer = tracer;
    this.corners = corners;
    this.gap = gap;

    margin = tracer.geometry().margin();
    zone = ZONE_RADIANS / tracer.geometry().wavenumber();
  }

  /** For each shadow, the wave into it, and then those round the body's further corners. */
  static List<List<Jump>> between(Tracer tracer, Corners corners, Step one, Step other) {
    Parting gap = Parting.between(one, other, corners, tracer.geometry().margin());
    PowerShadows shadows = new PowerShadows(tracer, corners, gap);
    Corner corner = gap.corner();
    List<List<Jump>> found = new ArrayList<>();
    boolean isSilhouette = false;
    for (boolean onLeft : new boolean[] {false, true}) {
      Corner silhouette = gap.silhouette(onLeft, corners);
      if (silhouette != null) {
        isSilhouette = true;
        found.add(shadows.behindSilhouette(silhouette, onLeft));
      } else if (corner != null && corner.isConvex() && !corners.isRound(corner)) {
        found.add(shadows.besideReflection(gap.side(onLeft)));
      }
    }
    if (!isSilhouette) {
      found.add(shadows.behindWall());
    }
    found.removeIf(List::isEmpty);
    return found;
  }

  private List<Jump> besideReflection(Step step) {
    Ray reflected = step.next(Branch.REFLECTED);
    if (reflected == null) {
      return List.of();
    }
    Face face = Objects.requireNonNull(reflected.from());
    Boundary boundary = gap.sharedSide(step, reflected, tracer.geometry().wavenumber());
    return fromFace(boundary, face.length() * face.normal().dot(reflected.direction()));
  }

  /** The wave of a beam that leaves a face, and is so many metres wide. */
  private List<Jump> fromFace(Boundary boundary, double width) {
    Aperture aperture =
        new Aperture(boundary, Objects.requireNonNull(boundary.ray().from()), margin);
    boolean toLeft = !boundary.litOnLeft();
    double scale = boundary.usualFresnelScale();
    double most = mostShare(boundary, width);
    DoubleUnaryOperator share =
        angle ->
            Math.min(
                most,
                aperture.coefficient(toLeft ? angle : -angle, angle).abs()
                    * Math.sin(angle / 2)
                    * Penumbra.transition(scale * Math.sin(angle / 2)).abs());
    return List.of(
        new Jump(boundary, new DimSide(boundary, aperture, aperture.reach(toLeft), share)));
  }

  private List<Jump> behindSilhouette(Corner silhouette, boolean litOnLeft) {
    Ray free = gap.side(litOnLeft).ray();
    boolean toLeft = !litOnLeft;
    Corner corner = silhouette;
    // A ray that clips a corner loses next to nothing, so it takes rays further in to tell.
    double passed = amplitude(gap.side(toLeft));
    for (double depth : new double[] {zone / 2, zone}) {
      passed = Math.min(passed, passedBeside(free, corner.point(), toLeft ? depth : -depth));
    }
    if (1 - passed < LEAST_STEP) {
      return List.of();
    }
    Boundary boundary =
        Boundary.at(corner.point(), free, toLeft, tracer.geometry().wavenumber()).times(1 - passed);
    double most = mostShare(boundary, opening(free, corner.point(), litOnLeft));
    List<Jump> jumps = new ArrayList<>();
    for (double tilt = 0; ; most = 1) {
      WayRound bend = bend(boundary, corner, tilt);
      Boundary own = corners.isRound(corner) ? boundary : boundary.meeting(corner.way(toLeft));
      Corner end = bend.end;
      if (end == null
          || corners.next(end, toLeft).turn() <= 0
          || jumps.size() == MOST_CORNERS - 1) {
        jumps.add(bend.jump(own, most, bend.reach));
        break;
      }
      // A wave along a face is diffracted by its mean at the next corner, or by its slope where the
      // mean is zero. Half of the wave at this angle off the face gives both.
      double metres = end.onward(toLeft).length();
      tilt = Math.min(MOST_TILT, 1 / Math.sqrt(boundary.wavenumber() * metres));
      double leaves = Math.max(bend.reach - tilt, bend.reach / 2);
      jumps.add(bend.jump(own, most, (leaves + bend.reach) / 2));
      corner = corners.next(end, toLeft);
      double share =
          Math.min(most, bend.share.applyAsDouble(leaves, boundary.fresnelScale(metres)));
      boundary = own.carriedTo(corner.point(), end.way(toLeft), share);
    }
    return jumps;
  }

  /** For a wave that comes down on the corner at {@code tilt} radians to its boundary. */
  private WayRound bend(Boundary boundary, Corner corner, double tilt) {
    boolean toLeft = !boundary.litOnLeft();
    if (corners.isRound(corner)) {
      CreepingWave wave = new CreepingWave(boundary, corner, corners, tracer);
      return new WayRound(wave, wave.reach(toLeft), wave::meanShare, wave.end().orElse(null));
    }
    ThinEnd end = corners.thinEnd(corner);
    Wedge wedge =
        new Wedge(
            end == null ? corner : new Corner(end.in(), end.out(), 2 * Math.PI),
            boundary.turned(toLeft ? tilt : -tilt),
            new Boundary[4],
            tracer);
    Vec start = Wedge.beside(corner, margin);
    return new WayRound(
        end == null
            ? (near, far, axis) -> WayOut.Departure.from(start)
            : new HalfPlaneEdge(boundary, end, start, tracer.geometry()),
        wedge.shadow(toLeft) + tilt,
        (angle, scale) ->
            (tilt > 0 ? 0.5 : 1) * wedge.share(Math.max(1e-6, angle - tilt), toLeft, scale),
        end == null ? corner : null);
  }

  /**
   * A beam that is narrower than a Fresnel zone holds less power than the waves of its edges would.
   * This is the peak of its own pattern at the usual range.
   */
  private static double mostShare(Boundary boundary, double width) {
    return width * boundary.wavenumber() / (Math.sqrt(Math.PI) * boundary.usualFresnelScale());
  }

  /** Roughly the metres from an edge to the next wall on its lit side, if that is near. */
  private double opening(Ray free, Vec edge, boolean litOnLeft) {
    for (double width = zone / 8; width <= zone; width *= 2) {
      if (passedBeside(free, edge, litOnLeft ? width : -width) < 0.5) {
        return width / Math.sqrt(2);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private List<Jump> behindWall() {
    boolean litOnLeft =
        amplitude(gap.left()) + beside(true) > amplitude(gap.right()) + beside(false);
    Step bright = gap.side(litOnLeft);
    Ray passed = bright.next(Branch.TRANSMITTED);
    if (passed == null) {
      return List.of();
    }
    double lit = amplitude(bright);
    double step =
        (Math.min(lit, beside(litOnLeft))
                - Math.min(amplitude(gap.side(!litOnLeft)), beside(!litOnLeft)))
            / lit;
    if (!(step > LEAST_STEP)) {
      return List.of();
    }
    return fromFace(
        gap.sharedSide(bright, passed, tracer.geometry().wavenumber()).times(step),
        Double.POSITIVE_INFINITY);
  }

  /** The amplitude that the wall passes to one side of the gap. */
  private double beside(boolean onLeft) {
    Step step = gap.side(onLeft);
    return step.hit() == null
        ? 1
        : passedBeside(
            step.ray(), step.ray().pointAt(Parting.distance(step)), onLeft ? zone : -zone);
  }

  /** The amplitude that gets past a place which lies some metres to the left of a ray's point. */
  private double passedBeside(Ray ray, Vec point, double left) {
    Vec way = point.plus(ray.direction().left(), left).minus(ray.start());
    Vec unit = way.unit();
    Ray probe =
        new Ray(
            Wavefront.from(ray.start(), unit, unit, unit, Complex.ONE, Penumbra.NONE),
            ray.start(),
            null,
            ray.zone(),
            1);
    Hit hit = tracer.firstHit(probe);
    return hit == null || hit.distance() > way.length() + DEPTH_ZONES * zone
        ? 1
        : amplitude(tracer.step(probe, hit));
  }

  /** The share of a ray's amplitude that passes its wall. */
  private static double amplitude(Step step) {
    Ray passed = step.next(Branch.TRANSMITTED);
    return passed == null ? 0 : passed.wave().gain().abs() / step.ray().wave().gain().abs();
  }
}
