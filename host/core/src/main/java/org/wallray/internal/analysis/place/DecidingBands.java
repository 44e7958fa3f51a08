package org.wallray.internal.analysis.place;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.wallray.internal.model.scene.Transmitter;

/**
 * Finds the bands that a search must map. Mostly the highest is the weakest everywhere, and a
 * layout that serves it serves the others too.
 */
final class DecidingBands {
  /** Rough maps differ in this share of their places by chance. */
  private static final double CHANCE_SHARE = 0.02;

  private DecidingBands() {}

  /** Leaves out each band in which some access points cover all that they cover in another. */
  static List<Double> among(
      List<Double> bands, List<List<Transmitter>> devices, RoughPower power, double thresholdDbm) {
    if (bands.size() == 1 || devices.isEmpty()) {
      return bands;
    }
    // By one band and another: whether the first misses places that the second covers.
    boolean[][] misses = new boolean[bands.size()][bands.size()];
    power.map(
        devices,
        bands,
        thresholdDbm,
        (device, dbm) -> {
          for (int one = 0; one < bands.size(); one++) {
            for (int other = 0; other < bands.size(); other++) {
              misses[one][other] |= misses(dbm[one], dbm[other], thresholdDbm);
            }
          }
        });
    List<Integer> kept = new ArrayList<>(IntStream.range(0, bands.size()).boxed().toList());
    for (int band = 0; band < bands.size(); band++) {
      int one = band;
      if (kept.stream().anyMatch(other -> other != one && !misses[one][other])) {
        kept.remove(Integer.valueOf(one));
      }
    }
    return kept.stream().map(bands::get).toList();
  }

  /**
   * Where one is too weak, or weaker than the other, since spare access points raise the levels.
   */
  private static boolean misses(float[] one, float[] other, double thresholdDbm) {
    int covered = 0;
    int weaker = 0;
    for (int sample = 0; sample < one.length; sample++) {
      if (other[sample] >= thresholdDbm) {
        covered++;
        weaker +=
            one[sample] < Math.max(thresholdDbm, other[sample] - Scoring.LEAST_STEP_DB) ? 1 : 0;
      }
    }
    return weaker > CHANCE_SHARE * covered;
  }
}
