package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.wallray.internal.math.Vec;

/**
 * The swings of a picture's doors: arcs with a straight leaf from their centre to one end. They are
 * found without a scale, so their size can stand in for one. All lengths are in pixels.
 */
final class DoorArcs {
  private static final double USUAL_DOOR_METRES = 0.87;

  private static final double NARROWEST_METRES = 0.33;
  private static final double WIDEST_METRES = 2.4;

  /** A border turns by more than this angle's cosine at a corner, over twice so many points. */
  private static final double CORNER_COSINE = 0.75;

  private static final int CORNER_POINTS = 4;

  private static final double SMALLEST_RADIUS = 9;
  private static final double LEAST_TURN = Math.toRadians(50);
  private static final double MOST_TURN = Math.toRadians(110);

  /** {@code leaf} runs from the hinge to the open door's tip, and {@code doorway} to the jamb. */
  record Door(Bar leaf, Bar doorway) {
    Vec hinge() {
      return leaf.from();
    }

    double width() {
      return leaf.length();
    }
  }

  private final List<Door> doors = new ArrayList<>();
  private final Ink lines;
  private final double smallest;
  private final double largest;

  /** {@code givenMetre} rules out only the arcs that are no doors even if it is off by half. */
  DoorArcs(Ink lines, double givenMetre) {
    this.lines = lines;
    smallest = Math.max(SMALLEST_RADIUS, NARROWEST_METRES * givenMetre);
    largest = WIDEST_METRES * givenMetre;
    Contours.forEach(lines, border -> smoothParts(averaged(border)).forEach(this::consider));
    metre().ifPresent(metre -> doors.removeIf(door -> door.width() < NARROWEST_METRES * metre));
  }

  List<Door> all() {
    return doors;
  }

  /** The pixels in a metre, if the doors are of the usual size. */
  OptionalDouble metre() {
    List<Double> widths = doors.stream().map(Door::width).sorted().toList();
    // Weighted by the area swept, so that a few doors outweigh many letters and cupboards.
    double rest = widths.stream().mapToDouble(width -> width * width).sum() / 2;
    for (double width : widths) {
      rest -= width * width;
      if (rest < 0) {
        return OptionalDouble.of(width / USUAL_DOOR_METRES);
      }
    }
    return OptionalDouble.empty();
  }

  /** Whether a thin candidate is a door's leaf. */
  boolean isLeaf(WallCandidate candidate) {
    Bar axis = candidate.axis();
    return doors.stream()
        .anyMatch(
            door ->
                candidate.thickness() < 0.09 * door.width() + 0.5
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

  /** With each point of a closed border moved to the mean of three, against the noise of a scan. */
  private static List<Vec> averaged(List<Vec> border) {
    int count = border.size();
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                border
                    .get(i)
                    .plus(border.get((i + 1) % count))
                    .plus(border.get((i + 2) % count))
                    .times(1.0 / 3))
        .toList();
  }

  /** The stretches of a closed border between its corners. */
  private static List<List<Vec>> smoothParts(List<Vec> border) {
    int count = border.size();
    if (count < 4 * SMALLEST_RADIUS) {
      return List.of();
    }
    int[] corners =
        IntStream.range(0, count)
            .filter(
                i -> {
                  Vec in = border.get(i).minus(border.get((i + count - CORNER_POINTS) % count));
                  Vec out = border.get((i + CORNER_POINTS) % count).minus(border.get(i));
                  return in.dot(out) < CORNER_COSINE * in.length() * out.length();
                })
            .toArray();
    List<List<Vec>> parts = new ArrayList<>();
    for (int i = 0; i < corners.length; i++) {
      int end = i + 1 < corners.length ? corners[i + 1] : corners[0] + count;
      if (end - corners[i] > SMALLEST_RADIUS) {
        parts.add(
            IntStream.range(corners[i] + 1, end).mapToObj(k -> border.get(k % count)).toList());
      }
    }
    return parts;
  }

  private void consider(List<Vec> arc) {
    Vec centre = centre(arc);
    double radius = arc.stream().mapToDouble(centre::distance).average().orElseThrow();
    Vec first = arc.get(0).minus(centre).unit();
    Vec last = arc.get(arc.size() - 1).minus(centre).unit();
    Vec middle = arc.get(arc.size() / 2).minus(centre).unit();
    double turn =
        Math.acos(Math.min(1, middle.dot(first))) + Math.acos(Math.min(1, middle.dot(last)));
    double error =
        arc.stream()
            .mapToDouble(point -> Math.abs(centre.distance(point) - radius))
            .average()
            .orElseThrow();
    if (!(radius >= smallest
            && radius <= largest
            && turn >= LEAST_TURN
            && turn <= MOST_TURN
            && error < 0.25 + 0.006 * radius)
        || inked(new Bar(centre, middle, radius), 0) > 0.5
        || doors.stream()
            .anyMatch(
                door ->
                    door.hinge().distance(centre) < 0.3 * radius
                        && door.leaf.along().plus(door.doorway.along()).unit().dot(middle) > 0.7)) {
      return;
    }
    leafNear(centre, radius, first, middle)
        .or(() -> leafNear(centre, radius, last, middle))
        .ifPresent(
            leaf -> {
              boolean isFirst = leaf.along().dot(first) > leaf.along().dot(last);
              Vec other = isFirst ? last : first;
              // Most doors are drawn wide open, and the wall hides the end of their arc.
              Vec square = leaf.along().left().times(Math.signum(leaf.along().cross(other)));
              doors.add(
                  new Door(
                      leaf, new Bar(centre, square.dot(other) > 0.85 ? square : other, radius)));
            });
  }

  /** The radius near one end of an arc that is a line of ink. */
  private Optional<Bar> leafNear(Vec centre, double radius, Vec end, Vec middle) {
    double outwards = Math.signum(middle.cross(end));
    return IntStream.rangeClosed(-3, 12)
        .mapToObj(
            step ->
                new Bar(
                    centre, end.turned(Vec.atAngle(outwards * Math.toRadians(2 * step))), radius))
        .filter(leaf -> inked(leaf, 1 + 0.03 * radius) > 0.9)
        .max(Comparator.comparingDouble(leaf -> inked(leaf, 0.5)));
  }

  private double inked(Bar radius, double slack) {
    return radius
        .part(0.2 * radius.length(), 0.85 * radius.length())
        .share(point -> lines.coversNear(point, radius.along().left(), slack));
  }

  /** Of the circle of least squares, by Kåsa's method; not finite for points in line. */
  private static Vec centre(List<Vec> points) {
    Vec mean = points.stream().reduce(Vec.ZERO, Vec::plus).times(1.0 / points.size());
    double xx = 0;
    double xy = 0;
    double yy = 0;
    Vec moment = Vec.ZERO;
    for (Vec point : points) {
      Vec from = point.minus(mean);
      xx += from.x() * from.x();
      xy += from.x() * from.y();
      yy += from.y() * from.y();
      moment = moment.plus(from, from.dot(from) / 2);
    }
    return mean.plus(
        new Vec(moment.x() * yy - moment.y() * xy, moment.y() * xx - moment.x() * xy),
        1 / (xx * yy - xy * xy));
  }
}
