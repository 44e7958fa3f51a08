package org.wallray.internal.io.page;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is painted on a sheet, in order. Its units are the file's own, with y upwards from the lower
 * left corner.
 *
 * @param unitMetres on paper; null where the file does not say, as for a picture's pixel
 */
public record Page(double width, double height, @Nullable Double unitMetres, List<Item> items) {
  /**
   * How something is laid on the page.
   *
   * @param layers the names of the groups that hold it, outermost first
   * @param opacity from 0 to 1
   */
  public record Coat(List<String> layers, Clip clip, double opacity) {
    static final Coat PLAIN = new Coat(List.of(), Clip.NONE, 1);

    Coat on(List<String> inner) {
      return inner.isEmpty()
          ? this
          : new Coat(
              Stream.concat(layers.stream(), inner.stream()).distinct().toList(), clip, opacity);
    }

    Coat under(Clip other) {
      return new Coat(layers, other, opacity);
    }

    Coat faded(double share) {
      return share < 1 ? new Coat(layers, clip, opacity * Math.max(0, share)) : this;
    }
  }

  /** Something painted. */
  public sealed interface Item {
    Coat coat();

    /** Of its paint before it is clipped; never empty. */
    Rectangle2D bounds();
  }

  /**
   * A stroked or a filled path.
   *
   * @param pen null for a fill
   */
  public record Mark(Shape path, @Nullable BasicStroke pen, int rgb, Coat coat) implements Item {
    public boolean isFill() {
      return pen == null;
    }

    /** The width of its line; 0 for a fill. */
    public double weight() {
      return pen == null ? 0 : pen.getLineWidth();
    }

    @Override
    public Rectangle2D bounds() {
      Rectangle2D box = path.getBounds2D();
      double margin = weight() / 2 + 1e-6;
      return new Rectangle2D.Double(
          box.getX() - margin,
          box.getY() - margin,
          box.getWidth() + 2 * margin,
          box.getHeight() + 2 * margin);
    }
  }

  /** Pixels, and where their coordinates lie on the page. */
  public record Bitmap(BufferedImage image, AffineTransform placing, Coat coat) implements Item {
    public Bitmap(BufferedImage image, AffineTransform placing) {
      this(image, placing, Coat.PLAIN);
    }

    public Shape outline() {
      return placing.createTransformedShape(
          new Rectangle2D.Double(0, 0, image.getWidth(), image.getHeight()));
    }

    @Override
    public Rectangle2D bounds() {
      return outline().getBounds2D();
    }
  }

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

  /** The same sheet with other things on it. */
  public Page showing(List<? extends Item> others) {
    return new Page(width, height, unitMetres, List.copyOf(others));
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
    Clip clip = Clip.NONE;
    for (Item item : items) {
      if (!clip.equals(item.coat().clip())) {
        clip = item.coat().clip();
        graphics.setClip(
            clip.holds(new Rectangle2D.Double(0, 0, width, height)) ? null : clip.box());
        clip.outlines().forEach(graphics::clip);
      }
      graphics.setComposite(AlphaComposite.SrcOver.derive((float) item.coat().opacity()));
      if (item instanceof Bitmap bitmap) {
        draw(bitmap, pixel, graphics);
      } else if (item instanceof Mark mark) {
        graphics.setColor(new Color(mark.rgb));
        if (mark.pen == null) {
          graphics.fill(mark.path);
        } else {
          graphics.setStroke(visible(mark.pen, pixel));
          graphics.draw(mark.path);
        }
      }
    }
    graphics.dispose();
    return image;
  }

  /** The pen without dashes, and at least so wide. */
  static BasicStroke solid(BasicStroke pen, double width) {
    return new BasicStroke(
        (float) Math.max(pen.getLineWidth(), width),
        pen.getEndCap(),
        pen.getLineJoin(),
        pen.getMiterLimit());
  }

  /** A hairline must still show, and dashes that are finer than a pixel would only take time. */
  private static BasicStroke visible(BasicStroke pen, double pixel) {
    float[] dashes = pen.getDashArray();
    if (dashes == null || IntStream.range(0, dashes.length).allMatch(i -> dashes[i] < pixel)) {
      return solid(pen, pixel);
    }
    return new BasicStroke(
        (float) Math.max(pen.getLineWidth(), pixel),
        pen.getEndCap(),
        pen.getLineJoin(),
        pen.getMiterLimit(),
        dashes,
        pen.getDashPhase());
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
