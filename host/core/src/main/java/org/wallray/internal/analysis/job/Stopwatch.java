package org.wallray.internal.analysis.job;

/** Divides a job's time among set-up, solving and writing. */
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

  /** Where writing overlapped the solve, that time counts as solving. */
  public synchronized void moveFromWriteToSolve(double seconds) {
    double moved = Math.min(write, seconds);
    write -= moved;
    solve += moved;
  }

  public synchronized double solveSeconds() {
    return solve;
  }

  public synchronized double setupSeconds() {
    return setup;
  }

  public synchronized double writeSeconds() {
    return write;
  }

  /** Up to the last mark. */
  public synchronized double totalSeconds() {
    return (last - start) * 1e-9;
  }

  private double lap() {
    long before = last;
    last = System.nanoTime();
    return (last - before) * 1e-9;
  }
}
