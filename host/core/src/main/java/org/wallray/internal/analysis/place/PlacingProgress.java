package org.wallray.internal.analysis.place;

import org.wallray.internal.engine.Progress;

/**
 * How far a placement has come. Work is counted in rough maps. How much is left depends on how many
 * access points will be needed, which the sites that are mapped so far foretell.
 */
final class PlacingProgress {
  /** Access points overlap, so covering a floor takes this many times what their areas suggest. */
  private static final double OVERLAP = 1.3;

  /** A target mostly needs one more round, with an access point more or fewer. */
  private static final double ROUNDS_FOR_TARGET = 2;

  /** Where the forecast has run out, this share of a round is taken to be left. */
  private static final double LEAST_ROUNDS_LEFT = 0.3;

  private final Goal goal;
  private final int mostNew;
  private final double fullRunCost;
  private final Progress progress;
  private int sites;
  private double summedShares;
  private double done;
  private double shown;

  /** {@code fullRunCost} is that of one access point in a full run. */
  PlacingProgress(Goal goal, int mostNew, double fullRunCost, Progress progress) {
    this.goal = goal;
    this.mostNew = mostNew;
    this.fullRunCost = fullRunCost;
    this.progress = progress;
  }

  /** With the share of the wanted area that it covers. */
  void siteMapped(double share) {
    sites++;
    summedShares += share;
    advance(1);
  }

  /** For a full run of so many access points. */
  Progress fullRun(int count) {
    double before = done;
    return fraction -> advance(before + fraction * count * fullRunCost - done);
  }

  /** Each step takes its share of what is left, so a new forecast never moves the bar back. */
  private void advance(double maps) {
    double needed = Math.ceil(OVERLAP * (goal.roaming() ? 2 : 1) * sites / (summedShares + 1e-3));
    int count = (int) Math.max(1, goal.target() == null ? mostNew : Math.min(mostNew, needed));
    double rounds =
        goal.target() == null
            ? 1 + Math.min(Placer.CHECKED_STEPS + 1, Math.max(0, count - needed))
            : ROUNDS_FOR_TARGET;
    double round = Siting.mapsToPolish(count) + count * fullRunCost;
    double left =
        Math.max(LEAST_ROUNDS_LEFT * round, Siting.latticeMaps(count) + rounds * round - done);
    shown += (1 - shown) * Math.min(1, Math.max(0, maps) / left);
    done += maps;
    progress.update(shown);
  }
}
