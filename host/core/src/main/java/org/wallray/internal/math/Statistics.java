package org.wallray.internal.math;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.hipparchus.util.KthSelector;

/** Order statistics of errors. */
public record Statistics(
    int count, double median, double p90, double p99, double max, double bias) {
  /** The first ten levels of partitions serve every rank. */
  private static final int KEPT_PIVOTS = (1 << 10) - 1;

  /** Of the magnitudes of some values; the bias is the median with signs. */
  public static Statistics of(double[] values) {
    double[] signed = Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    double[] sizes = new double[signed.length];
    Arrays.setAll(sizes, i -> Math.abs(signed[i]));
    IntToDoubleFunction size = ranked(sizes);
    int count = values.length;
    return new Statistics(
        count,
        quantile(size, count, 0.5),
        quantile(size, count, 0.9),
        quantile(size, count, 0.99),
        quantile(size, count, 1),
        quantile(ranked(signed), count, 0.5));
  }

  /** Finds each rank that is asked for, which is far quicker than a sort. NaN ranks after all. */
  private static IntToDoubleFunction ranked(double[] numbers) {
    int[] pivots = new int[KEPT_PIVOTS];
    Arrays.fill(pivots, -1);
    KthSelector selector = new KthSelector();
    return rank -> rank < numbers.length ? selector.select(numbers, pivots, rank) : Double.NaN;
  }

  /** Interpolated between neighbours, as NumPy does; NaN for no values. */
  public static double quantile(double[] sorted, double share) {
    return quantile(rank -> sorted[rank], sorted.length, share);
  }

  private static double quantile(IntToDoubleFunction ranked, int count, double share) {
    if (count == 0) {
      return Double.NaN;
    }
    double place = share * (count - 1);
    int below = (int) place;
    double lower = ranked.applyAsDouble(below);
    double upper = place == below ? lower : ranked.applyAsDouble(below + 1);
    return lower == upper ? lower : lower + (place - below) * (upper - lower);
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
