package org.wallray.internal.propagation.diffraction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.propagation.diffraction.Corners.Corner;
import org.wallray.internal.propagation.diffraction.Corners.ThinEnd;
import org.wallray.internal.propagation.trace.Branch;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Step;
import org.wallray.internal.propagation.trace.Tracer;

/**
 * Two neighbouring rays that a wall parts: the shadow boundaries this makes, and their radiators.
 */
final class ShadowBoundaries {

  /** A jump in the field, and how its edge wave leaves the wall. */
  record Jump(Boundary boundary, Radiator radiator) {}

  private final Tracer tracer;
  private final Corners corners;
  private final Step right;
  private final Step left;
  private final List<Jump> jumps = new ArrayList<>();
  private final double wavenumber;
  private final double margin;
  private final @Nullable Corner corner;

  /** There are none where the rays {@link #graze} a wall far from the transmitter. */
  static List<Jump> jumps(Tracer tracer, Corners corners, Step one, Step other) {
    ShadowBoundaries boundaries = new ShadowBoundaries(tracer, corners, one, other);
    if (boundaries.range()
            <= EdgeConstants.GRAZING_RANGE_WAVELENGTHS * tracer.geometry().wavelength()
        || !boundaries.graze()) {
      boundaries.report();
    }
    return boundaries.jumps;
  }

  private void found(Boundary boundary, Radiator radiator) {
    jumps.add(new Jump(boundary, radiator));
  }

  private ShadowBoundaries(Tracer tracer, Corners corners, Step one, Step other) {
    this.tracer = tracer;
    this.corners = corners;

    boolean oneIsRight = one.ray().wave().left().equals(other.ray().wave().right());
    right = oneIsRight ? one : other;
    left = oneIsRight ? other : one;
    wavenumber = tracer.geometry().wavenumber();
    margin = tracer.geometry().margin();
    corner = findCorner();
  }

  /** The rays' way from the transmitter to where they part, in metres. */
  private double range() {
    Ray ray = right.ray();
    return ray.wave().length()
        + ray.wave().axis().along(ray.start())
        + Math.min(distance(right), distance(left));
  }

  /** Whether the rays run nearly along a face where they part. */
  private boolean graze() {
    Stream<@Nullable Face> faces =
        corner == null ? Stream.of(face(right)) : Stream.of(corner.in(), corner.out());
    return faces.anyMatch(
        face ->
            face != null
                && Math.abs(face.normal().dot(right.ray().direction()))
                    < EdgeConstants.GRAZING_SINE);
  }

  private void report() {
    Boundary reflectedRight = child(right, Branch.REFLECTED);
    Boundary reflectedLeft = child(left, Branch.REFLECTED);
    if (corner == null) {
      reportOnFaces(reflectedRight, reflectedLeft, false);
    } else if (corner.isConvex()) {
      reportConvex(corner, reflectedRight, reflectedLeft);
    } else if (Math.abs(corner.angle() - Math.PI / 2) > 1e-3) {

      reportOnFaces(reflectedRight, reflectedLeft, false);
    } else {
      reportBeyondSquareCorner(right);
      reportBeyondSquareCorner(left);
    }
    reportOnFaces(child(right, Branch.TRANSMITTED), child(left, Branch.TRANSMITTED), true);
  }

  /**
   * In a square corner the two doubly reflected beams join up, so nothing is diffracted back into
   * the room. But a beam that one wall reflects and the other lets through has no such neighbour.
   */
  private void reportBeyondSquareCorner(Step step) {
    Ray reflected = isHidden(step) ? null : step.next(Branch.REFLECTED);
    Ray passed = reflected == null ? null : tracer.step(reflected).next(Branch.TRANSMITTED);
    if (passed != null) {
      reportOnFace(sharedSide(step, passed), true);
    }
  }

  /** The corner between the two rays; null where both meet one face. */
  private @Nullable Corner findCorner() {
    Face onRight = face(right);
    Face onLeft = face(left);
    if (Objects.equals(onRight, onLeft)) {
      return null;
    }
    // A ray sees a face's end b on its left. Of the two ends that face the gap, the one in the gap
    // is the corner, and the nearer where both are.
    double offRight = onRight == null ? Double.POSITIVE_INFINITY : offGap(onRight.b());
    double offLeft = onLeft == null ? Double.POSITIVE_INFINITY : offGap(onLeft.a());
    boolean ofRight = offRight == offLeft ? distance(right) < distance(left) : offRight < offLeft;
    return corners.at(Objects.requireNonNull(ofRight ? onRight : onLeft), !ofRight);
  }

  /** Metres by which a point lies outside the wedge between the two rays. */
  private double offGap(Vec point) {
    double pastLeft = left.ray().direction().cross(point.minus(left.ray().start()));
    double pastRight = -right.ray().direction().cross(point.minus(right.ray().start()));
    return Math.max(0, Math.max(pastLeft, pastRight) - margin);
  }

  private void reportConvex(
      Corner corner, @Nullable Boundary reflectedRight, @Nullable Boundary reflectedLeft) {
    boolean rightHits = corner.in().equals(face(right));
    boolean leftHits = corner.out().equals(face(left));
    Step free = rightHits ? left : right;
    Boundary arriving = Boundary.at(corner.point(), free.ray(), !rightHits, wavenumber);
    Boundary passing = rightHits && leftHits ? null : arriving;
    @Nullable Boundary[] terms = new Boundary[4];
    terms[rightHits ? Wedge.SHADOW_ON_OUT : Wedge.SHADOW_ON_IN] = passing;
    terms[Wedge.REFLECTED_BY_IN] = rightHits ? reflectedRight : null;
    terms[Wedge.REFLECTED_BY_OUT] = leftHits ? reflectedLeft : null;

    ThinEnd end = corners.thinEnd(corner);
    Wedge wedge = new Wedge(corner, arriving, terms, tracer);
    for (int term = 0; term < terms.length; term++) {
      Boundary boundary = terms[term];
      if (boundary == null || boundary.field().norm() == 0) {
        continue;
      }
      found(
          boundary,
          end == null
              ? wedge.radiator(term)
              : new HalfPlaneEdge(boundary, end, Wedge.beside(corner, margin), tracer.geometry()));
    }
  }

  private void reportOnFaces(
      @Nullable Boundary one, @Nullable Boundary other, boolean transmitted) {
    if (one != null && other != null && one.abuts(other, margin)) {
      reportOnFace(one.less(other), transmitted);
      return;
    }
    for (Boundary boundary : Arrays.asList(one, other)) {
      if (boundary != null) {
        reportOnFace(boundary, transmitted);
      }
    }
  }

  private void reportOnFace(Boundary boundary, boolean transmitted) {
    Face face = Objects.requireNonNull(boundary.ray().from());
    Aperture aperture = new Aperture(boundary, face, margin);
    boolean atA = boundary.origin().distance(face.a()) < boundary.origin().distance(face.b());
    ThinEnd end = transmitted ? corners.thinEnd(face, atA) : null;

    found(
        boundary,
        end != null
            ? new HalfPlaneEdge(boundary, end, aperture.start(face.normal()), tracer.geometry())
            : aperture);
  }

  /** The side of a reflected or transmitted beam that was the two rays' shared mid-line. */
  private @Nullable Boundary child(Step step, Branch branch) {
    Ray child = step.next(branch);
    return child == null || isHidden(step) ? null : sharedSide(step, child);
  }

  @SuppressWarnings("ReferenceEquality") // It is one of the two steps themselves.
  private Boundary sharedSide(Step step, Ray later) {
    boolean mirrored = later.wave().penumbra().slope() * step.ray().wave().penumbra().slope() < 0;
    return Boundary.leaving(later, (step == right) != mirrored, wavenumber);
  }

  /** Whether a ray passes the corner. Its boundary starts there, and not at the wall beyond. */
  private boolean isHidden(Step step) {
    return corner != null && !corner.in().equals(face(step)) && !corner.out().equals(face(step));
  }

  private static @Nullable Face face(Step step) {
    return step.hit() == null ? null : step.hit().face();
  }

  private static double distance(Step step) {
    return step.hit() == null ? Double.POSITIVE_INFINITY : step.hit().distance();
  }
}
