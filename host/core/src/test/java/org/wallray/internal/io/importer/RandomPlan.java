package org.wallray.internal.io.importer;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Wall;

/**
 * A seeded floor plan in metres: a rectangle that is split into rooms, perhaps with a corner room
 * left off and with a bay, and with doors, windows, columns and a chimney breast.
 */
final class RandomPlan {
  /** A stretch of a wall's centre line. An outer one has the building on its left. */
  record Span(Vec from, Vec to, double thickness, boolean isOuter) {
    Vec along() {
      return to.minus(from).unit();
    }

    double length() {
      return from.distance(to);
    }

    Span part(double start, double end) {
      return new Span(from.plus(along(), start), from.plus(along(), end), thickness, isOuter);
    }

    /** From axes that start at {@code from}, with x along the span, to the plan's. */
    AffineTransform placing() {
      Vec way = along();
      return new AffineTransform(way.x(), way.y(), -way.y(), way.x(), from.x(), from.y());
    }

    /** In its own axes. */
    Shape body() {
      return new Rectangle2D.Double(0, -thickness / 2, length(), thickness);
    }

    Shape placedBody() {
      return placing().createTransformedShape(body());
    }

    Wall wall() {
      return TruePlan.wall(from, to, thickness);
    }
  }

  final List<Span> walls = new ArrayList<>();
  final List<Span> windows = new ArrayList<>();
  final List<Span> doors = new ArrayList<>();

  /** Between the centre lines of their walls. */
  final List<Box> rooms = new ArrayList<>();

  /** The corners of the bay, if there is one. */
  final List<Vec> bayCorners = new ArrayList<>();

  final Box box;
  final double outer;

  private final double inner;
  private final Random random;

  RandomPlan(long seed, double leastOuter, double mostOuter) {
    random = new Random(seed * 7919 + 13);
    random.nextDouble();
    box = new Box(0, 0, random.nextDouble(9, 19), random.nextDouble(7, 12));
    outer = random.nextDouble(leastOuter, mostOuter);
    inner = random.nextDouble(0.09, 0.16);
    split(box);
    if (rooms.size() > 4 && random.nextBoolean()) {
      rooms.remove(rooms.size() - 1);
    }
    List<Span> sides = rooms.stream().flatMap(this::sides).toList();
    Span entrance =
        sides.stream().filter(side -> side.isOuter && side.length() > 2).findFirst().orElseThrow();
    Span bay =
        sides.stream()
            .filter(
                side ->
                    side.isOuter
                        && side.from.y() == 0
                        && side.to.y() == 0
                        && side.length() > 4
                        && !side.equals(entrance))
            .findFirst()
            .filter(side -> outer < 0.45 && random.nextBoolean())
            .orElse(entrance);
    for (Span side : sides) {
      if (!side.equals(entrance) && side.equals(bay)) {
        addBay(side);
      } else if (side.equals(entrance) || (!side.isOuter && random.nextInt(3) > 0)) {
        addWithOpenings(side, 1, random.nextDouble(0.75, 0.92), doors);
      } else {
        addWithOpenings(
            side, side.isOuter ? random.nextInt(4) : 0, random.nextDouble(0.8, 1.8), windows);
      }
    }
    Box largest =
        rooms.stream()
            .max(Comparator.comparingDouble(room -> room.width() * room.height()))
            .orElseThrow();
    if (random.nextInt(3) == 0) {
      walls.add(
          new Span(
              largest.centre().plus(new Vec(0.9, 0.9)),
              largest.centre().plus(new Vec(1.25, 0.9)),
              0.35,
              true));
    }
  }

  TruePlan truth() {
    return new TruePlan(
        walls.stream().map(Span::wall).toList(),
        windows.stream().map(window -> TruePlan.window(window.from, window.to)).toList());
  }

  private void split(Box room) {
    boolean across = room.width() > room.height();
    double length = across ? room.width() : room.height();
    double least = 1.4 + outer;
    if (length < Math.max(2 * least + 0.1, random.nextDouble(3.5, 7))) {
      rooms.add(room);
      return;
    }
    double at = random.nextDouble(least, length - least);
    split(
        new Box(
            room.x0(),
            room.y0(),
            across ? room.x0() + at : room.x1(),
            across ? room.y1() : room.y0() + at));
    split(
        new Box(
            across ? room.x0() + at : room.x0(),
            across ? room.y0() : room.y0() + at,
            room.x1(),
            room.y1()));
  }

  /** A room's sides, cut where its neighbours change. Of two rooms, only one has their wall. */
  private Stream<Span> sides(Box room) {
    List<Vec> corners = corners(room);
    List<Span> sides = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      Vec from = corners.get(i);
      Vec to = corners.get((i + 1) % 4);
      Vec outwards = to.minus(from).unit().left().times(-0.01);
      List<Vec> cuts =
          rooms.stream()
              .flatMap(other -> corners(other).stream())
              .filter(corner -> Box.around(List.of(from, to)).contains(corner))
              .distinct()
              .sorted(Comparator.comparingDouble(from::distance))
              .toList();
      for (int k = 1; k < cuts.size(); k++) {
        Vec beyond = cuts.get(k - 1).plus(cuts.get(k)).times(0.5).plus(outwards);
        boolean isOuter = rooms.stream().noneMatch(other -> other.contains(beyond));
        if (isOuter || i < 2) {
          sides.add(new Span(cuts.get(k - 1), cuts.get(k), isOuter ? outer : inner, isOuter));
        }
      }
    }
    return sides.stream();
  }

  static List<Vec> corners(Box room) {
    return List.of(
        new Vec(room.x0(), room.y0()),
        new Vec(room.x1(), room.y0()),
        new Vec(room.x1(), room.y1()),
        new Vec(room.x0(), room.y1()));
  }

  private void addWithOpenings(Span side, int wanted, double width, List<Span> openings) {
    double margin = outer / 2 + 0.15;
    double free = side.length() - 2 * margin;
    int count = (int) Math.max(0, Math.min(wanted, free / (width + 0.35)));
    double done = -side.thickness / 2;
    for (int i = 0; i < count; i++) {
      double start =
          margin
              + i * free / count
              + random.nextDouble(free / count - width - 0.3)
              + (i > 0 ? 0.15 : 0);
      walls.add(side.part(done, start));
      openings.add(side.part(start, start + width));
      done = start + width;
    }
    walls.add(side.part(done, side.length() + side.thickness / 2));
    if (count == 0 && side.isOuter && side.length() > 3 && random.nextInt(3) == 0) {
      Vec inwards = side.along().left().times(0.2);
      walls.add(
          new Span(
              side.from.plus(inwards).plus(side.along(), 1),
              side.from.plus(inwards).plus(side.along(), 2.2),
              outer + 0.4,
              true));
    }
  }

  /** Three windows between piers, in a side that runs east along y = 0. */
  private void addBay(Span side) {
    double middle = (side.from.x() + side.to.x()) / 2;
    List<Vec> corners =
        List.of(
            new Vec(middle - 1.7, 0),
            new Vec(middle - 0.8, -0.9),
            new Vec(middle + 0.8, -0.9),
            new Vec(middle + 1.7, 0));
    bayCorners.addAll(corners);
    walls.add(side.part(-outer / 2, side.length() / 2 - 1.65));
    walls.add(side.part(side.length() / 2 + 1.65, side.length() + outer / 2));
    for (int i = 1; i < 4; i++) {
      Span face = new Span(corners.get(i - 1), corners.get(i), outer, true);
      walls.add(face.part(-0.05, 0.25));
      windows.add(face.part(0.25, face.length() - 0.25));
      walls.add(face.part(face.length() - 0.25, face.length() + 0.05));
    }
  }
}
