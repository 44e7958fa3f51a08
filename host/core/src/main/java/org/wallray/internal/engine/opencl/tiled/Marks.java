package org.wallray.internal.engine.opencl.tiled;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.wallray.internal.engine.opencl.runtime.Struct;

/** Pairs the marks of find_runs.cl, at which runs begin and end, into runs. */
final class Marks {
  static final Struct MARK = Struct.declaredIn("find_runs.cl", "Mark");
  private static final int ROUTE = MARK.offset("ulong", "route");
  private static final int RAY = MARK.offset("int", "ray");
  private static final int BITS = MARK.offset("int", "bits");
  private static final int RUN_BEGINS = 1;
  private static final int RUN_ENDS = 2;

  private Marks() {}

  /** The runs of a batch of so many rays, in order. */
  static List<RayRun> runs(int[] marks, int rays) {
    // Backwards, so that a run's end is known by the time its first ray comes.
    Map<Long, Integer> lastRays = new HashMap<>();
    List<RayRun> runs = new ArrayList<>();
    int[] order = byRay(marks, rays);
    for (int i = order.length - 1; i >= 0; i--) {
      pair(marks, order[i], lastRays, runs);
    }
    Collections.reverse(runs);
    // The device orders one ray's routes as unsigned numbers; the rest is already in order.
    Collections.sort(runs);
    return runs;
  }

  private static void pair(int[] marks, int at, Map<Long, Integer> lastRays, List<RayRun> runs) {
    long route = Integer.toUnsignedLong(marks[at + ROUTE]) | (long) marks[at + ROUTE + 1] << 32;
    int ray = marks[at + RAY];
    int bits = marks[at + BITS];
    if ((bits & RUN_BEGINS) == 0) {
      lastRays.put(route, ray);
    } else {
      int last = (bits & RUN_ENDS) != 0 ? ray : Objects.requireNonNull(lastRays.remove(route));
      runs.add(new RayRun(route, ray, last - ray + 1));
    }
  }

  /** Where each mark starts, after a stable counting sort. */
  private static int[] byRay(int[] marks, int rays) {
    int words = MARK.words();
    int[] next = new int[rays + 1];
    for (int at = 0; at < marks.length; at += words) {
      next[marks[at + RAY] + 1]++;
    }
    for (int ray = 0; ray < rays; ray++) {
      next[ray + 1] += next[ray];
    }
    int[] order = new int[marks.length / words];
    for (int at = 0; at < marks.length; at += words) {
      order[next[marks[at + RAY]]++] = at;
    }
    return order;
  }
}
