package org.wallray.internal.io.picture;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.wallray.internal.io.format.Png;
import org.wallray.internal.io.format.Writing;

/** An image to draw on, in pixels from the top left. It needs no display and no system font. */
public final class Canvas {
  public static final Color INK = new Color(0x222222);

  /** Where a text stands relative to its point. */
  public enum Align {
    LEFT,
    CENTRE,
    RIGHT
  }

  /** The height of digits and capitals, in ems. */
  private static final double CAP_HEIGHT = 0.71;

  private final BufferedImage image;
  private final Graphics2D graphics;

  /** On white. */
  public Canvas(int width, int height) {
    this(new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB));
    Arrays.fill(pixels(), 0xffffff);
  }

  /** See-through, with premultiplied alpha, for laying over another picture. */
  public static Canvas clear(int width, int height) {
    return new Canvas(new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB_PRE));
  }

  private Canvas(BufferedImage image) {
    this.image = image;
    graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  /** Pictures placed left to right. */
  public static Canvas sideBySide(List<Canvas> parts) {
    Canvas all =
        new Canvas(
            parts.stream().mapToInt(Canvas::width).sum(),
            parts.stream().mapToInt(Canvas::height).max().orElseThrow());
    int x = 0;
    for (Canvas part : parts) {
      all.graphics.drawImage(part.image, x, 0, null);
      x += part.width();
    }
    return all;
  }

  public int width() {
    return image.getWidth();
  }

  public int height() {
    return image.getHeight();
  }

  /** The live pixels, top row first. */
  public int[] pixels() {
    return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
  }

  /** A colour with premultiplied alpha, laid over another. */
  static int over(int colour, int under) {
    return colour + scaled(under, 256 - (colour >>> 24));
  }

  /** All four channels of a colour, times so many 256ths. */
  static int scaled(int colour, int share) {
    return ((((colour & 0xff00ff) * share) >>> 8) & 0xff00ff)
        | ((((colour >>> 8) & 0xff00ff) * share) & 0xff00ff00);
  }

  public void fill(Shape shape, Color colour) {
    graphics.setColor(colour);
    graphics.fill(shape);
  }

  public void stroke(Shape shape, Color colour, double width) {
    graphics.setColor(colour);
    graphics.setStroke(
        new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    graphics.draw(shape);
  }

  public void image(BufferedImage picture, AffineTransform placing) {
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.drawImage(picture, placing, null);
  }

  public void line(double x0, double y0, double x1, double y1, Color colour, double width) {
    stroke(new Line2D.Double(x0, y0, x1, y1), colour, width);
  }

  /** A dot with a contrasting rim, visible on any map. */
  public void marker(double x, double y, double radius, Color colour) {
    Shape dot = new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    stroke(dot, Color.WHITE, 0.7 * radius);
    fill(dot, colour);
  }

  /** Draws within a shape only. */
  public void clipped(Shape shape, Runnable drawing) {
    graphics.setClip(shape);
    drawing.run();
    graphics.setClip(null);
  }

  /** One line of text, centred vertically on y. */
  public void text(String text, double x, double y, double size, Align align, Color colour) {
    fill(placed(text, x, y, size, align, 0), colour);
  }

  /** Dark text with a white rim, for writing on a map. */
  public void label(String text, double x, double y, double size, Align align) {
    Shape shape = placed(text, x, y, size, align, 0);
    stroke(shape, Color.WHITE, size / 4);
    fill(shape, INK);
  }

  /** Text that reads upwards, centred on a point. */
  public void upright(String text, double x, double y, double size) {
    fill(placed(text, x, y, size, Align.CENTRE, -Math.PI / 2), INK);
  }

  /** The text, cut short if it is wider than there is room for. */
  public static String shortened(String text, double size, double room) {
    int length = Math.min(text.length(), 400);
    while (length > 1 && Typeface.width(text.substring(0, length), size) > room) {
      length--;
    }
    return length == text.length() ? text : text.substring(0, Math.max(1, length - 2)) + "…";
  }

  private static Shape placed(
      String text, double x, double y, double size, Align align, double turn) {
    double width = Typeface.width(text, size);
    AffineTransform place = AffineTransform.getTranslateInstance(x, y);
    place.rotate(turn);
    place.translate(
        align == Align.LEFT ? 0 : align == Align.CENTRE ? -width / 2 : -width,
        CAP_HEIGHT * size / 2);
    return Typeface.outline(text, size).createTransformedShape(place);
  }

  public byte[] png() {
    return Png.encode(pixels(), width(), height());
  }

  public void write(Path file) throws IOException {
    write(file, Png.Filter.NONE);
  }

  public void write(Path file, Png.Filter filter) throws IOException {
    Writing.to(file, () -> Files.write(file, Png.encode(pixels(), width(), height(), filter)));
  }

  /** Pictures of one size side by side, in rows from the top. */
  public static Canvas tiled(List<Canvas> pictures, int columns) {
    int width = pictures.get(0).width();
    int height = pictures.get(0).height();
    Canvas whole = new Canvas(columns * width, ((pictures.size() - 1) / columns + 1) * height);
    for (int i = 0; i < pictures.size(); i++) {
      for (int y = 0; y < height; y++) {
        System.arraycopy(
            pictures.get(i).pixels(),
            y * width,
            whole.pixels(),
            (i / columns * height + y) * whole.width() + i % columns * width,
            width);
      }
    }
    return whole;
  }
}
