package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.locationtech.jts.index.strtree.STRtree;
import org.wallray.internal.io.page.Colours;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Openings;
import org.wallray.internal.model.geometry.Outlines;

/**
 * Tells the walls among some bands from furniture, lettering and dimensions: walls are long, or
 * hang together with those that are.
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

  /** A kind of wall is usual where it has this share of the long walls' length. */
  private static final double USUAL_SHARE = 0.06;

  /** A wall that stands by itself must be this long, unless it is of a usual kind. */
  private static final double ALONE_METRES = 4;

  private static final double TOUCHING_METRES = 0.12;

  /** A wall may go on beyond a door or a window this wide. */
  private static final double OPENING_METRES = 3;

  /** Only a wall this long holds others, or a chain of them would run on into the furniture. */
  private static final double HOLDING_METRES = 0.8;

  private static final double THINNEST_COLUMN_METRES = 0.24;

  /**
   * A group of walls with less of the largest group's length, and outside it, is a scale bar or a
   * title.
   */
  private static final double LEAST_GROUP_SHARE = 0.2;

  private final double metre;
  private final double thinnest;
  private final List<WallCandidate> all;
  private final STRtree candidates = new STRtree();
  private final List<WallCandidate> walls = new ArrayList<>();
  private final Quadtree index = new Quadtree();
  private boolean isCluttered;

  /** Solid bands that are thinner than {@code thinnest} pixels are single lines. */
  Selection(List<WallCandidate> bands, double pixelMetres, double thinnest) {
    this.thinnest = thinnest;
    metre = 1 / pixelMetres;
    all = bands;
    bands.forEach(band -> candidates.insert(band.axis().envelope(band.thickness()), band));
  }

  List<WallCandidate> walls() {
    List<WallCandidate> longOnes = all.stream().filter(this::isLong).toList();
    ToDoubleFunction<WallCandidate> usualness = band -> shareLike(band, longOnes);
    // Of bands that share a line, the solid and the usual are right, and else the narrow.
    ToDoubleFunction<WallCandidate> score =
        band ->
            band.length()
                * (!band.isSolid() ? 1 : band.thickness() < thinnest ? 0.1 : 4)
                * (0.3 + band.clean())
                * (0.2 + usualness.applyAsDouble(band))
                / (1 + band.thickness() / metre * (band.isSolid() ? 0 : 3));
    List<WallCandidate> ranked =
        all.stream()
            .map(band -> Map.entry(band, score.applyAsDouble(band)))
            .sorted(Map.Entry.<WallCandidate, Double>comparingByValue().reversed())
            .map(Map.Entry::getKey)
            .toList();
    ranked.stream()
        .filter(this::isLong)
        .forEach(band -> free(band).stream().filter(this::isLong).forEach(this::take));
    dropStrays();
    List<WallCandidate> sure = List.copyOf(walls);
    isCluttered =
        sure.stream().mapToDouble(wall -> wall.length() * (wall.clean() - BARE_CLEAN)).sum() < 0;
    List<WallCandidate> others =
        new ArrayList<>(
            ranked.stream()
                .filter(
                    band ->
                        band.isSolid()
                            || (shareLike(band, sure) > USUAL_SHARE && !isInPattern(band, 1))
                            || sure.stream().anyMatch(wall -> fillsOpening(band, wall)))
                .toList());
    for (int before = 0; walls.size() > before; ) {
      before = walls.size();
      others.removeIf(
          band -> {
            List<WallCandidate> parts = free(band);
            List<WallCandidate> held =
                parts.stream()
                    .filter(part -> isHeld(part, shareLike(part, sure) > USUAL_SHARE))
                    .toList();
            held.forEach(this::take);
            return held.size() == parts.size();
          });
    }

    var building =
        Outlines.hull(
            walls.stream().flatMap(wall -> Stream.of(wall.axis().from(), wall.axis().to())));
    others.stream()
        .filter(
            band ->
                isColumn(band)
                    && sure.stream()
                        .anyMatch(
                            wall ->
                                wall.isSolid()
                                    && Colours.distance(wall.rgb(), band.rgb())
                                        < WallCandidates.OTHER_COLOUR / 2)
                    && band.clean() > 0.9
                    && building.contains(
                        Outlines.FACTORY.toGeometry(band.axis().envelope(band.thickness()))))
        .forEach(band -> free(band).stream().filter(this::isColumn).forEach(this::take));
    return walls;
  }

  /** Whether it can be a wall by its length alone. A wide hollow band may well be a counter. */
  private boolean isLong(WallCandidate band) {
    return band.length()
            >= Math.max(
                LONG_METRES * metre, band.isSolid() ? 0 : HOLLOW_SLENDERNESS * band.thickness())
        && band.clean() > LONG_CLEAN
        && !isInPattern(band, 2);
  }

  private void take(WallCandidate wall) {
    walls.add(wall);
    index.insert(wall.axis().envelope(wall.thickness()), wall);
  }

  private List<WallCandidate> wallsNear(WallCandidate band, double reach) {
    return Noding.typed(
        index.query(band.axis().envelope(reach + band.thickness())), WallCandidate.class);
  }

  /** The share of some bands' length that is of this one's kind and thickness. */
  private static double shareLike(WallCandidate band, List<WallCandidate> bands) {
    double like = 0;
    double total = 1;
    for (WallCandidate other : bands) {
      total += other.length();
      like +=
          other.isSolid() == band.isSolid()
                  && Math.abs(other.thickness() - band.thickness()) < 0.5 + 0.15 * band.thickness()
                  && (!band.isSolid()
                      || Colours.distance(other.rgb(), band.rgb()) < WallCandidates.OTHER_COLOUR)
              ? other.length()
              : 0;
    }
    return like / total;
  }

  /** Stairs and tiles repeat a hollow band on one side of it, or on both. */
  private boolean isInPattern(WallCandidate band, int sides) {
    return !band.isSolid()
        && IntStream.of(-1, 1)
                .filter(
                    side -> {
                      Vec beside =
                          band.axis()
                              .middle()
                              .plus(band.axis().along().left(), side * band.thickness());
                      return Noding.typed(
                              candidates.query(Openings.envelope(beside, beside, 1)),
                              WallCandidate.class)
                          .stream()
                          .anyMatch(
                              other ->
                                  !other.isSolid()
                                      && other.isParallelTo(band)
                                      && Math.abs(other.thickness() - band.thickness())
                                          < 1 + 0.1 * band.thickness()
                                      && other.axis().distance(beside) < 1 + 0.1 * band.thickness()
                                      && other.length() > 0.7 * band.length());
                    })
                .count()
            >= sides;
  }

  /** The parts of a band that no wall has taken. */
  private List<WallCandidate> free(WallCandidate band) {
    Bar axis = band.axis();
    List<double[]> taken = new ArrayList<>();
    for (WallCandidate wall : wallsNear(band, 0)) {
      double from = Math.max(0, axis.start(wall.axis()));
      double to = Math.min(axis.length(), axis.end(wall.axis()));
      // A hollow band that only shares a line with a wall is a cupboard along it.
      double apart = (wall.thickness() + band.thickness()) / 2 + (band.isSolid() ? -1 : 1.5);
      if (wall.isParallelTo(band)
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
      if (span[0] - done >= Math.max(SHORTEST_METRES * metre, 0.8 * band.thickness())) {
        parts.add(band.on(axis.part(done, span[0])));
      }
      done = Math.max(done, span[1]);
    }
    return parts;
  }

  /**
   * Whether it starts at a wall, or goes on where one breaks off. One of an unusual thickness must
   * be longer.
   */
  private boolean isHeld(WallCandidate band, boolean isUsual) {
    List<WallCandidate> near = wallsNear(band, OPENING_METRES * metre);
    if (near.stream()
        .anyMatch(
            wall ->
                wall.isInLineWith(band)
                    && ((wall.length() > HOLDING_METRES * metre && band.clean() > SHORT_CLEAN)
                        || wall.gapTo(band) < TOUCHING_METRES * metre)
                    && wall.gapTo(band)
                        < (band.isSolid() == wall.isSolid() ? OPENING_METRES : TOUCHING_METRES)
                            * metre)) {
      return true;
    }
    long ends =
        Stream.of(band.axis().from(), band.axis().to())
            .filter(
                end ->
                    near.stream()
                        .anyMatch(
                            wall ->
                                wall.length() > HOLDING_METRES * metre
                                    && wall.axis().distance(end)
                                        < (wall.thickness() + band.thickness()) / 2
                                            + TOUCHING_METRES * metre))
            .count();
    return ends > 0
        && band.clean() * band.length() > SHORT_CLEAN * (band.length() - 0.3 * metre)
        && (isUsual
            ? band.length()
                > Math.max(
                    1.5 * band.thickness(),
                    !isCluttered || band.clean() > BARE_CLEAN ? 0 : FURNITURE_METRES * metre)
            : band.isSolid() && (band.length() > metre || isColumn(band)));
  }

  private boolean fillsOpening(WallCandidate band, WallCandidate wall) {
    return wall.isSolid() && wall.isInLineWith(band) && wall.gapTo(band) < TOUCHING_METRES * metre;
  }

  private boolean isColumn(WallCandidate band) {
    return band.isSolid()
        && band.thickness() >= THINNEST_COLUMN_METRES * metre
        && band.length() < 1.6 * band.thickness();
  }

  private void drop(List<WallCandidate> some) {
    walls.removeAll(some);
    some.forEach(wall -> index.remove(wall.axis().envelope(wall.thickness()), wall));
  }

  private void dropStrays() {
    List<List<WallCandidate>> groups = new ArrayList<>();
    Set<WallCandidate> seen = new HashSet<>();
    for (WallCandidate first : walls) {
      List<WallCandidate> group = new ArrayList<>(seen.add(first) ? List.of(first) : List.of());
      for (int i = 0; i < group.size(); i++) {
        WallCandidate wall = group.get(i);
        wallsNear(wall, OPENING_METRES * metre).stream()
            .filter(other -> areJoined(wall, other) && seen.add(other))
            .forEach(group::add);
      }
      groups.add(group);
    }
    ToDoubleFunction<List<WallCandidate>> length =
        group -> group.stream().mapToDouble(WallCandidate::length).sum();
    double longest = groups.stream().mapToDouble(length).max().orElse(0);
    Envelope building =
        around(
            groups.stream()
                .filter(group -> length.applyAsDouble(group) >= LEAST_GROUP_SHARE * longest)
                .flatMap(List::stream)
                .toList());
    for (List<WallCandidate> group : groups) {
      if (length.applyAsDouble(group) < LEAST_GROUP_SHARE * longest
          && (!building.intersects(around(group))
              || group.stream()
                  .noneMatch(
                      wall ->
                          wall.length() > ALONE_METRES * metre
                              || (wall.clean() > 0.8
                                  && shareLike(wall, walls) > 2 * USUAL_SHARE)))) {
        drop(group);
      }
    }
  }

  private boolean areJoined(WallCandidate one, WallCandidate other) {
    return (one.isInLineWith(other) && one.gapTo(other) < OPENING_METRES * metre)
        || touch(one, other);
  }

  private boolean touch(WallCandidate one, WallCandidate other) {
    return Stream.of(
            one.axis().distance(other.axis().from()),
            one.axis().distance(other.axis().to()),
            other.axis().distance(one.axis().from()),
            other.axis().distance(one.axis().to()))
        .anyMatch(
            distance ->
                distance < (one.thickness() + other.thickness()) / 2 + 3 * TOUCHING_METRES * metre);
  }

  private static Envelope around(List<WallCandidate> bands) {
    Envelope box = new Envelope();
    bands.forEach(band -> box.expandToInclude(band.axis().envelope(band.thickness())));
    return box;
  }
}
