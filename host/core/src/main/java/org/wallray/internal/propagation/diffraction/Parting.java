package org.wallray.internal.propagation.diffraction;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.propagation.diffraction.Corners.Corner;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Step;

/**
 * Two neighbouring rays that a wall parts.
 *
 * @param corner the one between them; null where both meet one face
 */
record Parting(Step right, Step left, @Nullable Corner corner) {
  static Parting between(Step one, Step other, Corners corners, double margin) {
    boolean oneIsRight = one.ray().wave().left().equals(other.ray().wave().right());
    Parting rays = new Parting(oneIsRight ? one : other, oneIsRight ? other : one, null);
    return new Parting(rays.right, rays.left, rays.findCorner(corners, margin));
  }

  private @Nullable Corner findCorner(Corners corners, double margin) {
    Face onRight = face(right);
    Face onLeft = face(left);
    if (Objects.equals(onRight, onLeft)) {
      return null;
    }
    // A ray sees a face's end b on its left. Of the two ends that face the gap, the one in the gap
    // is the corner, and the nearer where both are.
    double offRight = onRight == null ? Double.POSITIVE_INFINITY : offGap(onRight.b(), margin);
    double offLeft = onLeft == null ? Double.POSITIVE_INFINITY : offGap(onLeft.a(), margin);
    boolean ofRight = offRight == offLeft ? distance(right) < distance(left) : offRight < offLeft;
    return corners.at(Objects.requireNonNull(ofRight ? onRight : onLeft), !ofRight);
  }

  /** Metres by which a point lies outside the wedge between the two rays. */
  private double offGap(Vec point, double margin) {
    double pastLeft = left.ray().direction().cross(point.minus(left.ray().start()));
    double pastRight = -right.ray().direction().cross(point.minus(right.ray().start()));
    return Math.max(0, Math.max(pastLeft, pastRight) - margin);
  }

  Step side(boolean onLeft) {
    return onLeft ? left : right;
  }

  /** Whether a ray passes the corner. Its boundary starts there, and not at the wall beyond. */
  boolean passes(Step step, Corners corners) {
    Face face = face(step);
    return corner != null
        && !corner.in().equals(face)
        && !corner.out().equals(face)
        && (face == null || !corners.areOneCurve(corner, face));
  }

  /** The convex corner that the ray on one side passes, if it does. */
  @Nullable Corner silhouette(boolean litOnLeft, Corners corners) {
    if (corner == null || corner.turn() <= 0 || !passes(side(litOnLeft), corners)) {
      return null;
    }
    return corners.isRound(corner)
        ? corners.tangent(corner, side(litOnLeft).ray().direction(), !litOnLeft)
        : corner;
  }

  /** The side of a later ray of one of the two that was their shared mid-line. */
  @SuppressWarnings("ReferenceEquality") // It is one of the two steps themselves.
  Boundary sharedSide(Step step, Ray later, double wavenumber) {
    boolean mirrored = later.wave().penumbra().slope() * step.ray().wave().penumbra().slope() < 0;
    return Boundary.leaving(later, (step == right) != mirrored, wavenumber);
  }

  static @Nullable Face face(Step step) {
    return step.hit() == null ? null : step.hit().face();
  }

  static double distance(Step step) {
    return step.hit() == null ? Double.POSITIVE_INFINITY : step.hit().distance();
  }
}
