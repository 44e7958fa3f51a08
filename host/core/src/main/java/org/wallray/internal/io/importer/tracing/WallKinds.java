package org.wallray.internal.io.importer.tracing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wallray.internal.io.page.Colours;

/**
 * How much of some walls' length is drawn in each way: filled or not, how thick, and in what
 * colour.
 */
final class WallKinds {
  /** A kind is usual where it has this share of the length. */
  private static final double USUAL_SHARE = 0.06;

  /** Rounded, so that a few stand for many thousands of candidates. */
  private record Kind(boolean isSolid, double thickness, int rgb) {
    static Kind of(WallCandidate wall) {
      return new Kind(
          wall.isSolid(),
          Math.rint(8 * wall.thickness()) / 8,
          wall.isSolid() ? wall.rgb() & 0xf8f8f8 : 0);
    }

    boolean isLike(Kind other) {
      return isSolid == other.isSolid
          && Math.abs(thickness - other.thickness) < 0.5 + 0.15 * thickness
          && Colours.distance(rgb, other.rgb) < WallCandidates.OTHER_COLOUR;
    }
  }

  private final Map<Kind, Double> lengths = new HashMap<>();
  private final Map<Kind, Double> shares = new HashMap<>();
  private final double total;

  WallKinds(List<WallCandidate> walls) {
    walls.forEach(wall -> lengths.merge(Kind.of(wall), wall.length(), Double::sum));
    total = 1 + WallCandidate.length(walls);
  }

  double shareLike(WallCandidate candidate) {
    return shares.computeIfAbsent(
        Kind.of(candidate),
        kind ->
            lengths.entrySet().stream()
                    .filter(entry -> kind.isLike(entry.getKey()))
                    .mapToDouble(Map.Entry::getValue)
                    .sum()
                / total);
  }

  boolean isUsual(WallCandidate candidate) {
    return shareLike(candidate) > USUAL_SHARE;
  }
}
