package org.wallray.internal.analysis.storeys;

import java.util.HashMap;
import java.util.Map;

/** The few strongest of some transmitters' rough powers, in each cell. */
final class Ranking {
  private final int places;
  private final int cells;

  /** By storey; for each cell its places, strongest first. */
  private final Map<Integer, float[]> storeys = new HashMap<>();

  Ranking(int places, int cells) {
    this.places = places;
    this.cells = cells;
  }

  void add(RoughMap gains, double milliwatts) {
    for (int storey : gains.reached()) {
      float[] ranked = storeys.computeIfAbsent(storey, key -> new float[places * cells]);
      for (int cell = 0; cell < cells; cell++) {
        float power = (float) (milliwatts * gains.at(storey, cell));
        for (int at = places * cell; at < places * (cell + 1); at++) {
          float weaker = Math.min(power, ranked[at]);
          ranked[at] = Math.max(power, ranked[at]);
          power = weaker;
        }
      }
    }
  }

  /** In milliwatts, for a place from 0; 0 where so many do not arrive. */
  double at(int place, int storey, int cell) {
    float[] ranked = storeys.get(storey);
    return ranked == null ? 0 : ranked[places * cell + place];
  }
}
