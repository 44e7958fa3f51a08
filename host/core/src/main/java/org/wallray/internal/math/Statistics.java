package org.wallray.internal.math;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Order statistics of errors. */
public record Statistics(
    int count, double median, double p90, double p99, double max, double bias) {
  /** Of the magnitudes of some values; the bias is the median with signs. */
  public static Statistics of(double[] values) {
    double[] signed = values.clone();
    Arrays.sort(signed);
    // These fall and then rise, so sorting them only merges two runs.
    double[] sizes = new double[signed.length];
    Arrays.setAll(sizes, i -> Math.abs(signed[i]));
    Arrays.sort(sizes);
    return new Statistics(
        values.length,
        quantile(sizes, 0.5),
        quantile(sizes, 0.9),
        quantile(sizes, 0.99),
        quantile(sizes, 1),
        quantile(signed, 0.5));
  }

  /** Interpolated between neighbours, as NumPy does; NaN for no values. */
  public static double quantile(double[] sorted, double share) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double place = share * (sorted.length - 1);
    int below = (int) place;
    return place == below || sorted[below] == sorted[below + 1]
        ? sorted[below]
        : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
  }

  /** The first item at which the running weight passes a share of the total; none if that is 0. */
  public static <T> Optional<T> weightedQuantile(
      List<T> sorted, ToDoubleFunction<T> weight, double share) {
    double rest = share * sorted.stream().mapToDouble(weight).sum();
    for (T item : sorted) {
      rest -= weight.applyAsDouble(item);
      if (rest < 0) {
        return Optional.of(item);
      }
    }
    return Optional.empty();
  }
}
