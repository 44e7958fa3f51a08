package org.wallray.internal.propagation.diffraction;

import org.wallray.internal.math.Complex;

/**
 * How the edge wave of one {@link Boundary} leaves its wall. Angles turn left from the boundary.
 */
interface Radiator extends WayOut {
  /** How far the wave reaches to the left, or to the right, in radians. */
  double reach(boolean toLeft);

  /**
   * The diffraction coefficient at an angle, scaled to tend to 2 / Δ at a small angle Δ into the
   * shadow. A thin screen's is 1 / sin(Δ / 2).
   *
   * @param intoShadow the same angle, counted positive towards the shadow
   */
  Complex coefficient(double angle, double intoShadow);
}
