package org.wallray.internal.io.importer.tracing;

import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/** Finds the long pairs of lines that are no walls after all. Lengths are in pixels. */
final class Strays {
  /** A group with less of the largest one's length, and outside it, is a scale bar or a title. */
  private static final double LEAST_GROUP_SHARE = 0.2;

  /** A wall that stands by itself must be this long, unless it is of a usual kind. */
  private static final double ALONE_METRES = 4;

  /** Two dimension lines may be this far apart, and so may a canopy's edges. */
  private static final double WIDE_METRES = 0.35;

  private static final double TOUCHING_METRES = 0.36;

  private final List<WallCandidate> walls;
  private final double metre;
  private final CandidateIndex index;
  private final WallKinds kinds;

  Strays(List<WallCandidate> walls, double metre) {
    this.walls = walls;
    this.metre = metre;
    index = new CandidateIndex(walls);
    kinds = new WallKinds(walls);
  }

  /** Small groups that lie outside the building, or are drawn like none of its walls. */
  List<WallCandidate> loose() {
    double opening = Selection.OPENING_METRES * metre;
    List<List<WallCandidate>> groups =
        CandidateIndex.components(
            walls,
            wall ->
                Stream.concat(
                    index.touching(wall, TOUCHING_METRES * metre),
                    index
                        .near(wall, opening)
                        .filter(other -> wall.isInLineWith(other) && wall.gapTo(other) < opening)));
    double least =
        LEAST_GROUP_SHARE * groups.stream().mapToDouble(WallCandidate::length).max().orElse(0);
    Envelope building =
        around(
            groups.stream()
                .filter(group -> WallCandidate.length(group) >= least)
                .flatMap(List::stream)
                .toList());
    return groups.stream()
        .filter(group -> WallCandidate.length(group) < least)
        .filter(
            group ->
                !building.intersects(around(group))
                    || group.stream()
                        .noneMatch(
                            wall -> wall.length() > ALONE_METRES * metre || kinds.isUsual(wall)))
        .flatMap(List::stream)
        .toList();
  }

  /** Wide pairs of a rare width, with an end that meets nothing. */
  List<WallCandidate> wide() {
    return walls.stream()
        .filter(wall -> !wall.isSolid() && wall.thickness() > WIDE_METRES * metre)
        .filter(wall -> !kinds.isUsual(wall))
        .filter(
            wall ->
                wall.axis()
                    .bothWays()
                    .anyMatch(way -> index.at(way.to(), wall.thickness()).allMatch(wall::equals)))
        .toList();
  }

  private static Envelope around(List<WallCandidate> some) {
    return CandidateIndex.hull(some).getEnvelopeInternal();
  }
}
