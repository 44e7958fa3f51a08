package org.wallray.internal.propagation.beam;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.SourceFan;

/**
 * Neighbouring rays of a fan: the widest possible beam. A group's bounds are fixed, which keeps
 * beams independent of batches and threads.
 */
public record RayGroup(Fan fan, int first, int rays) {
  private static final double RADIANS = Math.toRadians(10.24);

  /** An edge wave's few, wide tubes would else make many needlessly narrow beams. */
  private static final double EDGE_RADIANS = Math.toRadians(20);

  private static final int MOST_RAYS = 1024;

  /** The group that starts at a ray, with no more than {@code mostRays}. */
  public static RayGroup from(Fan fan, int first, int mostRays) {
    double radians = fan instanceof SourceFan ? RADIANS : EDGE_RADIANS;
    long wanted = Math.min(Math.min(MOST_RAYS, mostRays), Math.round(radians / fan.step()));
    return new RayGroup(fan, first, (int) Math.min(fan.rays() - first, Math.max(1, wanted)));
  }

  /** All rays of some fans, in order. */
  public static List<RayGroup> allOf(List<Fan> fans) {
    List<RayGroup> groups = new ArrayList<>();
    for (Fan fan : fans) {
      for (int first = 0; first < fan.rays(); first += groups.get(groups.size() - 1).rays) {
        groups.add(from(fan, first, MOST_RAYS));
      }
    }
    return groups;
  }
}
