package org.wallray.internal.io.importer;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.GradientPaint;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Arc2D;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Polygon;
import org.wallray.internal.io.picture.Typeface;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Text;
import org.wallray.testing.Scenes;

/**
 * Draws a scene as people's plans look: with labels, furniture, door swings and dimensions, on
 * paper, a little askew.
 */
final class DrawnPlans {
  private static final double MARGIN_METRES = 1.5;

  enum Style {
    SOLID(0x101010, 0xffffff, 0.02, 0),
    GREY_ON_CREAM(0x909090, 0xf1e6c8, 0.025, 1.5),
    DOUBLE_LINES(-1, 0xffffff, 0.012, -0.7),
    HATCHED(-1, 0xeef0f4, 0.012, 25),
    COARSE(0x303a50, 0xffffff, 0.04, 0),
    PALE(0xc8c8c8, 0xffffff, 0.02, 0);

    final int fill;
    final int paper;
    final double pixel;
    final double degrees;

    Style(int fill, int paper, double pixel, double degrees) {
      this.fill = fill;
      this.paper = paper;
      this.pixel = pixel;
      this.degrees = degrees;
    }
  }

  /** The scene, moved to where it lies in the picture. */
  final Scene scene;

  final BufferedImage image;

  private final Graphics2D graphics;
  private final Random random = new Random(4);

  DrawnPlans(Scene given, Style style) {
    Box own = given.contents().grown(MARGIN_METRES);
    AffineTransform placing = AffineTransform.getRotateInstance(Math.toRadians(style.degrees));
    Rectangle2D box =
        placing
            .createTransformedShape(
                new Rectangle2D.Double(own.x0(), own.y0(), own.width(), own.height()))
            .getBounds2D();
    placing.preConcatenate(AffineTransform.getTranslateInstance(-box.getX(), -box.getY()));
    scene =
        Scenes.moved(
            given,
            point -> {
              double[] xy = {point.x(), point.y()};
              placing.transform(xy, 0, xy, 0, 1);
              return new Vec(xy[0], xy[1]);
            });
    image =
        new BufferedImage(
            (int) (box.getWidth() / style.pixel),
            (int) (box.getHeight() / style.pixel),
            BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.setColor(new Color(style.paper));
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setTransform(
        new AffineTransform(1 / style.pixel, 0, 0, -1 / style.pixel, 0, image.getHeight()));
    graphics.transform(placing);
    graphics.setStroke(new BasicStroke((float) Math.max(0.018, style.pixel)));
    Area walls = new Area();
    Outlines.of(given.walls(), Vec.ZERO).forEach(outline -> walls.add(area(outline.polygon())));
    drawWalls(walls, style);
    furnish(walls, given.contents());
    given.walls().forEach(wall -> drawSwing(wall, walls));
    drawDimension(given.contents());
    if (style.degrees != 0) {
      // A photograph is lit unevenly.
      graphics.setTransform(new AffineTransform());
      graphics.setPaint(
          new GradientPaint(
              0, 0, new Color(0, 0, 0, 0), image.getWidth(), 0, new Color(0, 0, 0, 90)));
      graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    }
  }

  private static Area area(Polygon polygon) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (var ring : Outlines.rings(polygon)) {
      path.moveTo(ring.getCoordinateN(0).x, ring.getCoordinateN(0).y);
      Outlines.points(ring).forEach(point -> path.lineTo(point.x(), point.y()));
    }
    return new Area(path);
  }

  private void drawWalls(Area walls, Style style) {
    if (style.fill >= 0) {
      graphics.setColor(new Color(style.fill));
      graphics.fill(walls);
    }
    graphics.setColor(new Color(0x181818));
    if (style.fill < 0) {
      graphics.draw(walls);
    }
    if (style == Style.HATCHED) {
      graphics.setClip(walls);
      for (double x = -40; x < 60; x += 0.15) {
        graphics.draw(new Line2D.Double(x, -5, x + 40, 35));
      }
      graphics.setClip(null);
    }
  }

  /** Beds, tables with chairs and labels, wherever they fit. */
  private void furnish(Area walls, Box box) {
    List<Rectangle2D> placed = new ArrayList<>();
    for (int i = 0; i < 3 * box.width() * box.height(); i++) {
      double x = random.nextDouble(box.x0(), box.x1() - 2);
      double y = random.nextDouble(box.y0(), box.y1() - 1.5);
      Rectangle2D room = new Rectangle2D.Double(x - 0.03, y - 0.03, 2.06, 1.56);
      if (walls.intersects(room) || placed.stream().anyMatch(room::intersects)) {
        continue;
      }
      placed.add(room);
      switch (placed.size() % 3) {
        case 0 ->
            Stream.of(
                    new Rectangle2D.Double(x, y, 2, 1.5),
                    new Rectangle2D.Double(x + 0.1, y + 0.1, 0.35, 0.6),
                    new Rectangle2D.Double(x + 0.1, y + 0.8, 0.35, 0.6))
                .forEach(graphics::draw);
        case 1 ->
            Stream.<Shape>of(
                    new Rectangle2D.Double(x + 0.2, y + 0.45, 1.6, 0.7),
                    new Ellipse2D.Double(x + 0.4, y, 0.4, 0.4),
                    new Rectangle2D.Double(x + 1.1, y, 0.42, 0.4))
                .forEach(graphics::draw);
        default -> label(List.of("KITCHEN", "Office 12", "HALL 9 m²").get(i % 3), x, y + 0.6);
      }
    }
  }

  /** In a doorway that follows a wall's end. */
  private void drawSwing(Wall wall, Area walls) {
    Vec end = wall.points().get(wall.points().size() - 1);
    Vec along = end.minus(wall.points().get(wall.points().size() - 2)).unit();
    Predicate<Double> isWall =
        metres -> walls.contains(end.plus(along, metres).x(), end.plus(along, metres).y());
    if (!isWall.test(0.3) && !isWall.test(0.6) && isWall.test(1.25)) {
      graphics.draw(
          new Arc2D.Double(
              end.x() - 0.85,
              end.y() - 0.85,
              1.7,
              1.7,
              -Math.toDegrees(along.angle()),
              -90,
              Arc2D.OPEN));
      graphics.draw(
          new Line2D.Double(
              end.x(),
              end.y(),
              end.plus(along.left(), 0.85).x(),
              end.plus(along.left(), 0.85).y()));
    }
  }

  private void drawDimension(Box box) {
    double y = box.y0() - 0.8;
    graphics.draw(new Line2D.Double(box.x0(), y, box.x1(), y));
    for (double x : new double[] {box.x0(), box.x1()}) {
      graphics.draw(new Line2D.Double(x, y - 0.15, x, y + 0.5));
    }
    label(Text.number(box.width(), 3) + " m", box.centre().x(), y + 0.08);
  }

  private void label(String text, double x, double y) {
    graphics.fill(
        Typeface.outline(text, 0.36)
            .createTransformedShape(new AffineTransform(1, 0, 0, -1, x, y)));
  }
}
