package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.wallray.internal.io.page.Colours;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;

/**
 * Finds the walls that are drawn more lightly than a plan's others: as one line, or as two. They
 * look like furniture, so they need evidence: a door, or length and open floor on both sides.
 * Lengths are in pixels.
 */
final class LightWalls {
  /** A line nearer than this to a parallel one is a worktop, a bath, a tread or a tile. */
  private static final double NARROWEST_ROOM_METRES = 0.85;

  /** Longer than a bed or a sofa. */
  private static final double LONG_METRES = 2.3;

  private static final double SHORTEST_METRES = 0.25;
  private static final double THINNEST_METRES = 0.045;
  private static final double THICKEST_METRES = 0.3;
  private static final double DOORWAY_METRES = 1.3;

  /** Of 255. */
  private static final int STRONG_INK = 100;

  private final Ink ink;
  private final Sizes sizes;
  private final double slack;
  private final CandidateIndex walls;
  private final CandidateIndex lines = new CandidateIndex(List.of());
  private final CandidateIndex found = new CandidateIndex(List.of());
  private final List<WallCandidate> waiting;

  /** {@code known} are the walls and windows so far, and {@code others} what else may be. */
  LightWalls(
      List<WallCandidate> known,
      List<WallCandidate> others,
      Ink ink,
      Sizes sizes,
      IntPredicate linesAreWalls) {
    this.ink = ink;
    this.sizes = sizes;
    slack = 3 + 1.5 * sizes.pen();
    walls = new CandidateIndex(known);
    Geometry building = CandidateIndex.hull(known);
    // A pair of lines comes before the lines that it is made of.
    others.stream()
        .filter(
            line ->
                line.length() > SHORTEST_METRES * sizes.metre()
                    && line.thickness() < THICKEST_METRES * sizes.metre() * sizes.doubt())
        .filter(line -> !sizes.doors().isLeaf(line) && !sizes.doors().isThreshold(line.axis()))
        .filter(line -> walls.shareFlanked(line, 2) < 0.5)
        // Faint lines are the floor's, and they break up in the noise. A pale wall has an outline.
        .filter(line -> !line.isSolid() || isFirm(line))
        // A dashed line shows what is overhead.
        .filter(
            line ->
                !line.isSolid()
                    || line.axis()
                            .share(point -> ink.coversNear(point, line.axis().along().left(), 1))
                        > 0.96)
        .sorted(Comparator.comparingDouble(line -> -line.length() * (line.isSolid() ? 1 : 3)))
        .forEach(
            line -> {
              if (lines.shareFlanked(line, 1) < 0.5) {
                lines.add(line);
              }
            });
    waiting =
        new ArrayList<>(
            lines.all().stream()
                .filter(
                    line ->
                        building.isWithinDistance(
                            Outlines.FACTORY.createPoint(Outlines.coordinate(line.axis().middle())),
                            slack))
                .toList());
    take(waiting.stream().filter(this::isEvident).toList());
    take(
        lines.all().stream()
            .filter(
                line ->
                    line.isSolid() && linesAreWalls.test(line.rgb()) && !found.all().contains(line))
            .filter(line -> isLong(line) || line.axis().bothWays().allMatch(this::meetsWall))
            .toList());
    for (int before = 0; before != found.all().size(); ) {
      before = found.all().size();
      take(
          waiting.stream().filter(line -> goesOnFromAnother(line) || isOfKnownKind(line)).toList());
    }
  }

  List<WallCandidate> found() {
    return found.all();
  }

  /** The long lines that start at a wall and have open floor on both sides, but were not taken. */
  List<WallCandidate> doubtful() {
    return waiting.stream()
        .filter(
            line ->
                line.length() > 1.2 * LONG_METRES * sizes.metre()
                    && line.axis().bothWays().anyMatch(this::meetsWall)
                    && isClear(line))
        .toList();
  }

  private boolean isFirm(WallCandidate line) {
    Vec side = line.axis().along().left();
    double reach = isBold(line) ? line.thickness() / 2 : 0;
    return line.axis()
            .share(
                point ->
                    ink.strongestNear(point, side, reach) > Math.min(2 * ink.level, STRONG_INK))
        > 0.7;
  }

  /** Wider than two lines that have run together. */
  private boolean isBold(WallCandidate line) {
    return line.thickness() > Math.max(THINNEST_METRES * sizes.metre(), 2 * sizes.pen() + 1);
  }

  /** Whether it is bold, joins the walls, and is drawn like many that are taken already. */
  private boolean isOfKnownKind(WallCandidate line) {
    return isBold(line)
        && line.length() > 1.5 * line.thickness()
        && WallCandidate.length(
                found.all().stream()
                    .filter(
                        other ->
                            isAlike(line, other)
                                && Math.abs(line.thickness() - other.thickness())
                                    < 1 + 0.1 * line.thickness())
                    .toList())
            > 3 * LONG_METRES * sizes.metre()
        && walls.shareFlanked(line, SHORTEST_METRES * sizes.metre()) < 0.5
        && found.shareFlanked(line, SHORTEST_METRES * sizes.metre()) < 0.5
        && (line.axis()
                .bothWays()
                .anyMatch(
                    way ->
                        isJamb(way)
                            || meetsWall(way)
                            || found.at(way.to(), slack).findAny().isPresent())
            || found.near(line, DOORWAY_METRES * sizes.metre()).anyMatch(line::isInLineWith));
  }

  private void take(List<WallCandidate> some) {
    waiting.removeAll(some);
    some.forEach(found::add);
  }

  private boolean isEvident(WallCandidate line) {

    return line.axis()
            .bothWays()
            .anyMatch(
                way ->
                    (isJamb(way)
                            && line.length() > 3 * SHORTEST_METRES * sizes.metre()
                            && isHeld(way.reversed(), line))
                        || (isBold(line) && isLong(line) && meetsWall(way)))
        && (isClear(line) || isLoneStrip(line));
  }

  /**
   * A wide strip is no edge of the furniture that stands against it, unless it has neighbours like
   * it.
   */
  private boolean isLoneStrip(WallCandidate line) {
    double room = NARROWEST_ROOM_METRES * sizes.metre();
    Vec side = line.axis().along().left();
    // The joints of floorboards are faint.
    boolean isOutlined =
        line.axis()
            .bothWays()
            .map(axis -> axis.shifted(line.thickness() / 2))
            .allMatch(
                face ->
                    face.share(point -> ink.strongestNear(point, side, 1.5) > STRONG_INK) > 0.7);
    return isOutlined
        && line.thickness() > 2 * slack
        && walls.shareFlanked(line, room) < 0.6
        && lines
            .near(line, room)
            .noneMatch(
                other ->
                    isAlike(line, other)
                        && other.isParallelTo(line)
                        && line.gapTo(other) < -line.length() / 2);
  }

  private boolean goesOnFromAnother(WallCandidate line) {
    long heldEnds =
        line.axis().bothWays().filter(way -> isHeld(way, line) || isAtDoorway(way, line)).count();
    return heldEnds >= (isLong(line) ? 1 : 2)
        && found
            .near(line, Math.max(slack, 4 * LONG_METRES * sizes.metre()))
            .anyMatch(other -> isAlike(line, other))
        && (isLong(line)
            || line.axis()
                .bothWays()
                .anyMatch(
                    way ->
                        isJamb(way)
                            || isAtDoorway(way, line)
                            || found.at(way.to(), slack).findAny().isPresent()))
        && (isClear(line) || line.axis().bothWays().anyMatch(this::isJamb));
  }

  private boolean isHeld(Bar way, WallCandidate line) {
    return meetsWall(way)
        || isJamb(way)
        || Stream.concat(
                found.at(way.to(), slack),
                lines
                    .at(way.to(), slack)
                    .filter(
                        other ->
                            isAlike(line, other)
                                && (isLong(other)
                                    || other.axis().bothWays().anyMatch(this::isJamb))))
            .anyMatch(other -> !other.equals(line));
  }

  /** Whether a line like it goes on beyond this end, after a door's width. */
  private boolean isAtDoorway(Bar way, WallCandidate line) {
    return lines
        .at(way.to(), DOORWAY_METRES * sizes.metre())
        .anyMatch(
            other ->
                other.isInLineWith(line)
                    && isAlike(line, other)
                    && way.start(other.axis()) > way.length() + DOORWAY_METRES / 2 * sizes.metre()
                    && way.part(way.length(), way.start(other.axis())).share(ink::covers) < 0.3);
  }

  private boolean meetsWall(Bar way) {
    return walls.at(way.to(), slack).findAny().isPresent();
  }

  private boolean isJamb(Bar way) {
    return sizes.doors().isJamb(way.to(), way.along());
  }

  private boolean isLong(WallCandidate line) {
    return line.length() > LONG_METRES * sizes.metre();
  }

  private boolean isClear(WallCandidate line) {
    double room = NARROWEST_ROOM_METRES * sizes.metre();
    Vec side = line.axis().along().left();
    return walls.shareFlanked(line, room) < 0.6
        && DoubleStream.iterate(
                line.thickness() / 2 + slack, aside -> aside < room, aside -> aside + 1)
            .flatMap(aside -> DoubleStream.of(aside, -aside))
            .noneMatch(
                aside ->
                    line.axis().shifted(aside).share(point -> ink.coversNear(point, side, 0.5))
                        > 0.75);
  }

  private static boolean isAlike(WallCandidate one, WallCandidate other) {
    return one.isSolid() == other.isSolid()
        && Math.abs(one.thickness() - other.thickness()) < 0.7 + 0.25 * one.thickness()
        && Colours.distance(one.rgb(), other.rgb()) < 2 * WallCandidates.OTHER_COLOUR;
  }
}
