package org.wallray.internal.propagation.diffraction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
  private final Parting gap;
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

    wavenumber = tracer.geometry().wavenumber();
    margin = tracer.geometry().margin();
    gap = Parting.between(one, other, corners, margin);
    right = gap.right();
    left = gap.left();
    corner = gap.corner();
  }

  /** The rays' way from the transmitter to where they part, in metres. */
  private double range() {
    Ray ray = right.ray();
    return ray.wave().length()
        + ray.wave().axis().along(ray.start())
        + Math.min(Parting.distance(right), Parting.distance(left));
  }

  /** Whether the rays run nearly along a face where they part. */
  private boolean graze() {
    Stream<@Nullable Face> faces =
        corner == null ? Stream.of(Parting.face(right)) : Stream.of(corner.in(), corner.out());
    // Rays always pass a round body along its facets.
    return (corner == null || !corners.isRound(corner))
        && faces.anyMatch(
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
    } else if (corners.isRound(corner)) {
      reportRound();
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
      reportOnFace(gap.sharedSide(step, passed, wavenumber), true);
    }
  }

  /**
   * Each strip that a round body's facets reflect has the waves of its two sides, which together
   * spread it as the curve would. Only the creeping wave goes into the shadow.
   */
  private void reportRound() {
    for (boolean litOnLeft : new boolean[] {false, true}) {
      Corner tangent = gap.silhouette(litOnLeft, corners);
      if (tangent != null) {
        Boundary passing =
            Boundary.at(tangent.point(), gap.side(litOnLeft).ray(), !litOnLeft, wavenumber);
        found(passing, new CreepingWave(passing, tangent, corners, tracer));
      }
    }
  }

  private void reportConvex(
      Corner corner, @Nullable Boundary reflectedRight, @Nullable Boundary reflectedLeft) {
    boolean rightHits = corner.in().equals(Parting.face(right));
    boolean leftHits = corner.out().equals(Parting.face(left));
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
            ? new HalfPlaneEdge(boundary, end, aperture.start(), tracer.geometry())
            : aperture);
  }

  /** The side of a reflected or transmitted beam that was the two rays' shared mid-line. */
  private @Nullable Boundary child(Step step, Branch branch) {
    Ray child = step.next(branch);
    return child == null || isHidden(step) ? null : gap.sharedSide(step, child, wavenumber);
  }

  private boolean isHidden(Step step) {
    return gap.passes(step, corners);
  }
}
