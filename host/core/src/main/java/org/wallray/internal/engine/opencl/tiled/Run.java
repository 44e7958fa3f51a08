package org.wallray.internal.engine.opencl.tiled;

import java.util.List;

/** Neighbouring rays of a batch with one route. They are ordered as their beams are summed. */
record Run(long route, int firstRay, int rays) implements Comparable<Run> {
  List<Run> halves() {
    return List.of(
        new Run(route, firstRay, rays / 2), new Run(route, firstRay + rays / 2, rays - rays / 2));
  }

  @Override
  public int compareTo(Run other) {
    return firstRay != other.firstRay
        ? Integer.compare(firstRay, other.firstRay)
        : Long.compare(route, other.route);
  }
}
