package org.wallray.internal.engine;

/**
 * Counts the steps of some work that several threads share, and tells its progress one at a time.
 */
public final class Steps {
  private final Progress progress;
  private final double total;
  private double done;

  public Steps(Progress progress, double total) {
    this.progress = progress;
    this.total = total;
  }

  /** With 0 it only gives the listener a chance to cancel. */
  public synchronized void advance(double steps) {
    done += steps;
    progress.update(done());
  }

  /** From 0 to 1. */
  public synchronized double done() {
    return total > 0 ? Math.min(1, done / total) : 1;
  }
}
