package org.wallray.internal.io.importer;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Arc2D;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.wallray.internal.io.importer.RandomPlan.Span;
import org.wallray.internal.io.picture.Typeface;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;

/** The conventions for all that a sheet shows besides walls, and the strokes that they share. */
abstract class Decor {
  final Graphics2D graphics;
  final PlanStyle style;
  final RandomPlan plan;
  final Random random;
  final Furnishing furnishing;
  private final double pen;

  Decor(Graphics2D graphics, PlanStyle style, RandomPlan plan, Random random, double pen) {
    this.graphics = graphics;
    this.style = style;
    this.plan = plan;
    this.random = random;
    this.pen = pen;
    furnishing = new Furnishing(graphics, style, plan, random);
  }

  /** What lies under the walls. */
  abstract void drawRooms();

  /** In the window's own axes. */
  abstract void drawWindow(Span window);

  /** In the door's own axes. */
  abstract void drawDoor(Span door);

  /** What is drawn last, around the building or over it. */
  abstract void drawMargins(Box sheet);

  void usePen(double boldness) {
    graphics.setColor(new Color(style.ink()));
    graphics.setStroke(
        new BasicStroke((float) (boldness * pen), BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER));
  }

  /** With the lengths of dashes and gaps in metres. */
  void useDashes(int colour, float... dashes) {
    graphics.setColor(new Color(colour));
    graphics.setStroke(
        new BasicStroke(
            (float) (0.7 * pen), BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 10, dashes, 0));
  }

  /** Draws in other axes, starting with the usual pen. */
  void within(AffineTransform placing, Runnable drawing) {
    AffineTransform before = graphics.getTransform();
    graphics.transform(placing);
    usePen(1);
    drawing.run();
    graphics.setTransform(before);
  }

  /** Fills each shape and outlines it finely. */
  void paint(int fill, int outline, Shape... shapes) {
    usePen(0.7);
    for (Shape shape : shapes) {
      graphics.setColor(new Color(fill));
      graphics.fill(shape);
      graphics.setColor(new Color(outline));
      graphics.draw(shape);
    }
  }

  /** From the start of its baseline. */
  void write(String text, double x, double y, double size) {
    furnishing.label(text, new Vec(x + Typeface.width(text, size) / 2, y), size);
  }

  /** Four metres, from the lower left corner. */
  void drawScaleBar(Vec at) {
    for (int i = 0; i < 4; i++) {
      Shape part = new Rectangle2D.Double(at.x() + i, at.y(), 1, 0.14);
      graphics.draw(part);
      if (i % 2 == 0) {
        graphics.fill(part);
      }
    }
  }

  /** With the bay, if the room has it. */
  Area floor(Box room) {
    Area floor = new Area(Furnishing.rectangle(room));
    if (plan.bayCorners.stream().anyMatch(room::contains)) {
      floor.add(new Area(Furnishing.path(plan.bayCorners)));
    }
    return floor;
  }

  /** Keeps furniture out of columns, chimney breasts and the mouth of the bay. */
  void reserveStructure() {
    plan.walls.stream()
        .filter(wall -> wall.isOuter() && wall.thickness() != plan.outer)
        .forEach(wall -> furnishing.reserve(wall.placedBody()));
    if (!plan.bayCorners.isEmpty()) {
      furnishing.reserve(Furnishing.rectangle(Box.around(plan.bayCorners).grown(0.3)));
    }
  }

  /** Draws a piece with its back on the x axis against a wall, if a few tries find it a place. */
  void stand(Box room, double width, double depth, Runnable drawing) {
    Stream.generate(
            () -> furnishing.findPlace(room, random.nextInt(4), Furnishing.box(0, 0, width, depth)))
        .limit(16)
        .flatMap(Optional::stream)
        .findFirst()
        .ifPresent(placing -> within(placing, drawing));
  }

  /** Moves the origin to the hinge of a door, with x along its wall and y along the open leaf. */
  void hinge(Span door) {
    if (random.nextBoolean()) {
      graphics.translate(door.length(), 0);
      graphics.scale(-1, 1);
    }
    graphics.scale(1, door.isOuter() || random.nextBoolean() ? 1 : -1);
    graphics.translate(0, door.thickness() / 2);
  }

  static Shape swing(double width, int closure) {
    return new Arc2D.Double(-width, -width, 2 * width, 2 * width, 0, -90, closure);
  }

  static Shape disc(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  static Shape rounded(double x, double y, double width, double depth) {
    return new RoundRectangle2D.Double(x, y, width, depth, 0.16, 0.16);
  }
}
