package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.wallray.internal.io.importer.tracing.Mask.Blob;

/**
 * The paper within the outlines of hollow walls. Where outlines are merged, it runs on from one
 * wall into the next, and never into furniture. Lengths are in pixels.
 */
final class Insides {
  /** An enclosed area of paper is the inside of walls if they have this share of it already. */
  private static final double KNOWN_SHARE = 0.35;

  private static final double THICKEST_METRES = 1.3;

  /** Longer than the parts of furniture that are drawn as two close lines. */
  private static final double LONG_METRES = 2.4;

  /** A sofa's arm reaches no further from a wall. */
  private static final double DEEPEST_METRES = 1.2;

  /** A pillow or a shelf lies this near to a wall. */
  private static final double AGAINST_METRES = 0.3;

  private final List<WallCandidate> walls;
  private final Sizes sizes;
  private final Mask blank;
  private final List<Blob> cells;

  Insides(List<WallCandidate> walls, Ink ink, Sizes sizes) {
    this.walls = walls;
    this.sizes = sizes;
    blank = new Mask(ink.width, ink.height);
    Mask paper = ink.mask().inverse();
    Mask wide = paper.opened((int) (THICKEST_METRES * sizes.metre() / Math.sqrt(2)) + 1);
    Mask besideWide = wide.dilated(1);
    cells =
        paper.without(wide).blobs().stream()
            .filter(cell -> Arrays.stream(cell.pixels()).noneMatch(besideWide::has))
            .toList();
  }

  /** Without the furniture that stands against them, and with what else their outlines enclose. */
  List<WallCandidate> corrected() {
    List<WallCandidate> kept = new ArrayList<>(withoutFurniture());
    Mask known = maskOf(kept);
    // Piers, chimney breasts and thick masonry have no pair of lines.
    Mask whole = blank.only(cellsOf(known)).dilated(1);
    Mask bare = whole.without(known.dilated(2)).opened(3);
    int rgb = walls.isEmpty() ? 0 : walls.get(0).rgb();
    Rectangles.of(whole, Ink.of(whole), rgb).stream()
        .filter(
            part ->
                DoubleStream.of(-0.3, 0, 0.3)
                    .anyMatch(
                        aside ->
                            bare.shareOf(part.axis().shifted(aside * part.thickness()))
                                    * part.length()
                                > 3))
        .forEach(part -> kept.add(new WallCandidate(part.axis(), part.thickness(), false, rgb, 1)));
    return kept;
  }

  private List<WallCandidate> withoutFurniture() {
    List<WallCandidate> longOnes =
        walls.stream().filter(wall -> wall.length() > LONG_METRES * sizes.metre()).toList();
    List<Blob> ofLongOnes = cellsOf(maskOf(longOnes));
    double turningCorners =
        ofLongOnes.stream()
            .filter(
                cell ->
                    cell.box().minExtent() > sizes.metre()
                        && cell.pixels().length < 0.3 * cell.box().getArea())
            .mapToDouble(cell -> cell.pixels().length)
            .sum();
    if (turningCorners < 0.3 * WallCandidate.totalArea(longOnes)) {
      return walls;
    }
    Mask inside = blank.only(ofLongOnes);
    CandidateIndex index = new CandidateIndex(longOnes);
    return walls.stream()
        .filter(
            wall ->
                wall.isSolid()
                    || longOnes.contains(wall)
                    || inside.shareOf(wall.axis()) > 0.5
                    || isAtDoor(wall)
                    || ((wall.length() > DEEPEST_METRES * sizes.metre()
                            || index.touching(wall, 1).allMatch(wall::isParallelTo))
                        && index.shareFlanked(wall, AGAINST_METRES * sizes.metre()) < 0.8)
                    || index
                        .near(wall, 2)
                        .anyMatch(other -> other.isInLineWith(wall) && other.gapTo(wall) > -2))
        .toList();
  }

  private boolean isAtDoor(WallCandidate wall) {
    return wall.axis().bothWays().anyMatch(way -> sizes.doors().isJamb(way.to(), way.along()));
  }

  private Mask maskOf(List<WallCandidate> some) {
    return Mask.covering(some, blank.width, blank.height, 0);
  }

  private List<Blob> cellsOf(Mask known) {
    return cells.stream()
        .filter(
            cell ->
                Arrays.stream(cell.pixels()).filter(known::has).count()
                    > KNOWN_SHARE * cell.pixels().length)
        .toList();
  }
}
