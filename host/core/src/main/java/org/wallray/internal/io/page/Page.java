package org.wallray.internal.io.page;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is painted on a sheet, in order. Its units are the file's own, with y upwards from the lower
 * left corner.
 *
 * @param unitMetres on paper; null where the file does not say, as for a picture's pixel
 */
public record Page(double width, double height, @Nullable Double unitMetres, List<Item> items) {
  /** Something painted. */
  public sealed interface Item {}

  /**
   * A stroked or a filled path.
   *
   * @param weight the width of its line; NaN for a fill
   * @param layer may be empty
   * @param clip null for none
   */
  public record Mark(Shape path, double weight, int rgb, String layer, @Nullable Rectangle2D clip)
      implements Item {
    public boolean isFill() {
      return Double.isNaN(weight);
    }
  }

  /** Pixels, and where their coordinates lie on the page. */
  public record Bitmap(BufferedImage image, AffineTransform placing) implements Item {}

  /** A picture that covers a page of this many units. */
  static Page of(BufferedImage image, double width, double height) {
    return new Page(
        width,
        height,
        null,
        List.of(
            new Bitmap(
                image,
                new AffineTransform(
                    width / image.getWidth(), 0, 0, -height / image.getHeight(), 0, height))));
  }

  public List<Mark> marks() {
    return items.stream().filter(Mark.class::isInstance).map(Mark.class::cast).toList();
  }

  /** The units in a pixel of its finest picture, if that is all it holds; else 0. */
  public double grain() {
    return !marks().isEmpty()
        ? 0
        : items.stream()
            .mapToDouble(item -> Math.sqrt(Math.abs(((Bitmap) item).placing.getDeterminant())))
            .min()
            .orElse(0);
  }

  /** On white, in pixels of so many units. The lower left corners coincide. */
  public BufferedImage drawn(double pixel) {
    BufferedImage image =
        new BufferedImage(
            (int) Math.max(1, Math.ceil(width / pixel - 1e-6)),
            (int) Math.max(1, Math.ceil(height / pixel - 1e-6)),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.setTransform(new AffineTransform(1 / pixel, 0, 0, -1 / pixel, 0, image.getHeight()));
    for (Item item : items) {
      graphics.setClip(item instanceof Mark mark ? mark.clip : null);
      if (item instanceof Bitmap bitmap) {
        draw(bitmap, pixel, graphics);
      } else if (item instanceof Mark mark) {
        graphics.setColor(new Color(mark.rgb));
        if (mark.isFill()) {
          graphics.fill(mark.path);
        } else {
          // A hairline must still show.
          graphics.setStroke(
              new BasicStroke(
                  (float) Math.max(mark.weight, pixel),
                  BasicStroke.CAP_BUTT,
                  BasicStroke.JOIN_MITER,
                  3));
          graphics.draw(mark.path);
        }
      }
    }
    graphics.dispose();
    return image;
  }

  /** Java2D only samples a picture that it shrinks, and would lose thin lines. */
  private static void draw(Bitmap bitmap, double pixel, Graphics2D graphics) {
    int factor =
        (int)
            Math.max(
                1,
                Math.min(64, pixel / Math.sqrt(Math.abs(bitmap.placing.getDeterminant())) + 0.25));
    AffineTransform placing = new AffineTransform(bitmap.placing);
    placing.scale(factor, factor);
    graphics.drawImage(Bitmaps.shrunk(bitmap.image, factor), placing, null);
  }
}
