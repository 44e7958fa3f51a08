package org.wallray.internal.io.importer;

import static org.wallray.internal.io.importer.Furnishing.box;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Arc2D;
import java.awt.geom.Area;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.wallray.internal.io.importer.RandomPlan.Span;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;

/** What the plans of homes share: rooms with a use, and their floors, captions and symbols. */
abstract class HomeDecor extends Decor {
  enum Use {
    LIVING,
    KITCHEN,
    BATH,
    BEDROOM,
    OTHER
  }

  HomeDecor(Graphics2D graphics, PlanStyle style, RandomPlan plan, Random random, double pen) {
    super(graphics, style, plan, random, pen);
  }

  abstract void furnish(Box room, Use use);

  @Override
  void drawRooms() {
    reserveStructure();
    List<Box> rooms =
        plan.rooms.stream().sorted(Comparator.comparingDouble(room -> -area(room))).toList();
    for (int rank = 0; rank < rooms.size(); rank++) {
      furnish(rooms.get(rank), use(rooms.get(rank), rank));
    }
  }

  /** Rooms get their use from their rank in size, as in a real home. */
  private Use use(Box room, int rank) {
    if (rank == 0) {
      return Use.LIVING;
    }
    if (rank == 2) {
      return Use.KITCHEN;
    }
    if (rank == plan.rooms.size() - 1 || (rank % 6 == 5 && area(room) < 10)) {
      return Use.BATH;
    }
    return rank % 3 == 0 || Math.min(room.width(), room.height()) < 2.6 ? Use.OTHER : Use.BEDROOM;
  }

  static double area(Box room) {
    return room.width() * room.height();
  }

  double totalArea() {
    return plan.rooms.stream().mapToDouble(HomeDecor::area).sum();
  }

  String oneOf(String... names) {
    return names[random.nextInt(names.length)];
  }

  /** A name in the middle of a room, over a smaller note. */
  void caption(Box room, String name, String note, double size) {
    usePen(1);
    furnishing.label(name, room.centre().plus(new Vec(0, 0.04)), size);
    furnishing.label(note, room.centre().plus(new Vec(0, -0.23)), 0.19);
  }

  /** Centred on a point of its baseline, and turned over if it would stand on its head. */
  void labelUpright(String text, Vec at, double size) {
    AffineTransform before = graphics.getTransform();
    if (before.getScaleX() < -Math.abs(before.getShearY())) {
      graphics.rotate(Math.PI, at.x(), at.y() + 0.35 * size);
    }
    furnishing.label(text, at, size);
    graphics.setTransform(before);
  }

  void tint(int colour, Shape shape) {
    graphics.setColor(new Color(colour));
    graphics.fill(shape);
  }

  /** The ground before an opening in an outer wall, which reaches a little past it. */
  static Box before(Span opening, double past, double depth) {
    Span wide = opening.part(-past, opening.length() + past);
    return Box.around(List.of(wide.from(), wide.to().plus(wide.along().left(), -depth)));
  }

  /** Fine lines from south to north, as of boards. */
  void rule(Box box, int colour, double step) {
    usePen(0.7);
    graphics.setColor(new Color(colour));
    for (double x = box.x0(); x < box.x1(); x += step) {
      line(x, box.y0(), x, box.y1());
    }
  }

  void line(double x0, double y0, double x1, double y1) {
    graphics.draw(new Line2D.Double(x0, y0, x1, y1));
  }

  /** An open leaf as one line, and its arc, from the hinge. */
  void drawLeaf(double width, double boldness) {
    usePen(boldness);
    line(0, 0, 0, width);
    usePen(0.6);
    graphics.draw(swing(width, Arc2D.OPEN));
  }

  /** A dimension line with its ticks and figure, in the present colour. */
  void measure(Vec from, Vec to, String figure) {
    double length = from.distance(to);
    AffineTransform before = graphics.getTransform();
    graphics.transform(new Span(from, to, 0, false).placing());
    line(0, 0, length, 0);
    for (double x : List.of(0.0, length)) {
      line(x - 0.06, -0.06, x + 0.06, 0.06);
      line(x, -0.11, x, 0.11);
    }
    if (length > 0.5) {
      furnishing.label(figure, new Vec(length / 2, 0.05), 0.18);
    }
    graphics.setTransform(before);
  }

  /** Staggered boards if the pieces are long, tiles if square, and carpet if tiny. */
  void lay(Box room, int colour, double length, double width) {
    Area floor = floor(room);
    Rectangle2D bounds = floor.getBounds2D();
    usePen(0.6);
    tint(colour, floor);
    graphics.setClip(floor);
    for (double y = bounds.getY(); y < bounds.getMaxY(); y += width) {
      double start = bounds.getX() - (length > width ? random.nextDouble(length) : 0);
      for (double x = start; x < bounds.getMaxX(); x += length) {
        Shape piece = box(x, y, length, width);
        graphics.setColor(new Color(60, 35, 10, random.nextInt(length > width ? 36 : 16)));
        graphics.fill(piece);
        if (width > 0.1) {
          graphics.setColor(new Color(60, 45, 30, 40));
          graphics.draw(piece);
        }
      }
    }
    graphics.setClip(null);
  }
}
