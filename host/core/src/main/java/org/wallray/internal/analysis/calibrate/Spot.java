package org.wallray.internal.analysis.calibrate;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Vec3;

/**
 * Neighbouring samples of one transmitter in one room, with a fair sample of the paths that reach
 * them. It is Duffield, Lund and Thorup's priority sampling: a path's priority is its power over a
 * random number, and the highest are kept.
 */
final class Spot {
  private static final int KEPT_PATHS = 40;

  /** What a ray has met, last things first. */
  record Ancestry(Encounter last, @Nullable Ancestry before) {}

  /**
   * One path.
   *
   * @param scatterings how often clutter has turned it
   * @param scattered the natural logarithm of what scattering has taken from it on the way, negated
   * @param absorbed the same for the clutter's absorption
   */
  record Contribution(
      double power, @Nullable Ancestry trail, int scatterings, double scattered, double absorbed) {}

  private record Ranked(double priority, Contribution arrival) {}

  /** Local, with z above its storey's floor. */
  final Vec3 at;

  final int storey;
  private final PriorityQueue<Ranked> kept =
      new PriorityQueue<>(Comparator.comparingDouble(Ranked::priority));
  private double threshold;

  Spot(Vec3 at, int storey) {
    this.at = at;
    this.storey = storey;
  }

  boolean wants(double priority) {
    return priority > threshold;
  }

  void keep(double priority, Contribution arrival) {
    kept.add(new Ranked(priority, arrival));
    if (kept.size() > KEPT_PATHS) {
      threshold = kept.remove().priority;
    }
  }

  /** A faint path that was kept stands for those that were not. */
  List<Contribution> arrivals() {
    return kept.stream()
        .map(Ranked::arrival)
        .map(
            path ->
                new Contribution(
                    Math.max(path.power, threshold),
                    path.trail,
                    path.scatterings,
                    path.scattered,
                    path.absorbed))
        .toList();
  }

  /** How many equal paths would be as steady as these. */
  double effectivePaths() {
    double sum = 0;
    double squares = 0;
    for (Ranked ranked : kept) {
      double power = Math.max(ranked.arrival.power, threshold);
      sum += power;
      squares += power * power;
    }
    return sum == 0 ? 0 : sum * sum / squares;
  }
}
