package org.wallray.internal.propagation.trace;

import org.jspecify.annotations.Nullable;

/**
 * What becomes of a ray at a wall.
 *
 * @param transmitted null where nothing gets through
 * @param route equal for two rays only if they touch the same faces in the same way
 */
public record Meeting(Ray reflected, @Nullable Ray transmitted, long route) {}
