package org.wallray.internal.engine.fullwave;

import java.util.List;
import org.wallray.internal.engine.fullwave.algebra.ElementVector;

/** Follows one field's iterative refinement at the {@link Spots}, and tells when it is done. */
final class Refinement {
  /** Refinement stops once it has left less than this error. */
  private static final double RESIDUAL = 0.002;

  private static final int MOST_CORRECTIONS = 6;

  /** Refinement that gains less than this each step is given up. */
  private static final double SLOWEST_RATE = 0.5;

  /**
   * Corrections cannot show that the matrix itself is rounded, which errs this many times as much.
   */
  private static final double UNSEEN_ROUNDING = 3;

  final List<LineSource> sources;
  private final Spots spots;
  private final float[] field;
  private final double[] floors;
  private final double usualFirst;
  private int corrections;
  private boolean isRounding;

  // As shares of the field: the first and the last correction, and the last over the one before.
  private double first;
  private double last = 1;
  private double rate;

  /** A first correction above {@code usualFirst} may be rounding, which only a second one shows. */
  Refinement(
      Spots spots,
      List<LineSource> sources,
      ElementVector guess,
      List<Filament> filaments,
      double usualFirst) {
    this.usualFirst = usualFirst;
    this.spots = spots;
    this.sources = sources;
    field = spots.start(sources, guess);
    floors = spots.floors(filaments);
  }

  /** Takes the readings of a step. */
  void add(float[] readings) {
    for (int i = 0; i < field.length; i++) {
      field[i] += readings[i];
    }
  }

  /** Takes those of a step after the first, and returns whether another is needed. */
  boolean correct(float[] readings) {
    add(readings);
    double next = share(readings);
    first = ++corrections == 1 ? next : first;
    rate = next / last;
    last = next;
    boolean isSuspect = first > Math.max(RESIDUAL, usualFirst);
    // Corrections that undo the loss shrink by the first one's size each time. Rounding does not.
    isRounding |= isSuspect && corrections == 2 && rate > Math.max(SLOWEST_RATE / 2, 2 * first);
    return ((isSuspect && corrections == 1) || last * rate > RESIDUAL)
        && corrections < MOST_CORRECTIONS
        && (rate < SLOWEST_RATE || corrections == 1);
  }

  /** Some readings as a share of the field. */
  double share(float[] readings) {
    return spots.share(readings, field, floors);
  }

  /** The error that the corrections have left. */
  double residual() {
    return Math.max(last * Math.min(1, rate), isRounding ? UNSEEN_ROUNDING * first : 0);
  }

  double firstCorrection() {
    return first;
  }

  int corrections() {
    return corrections;
  }
}
