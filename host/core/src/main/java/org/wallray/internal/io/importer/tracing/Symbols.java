package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Geometry;
import org.wallray.internal.model.geometry.Outlines;

/**
 * Finds what is painted like the walls but is none: lettering, arrows, furniture, logos and scale
 * bars. Only what stands free of the walls and windows can be. Lengths are in pixels.
 */
final class Symbols {
  /** Few letters are this tall. */
  private static final double LONG_METRES = 1.2;

  private static final double LONG_SLENDERNESS = 7;

  /** A wall may go on beyond an opening this wide. */
  private static final double OPENING_METRES = 3;

  private static final double DOORWAY_METRES = 1.3;

  /** A second building on the sheet has at least this share of the largest one's walls. */
  private static final double BUILDING_SHARE = 0.12;

  private static final double WIDEST_COLUMN_METRES = 1;

  /** The walls and windows, and what is in doubt: drawn like walls, but not kept. */
  record Sorted(Set<WallCandidate> kept, List<WallCandidate> doubtful) {}

  private final Sizes sizes;
  private final double stroke;
  private final Mask fills;
  private final CandidateIndex index;
  private final List<List<WallCandidate>> groups;
  private final Map<WallCandidate, Integer> groupOf = new HashMap<>();

  /** For each group, the others that lie across an opening from it. */
  private final List<Set<Integer>> across = new ArrayList<>();

  Symbols(List<WallCandidate> candidates, Mask fills, double stroke, Sizes sizes) {
    this.sizes = sizes;
    this.stroke = stroke;
    this.fills = fills;
    index = new CandidateIndex(candidates);
    groups = index.groups(2);
    for (List<WallCandidate> group : groups) {
      group.forEach(candidate -> groupOf.put(candidate, across.size()));
      across.add(new HashSet<>());
    }
    candidates.forEach(this::link);
  }

  Sorted sorted() {
    List<Integer> walls =
        IntStream.range(0, groups.size()).filter(i -> isWalls(groups.get(i))).boxed().toList();
    Set<Integer> areWalls = Set.copyOf(walls);
    List<List<WallCandidate>> clusters =
        CandidateIndex.components(walls, i -> across.get(i).stream().filter(areWalls::contains))
            .stream()
            .map(cluster -> cluster.stream().flatMap(i -> groups.get(i).stream()).toList())
            .sorted(Comparator.comparingDouble(cluster -> -WallCandidate.length(cluster)))
            .toList();
    List<Geometry> buildings =
        clusters.stream()
            .filter(
                cluster -> cluster.equals(clusters.get(0)) || isBuilding(cluster, clusters.get(0)))
            .map(CandidateIndex::hull)
            .toList();
    Set<WallCandidate> kept = new HashSet<>();
    List<WallCandidate> doubtful = new ArrayList<>();
    for (List<WallCandidate> cluster : clusters) {
      if (isWithin(cluster, buildings, stroke)) {
        kept.addAll(cluster);
      } else if (new MinimumDiameter(CandidateIndex.hull(cluster)).getLength()
              > LONG_METRES * sizes.metre()
          || cluster.stream().anyMatch(this::isLikeAWall)) {
        doubtful.addAll(cluster);
      }
    }
    for (int before = -1; before != kept.size(); ) {
      before = kept.size();
      for (int i = 0; i < groups.size(); i++) {
        List<WallCandidate> group = groups.get(i);
        boolean isAcross =
            across.get(i).stream().anyMatch(other -> kept.contains(groups.get(other).get(0)));
        if (!kept.contains(group.get(0))
            && !areWalls.contains(i)
            && (isAcross || isWithin(group, buildings, stroke))
            && isPier(group, isAcross)) {
          kept.addAll(group);
        }
      }
    }
    groups.stream()
        .filter(
            group ->
                !kept.contains(group.get(0))
                    && isWithin(group, buildings, 0)
                    && !isArrow(group, fills))
        .flatMap(List::stream)
        .filter(
            part ->
                part.isSolid()
                    && part.thickness() > 0.4 * stroke
                    && part.length() > 3 * part.thickness())
        .forEach(doubtful::add);
    return new Sorted(kept, doubtful);
  }

  /** Longer than a part of a scale bar, and as thick as the walls. */
  private boolean isLikeAWall(WallCandidate part) {
    return part.length() > 2 * LONG_METRES * sizes.metre()
        && Math.abs(Math.log(part.thickness() / stroke)) < 0.3;
  }

  /** Links a wall with the next in line beyond each end, and with one that a door joins it to. */
  private void link(WallCandidate wall) {
    int own = groupOf.getOrDefault(wall, 0);
    wall.axis()
        .bothWays()
        .filter(way -> wall.length() > 1.5 * wall.thickness())
        .filter(
            way ->
                index
                    .at(way.to(), 2)
                    .noneMatch(
                        other -> !other.equals(wall) && other.length() > 3 * wall.thickness()))
        .map(way -> way.part(way.length(), way.length() + OPENING_METRES * sizes.metre()))
        .forEach(
            sight ->
                index
                    .near(wall.on(sight), 0)
                    .filter(
                        other ->
                            !other.equals(wall)
                                && other
                                    .outline()
                                    .intersects(Outlines.line(List.of(sight.at(2), sight.to()))))
                    .filter(
                        other ->
                            wall.isInLineWith(other) || other.thickness() > 0.7 * wall.thickness())
                    .min(Comparator.comparingDouble(other -> other.distance(sight.from())))
                    .filter(
                        other ->
                            other.isParallelTo(wall)
                                || other.distance(sight.from()) < DOORWAY_METRES * sizes.metre())
                    .ifPresent(
                        other -> {
                          int theirs = groupOf.getOrDefault(other, 0);
                          across.get(own).add(theirs);
                          across.get(theirs).add(own);
                        }));
  }

  private boolean isWalls(List<WallCandidate> group) {
    double extent = CandidateIndex.hull(group).getLength() / 2;
    double longParts =
        WallCandidate.length(
            group.stream()
                .filter(
                    part ->
                        part.length() > Math.min(LONG_SLENDERNESS * part.thickness(), 10 * stroke))
                .toList());
    boolean hasWindow = group.stream().anyMatch(part -> !part.isSolid());
    return (extent > 25 * stroke
            || hasWindow
            || (longParts > 0.5 * WallCandidate.length(group)
                && group.stream()
                    .anyMatch(
                        part -> part.length() > Math.min(LONG_METRES * sizes.metre(), 6 * stroke))))
        && !isArrow(group, fills);
  }

  /** Whether a few strokes end in a head: a triangle that is wider than its shaft. */
  static boolean isArrow(List<WallCandidate> group, Mask fills) {
    List<WallCandidate> shafts =
        group.stream().filter(part -> part.length() > 4 * part.thickness()).toList();
    return shafts.size() <= 5
        && shafts.stream()
            .anyMatch(
                shaft ->
                    shaft
                        .axis()
                        .bothWays()
                        .anyMatch(way -> endsInHead(way, shaft.thickness(), fills)));
  }

  private static boolean endsInHead(Bar way, double shaft, Mask fills) {
    double tip = way.length() + fills.run(way.at(way.length() - 1), way.along(), 6 * shaft) - 1;
    double[] halves =
        IntStream.rangeClosed(1, 1 + (int) (8 * shaft))
            .mapToDouble(
                back ->
                    Stream.of(-1, 1)
                        .mapToDouble(
                            side ->
                                fills.run(
                                    way.at(tip - back), way.along().left().times(side), 5 * shaft))
                        .min()
                        .orElseThrow())
            .toArray();
    int widest =
        IntStream.range(0, halves.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> halves[i]))
            .orElse(0);
    double half = halves[widest];
    // A wall that meets a pier widens in a step, and one that ends in a sharp corner stays wide.
    boolean tapers =
        IntStream.range(0, widest)
            .allMatch(i -> Math.abs(halves[i] - half * (i + 1) / (widest + 1)) < 0.2 * half + 1);
    boolean narrowsAgain =
        Arrays.stream(halves, widest, halves.length)
            .limit((int) (2 * shaft))
            .anyMatch(behind -> behind < 0.7 * half);
    return widest > shaft && half > shaft && half < 5 * shaft && tapers && narrowsAgain;
  }

  private boolean isBuilding(List<WallCandidate> cluster, List<WallCandidate> largest) {
    Geometry hull = CandidateIndex.hull(cluster);
    return WallCandidate.length(cluster) > BUILDING_SHARE * WallCandidate.length(largest)
        && new MinimumDiameter(hull).getLength() > 5 * stroke
        && WallCandidate.totalArea(cluster) < 0.4 * hull.getArea();
  }

  private static boolean isWithin(
      List<WallCandidate> group, List<Geometry> buildings, double slack) {
    Geometry centre = CandidateIndex.hull(group).getCentroid();
    return buildings.stream().anyMatch(building -> building.isWithinDistance(centre, slack));
  }

  /** A short wall, a pier or a column: simple in shape, as bold as walls, and no part of a word. */
  private boolean isPier(List<WallCandidate> group, boolean isAcross) {
    WallCandidate body =
        group.stream().max(Comparator.comparingDouble(WallCandidate::area)).orElseThrow();
    Geometry hull = CandidateIndex.hull(group);
    boolean isAtDoor =
        sizes.doors().all().stream()
            .flatMap(door -> door.doorway().bothWays())
            .anyMatch(
                way ->
                    group.stream().anyMatch(part -> part.distance(way.to()) < 0.2 * way.length()));
    boolean isAsThickAsWalls =
        Math.abs(Math.log(body.thickness() / stroke)) < 0.3 && body.thickness() > 4 * sizes.pen();
    if ((isAtDoor && body.thickness() > sizes.pen() + 1.5) || (isAcross && isAsThickAsWalls)) {
      return true;
    }
    double least =
        isAcross
            ? 0.3 * stroke
            : body.length() > 3 * body.thickness() ? 0.45 * stroke : 0.6 * stroke;
    return body.thickness() >= Math.max(least, sizes.pen() + 1.5)
        && (body.thickness() < 1.6 * stroke || body.length() < WIDEST_COLUMN_METRES * sizes.metre())
        && (group.size() <= 3 || body.area() > 0.5 * hull.getArea())
        && (isAcross || body.area() > 0.55 * hull.getArea())
        && !hasLettersBeside(group, hull);
  }

  private boolean hasLettersBeside(List<WallCandidate> group, Geometry hull) {
    double size = hull.getEnvelopeInternal().maxExtent();
    return group.stream()
        .flatMap(part -> index.touching(part, 0.6 * size))
        .filter(other -> !group.contains(other))
        .map(other -> groups.get(groupOf.getOrDefault(other, 0)))
        .mapToDouble(other -> CandidateIndex.hull(other).getEnvelopeInternal().maxExtent())
        .anyMatch(other -> other > 0.5 * size && other < 2.5 * size);
  }
}
