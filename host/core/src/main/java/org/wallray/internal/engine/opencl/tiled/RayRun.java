package org.wallray.internal.engine.opencl.tiled;

import java.util.List;
import org.wallray.internal.model.value.Limits;

/** Neighbouring rays of a batch with one route. They are ordered as their beams are summed. */
record RayRun(long route, int firstRay, int rays) implements Comparable<RayRun> {
  /** The path of trace.cl: its reflections and transmissions, without the faces. */
  long turns() {
    return route >>> (Long.SIZE - Limits.INTERACTIONS - 6);
  }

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
