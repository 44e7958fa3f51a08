package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.math.Vec;

/**
 * The swings of a picture's doors: arcs with a straight leaf from their centre to one end. They are
 * found without a scale, so their size can stand in for one. All lengths are in pixels.
 */
final class DoorArcs {
  private static final double USUAL_DOOR_METRES = 0.85;

  /** The doors of a cottage and of a hospital lie within this factor of it. */
  private static final double LIKELY_RATIO = 1.3;

  private static final double NARROWEST_DOOR_METRES = 0.5;

  /** Of the arcs that are tried, by the given scale. */
  private static final double NARROWEST_METRES = 0.33;

  private static final double WIDEST_METRES = 2.4;

  private static final double LIKE_WIDTH_RATIO = 1.5;

  private static final double SQUARE_SHARE = 0.05;

  private static final double SMALLEST_RADIUS = 12;

  /** The part of the quarter circle that is tried; a wall or a thick leaf may hide its ends. */
  private static final double FIRST_ANGLE = Math.toRadians(10);

  private static final double LAST_ANGLE = Math.toRadians(76);
  private static final int ARC_POINTS = 24;
  private static final double SLACK = 1;

  /**
   * Of an arc, at least this share is ink; of the arcs just inside and outside it, less than that.
   */
  private static final double INKED_SHARE = 0.9;

  private static final double BESIDE_SHARE = 0.22;

  /** {@code side} is 1 where the door shuts anticlockwise, and else -1. */
  private record Swept(Bar leaf, int side, double inked) {}

  /** {@code leaf} runs from the hinge to the open door's tip, and {@code doorway} to the jamb. */
  record Door(Bar leaf, Bar doorway) {
    Vec hinge() {
      return leaf.from();
    }

    Vec middle() {
      return leaf.middle().plus(doorway.along(), width() / 2);
    }

    double width() {
      return leaf.length();
    }
  }

  private final List<Door> doors = new ArrayList<>();
  private final Ink lines;
  private final double givenMetre;
  private final double smallest;
  private final double largest;
  private OptionalDouble usualWidth;

  /** {@code givenMetre} rules out only the arcs that are no doors even if it is off by half. */
  DoorArcs(Ink lines, double pen, double givenMetre) {
    this.lines = lines;
    this.givenMetre = givenMetre;
    smallest = Math.max(SMALLEST_RADIUS, NARROWEST_METRES * givenMetre);
    largest = WIDEST_METRES * givenMetre;
    List<Bar> pieces = Edges.pieces(lines, 0.6 * SMALLEST_RADIUS);
    pieces.parallelStream()
        .flatMap(Bar::bothWays)
        .flatMap(line -> Stream.of(-1, 1).flatMap(side -> swept(line, side).stream()))
        // A curved wall is bolder.
        .filter(arc -> strokeOf(arc, 3 * pen + 3) < 2 * pen + 2)
        .filter(arc -> isSquareTo(pieces, arc.leaf))
        .sorted(Comparator.comparingDouble(arc -> -arc.inked))
        .toList()
        .forEach(this::add);
    usualWidth = measureUsualWidth();
    double narrowest = NARROWEST_DOOR_METRES * metre();
    doors.removeIf(door -> door.width() < narrowest);
    usualWidth = measureUsualWidth();
  }

  /**
   * Whether some of the long lines run along a leaf or across it, as they do not by a cupboard's
   * cross.
   */
  private static boolean isSquareTo(List<Bar> pieces, Bar leaf) {
    double square = 0;
    double all = 0;
    for (Bar piece : pieces) {
      double weight = piece.length() * piece.length();
      double sinTwice = 2 * piece.along().dot(leaf.along()) * piece.along().cross(leaf.along());
      square += Math.abs(sinTwice) < 0.25 ? weight : 0;
      all += weight;
    }
    return square > SQUARE_SHARE * all;
  }

  List<Door> all() {
    return doors;
  }

  /** The pixels in a metre: as given, unless the doors would then have an unlikely size. */
  double metre() {
    double width = usualWidth().orElse(USUAL_DOOR_METRES * givenMetre);
    return Math.abs(Math.log(width / givenMetre / USUAL_DOOR_METRES)) < Math.log(LIKELY_RATIO)
        ? givenMetre
        : width / USUAL_DOOR_METRES;
  }

  OptionalDouble usualWidth() {
    return usualWidth;
  }

  private OptionalDouble measureUsualWidth() {
    List<Double> widths = doors.stream().map(Door::width).sorted().toList();
    // A small arc is hard to tell from a letter, a cupboard's cross or a line of hatching. So a few
    // prove nothing, and each is weighted by the cube of its width.
    if (widths.stream().mapToDouble(width -> width).sum() < 4 * SMALLEST_RADIUS) {
      return OptionalDouble.empty();
    }
    double middle =
        Statistics.weightedQuantile(widths, width -> Math.pow(width, 3), 0.5).orElseThrow();
    // Those weights favour the widest doors, so the usual one is the median of those like it.
    List<Double> alike =
        widths.stream()
            .filter(other -> other > middle / LIKE_WIDTH_RATIO && other < middle * LIKE_WIDTH_RATIO)
            .toList();
    return OptionalDouble.of(alike.get(alike.size() / 2));
  }

  /** Whether a thin candidate is a door's leaf. */
  boolean isLeaf(WallCandidate candidate) {
    Bar axis = candidate.axis();
    return doors.stream()
        .anyMatch(
            door ->
                candidate.thickness() < 0.07 * door.width() + 1.2
                    && door.leaf.isParallelTo(axis)
                    && door.leaf.distance(axis.middle()) < 0.1 * door.width() + 1
                    && axis.length() < 1.5 * door.width());
  }

  /** Whether a line lies mostly in doorways, as a threshold does. */
  boolean isThreshold(Bar line) {
    return doors.stream()
            .flatMap(door -> List.of(door.doorway, door.leaf).stream())
            .filter(
                side ->
                    Math.abs(side.along().cross(line.along())) < 0.3
                        && Math.abs(line.aside(side.middle())) < 0.35 * side.length())
            .mapToDouble(side -> Math.max(0, line.overlap(side)))
            .sum()
        > 0.6 * line.length();
  }

  /** Whether a point is at either side of a doorway that runs in some direction. */
  boolean isJamb(Vec point, Vec along) {
    return doors.stream()
        .map(Door::doorway)
        .anyMatch(
            way ->
                Math.abs(way.along().cross(along)) < 0.3
                    && way.bothWays()
                        .anyMatch(end -> end.to().distance(point) < 0.25 * way.length()));
  }

  /** Tries a line as an open door, whose tip is at the line's end and which shuts to one side. */
  private Optional<Swept> swept(Bar line, int side) {
    return DoubleStream.iterate(
            0.8 * line.length(),
            radius -> radius < 1.2 * line.length() + 4,
            radius -> radius + 1 + radius / 100)
        .filter(radius -> radius >= smallest && radius <= largest)
        .mapToObj(radius -> line.part(line.length() - radius, line.length()))
        .map(leaf -> new Swept(leaf, side, inked(leaf, side, 0, SLACK)))
        .filter(arc -> arc.inked >= INKED_SHARE)
        .max(Comparator.comparingDouble(arc -> arc.inked + inked(arc.leaf, side, 0, 0)))
        // In hatching and in fills, every arc is inked.
        .filter(
            arc -> {
              double apart = 3.5 + 0.06 * arc.leaf.length();
              return DoubleStream.of(
                              apart, -apart, -0.4 * arc.leaf.length(), -0.6 * arc.leaf.length())
                          .map(wider -> inked(arc.leaf, side, wider, 0))
                          .average()
                          .orElseThrow()
                      < BESIDE_SHARE
                  && inked(arc.leaf, side, 0, 0.5) > 0.75;
            });
  }

  /** The mean width of the ink within some distance of an arc. */
  private double strokeOf(Swept arc, double within) {
    return DoubleStream.iterate(-within, wider -> wider <= within, wider -> wider + 1)
        .map(wider -> inked(arc.leaf, arc.side, wider, 0))
        .sum();
  }

  /** The share in ink of the arc that a leaf sweeps, or of one that is so much wider. */
  private double inked(Bar leaf, int side, double wider, double slack) {
    int inked = 0;
    for (int i = 0; i < ARC_POINTS; i++) {
      Vec way =
          leaf.along()
              .turned(
                  Vec.atAngle(
                      side * (FIRST_ANGLE + i * (LAST_ANGLE - FIRST_ANGLE) / (ARC_POINTS - 1))));
      inked += lines.coversNear(leaf.from().plus(way, leaf.length() + wider), way, slack) ? 1 : 0;
      // Most lines are no doors, and show it soon.
      if (slack == SLACK && i + 1 - inked > (1 - INKED_SHARE) * ARC_POINTS) {
        return 0;
      }
    }
    return (double) inked / ARC_POINTS;
  }

  private void add(Swept arc) {
    Door door =
        new Door(
            arc.leaf,
            new Bar(arc.leaf.from(), arc.leaf.along().left().times(arc.side), arc.leaf.length()));
    if (doors.stream()
        .noneMatch(other -> other.middle().distance(door.middle()) < 0.25 * door.width())) {
      doors.add(door);
    }
  }
}
