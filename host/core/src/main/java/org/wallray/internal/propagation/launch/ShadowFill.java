package org.wallray.internal.propagation.launch;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.propagation.diffraction.PowerWaves;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.PruneMap;
import org.wallray.internal.propagation.trace.SourceFan;
import org.wallray.internal.propagation.trace.Tracer;

/**
 * The sources and the edge waves of a sum of powers. Waves of the first order go wherever they
 * matter, and those of higher orders only while they still find places without any power.
 *
 * @param thresholds with the levels that the waves have given those places
 */
record ShadowFill(List<Fan> fans, PruneMap thresholds) {
  /** Of the first order. The second gets half as many, the third a third, and so on. */
  private static final int MOST_SHADOWS = 64;

  private static final int MOST_ORDERS = 4;

  static ShadowFill of(
      List<SourceFan> sources, Tracer tracer, LevelMap levels, double pruneDb, Runnable check) {
    PowerWaves waves = new PowerWaves(tracer.geometry(), check);
    List<Fan> last = sources.stream().<Fan>map(source -> waves.aligned(source, tracer)).toList();
    List<Fan> fans = new ArrayList<>(last);
    long dark = levels.darken();
    PruneMap thresholds = levels.thresholds(pruneDb);
    for (int order = 1; order <= MOST_ORDERS; order++) {
      Tracer pruned = tracer.pruningBy(thresholds);
      last = waves.behind(last, pruned, levels.leastLevel(pruneDb), MOST_SHADOWS / order);
      fans.addAll(last);
      long left = dark == 0 ? 0 : levels.light(last, pruned);
      if (left == dark) {
        break;
      }
      dark = left;
      thresholds = levels.thresholds(pruneDb);
    }
    return new ShadowFill(fans, thresholds);
  }
}
