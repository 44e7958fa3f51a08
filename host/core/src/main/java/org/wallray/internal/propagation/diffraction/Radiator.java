package org.wallray.internal.propagation.diffraction;

import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;

/**
 * How the edge wave of one {@link Boundary} leaves its wall. Angles turn left from the boundary.
 */
interface Radiator {
  /** How far the wave reaches to the left, or to the right, in radians. */
  double reach(boolean toLeft);

  /**
   * The diffraction coefficient at an angle, scaled to tend to 2 / Δ at a small angle Δ into the
   * shadow. A thin screen's is 1 / sin(Δ / 2).
   *
   * @param intoShadow the same angle, counted positive towards the shadow
   */
  Complex coefficient(double angle, double intoShadow);

  /** A point in air from which a ray in some direction is traced; null if it has no way out. */
  @Nullable Vec start(Vec direction);

  /** The face that all its rays leave, if there is one. */
  default @Nullable Face face() {
    return null;
  }
}
