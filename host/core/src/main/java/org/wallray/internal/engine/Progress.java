package org.wallray.internal.engine;

/** Hears how far a solve has come. It may throw {@link CancellationException} to stop it. */
@FunctionalInterface
public interface Progress {
  Progress NONE = fraction -> {};

  /** {@code fraction} runs from 0 to 1. */
  void update(double fraction);

  /** For a step that takes the work from one fraction to another. */
  default Progress part(double from, double to) {
    return fraction -> update(from + fraction * (to - from));
  }
}
