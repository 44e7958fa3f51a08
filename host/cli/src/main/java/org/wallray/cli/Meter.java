package org.wallray.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Progress;

/** A progress bar with the time left, which appears only once a task proves long. */
final class Meter implements Progress, AutoCloseable {
  private static final double QUIET_SECONDS = 2;
  private static final int STEPS = 1000;
  private static final int COLUMNS = 78;

  private final String task;
  private final PrintWriter err;
  private final boolean interactive;
  private final AtomicReference<String> shown = new AtomicReference<>("");
  private long start;
  private @Nullable ProgressBar bar;

  Meter(String task, PrintWriter err, boolean interactive) {
    this.task = task;
    this.err = err;
    this.interactive = interactive;
  }

  @Override
  public void update(double fraction) {
    count(Math.round(fraction * STEPS), STEPS);
  }

  /** For a task of some steps, whose number may change. */
  synchronized void count(long step, long steps) {
    start = start == 0 ? System.nanoTime() : start;

    if (bar == null && step < 0.9 * steps && (System.nanoTime() - start) * 1e-9 > QUIET_SECONDS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(steps)
              .setStyle(ProgressBarStyle.ASCII)
              .startsFrom(step, elapsed())
              .setEtaFunction(
                  state ->
                      Optional.of(
                              elapsed()
                                  .multipliedBy(state.getMax() - state.getCurrent())
                                  .dividedBy(Math.max(1, state.getCurrent())))
                          .filter(left -> state.getCurrent() > 0))
              .setUpdateIntervalMillis(interactive ? 200 : 10_000)
              .setConsumer(new DelegatingProgressBarConsumer(this::show, COLUMNS))
              .build();
    }
    if (bar != null) {
      bar.maxHint(steps).stepTo(step);
    }
  }

  /** Ends the bar's line before each message. The bar goes on below it. */
  Consumer<String> before(Consumer<String> printer) {
    return message -> {
      close();
      printer.accept(message);
    };
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /** A log gets whole lines, and a terminal one line that changes. */
  private void show(String line) {
    if (!line.equals(shown.getAndSet(line))) {
      err.print(interactive ? "\r" + line : line + System.lineSeparator());
      err.flush();
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      if (interactive) {
        err.println();
      }
    }
  }
}
