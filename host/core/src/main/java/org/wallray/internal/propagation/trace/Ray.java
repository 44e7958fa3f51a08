package org.wallray.internal.propagation.trace;

import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;

/**
 * A wavefront on its way through one zone of air.
 *
 * @param start where the search for the next wall begins
 * @param from the face it has just left, if any
 * @param interactionsLeft of n_max
 */
public record Ray(Wavefront wave, Vec start, @Nullable Face from, int zone, int interactionsLeft) {
  public Vec direction() {
    return wave.axis().direction();
  }

  public Vec pointAt(double distance) {
    return start.plus(direction(), distance);
  }
}
