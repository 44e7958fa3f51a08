package org.wallray.validation.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.wallray.internal.engine.Work;

/** Times one job again and again, until it has its repeats or has used up its budget. */
public record Timer(int repeats, double budgetSeconds) {
  static final Timer ONCE = new Timer(1, 0);

  record Timing(double seconds, Work work) {}

  /** The timings, fastest first. */
  List<Timing> repeat(Supplier<Work> job) {
    List<Timing> timings = new ArrayList<>();
    for (long first = System.nanoTime();
        timings.isEmpty() || (timings.size() < repeats && since(first) < budgetSeconds); ) {
      long start = System.nanoTime();
      Work work = job.get();
      timings.add(new Timing(since(start), work));
    }
    timings.sort(Comparator.comparingDouble(Timing::seconds));
    return timings;
  }

  /** Seconds since a reading of {@link System#nanoTime}. */
  static double since(long nanos) {
    return (System.nanoTime() - nanos) * 1e-9;
  }
}
