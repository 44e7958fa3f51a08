package org.wallray.internal.io.result;

import org.wallray.internal.io.format.JsonObject;

/** Divides a command's time among the phases that run.json reports. */
public final class Stopwatch {
  private final long start;
  private long last;
  private double setup;
  private double solve;
  private double write;

  /** Counts from an earlier {@link System#nanoTime}. */
  public Stopwatch(long start) {
    this.start = start;
    last = start;
  }

  /** The time since the last mark was set-up. */
  public synchronized void markSetup() {
    setup += lap();
  }

  public synchronized void markSolve() {
    solve += lap();
  }

  public synchronized void markWrite() {
    write += lap();
  }

  public synchronized double solveSeconds() {
    return solve;
  }

  public synchronized JsonObject toJson() {
    return new JsonObject()
        .put("setup", rounded(setup))
        .put("solve", rounded(solve))
        .put("write", rounded(write))
        .put("total", rounded((last - start) * 1e-9));
  }

  private double lap() {
    long before = last;
    last = System.nanoTime();
    return (last - before) * 1e-9;
  }

  private static double rounded(double seconds) {
    return Math.rint(seconds * 1e6) / 1e6;
  }
}
