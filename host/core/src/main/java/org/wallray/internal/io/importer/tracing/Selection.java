package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.wallray.internal.io.page.Colours;

/**
 * Tells the walls among some candidates from furniture, lettering and dimensions: walls are long,
 * or hang together with those that are.
 */
final class Selection {
  /** Few pieces of furniture are this long. */
  private static final double LONG_METRES = 2.4;

  private static final double SHORTEST_METRES = 0.2;
  private static final double HOLLOW_SLENDERNESS = 12;

  /**
   * The least {@link WallCandidate#clean} share of a long wall, which furniture may lean on, and of
   * a short one.
   */
  private static final double LONG_CLEAN = 0.25;

  private static final double SHORT_CLEAN = 0.5;

  /**
   * Where furniture lines the long walls, a piece no longer than a desk is a wall only if nothing
   * lies along it.
   */
  private static final double FURNITURE_METRES = 1.3;

  private static final double BARE_CLEAN = 0.85;

  private static final double TOUCHING_METRES = 0.12;

  /** A wall may go on beyond a door or a window this wide. */
  static final double OPENING_METRES = 3;

  /** Only a wall this long holds others, or a chain of them would run on into the furniture. */
  private static final double HOLDING_METRES = 0.8;

  private static final double THINNEST_COLUMN_METRES = 0.24;

  /** A thin wall nearer than this to a thicker, parallel one is a curtain or a counter's front. */
  private static final double BESIDE_METRES = 1.1;

  private final double metre;
  private final double thinnest;
  private final List<WallCandidate> all;
  private final Patterns patterns;
  private CandidateIndex walls = new CandidateIndex(List.of());
  private List<WallCandidate> loose = List.of();
  private boolean isCluttered;

  /** Solid candidates that are thinner than {@code thinnest} pixels are single lines. */
  Selection(List<WallCandidate> candidates, Patterns patterns, double metre, double thinnest) {
    this.patterns = patterns;
    this.thinnest = thinnest;
    this.metre = metre;
    all = candidates;
  }

  List<WallCandidate> walls() {
    List<WallCandidate> ranked = ranked();
    ranked.stream()
        .filter(this::isLong)
        .forEach(candidate -> free(candidate).stream().filter(this::isLong).forEach(walls::add));
    Strays strays = new Strays(walls.all(), metre);
    loose = strays.loose();
    List<WallCandidate> sure = new ArrayList<>(walls.all());
    sure.removeAll(new HashSet<>(loose));
    sure.removeAll(new HashSet<>(strays.wide()));
    walls = new CandidateIndex(sure);
    isCluttered =
        sure.stream().mapToDouble(wall -> wall.length() * (wall.clean() - BARE_CLEAN)).sum() < 0;
    addHeld(ranked, new WallKinds(sure));
    addColumns(ranked, sure);
    return walls.all().stream().filter(wall -> !isBesideThickerWall(wall)).toList();
  }

  /** The long candidates that were left out because they stand alone. */
  List<WallCandidate> loose() {
    return loose.stream().filter(candidate -> walls.shareFlanked(candidate, 1) < 0.5).toList();
  }

  private List<WallCandidate> ranked() {
    WallKinds longOnes = new WallKinds(all.stream().filter(this::isLong).toList());
    // Of candidates that share a line, the solid and the usual are right, and else the narrow.
    ToDoubleFunction<WallCandidate> score =
        candidate ->
            candidate.length()
                * (!candidate.isSolid() ? 1 : candidate.thickness() < thinnest ? 0.1 : 4)
                * (0.3 + candidate.clean())
                * (0.2 + longOnes.shareLike(candidate))
                / (1 + candidate.thickness() / metre * (candidate.isSolid() ? 0 : 3));
    return all.stream()
        .map(candidate -> Map.entry(candidate, score.applyAsDouble(candidate)))
        .sorted(Map.Entry.<WallCandidate, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  @SuppressWarnings("ModifiedButNotUsed") // removeIf visits those that are left.
  private void addHeld(List<WallCandidate> ranked, WallKinds kinds) {
    List<WallCandidate> others =
        new ArrayList<>(
            ranked.stream()
                .filter(
                    candidate ->
                        candidate.isSolid()
                            || (kinds.isUsual(candidate) && patterns.steps(candidate) == 0)
                            || walls
                                .near(candidate, TOUCHING_METRES * metre)
                                .anyMatch(wall -> fillsOpening(candidate, wall)))
                .toList());
    for (int before = 0; walls.all().size() > before; ) {
      before = walls.all().size();
      others.removeIf(
          candidate -> {
            List<WallCandidate> parts = free(candidate);
            List<WallCandidate> held =
                parts.stream().filter(part -> isHeld(part, kinds.isUsual(part))).toList();
            held.forEach(walls::add);
            return held.size() == parts.size();
          });
    }
  }

  private void addColumns(List<WallCandidate> ranked, List<WallCandidate> sure) {
    Geometry building = CandidateIndex.hull(walls.all());
    ranked.stream()
        .filter(
            candidate ->
                isColumn(candidate)
                    && candidate.clean() > 0.9
                    && building.contains(candidate.outline()))
        .filter(
            candidate ->
                sure.stream()
                    .anyMatch(
                        wall ->
                            wall.isSolid()
                                && Colours.distance(wall.rgb(), candidate.rgb())
                                    < WallCandidates.OTHER_COLOUR / 2))
        .forEach(candidate -> free(candidate).stream().filter(this::isColumn).forEach(walls::add));
  }

  private boolean isBesideThickerWall(WallCandidate wall) {
    return wall.thickness() < 1.4 * thinnest
        && wall.length() < 2 * LONG_METRES * metre
        && new CandidateIndex(
                    walls
                        .near(wall, BESIDE_METRES * metre)
                        .filter(
                            other ->
                                other.thickness() > 1.3 * wall.thickness()
                                    && Math.abs(wall.axis().aside(other.axis().middle()))
                                        > other.thickness())
                        .toList())
                .shareFlanked(wall, BESIDE_METRES * metre)
            > 0.7;
  }

  /**
   * Whether it can be a wall by its length alone. A wide hollow candidate may well be a counter.
   */
  private boolean isLong(WallCandidate candidate) {
    return candidate.length()
            >= Math.max(
                LONG_METRES * metre,
                candidate.isSolid() ? 0 : HOLLOW_SLENDERNESS * candidate.thickness())
        && candidate.clean() > LONG_CLEAN
        && ((candidate.isSolid() && candidate.thickness() > 1.5 * thinnest)
            || patterns.steps(candidate) < 2);
  }

  /** The parts of a candidate that no wall has taken. */
  private List<WallCandidate> free(WallCandidate candidate) {
    Bar axis = candidate.axis();
    if (walls.at(axis.middle(), 0).anyMatch(candidate::equals)) {
      return List.of();
    }
    List<double[]> taken = new ArrayList<>();
    for (WallCandidate wall : walls.near(candidate, candidate.thickness() / 2 + 2).toList()) {
      double from = Math.max(0, axis.start(wall.axis()));
      double to = Math.min(axis.length(), axis.end(wall.axis()));
      // A hollow candidate that only shares a line with a wall is a cupboard along it.
      double apart =
          (wall.thickness() + candidate.thickness()) / 2 + (candidate.isSolid() ? -1 : 1.5);
      if (wall.isParallelTo(candidate)
          && from < to
          && Math.abs(wall.axis().aside(axis.at((from + to) / 2))) < apart) {
        taken.add(new double[] {from, to});
      } else if (Stream.of(axis.from(), axis.to())
          .allMatch(end -> wall.axis().distance(end) < wall.thickness() / 2 + 2)) {
        return List.of();
      }
    }
    taken.add(new double[] {axis.length(), axis.length()});
    taken.sort(Comparator.comparingDouble(span -> span[0]));
    List<WallCandidate> parts = new ArrayList<>();
    double done = 0;
    for (double[] span : taken) {
      if (span[0] - done >= Math.max(SHORTEST_METRES * metre, 0.8 * candidate.thickness())) {
        parts.add(candidate.on(axis.part(done, span[0])));
      }
      done = Math.max(done, span[1]);
    }
    return parts;
  }

  /**
   * Whether it starts at a wall, or goes on where one breaks off. One of an unusual thickness must
   * be longer.
   */
  private boolean isHeld(WallCandidate candidate, boolean isUsual) {
    List<WallCandidate> near = walls.near(candidate, OPENING_METRES * metre).toList();
    if (near.stream()
        .anyMatch(
            wall ->
                wall.isInLineWith(candidate)
                    && ((wall.length() > HOLDING_METRES * metre && candidate.clean() > SHORT_CLEAN)
                        || wall.gapTo(candidate) < TOUCHING_METRES * metre)
                    && wall.gapTo(candidate)
                        < (candidate.isSolid() == wall.isSolid() ? OPENING_METRES : TOUCHING_METRES)
                            * metre)) {
      return true;
    }
    long ends =
        Stream.of(candidate.axis().from(), candidate.axis().to())
            .filter(
                end ->
                    near.stream()
                        .anyMatch(
                            wall ->
                                wall.length() > HOLDING_METRES * metre
                                    && wall.axis().distance(end)
                                        < (wall.thickness() + candidate.thickness()) / 2
                                            + TOUCHING_METRES * metre))
            .count();
    return ends > 0
        && candidate.clean() * candidate.length() > SHORT_CLEAN * (candidate.length() - 0.3 * metre)
        && (isUsual
            ? candidate.length()
                > Math.max(
                    1.5 * candidate.thickness(),
                    !isCluttered || candidate.clean() > BARE_CLEAN ? 0 : FURNITURE_METRES * metre)
            : candidate.isSolid() && (candidate.length() > metre || isColumn(candidate)));
  }

  private boolean fillsOpening(WallCandidate candidate, WallCandidate wall) {
    return wall.isSolid()
        && wall.isInLineWith(candidate)
        && wall.gapTo(candidate) < TOUCHING_METRES * metre;
  }

  private boolean isColumn(WallCandidate candidate) {
    return candidate.isSolid()
        && candidate.thickness() >= THINNEST_COLUMN_METRES * metre
        && candidate.length() < 1.6 * candidate.thickness();
  }
}
