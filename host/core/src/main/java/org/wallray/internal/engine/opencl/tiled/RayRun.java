package org.wallray.internal.engine.opencl.tiled;

import java.util.List;

/** Neighbouring rays of a batch with one route. They are ordered as their beams are summed. */
record RayRun(long route, int firstRay, int rays) implements Comparable<RayRun> {
  List<RayRun> halves() {
    return List.of(
        new RayRun(route, firstRay, rays / 2),
        new RayRun(route, firstRay + rays / 2, rays - rays / 2));
  }

  @Override
  public int compareTo(RayRun other) {
    return firstRay != other.firstRay
        ? Integer.compare(firstRay, other.firstRay)
        : Long.compare(route, other.route);
  }
}
