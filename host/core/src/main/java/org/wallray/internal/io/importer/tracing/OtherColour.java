package org.wallray.internal.io.importer.tracing;

import java.util.List;
import java.util.stream.IntStream;
import org.wallray.internal.io.page.Colours;
import org.wallray.internal.math.Vec;

/**
 * Judges a colour other than the main walls': is it partitions, or furniture, floors, arrows and
 * windows? Walls are narrow, have floor on both sides, and meet other walls end on. Lengths are in
 * pixels.
 */
final class OtherColour {
  /** A colour is all wall where this share of its area is like walls. */
  private static final double WALL_COLOUR_SHARE = 0.4;

  /** Of any other colour, only parts this slender and this long are walls. */
  private static final double SLENDERNESS = 10;

  private static final double LONG_METRES = 1.8;
  private static final double TOUCHING = 3;

  private static final int OUTLINE_CONTRAST = 90;

  /** A tinted window is lighter than this share of the paper. */
  private static final double PALE = 0.55;

  private final Pixels pixels;
  private final Sizes sizes;
  private final CandidateIndex known;
  private final CandidateIndex longWalls;

  /**
   * The parts that are shaped and placed like walls, and those of them that meet the known ones.
   */
  private final List<WallCandidate> possible;

  private final List<WallCandidate> joined;
  private final boolean isWallColour;

  OtherColour(FilledInk fill, double widest, FilledWalls walls, Pixels pixels, Sizes sizes) {
    this.pixels = pixels;
    this.sizes = sizes;
    known = new CandidateIndex(walls.candidates());
    longWalls =
        new CandidateIndex(
            known.all().stream().filter(wall -> wall.length() > 2 * walls.stroke()).toList());
    Mask narrow = fill.mask().without(fill.mask().opened((int) widest + 1).dilated(2)).opened(3);
    CandidateIndex parts = new CandidateIndex(fill.only(narrow).rectangles(pixels));
    double thinnest = Math.max(0.2 * walls.stroke(), sizes.pen() + 1);
    boolean isPale = Pixels.lightness(fill.rgb()) > PALE * Pixels.lightness(pixels.paper);
    possible =
        parts.groups(2).stream()
            .filter(group -> !Symbols.isArrow(group, narrow))
            .flatMap(List::stream)
            .filter(
                part ->
                    part.thickness() > thinnest
                        && part.thickness() < widest
                        && !sizes.doors().isLeaf(part))
            .filter(
                part ->
                    standsFree(part, parts) && standsOut(part) && !(isPale && fillsOpening(part)))
            .toList();
    joined =
        new CandidateIndex(possible)
            .groups(2).stream()
                .filter(
                    group -> group.stream().anyMatch(part -> startsAtWall(part) || holdsWall(part)))
                .flatMap(List::stream)
                .toList();
    isWallColour =
        WallCandidate.totalArea(possible) > WALL_COLOUR_SHARE * fill.mask().count()
            && WallCandidate.length(joined) > LONG_METRES * sizes.metre();
  }

  List<WallCandidate> walls() {
    return isWallColour ? possible : joined.stream().filter(this::isLong).toList();
  }

  List<WallCandidate> doubtful() {
    return isWallColour
        ? List.of()
        : possible.stream().filter(part -> isLong(part) && !joined.contains(part)).toList();
  }

  private boolean isLong(WallCandidate part) {
    return part.length() > Math.max(SLENDERNESS * part.thickness(), LONG_METRES * sizes.metre());
  }

  /** Furniture stands along walls, and boards lie along each other. */
  private boolean standsFree(WallCandidate part, CandidateIndex alike) {
    CandidateIndex asLarge =
        new CandidateIndex(
            alike.near(part, TOUCHING).filter(other -> other.area() > 0.5 * part.area()).toList());
    return longWalls.shareFlanked(part, TOUCHING) < 0.5
        && asLarge.shareFlanked(part, TOUCHING) < 0.5;
  }

  /**
   * Whether each side has an outline or a floor of another colour, unlike the grain of a wooden
   * floor.
   */
  private boolean standsOut(WallCandidate part) {
    double half = part.thickness() / 2;
    return part.axis()
        .bothWays()
        .allMatch(
            axis ->
                axis.shifted(half + sizes.pen() + 2)
                            .share(
                                point ->
                                    Colours.distance(pixels.shownAt(point), part.rgb())
                                        > 1.5 * Palette.SAME)
                        > 0.5
                    || axis.shifted(half)
                            .share(point -> isOutline(point, axis.along().left(), part.rgb()))
                        > 0.8);
  }

  private boolean isOutline(Vec point, Vec across, int fill) {
    return IntStream.rangeClosed(-2, 2)
        .anyMatch(
            aside ->
                Colours.distance(pixels.shownAt(point.plus(across, aside)), fill)
                    > OUTLINE_CONTRAST);
  }

  /** Whether it lies between two walls, and in line with one that is as thick. */
  private boolean fillsOpening(WallCandidate part) {
    return part.axis()
            .bothWays()
            .allMatch(way -> known.at(way.to(), 2 * TOUCHING).findAny().isPresent())
        && known
            .touching(part, 2 * TOUCHING)
            .anyMatch(wall -> wall.isInLineWith(part) || wall.length() < 2 * wall.thickness());
  }

  private boolean startsAtWall(WallCandidate part) {
    return part.length() > 4 * part.thickness()
        && part.axis()
            .bothWays()
            .anyMatch(
                way -> longWalls.at(way.to(), TOUCHING).anyMatch(wall -> !wall.isParallelTo(part)));
  }

  /** Whether a thinner wall ends against its side, as a partition does at an outer wall. */
  private boolean holdsWall(WallCandidate part) {
    return part.length() > 3 * part.thickness()
        && longWalls
            .near(part, TOUCHING)
            .filter(wall -> !wall.isParallelTo(part) && wall.thickness() < part.thickness())
            .anyMatch(
                wall -> wall.axis().bothWays().anyMatch(way -> part.distance(way.to()) < TOUCHING));
  }
}
