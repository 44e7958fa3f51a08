package org.wallray.internal.analysis.calibrate;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The mean of some values for each transmitter; one with no values gets the mean of all. */
final class Means {
  private final double[] sums;
  private final int[] counts;

  Means(int transmitters) {
    sums = new double[transmitters];
    counts = new int[transmitters];
  }

  void add(int transmitter, double value) {
    sums[transmitter] += value;
    counts[transmitter]++;
  }

  double[] values() {
    double overall = Arrays.stream(sums).sum() / Math.max(1, Arrays.stream(counts).sum());
    return IntStream.range(0, sums.length)
        .mapToDouble(i -> counts[i] > 0 ? sums[i] / counts[i] : overall)
        .toArray();
  }
}
