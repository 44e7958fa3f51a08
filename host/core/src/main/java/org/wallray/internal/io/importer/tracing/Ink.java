package org.wallray.internal.io.importer.tracing;

import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wallray.internal.math.Vec;

/**
 * How far each pixel of a picture differs from the paper round it. Points are in pixels, with y
 * upwards from the lower left corner.
 */
final class Ink {
  /**
   * An area of one colour that is wider than this is a room's floor, or the table under the sheet.
   */
  private static final double WIDEST_METRES = 1.3;

  /**
   * Ink begins at this share of the picture's strong contrasts, and above the noise of paper and
   * JPEG.
   */
  private static final double LEVEL_SHARE = 0.3;

  private static final int LEAST_LEVEL = 28;
  private static final int PALE_LEVEL = 24;

  /** Contrast is a share of the paper's own light, which a shadow does not change. */
  private static final int DARKEST_PAPER = 140;

  final int width;
  final int height;

  /** The strength from which a pixel is ink. */
  final double level;

  private final boolean hasPaleInk;
  private final int[] rgb;
  private final byte[] strength;

  Ink(BufferedImage image, double pixelMetres) {
    width = image.getWidth();
    height = image.getHeight();
    rgb = new int[width * height];
    for (int y = 0; y < height; y++) {
      image.getRGB(0, height - 1 - y, width, 1, rgb, y * width, width);
    }
    // A blueprint, or a screenshot of a CAD program, has light lines on a dark ground.
    int flip =
        2L * IntStream.of(rgb).filter(colour -> (colour >> 8 & 0xff) < 110).count() > rgb.length
            ? 0xffffff
            : 0;
    strength = new byte[rgb.length];
    int reach = (int) Math.max(3, Math.min(200, WIDEST_METRES / 2 / pixelMetres));
    byte[] channel = new byte[rgb.length];
    for (int shift = 0; shift < 24; shift += 8) {
      for (int i = 0; i < rgb.length; i++) {
        channel[i] = (byte) ((rgb[i] ^ flip) >> shift);
      }
      byte[] paper = extremes(extremes(channel, reach, 0), reach, 0xff);
      for (int i = 0; i < rgb.length; i++) {
        strength[i] =
            (byte)
                Math.max(
                    strength[i] & 0xff,
                    255
                        * ((paper[i] & 0xff) - (channel[i] & 0xff))
                        / Math.max(DARKEST_PAPER, paper[i] & 0xff));
      }
    }
    int[] counts = new int[256];
    for (byte value : strength) {
      counts[value & 0xff]++;
    }
    int strong = 255;
    for (long left = IntStream.of(counts).skip(2 * LEAST_LEVEL).sum() / 10;
        left >= counts[strong] && strong > 0;
        strong--) {
      left -= counts[strong];
    }
    double usual = Math.max(LEAST_LEVEL, LEVEL_SHARE * strong);
    level = usual + 0.5;
    // Ink that only just reaches the level breaks up in the noise.
    int firm = (int) (1.5 * usual);
    hasPaleInk =
        usual > LEAST_LEVEL
            && IntStream.range(PALE_LEVEL, firm).map(value -> counts[value]).sum()
                > IntStream.range(firm, 256).map(value -> counts[value]).sum();
  }

  private Ink(Ink same, double level) {
    width = same.width;
    height = same.height;
    rgb = same.rgb;
    strength = same.strength;
    this.level = level;
    hasPaleInk = false;
  }

  /**
   * With a lower level, where there is more faint ink than firm: walls may be paler than the
   * lettering.
   */
  Optional<Ink> paler() {
    return hasPaleInk ? Optional.of(new Ink(this, PALE_LEVEL + 0.5)) : Optional.empty();
  }

  /** 0 outside the picture. */
  int at(int x, int y) {
    return x < 0 || y < 0 || x >= width || y >= height ? 0 : strength[y * width + x] & 0xff;
  }

  /** Between the pixels' centres. */
  double at(Vec point) {
    int x = (int) Math.floor(point.x() - 0.5);
    int y = (int) Math.floor(point.y() - 0.5);
    double right = point.x() - 0.5 - x;
    double up = point.y() - 0.5 - y;
    return (1 - up) * ((1 - right) * at(x, y) + right * at(x + 1, y))
        + up * ((1 - right) * at(x, y + 1) + right * at(x + 1, y + 1));
  }

  boolean covers(Vec point) {
    return at(point) > level;
  }

  int colourAt(Vec point) {
    return rgb[
            ((int) Math.max(0, Math.min(height - 1, point.y()))) * width
                + (int) Math.max(0, Math.min(width - 1, point.x()))]
        & 0xffffff;
  }

  /** The greatest value in the square round each pixel; or with {@code flip} 0xff, the least. */
  private byte[] extremes(byte[] values, int reach, int flip) {
    byte[] result = values.clone();
    IntStream.range(0, height)
        .parallel()
        .forEach(y -> spread(result, y * width, 1, width, reach, flip));
    IntStream.range(0, width)
        .parallel()
        .forEach(x -> spread(result, x, width, height, reach, flip));
    return result;
  }

  /** By van Herk's method: each window is the tail of one block and the head of the next. */
  private static void spread(byte[] values, int first, int step, int count, int reach, int flip) {
    int block = 2 * reach + 1;
    int[] heads = new int[count + 2 * reach];
    for (int i = 0; i < count; i++) {
      heads[i + reach] = (values[first + i * step] ^ flip) & 0xff;
    }
    int[] tails = heads.clone();
    for (int from = 0; from < heads.length; from += block) {
      for (int i = from + 1, back = Math.min(from + block, heads.length) - 2;
          back >= from;
          i++, back--) {
        heads[i] = Math.max(heads[i], heads[i - 1]);
        tails[back] = Math.max(tails[back], tails[back + 1]);
      }
    }
    for (int i = 0; i < count; i++) {
      values[first + i * step] = (byte) (Math.max(tails[i], heads[i + 2 * reach]) ^ flip);
    }
  }
}
