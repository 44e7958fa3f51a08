package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wallray.internal.math.Vec;

/**
 * Tells the evenly spaced lines of stairs, boards and tiles from a wall's. Lengths are in pixels.
 */
final class Patterns {
  private static final double WIDEST_STEP_METRES = 1.3;
  private static final int SAMPLES = 16;

  /** A parallel line runs beside at least this share of a candidate. */
  private static final double LINE_SHARE = 0.6;

  private static final int MOST_BARE = (int) ((1 - LINE_SHARE) * SAMPLES);

  private final Ink ink;
  private final double widestStep;
  private final Map<WallCandidate, Integer> known = new HashMap<>();

  Patterns(Ink ink, double metre) {
    this.ink = ink;
    widestStep = WIDEST_STEP_METRES * metre;
  }

  /** For how many steps the spacing of a candidate's lines goes on beyond it, up to two a side. */
  int steps(WallCandidate candidate) {
    return known.computeIfAbsent(
        candidate, one -> one.axis().bothWays().mapToInt(axis -> stepsToTheLeft(axis, one)).sum());
  }

  private int stepsToTheLeft(Bar axis, WallCandidate candidate) {
    double half = candidate.thickness() / 2;
    double reach =
        half + 4 + (candidate.isSolid() ? 3.3 * widestStep : 2.3 * candidate.thickness());
    List<Double> lines = linesToTheLeft(axis, -half - 2, reach);
    int face = (int) lines.stream().filter(aside -> aside < half + 1.5).count() - 1;
    // A single line has no spacing of its own to go on with.
    int first = candidate.isSolid() ? face : face - 1;
    if (first < 0 || first + 1 >= lines.size()) {
      return 0;
    }
    double step = lines.get(first + 1) - lines.get(first);
    return (int)
        IntStream.range(first + 2, Math.min(first + 4, lines.size()))
            .takeWhile(
                i ->
                    step < widestStep
                        && Math.abs(lines.get(i) - lines.get(i - 1) - step) < 1.2 + 0.1 * step)
            .count();
  }

  /** The distances from an axis at which parallel lines run, in rising order. */
  private List<Double> linesToTheLeft(Bar axis, double from, double to) {
    List<Double> lines = new ArrayList<>();
    Vec left = axis.along().left();
    Vec[] samples = new Vec[SAMPLES];
    Arrays.setAll(samples, i -> axis.at((i + 0.5) * axis.length() / SAMPLES));
    double start = Double.NaN;
    for (double aside = from; aside < to; aside += 0.5) {
      int bare = 0;
      for (int i = 0; i < SAMPLES && bare <= MOST_BARE; i++) {
        bare += ink.covers(samples[i].plus(left, aside)) ? 0 : 1;
      }
      if (bare <= MOST_BARE) {
        start = Double.isNaN(start) ? aside : start;
      } else if (!Double.isNaN(start)) {
        lines.add((start + aside - 0.5) / 2);
        start = Double.NaN;
      }
    }
    return lines;
  }
}
