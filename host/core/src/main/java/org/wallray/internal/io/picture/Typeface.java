package org.wallray.internal.io.picture;

import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Text as outlines, from the packaged Roboto. Java's own text needs system fonts even for a
 * packaged one, so this reads the few TrueType tables that plain text needs.
 */
public final class Typeface {
  private static final Typeface ROBOTO =
      new Typeface("/com/formdev/flatlaf/fonts/roboto/Roboto-Regular.ttf");

  private final ByteBuffer font;
  private final Map<String, Integer> tables = new HashMap<>();
  private final Map<Integer, Path2D> outlines = new ConcurrentHashMap<>();
  private final double unitsPerEm;

  private Typeface(String resource) {
    try (InputStream in = Objects.requireNonNull(Typeface.class.getResourceAsStream(resource))) {
      font = ByteBuffer.wrap(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (int i = 0, at = 12; i < font.getChar(4); i++, at += 16) {
      byte[] tag = new byte[4];
      font.get(at, tag);
      tables.put(new String(tag, StandardCharsets.US_ASCII), font.getInt(at + 8));
    }
    unitsPerEm = font.getChar(table("head") + 18);
  }

  /** The width of a line of text whose em is {@code size}. */
  public static double width(String text, double size) {
    double units = 0;
    for (int i = 0; i < text.length(); i++) {
      units += ROBOTO.advance(ROBOTO.glyph(text.charAt(i)));
    }
    return units * size / ROBOTO.unitsPerEm;
  }

  /** A line of text that starts at (0, 0) on its baseline, with y downwards. */
  public static Path2D outline(String text, double size) {
    double scale = size / ROBOTO.unitsPerEm;
    Path2D line = new Path2D.Float();
    double x = 0;
    for (int i = 0; i < text.length(); i++) {
      int glyph = ROBOTO.glyph(text.charAt(i));
      Path2D shape = ROBOTO.outlines.computeIfAbsent(glyph, ROBOTO::shape);
      line.append(shape.getPathIterator(new AffineTransform(scale, 0, 0, -scale, x, 0)), false);
      x += ROBOTO.advance(glyph) * scale;
    }
    return line;
  }

  private int table(String tag) {
    return Objects.requireNonNull(tables.get(tag));
  }

  private int advance(int glyph) {
    return font.getChar(table("hmtx") + 4 * Math.min(glyph, font.getChar(table("hhea") + 34) - 1));
  }

  /** By the character map of format 4; glyph 0 is the box for a missing character. */
  private int glyph(char c) {
    int map = table("cmap");
    for (int record = map + 4; font.getChar(map) != 4; record += 8) {
      map = table("cmap") + font.getInt(record + 4);
    }
    int column = font.getChar(map + 6);
    int end = map + 14;
    while (font.getChar(end) < c) {
      end += 2;
    }
    int first = font.getChar(end + column + 2);
    int delta = font.getShort(end + 2 * column + 2);
    int rangeAt = end + 3 * column + 2;
    if (c < first) {
      return 0;
    }
    int index =
        font.getChar(rangeAt) == 0
            ? c
            : font.getChar(rangeAt + font.getChar(rangeAt) + 2 * (c - first));
    return index == 0 ? 0 : (index + delta) & 0xffff;
  }

  private int location(int glyph) {
    boolean isLong = font.getShort(table("head") + 50) != 0;
    return table("glyf")
        + (isLong
            ? font.getInt(table("loca") + 4 * glyph)
            : 2 * font.getChar(table("loca") + 2 * glyph));
  }

  private Path2D shape(int glyph) {
    Path2D path = new Path2D.Float();
    if (location(glyph) < location(glyph + 1)) {
      int contours = font.getShort(location(glyph));
      ByteBuffer data = font.duplicate().position(location(glyph) + 10);
      if (contours > 0) {
        addContours(path, data, contours);
      } else {
        addComponents(path, data);
      }
    }
    return path;
  }

  /** An accented letter is other glyphs, each moved and perhaps scaled. */
  private void addComponents(Path2D path, ByteBuffer data) {
    int flags;
    do {
      flags = data.getChar();
      Path2D part = shape(data.getChar());
      double dx = (flags & 0x01) != 0 ? data.getShort() : data.get();
      double dy = (flags & 0x01) != 0 ? data.getShort() : data.get();
      double xx = (flags & 0xc8) != 0 ? data.getShort() / 16384.0 : 1;
      double xy = (flags & 0x80) != 0 ? data.getShort() / 16384.0 : 0;
      double yx = (flags & 0x80) != 0 ? data.getShort() / 16384.0 : 0;
      double yy = (flags & 0xc0) != 0 ? data.getShort() / 16384.0 : xx;
      path.append(part.getPathIterator(new AffineTransform(xx, xy, yx, yy, dx, dy)), false);
    } while ((flags & 0x20) != 0);
  }

  private static void addContours(Path2D path, ByteBuffer data, int contours) {
    int[] ends = new int[contours];
    Arrays.setAll(ends, i -> data.getChar() + 1);
    int hintBytes = data.getChar();
    data.position(data.position() + hintBytes);
    byte[] flags = new byte[ends[contours - 1]];
    for (int i = 0; i < flags.length; ) {
      byte flag = data.get();
      for (int count = (flag & 0x08) != 0 ? 1 + Byte.toUnsignedInt(data.get()) : 1;
          count > 0;
          count--) {
        flags[i++] = flag;
      }
    }
    int[] xs = coordinates(data, flags, 0x02, 0x10);
    int[] ys = coordinates(data, flags, 0x04, 0x20);
    for (int contour = 0, first = 0; contour < contours; first = ends[contour++]) {
      // From the middle of one side to the middle of the next, through or round each point.
      int last = ends[contour] - 1;
      for (int i = first - 1; i <= last; i++) {
        int at = i < first ? last : i;
        int next = at == last ? first : at + 1;
        double share = (flags[next] & 1) != 0 ? 1 : (flags[at] & 1) != 0 ? 0 : 0.5;
        double x = xs[at] + share * (xs[next] - xs[at]);
        double y = ys[at] + share * (ys[next] - ys[at]);
        if (i < first) {
          path.moveTo(x, y);
        } else {
          path.quadTo(xs[at], ys[at], x, y);
        }
      }
      path.closePath();
    }
  }

  private static int[] coordinates(ByteBuffer data, byte[] flags, int isShort, int sameOrPositive) {
    int[] values = new int[flags.length];
    for (int i = 0, value = 0; i < flags.length; i++) {
      boolean marked = (flags[i] & sameOrPositive) != 0;
      if ((flags[i] & isShort) != 0) {
        value += (marked ? 1 : -1) * Byte.toUnsignedInt(data.get());
      } else if (!marked) {
        value += data.getShort();
      }
      values[i] = value;
    }
    return values;
  }
}
