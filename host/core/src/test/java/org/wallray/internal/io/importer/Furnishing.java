package org.wallray.internal.io.importer;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.wallray.internal.io.importer.PlanStyle.Trait;
import org.wallray.internal.io.picture.Typeface;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Text;

/** Draws what a plan's rooms show besides walls: floors, furniture, stairs, labels and arrows. */
final class Furnishing {
  private static final List<Integer> TINTS =
      List.of(0xf6e7b8, 0xcfe3f2, 0xd9c19a, 0xdcecd2, 0xe2e2e2);
  private static final List<Integer> WOODS = List.of(0x8a6d50, 0xc8a880, 0x707070, 0x98a2b0);
  private static final List<String> NAMES =
      List.of("KITCHEN", "Office 12", "HALL", "Bedroom", "WC", "LIVING");

  private final Graphics2D graphics;
  private final PlanStyle style;
  private final RandomPlan plan;
  private final Random random;
  private final List<Rectangle2D> taken = new ArrayList<>();

  Furnishing(Graphics2D graphics, PlanStyle style, RandomPlan plan, Random random) {
    this.graphics = graphics;
    this.style = style;
    this.plan = plan;
    this.random = random;
    plan.doors.forEach(
        door -> taken.add(rectangle(Box.around(List.of(door.from(), door.to())).grown(0.9))));
  }

  static Rectangle2D rectangle(Box box) {
    return new Rectangle2D.Double(box.x0(), box.y0(), box.width(), box.height());
  }

  void furnish(Box room) {
    if (style.has(Trait.TINTED_ROOMS)) {
      graphics.setColor(new Color(TINTS.get(random.nextInt(TINTS.size()))));
      graphics.fill(rectangle(room));
    }
    if (style.has(Trait.TILES) && random.nextInt(4) == 0) {
      tile(room);
    }
    graphics.setColor(new Color(style.ink()));
    for (int tries = 0; tries < 5; tries++) {
      standAgainstWall(room, random.nextInt(4), random.nextInt(style.has(Trait.STAIRS) ? 6 : 5));
    }
    Vec middle = room.centre();
    label(NAMES.get(random.nextInt(NAMES.size())), middle, random.nextDouble(0.25, 0.4));
    if (style.has(Trait.ROOM_SIZES)) {
      label(
          Text.format("%.1f x %.1f m", room.width(), room.height()),
          middle.plus(new Vec(0, -0.35)),
          0.25);
    }
    if (style.has(Trait.ARROWS) && Math.min(room.width(), room.height()) > 2.6) {
      graphics.setColor(new Color(random.nextInt(4) == 0 ? 0 : 0x128a3c));
      arrow(
          List.of(
              new Vec(room.x0() + 0.9, middle.y() + 0.5),
              new Vec(room.x1() - 0.9, middle.y() + 0.5),
              new Vec(room.x1() - 0.9, room.y0() + 0.8)),
          0.12);
    }
  }

  /** Centred on a point of its baseline. */
  void label(String text, Vec at, double size) {
    graphics.fill(
        Typeface.outline(text, size)
            .createTransformedShape(
                new AffineTransform(1, 0, 0, -1, at.x() - Typeface.width(text, size) / 2, at.y())));
  }

  void arrow(List<Vec> points, double width) {
    Vec tip = points.get(points.size() - 1);
    Vec back = points.get(points.size() - 2).minus(tip).unit().times(4 * width);
    Path2D shaft =
        path(
            Stream.concat(points.stream().limit(points.size() - 1), Stream.of(tip.plus(back, 0.9)))
                .toList());
    graphics.fill(new BasicStroke((float) width).createStrokedShape(shaft));
    graphics.fill(
        path(
            List.of(
                tip,
                tip.plus(back).plus(back.left(), 0.45),
                tip.plus(back).plus(back.left(), -0.45))));
  }

  static Path2D path(List<Vec> points) {
    Path2D path = new Path2D.Double();
    path.moveTo(points.get(0).x(), points.get(0).y());
    points.forEach(point -> path.lineTo(point.x(), point.y()));
    return path;
  }

  private void tile(Box room) {
    graphics.setColor(new Color(0x909090));
    double step = random.nextDouble(0.15, 0.45);
    for (double y = room.y0(); y < room.y1(); y += step) {
      graphics.draw(new Line2D.Double(room.x0(), y, room.x1(), y));
    }
    for (double x = room.x0(); step > 0.25 && x < room.x1(); x += step) {
      graphics.draw(new Line2D.Double(x, room.y0(), x, room.y1()));
    }
  }

  /** Each piece is drawn with its back on the x axis. */
  private void standAgainstWall(Box room, int side, int kind) {
    List<Shape> piece =
        switch (kind) {
          case 0 ->
              List.of(
                  box(0, 0, 1.6, 2),
                  box(0, 0, 1.6, 0.08),
                  box(0.12, 0.15, 0.6, 0.35),
                  box(0.88, 0.15, 0.6, 0.35));
          case 1 ->
              List.of(
                  box(0, 0, random.nextDouble(1.5, 3.6), 0.6),
                  box(0.2, 0.1, 0.5, 0.4),
                  new Ellipse2D.Double(1, 0.2, 0.2, 0.2));
          case 2 ->
              List.of(
                  box(0, 0, 2.1, 0.9),
                  box(0, 0, 2.1, 0.2),
                  box(0, 0.2, 0.2, 0.7),
                  box(1.9, 0.2, 0.2, 0.7));
          case 3 ->
              List.of(
                  box(0, 0.9, 1.6, 0.8),
                  new Ellipse2D.Double(0.2, 0.45, 0.4, 0.4),
                  box(0.95, 0.45, 0.42, 0.4));
          case 4 -> List.of(box(0, 0, random.nextDouble(0.8, 2.2), random.nextDouble(0.35, 0.6)));
          default ->
              Stream.concat(
                      Stream.of(box(0, 0, 2.75, 0.9)),
                      Stream.iterate(0.0, x -> x + 0.25).limit(11).map(x -> box(x, 0, 0.25, 0.9)))
                  .toList();
        };
    findPlace(room, side, piece.get(0)).ifPresent(placing -> draw(piece, placing));
  }

  /** Keeps furniture off some part of the floor. */
  void reserve(Shape space) {
    taken.add(space.getBounds2D());
  }

  /** Takes a place against a wall, if it is free, for a piece with its back on the x axis. */
  Optional<AffineTransform> findPlace(Box room, int side, Shape footprint) {
    Vec corner = RandomPlan.corners(room).get(side);
    Vec along = RandomPlan.corners(room).get((side + 1) % 4).minus(corner).unit();
    Vec start = corner.plus(along, plan.outer / 2 + random.nextInt(3) * 0.6);
    Vec beyond = start.plus(along.left(), -0.05);
    start =
        start.plus(
            along.left(),
            plan.rooms.stream().anyMatch(other -> other.contains(beyond)) ? 0.06 : plan.outer / 2);
    AffineTransform placing =
        new AffineTransform(along.x(), along.y(), -along.y(), along.x(), start.x(), start.y());
    Rectangle2D space = placing.createTransformedShape(footprint).getBounds2D();
    if (!rectangle(room).contains(space) || taken.stream().anyMatch(space::intersects)) {
      return Optional.empty();
    }
    taken.add(space);
    return Optional.of(placing);
  }

  private void draw(List<Shape> piece, AffineTransform placing) {
    for (Shape part : piece) {
      Shape placed = placing.createTransformedShape(part);
      graphics.setColor(
          new Color(
              style.has(Trait.FILLED_FURNITURE)
                  ? WOODS.get(random.nextInt(WOODS.size()))
                  : style.paper));
      graphics.fill(placed);
      graphics.setColor(new Color(style.ink()));
      graphics.draw(placed);
    }
  }

  static Shape box(double x, double y, double width, double depth) {
    return new Rectangle2D.Double(x, y, width, depth);
  }
}
