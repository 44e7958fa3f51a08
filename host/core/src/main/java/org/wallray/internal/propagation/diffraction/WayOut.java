package org.wallray.internal.propagation.diffraction;

import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;

/** Where the rays of an edge wave begin. Angles turn left from its {@link Boundary}. */
interface WayOut {
  /**
   * Where a tube begins.
   *
   * @param start the point in air from which its ray is traced
   * @param shift from the boundary's first point to the tube's apex
   * @param metres that the wave has crept to that apex
   */
  record Departure(Vec start, Vec shift, double metres) {
    static Departure from(Vec start) {
      return new Departure(start, Vec.ZERO, 0);
    }
  }

  /** Of the tube between two angles, with its axis in some direction; null if it has no way out. */
  @Nullable Departure departure(double near, double far, Vec axis);

  /** The face that all its rays leave, if there is one. */
  default @Nullable Face face() {
    return null;
  }
}
