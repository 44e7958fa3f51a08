package org.wallray.internal.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Tasks that run on other cores while their caller feeds a device. Their results are taken in the
 * order of the tasks. It serves one caller.
 */
public final class Pipeline<T> implements AutoCloseable {
  /** The tasks under way may hold this share of the heap. */
  private static final double HEAP_SHARE = 0.1;

  private final Deque<Ahead<T>> running = new ArrayDeque<>();
  private final int room;

  /** With a task for each core, or as many as fit if each holds so many bytes. */
  public Pipeline(double bytesEach) {
    Runtime machine = Runtime.getRuntime();
    room =
        (int)
            Math.max(
                1,
                Math.min(
                    machine.availableProcessors(), HEAP_SHARE * machine.maxMemory() / bytesEach));
  }

  /** A function's value for each item in turn. The next few are made before they are asked for. */
  public static <I, T> Supplier<T> ahead(List<I> items, double bytesEach, Function<I, T> function) {
    Pipeline<T> pipeline = new Pipeline<>(bytesEach);
    Iterator<I> waiting = items.iterator();
    Runnable fill =
        () -> {
          while (waiting.hasNext() && pipeline.running.size() < pipeline.room) {
            I item = waiting.next();
            pipeline.add(() -> function.apply(item));
          }
        };
    fill.run();
    return () -> {
      T value = pipeline.running.remove().get();
      fill.run();
      return value;
    };
  }

  /**
   * Starts a task whose result is not needed. Where there is no room, the oldest must end first.
   */
  public void add(Supplier<T> task) {
    if (running.size() == room) {
      running.remove().get();
    }
    running.add(new Ahead<>(task));
  }

  /** Waits for all tasks, or throws what the first to fail threw. */
  public void finish() {
    while (!running.isEmpty()) {
      running.remove().get();
    }
  }

  /** Waits for the tasks that a failure has left behind, so that none outlives its job. */
  @Override
  public void close() {
    running.forEach(Ahead::await);
    running.clear();
  }
}
