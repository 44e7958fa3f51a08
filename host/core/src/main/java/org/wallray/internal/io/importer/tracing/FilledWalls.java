package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.wallray.internal.io.page.Colours;

/**
 * The walls that are painted in solid colours. All of the likeliest colour is taken, and so is
 * another colour where its parts meet those walls as walls do. Lengths are in pixels.
 */
final class FilledWalls {
  /** A colour is all wall where this share of its area is like walls. */
  private static final double WALL_COLOUR_SHARE = 0.4;

  /** Of any other colour, only parts this slender and this long are walls. */
  private static final double SLENDERNESS = 10;

  private static final double LONG_METRES = 1.8;
  private static final double TOUCHING = 3;

  /** The thinnest kind of wall has at least this share of the long walls' length. */
  private static final double THINNEST_SHARE = 0.15;

  /** A colour with this share of the first one's likeness to walls may have its own stroke. */
  private static final double RIVAL_SHARE = 0.3;

  /** Of the usual stroke. */
  private static final double THIN = 0.5;

  /** A wall in another colour is at most this many times as thick as the first colour's. */
  private static final double WIDEST = 1.6;

  final List<WallCandidate> candidates = new ArrayList<>();
  final List<WallCandidate> doubtful = new ArrayList<>();

  private final Sizes sizes;
  private Mask mask;
  private double stroke;

  /** For fills that are listed likeliest first; {@code isNamed} tells colours that are walls. */
  FilledWalls(List<Fill> fills, Pixels pixels, Sizes sizes, IntPredicate isNamed) {
    this.sizes = sizes;
    Fill first = fills.get(0);
    stroke = first.stroke();
    mask = first.mask();
    candidates.addAll(withoutLines(rectangles(first, pixels)));
    for (Fill other : fills.subList(1, fills.size())) {
      // Outer walls may have a colour of their own, and be far thicker than the partitions.
      double widest =
          WIDEST
              * (other.likeness() > RIVAL_SHARE * first.likeness()
                  ? Math.max(stroke, 2 * other.stroke())
                  : stroke);
      Mask rest = other.mask().without(mask.dilated(1));
      List<WallCandidate> walls =
          isNamed.test(pixels.shown(other.rgb()))
              ? rectangles(other.only(rest.opened(2)), pixels)
              : wallsIn(other.only(rest), widest, pixels);
      if (!walls.isEmpty()) {

        walls.forEach(wall -> mask.add(wall.axis(), wall.thickness(), 0));
        candidates.addAll(walls);
        stroke = area(walls) > 0.3 * area(candidates) ? Math.max(stroke, other.stroke()) : stroke;
      }
    }
  }

  /** The usual width of the thicker walls. */
  double stroke() {
    return stroke;
  }

  /** The pixels of the candidates that are too thick to be a window's lines run together. */
  Mask bold() {
    return mask.opened((int) Math.max(2, THIN * stroke + 1));
  }

  /** Takes out the thin parts that lie in windows. */
  void clear(List<WallCandidate> windows) {
    Mask bold = bold();
    Mask panes = new Mask(mask.width, mask.height);
    windows.forEach(window -> panes.add(window.axis(), window.thickness() + THIN * stroke, 1));
    mask = mask.without(panes.without(bold));
    List<WallCandidate> before = List.copyOf(candidates);
    candidates.clear();
    for (WallCandidate part : before) {
      boolean isPane =
          part.thickness() < THIN * stroke + 1
              && part.axis().share(point -> panes.has(point) && !bold.has(point)) > 0.3;
      (isPane
              ? part.axis()
                  .partsWhere(point -> !panes.has(point) && !bold.hasNear(point, THIN * stroke))
              : List.of(part.axis()))
          .stream()
              .filter(axis -> !isPane || axis.length() > stroke)
              .map(part::on)
              .forEach(candidates::add);
    }
  }

  /** The pixels of the candidates. */
  Mask mask() {
    return mask;
  }

  private List<WallCandidate> rectangles(Fill fill, Pixels pixels) {
    return Rectangles.of(fill.mask(), fill.ink(pixels), pixels.shown(fill.rgb())).stream()
        .filter(part -> !sizes.doors().isLeaf(part))
        .toList();
  }

  /** Where the plan's long walls are all far thicker, a bold line is the outline of furniture. */
  private List<WallCandidate> withoutLines(List<WallCandidate> parts) {
    List<WallCandidate> longOnes =
        parts.stream()
            .filter(part -> part.length() > 10 * stroke)
            .sorted(Comparator.comparingDouble(WallCandidate::thickness))
            .toList();
    double thinnest = 0;
    double rest = THINNEST_SHARE * WallCandidate.length(longOnes);
    for (int i = 0; i < longOnes.size() && rest > 0; i++) {
      thinnest = longOnes.get(i).thickness();
      rest -= longOnes.get(i).length();
    }
    double boldest = Math.min(0.65 * thinnest, 1.5 * sizes.pen() + 1.7);
    List<WallCandidate> walls = parts.stream().filter(part -> part.thickness() > boldest).toList();
    Mask covered = Mask.covering(walls, mask.width, mask.height, 1);
    mask = mask.where(i -> mask.has(i) && covered.has(i));
    return walls;
  }

  private List<WallCandidate> wallsIn(Fill fill, double widest, Pixels pixels) {
    // Floors and large furniture are wider than any wall.
    Mask narrow = fill.mask().without(fill.mask().opened((int) widest + 1).dilated(2)).opened(3);
    List<WallCandidate> parts = rectangles(fill.only(narrow), pixels);
    CandidateIndex walls =
        new CandidateIndex(candidates.stream().filter(wall -> wall.length() > 2 * stroke).toList());
    CandidateIndex alike = new CandidateIndex(parts);
    List<WallCandidate> possible =
        alike.groups(2).stream()
            .filter(group -> !Symbols.isArrow(group, narrow))
            .flatMap(List::stream)
            .filter(
                part ->
                    part.thickness() < widest
                        && part.thickness() > Math.max(0.2 * stroke, sizes.pen() + 1)
                        // Furniture stands along walls, and boards lie along each other.
                        && walls.shareFlanked(part, TOUCHING) < 0.5
                        && alike.shareFlanked(part, TOUCHING) < 0.5
                        && standsOut(part, pixels))
            .toList();
    List<WallCandidate> joined =
        new CandidateIndex(possible)
            .groups(2).stream()
                .filter(
                    group ->
                        group.stream()
                            .anyMatch(part -> startsAtWall(part, walls) || holdsWall(part, walls)))
                .flatMap(List::stream)
                .toList();
    double longest = LONG_METRES * sizes.metre();
    if (area(possible) > WALL_COLOUR_SHARE * fill.mask().count()
        && WallCandidate.length(joined) > longest) {
      return possible;
    }
    Predicate<WallCandidate> isLong =
        part -> part.length() > Math.max(SLENDERNESS * part.thickness(), longest);
    possible.stream().filter(isLong).filter(part -> !joined.contains(part)).forEach(doubtful::add);
    return joined.stream().filter(isLong).toList();
  }

  /** Whether a thinner wall ends against its side, as a partition does at an outer wall. */
  private static boolean holdsWall(WallCandidate part, CandidateIndex walls) {
    return part.length() > 3 * part.thickness()
        && walls
            .near(part, TOUCHING)
            .filter(wall -> !wall.isParallelTo(part) && wall.thickness() < part.thickness())
            .anyMatch(
                wall -> wall.axis().bothWays().anyMatch(way -> part.distance(way.to()) < TOUCHING));
  }

  /** One that goes on in line at both ends fills an opening, and is more likely a window. */
  private static boolean startsAtWall(WallCandidate part, CandidateIndex walls) {
    return part.length() > 4 * part.thickness()
        && part.axis()
            .bothWays()
            .anyMatch(
                way -> walls.at(way.to(), TOUCHING).anyMatch(wall -> !wall.isParallelTo(part)))
        && part.axis()
            .bothWays()
            .noneMatch(
                way ->
                    walls
                        .at(way.to(), TOUCHING)
                        .anyMatch(
                            wall ->
                                wall.isParallelTo(part)
                                    && wall.thickness() > 0.9 * part.thickness()));
  }

  /**
   * Whether the floor on both sides has another colour, unlike beside the grain of a wooden one.
   */
  private boolean standsOut(WallCandidate part, Pixels pixels) {
    return part.axis()
        .bothWays()
        .map(axis -> axis.shifted(part.thickness() / 2 + sizes.pen() + 2))
        .allMatch(
            beside ->
                beside.share(
                        point ->
                            Colours.distance(pixels.shownAt(point), part.rgb())
                                > 1.5 * Palette.SAME)
                    > 0.5);
  }

  private static double area(List<WallCandidate> parts) {
    return parts.stream().mapToDouble(WallCandidate::area).sum();
  }
}
