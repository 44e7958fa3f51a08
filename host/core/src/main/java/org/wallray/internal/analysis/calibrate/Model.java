package org.wallray.internal.analysis.calibrate;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.calibrate.Survey.Sample;

/** A way to predict received power, with one offset for each transmitter among its parameters. */
interface Model {
  /** A model with its parameters fitted; it predicts dBm. */
  interface Fitted extends ToDoubleFunction<Sample> {}

  Fitted fit(List<Sample> samples);

  /** The mean of some values for each transmitter; one with no samples gets the mean of all. */
  static double[] means(List<Sample> samples, ToDoubleFunction<Sample> value, int transmitters) {
    double[] sums = new double[transmitters];
    int[] counts = new int[transmitters];
    for (Sample sample : samples) {
      sums[sample.transmitter()] += value.applyAsDouble(sample);
      counts[sample.transmitter()]++;
    }
    double overall = Arrays.stream(sums).sum() / samples.size();
    return IntStream.range(0, transmitters)
        .mapToDouble(i -> counts[i] > 0 ? sums[i] / counts[i] : overall)
        .toArray();
  }
}
