package org.wallray.internal.io.importer;

import java.awt.Color;
import java.awt.GradientPaint;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.FileImageOutputStream;
import org.wallray.internal.io.importer.PlanStyle.Trait;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;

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
  private final Decor decor;

  PaintedPlan(PlanStyle style, long seed) {
    this(style, seed, 1);
  }

  /** With so many times the style's own resolution. */
  @SuppressWarnings("EnumOrdinal") // Only so that each style has plans of its own.
  PaintedPlan(PlanStyle style, long seed, double sharpness) {
    this.style = style;
    long own = 100 * seed + style.ordinal();
    plan = style.has(Trait.THICK) ? new RandomPlan(own, 0.55, 1) : new RandomPlan(own, 0.2, 0.42);
    random = new Random(own * 104_729);
    double usual = style.pixelMetres * random.nextDouble(0.8, 1.15);
    pixelMetres = usual / sharpness;
    double pen = usual * random.nextDouble(0.9, 1.4);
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
    decor =
        switch (style) {
          case BROCHURE -> new BrochureDecor(graphics, style, plan, random, pen);
          case FACILITIES -> new FacilitiesDecor(graphics, style, plan, random, pen);
          case NORDIC -> new NordicDecor(graphics, style, plan, random, pen);
          case JAPANESE -> new JapaneseDecor(graphics, style, plan, random, pen);
          case PERMIT -> new PermitDecor(graphics, style, plan, random, pen);
          case PHONE_SCAN -> new PhoneScanDecor(graphics, style, plan, random, pen);
          default -> new PlainDecor(graphics, style, plan, random, pen);
        };
    decor.usePen(1);
    decor.drawRooms();
    plan.windows.forEach(window -> decor.within(window.placing(), () -> decor.drawWindow(window)));
    drawWalls();
    if (!style.has(Trait.NO_SWINGS)) {
      plan.doors.forEach(door -> decor.within(door.placing(), () -> decor.drawDoor(door)));
    }
    decor.drawMargins(sheet);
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

  private Area area(boolean outer) {
    Area area = new Area();
    plan.walls.stream()
        .filter(wall -> wall.isOuter() == outer)
        .forEach(wall -> area.add(new Area(wall.placedBody())));
    return area;
  }

  private void drawWalls() {
    Area all = area(true);
    if (style.has(Trait.LINE_PARTITIONS)) {
      decor.usePen(1.5);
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
      decor.usePen(0.8);
      graphics.setClip(all);
      for (double x = -20; x < 25; x += 0.14) {
        graphics.draw(new Line2D.Double(x, -5, x + 20, 15));
      }
      graphics.setClip(null);
    }
    if (style.has(Trait.OUTLINED)) {
      decor.usePen(1.3);
      graphics.draw(all);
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
