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
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.FileImageOutputStream;
import org.wallray.internal.io.importer.PlanStyle.Trait;
import org.wallray.internal.io.importer.RandomPlan.Span;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Text;

/** A random plan on a sheet in some style, with the walls that it shows. */
final class PaintedPlan {
  final double pixelMetres;

  /** In metres from the sheet's lower left corner. */
  final TruePlan truth;

  private final BufferedImage image;
  private final Graphics2D graphics;
  private final RandomPlan plan;
  private final PlanStyle style;
  private final Random random;
  private final double pen;

  PaintedPlan(PlanStyle style, long seed) {
    this(style, seed, 1);
  }

  /** With so many times the style's own resolution. */
  PaintedPlan(PlanStyle style, long seed, double sharpness) {
    this.style = style;
    long own = 100 * seed + style.ordinal();
    plan = style.has(Trait.THICK) ? new RandomPlan(own, 0.55, 1) : new RandomPlan(own, 0.2, 0.42);
    random = new Random(own * 104_729);
    double usual = style.pixelMetres * random.nextDouble(0.8, 1.15);
    pixelMetres = usual / sharpness;
    pen = usual * random.nextDouble(0.9, 1.4);
    Box sheet = plan.box.grown(style.has(Trait.FRAME) ? 3.4 : 2.2);
    AffineTransform placing = AffineTransform.getRotateInstance(Math.toRadians(style.degrees));
    Rectangle2D box = placing.createTransformedShape(Furnishing.rectangle(sheet)).getBounds2D();
    placing.preConcatenate(AffineTransform.getTranslateInstance(-box.getX(), -box.getY()));
    truth =
        plan.truth()
            .moved(
                point -> {
                  double[] xy = {point.x(), point.y()};
                  placing.transform(xy, 0, xy, 0, 1);
                  return new Vec(xy[0], xy[1]);
                });
    image =
        new BufferedImage(
            (int) (box.getWidth() / pixelMetres),
            (int) (box.getHeight() / pixelMetres),
            BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.setColor(new Color(style.paper));
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setTransform(
        new AffineTransform(1 / pixelMetres, 0, 0, -1 / pixelMetres, 0, image.getHeight()));
    graphics.transform(placing);
    usePen(1);
    Furnishing furnishing = new Furnishing(graphics, style, plan, random);
    plan.rooms.forEach(furnishing::furnish);
    plan.windows.forEach(window -> along(window, this::drawWindow));
    drawWalls();
    if (!style.has(Trait.NO_SWINGS)) {
      plan.doors.forEach(door -> along(door, this::drawSwing));
    }
    drawMargins(furnishing, sheet);
    spoil();
  }

  /** As a JPEG of middling quality. */
  Path savedAs(Path file) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpg").next();
    ImageWriteParam loss = writer.getDefaultWriteParam();
    loss.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    loss.setCompressionQuality(random.nextFloat(0.55f, 0.9f));
    try (FileImageOutputStream out = new FileImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), loss);
    }
    return file;
  }

  private void usePen(double boldness) {
    graphics.setColor(new Color(style.ink()));
    graphics.setStroke(
        new BasicStroke((float) (boldness * pen), BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER));
  }

  /** Draws with the x axis along a span. */
  private void along(Span span, Consumer<Span> drawing) {
    AffineTransform before = graphics.getTransform();
    graphics.transform(placing(span));
    usePen(1);
    drawing.accept(span);
    graphics.setTransform(before);
  }

  private static AffineTransform placing(Span span) {
    Vec way = span.along();
    return new AffineTransform(
        way.x(), way.y(), -way.y(), way.x(), span.from().x(), span.from().y());
  }

  private static Shape body(Span span) {
    return new Rectangle2D.Double(0, -span.thickness() / 2, span.length(), span.thickness());
  }

  private Area area(boolean outer) {
    Area area = new Area();
    plan.walls.stream()
        .filter(wall -> wall.isOuter() == outer)
        .forEach(wall -> area.add(new Area(placing(wall).createTransformedShape(body(wall)))));
    return area;
  }

  private void drawWalls() {
    Area all = area(true);
    if (style.has(Trait.LINE_PARTITIONS)) {
      usePen(1.5);
      plan.walls.stream()
          .filter(wall -> !wall.isOuter())
          .forEach(
              wall ->
                  graphics.draw(
                      new Line2D.Double(
                          wall.from().x(), wall.from().y(), wall.to().x(), wall.to().y())));
    } else {
      graphics.setColor(new Color(style.innerWalls));
      graphics.fill(area(false));
      all.add(area(false));
    }
    graphics.setColor(new Color(style.outerWalls));
    graphics.fill(area(true));
    if (style.has(Trait.HATCHED)) {
      usePen(0.8);
      graphics.setClip(all);
      for (double x = -20; x < 25; x += 0.14) {
        graphics.draw(new Line2D.Double(x, -5, x + 20, 15));
      }
      graphics.setClip(null);
    }
    if (style.has(Trait.OUTLINED)) {
      usePen(1.3);
      graphics.draw(all);
    }
  }

  private void drawWindow(Span window) {
    boolean isBlue = style.has(Trait.BLUE_WINDOWS);
    graphics.setColor(new Color(isBlue ? 0x9fd0f0 : style.paper));
    graphics.fill(body(window));
    usePen(1);
    if (!isBlue) {
      graphics.draw(body(window));
      for (double y : plan.outer > 0.3 ? List.of(-0.03, 0.03) : List.of(0.0)) {
        graphics.draw(new Line2D.Double(0, y, window.length(), y));
      }
    }
    if (style.has(Trait.SILLS)) {
      graphics.draw(
          new Rectangle2D.Double(
              -0.08, -window.thickness() / 2 - 0.08, window.length() + 0.16, 0.08));
    }
  }

  private void drawSwing(Span door) {
    double width = door.length();
    double side = door.isOuter() || random.nextBoolean() ? 1 : -1;
    graphics.scale(1, side);
    graphics.translate(
        0, style.has(Trait.LINE_PARTITIONS) && !door.isOuter() ? 0 : door.thickness() / 2);
    graphics.draw(new Rectangle2D.Double(0, 0, random.nextInt(3) == 0 ? 0.035 : 0, width));
    usePen(0.7);
    graphics.draw(new Arc2D.Double(-width, -width, 2 * width, 2 * width, 0, -90, Arc2D.OPEN));
  }

  /** The title, a scale bar, a north arrow, and perhaps dimensions and a frame. */
  private void drawMargins(Furnishing furnishing, Box sheet) {
    usePen(1);
    Box box = plan.box;
    furnishing.label("GROUND FLOOR", new Vec(box.width() / 3, -1.9), random.nextDouble(0.4, 0.75));
    for (int i = 0; i < 4; i++) {
      Shape part = new Rectangle2D.Double(box.x1() - 4 + i, box.y1() + 1.6, 1, 0.14);
      graphics.draw(part);
      if (i % 2 == 0) {
        graphics.fill(part);
      }
    }
    furnishing.arrow(List.of(new Vec(-1.6, box.y1() - 1.5), new Vec(-1.6, box.y1())), 0.07);
    if (style.has(Trait.DIMENSIONS)) {
      usePen(0.8);
      graphics.draw(new Line2D.Double(box.x1() + 1.2, 0, box.x1() + 1.2, box.y1()));
      graphics.draw(new Line2D.Double(0, box.y1() + 1, box.x1(), box.y1() + 1));
      for (Box room : plan.rooms) {
        graphics.draw(new Line2D.Double(room.x0(), box.y1() + 0.5, room.x0(), box.y1() + 1.15));
        graphics.draw(new Line2D.Double(box.x1() + 0.5, room.y0(), box.x1() + 1.35, room.y0()));
      }
      furnishing.label(Text.number(box.width(), 3), new Vec(box.width() / 3, box.y1() + 1.1), 0.3);
    }
    if (style.has(Trait.FRAME)) {
      graphics.draw(Furnishing.rectangle(sheet.grown(-0.2)));
      usePen(2.2);
      graphics.draw(Furnishing.rectangle(sheet.grown(-0.45)));
      for (int row = 0; row < 3; row++) {
        graphics.draw(
            new Rectangle2D.Double(sheet.x1() - 4.95, sheet.y0() + 0.45 + 0.45 * row, 4.5, 0.45));
        furnishing.label(
            "Drawing A-10" + row, new Vec(sheet.x1() - 3, sheet.y0() + 0.58 + 0.45 * row), 0.25);
      }
    }
  }

  private void spoil() {
    if (style.has(Trait.SHADOW)) {
      graphics.setTransform(new AffineTransform());
      graphics.setPaint(
          new GradientPaint(
              0,
              0,
              new Color(0, 0, 0, 0),
              image.getWidth(),
              image.getHeight(),
              new Color(0, 0, 0, 90)));
      graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    }
    int[] row = new int[image.getWidth()];
    for (int y = 0; style.has(Trait.NOISE) && y < image.getHeight(); y++) {
      image.getRGB(0, y, row.length, 1, row, 0, row.length);
      for (int x = 0; x < row.length; x++) {
        int noise =
            random.nextInt(-9, 10) + random.nextInt(-9, 10) - (random.nextInt(3000) == 0 ? 120 : 0);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
          rgb |= Math.max(0, Math.min(255, (row[x] >> shift & 0xff) + noise)) << shift;
        }
        row[x] = rgb;
      }
      image.setRGB(0, y, row.length, 1, row, 0, row.length);
    }
  }
}
