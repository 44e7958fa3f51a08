package org.wallray.internal.math;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Work on all cores. */
public final class Parallel {
  /** So many pixels take about a millisecond, which is worth waking another thread for. */
  private static final int RANGE = 1 << 15;

  /** Work on the numbers from one up to, but not including, another. */
  public interface RangeTask {
    void run(int from, int to);
  }

  private Parallel() {}

  /** For quick work on each of many numbers, such as the pixels of a map. */
  public static void inRanges(int count, RangeTask task) {
    forEach(
        (int) ((count + RANGE - 1L) / RANGE),
        range -> task.run(range * RANGE, (int) Math.min(count, (range + 1L) * RANGE)));
  }

  /**
   * The results in the items' order. Each thread takes the next item when it is free, so items may
   * differ widely in cost; a parallel stream would give one thread all the costly first ones.
   */
  public static <T, R> List<R> map(List<T> items, Function<T, R> function) {
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(items.size());
    forEach(items.size(), i -> results.set(i, function.apply(items.get(i))));
    return IntStream.range(0, items.size()).mapToObj(results::get).toList();
  }

  /** The same for the numbers below {@code count}, without results. */
  public static void forEach(int count, IntConsumer task) {
    if (count == 1) {
      task.accept(0);
      return;
    }
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, Math.min(count, Runtime.getRuntime().availableProcessors()))
        .parallel()
        .forEach(
            thread -> {
              try {
                for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                  task.accept(i);
                }
              } finally {
                // After a failure, the other threads stop too.
                next.set(count);
              }
            });
  }
}
