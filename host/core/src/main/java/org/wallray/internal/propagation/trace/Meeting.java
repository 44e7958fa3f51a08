package org.wallray.internal.propagation.trace;

import org.jspecify.annotations.Nullable;

/**
 * What becomes of a ray at a wall.
 *
 * @param transmitted null where nothing gets through
 * @param reflectedRoute equal for two rays only if their echoes come from the same faces
 * @param transmittedRoute equal for two rays only if they pass the same faces in the same way
 */
public record Meeting(
    Ray reflected, @Nullable Ray transmitted, long reflectedRoute, long transmittedRoute) {
  /** Equal for two rays only if both their routes are. */
  public long route() {
    return WallCrossing.touched(transmittedRoute, reflectedRoute);
  }
}
