package org.wallray.internal.analysis.calibrate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;

/**
 * What one transmitter's measurements on one storey exceed a model by, in dB. Samples that lie
 * close together share their fading, so each small square counts as one observation.
 */
final class Residuals {
  private static final double SQUARE_METRES = 0.25;

  /** A square's mean position and residual. */
  record Observation(Vec at, double decibels) {}

  final List<Observation> observations = new ArrayList<>();

  /** The sum of the samples' squared differences from their squares' means, in dB². */
  final double scatter;

  private final double cellMetres;
  private final Map<Long, List<Integer>> cells = new HashMap<>();

  Residuals(List<Observation> samples) {
    Map<Long, List<Observation>> squares = new LinkedHashMap<>();
    samples.forEach(
        sample ->
            squares
                .computeIfAbsent(key(sample.at, SQUARE_METRES, 0, 0), key -> new ArrayList<>())
                .add(sample));
    double sum = 0;
    for (List<Observation> square : squares.values()) {
      double mean = square.stream().mapToDouble(Observation::decibels).average().orElseThrow();
      sum += square.stream().mapToDouble(sample -> Math.pow(sample.decibels - mean, 2)).sum();
      observations.add(
          new Observation(
              square.stream()
                  .map(Observation::at)
                  .reduce(Vec.ZERO, Vec::plus)
                  .times(1.0 / square.size()),
              mean));
    }
    scatter = sum;
    Box box = bounds();
    // About 16 observations a cell.
    cellMetres = Math.max(1, 4 * Math.sqrt(box.width() * box.height() / observations.size()));
    for (int i = 0; i < observations.size(); i++) {
      cells
          .computeIfAbsent(key(observations.get(i).at, cellMetres, 0, 0), key -> new ArrayList<>())
          .add(i);
    }
  }

  private static long key(Vec at, double side, int across, int up) {
    return ((long) Math.floor(at.x() / side) + across) * 1_000_000_007L
        + (long) Math.floor(at.y() / side)
        + up;
  }

  Box bounds() {
    return Box.around(observations.stream().map(Observation::at).toList());
  }

  /**
   * Up to {@code count} observations within some metres of a point, of those whose indices count.
   */
  List<Observation> nearest(Vec point, int count, double reach, IntPredicate counts) {
    Comparator<Observation> byDistance = Comparator.comparingDouble(one -> one.at.distance(point));
    List<Observation> found = new ArrayList<>();
    // All that lies within (ring - 1) cells has been seen before a ring is searched.
    for (int ring = 0;
        (ring - 1) * cellMetres
            < (found.size() < count ? reach : found.get(count - 1).at.distance(point));
        ring++) {
      for (int up = -ring; up <= ring; up++) {
        for (int across = -ring; across <= ring; across += Math.abs(up) == ring ? 1 : 2 * ring) {
          for (int index : cells.getOrDefault(key(point, cellMetres, across, up), List.of())) {
            if (counts.test(index) && observations.get(index).at.distance(point) < reach) {
              found.add(observations.get(index));
            }
          }
        }
      }
      found.sort(byDistance);
    }
    return found.subList(0, Math.min(count, found.size()));
  }
}
