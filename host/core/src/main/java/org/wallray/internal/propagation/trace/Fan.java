package org.wallray.internal.propagation.trace;

import org.jspecify.annotations.Nullable;

/** Neighbouring rays from one point, numbered anticlockwise. */
public interface Fan {
  int rays();

  /** The mean angle between neighbours, in radians. */
  double step();

  /** Null where a wall leaves the ray no room to start. */
  @Nullable Ray ray(int index);
}
