package org.wallray.internal.io.importer.tracing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.math.Vec;

/**
 * How strongly each pixel of a picture is inked, from 0 to 255, and the level at which ink begins.
 */
final class Ink {
  /** Firm ink begins at this share of the picture's strong contrasts. */
  private static final double FIRM_SHARE = 0.3;

  /**
   * Any ink stands this far above the ringing of JPEG, and so many times above the paper's noise.
   */
  private static final int LEAST_LEVEL = 28;

  private static final double NOISE_FACTOR = 3;

  /** Contrast is a share of the paper's own light, which a shadow does not change. */
  private static final int DARKEST_PAPER = 140;

  private static final byte[] BARE = new byte[64];

  final int width;
  final int height;

  /** Never a whole number, so that no pixel lies on a border. */
  final double level;

  private final byte[] strength;

  Ink(int width, int height, byte[] strength, double level) {
    this.width = width;
    this.height = height;
    this.strength = strength;
    this.level = Math.floor(level) + 0.5;
  }

  /**
   * Whatever is darker than its surroundings, however faintly, and no wider than so many pixels (a
   * top-hat transform). A wider area of one colour, such as a tinted floor, counts as paper.
   */
  static Ink narrowerThan(double widest, Pixels pixels) {
    int reach = (int) Math.max(3, Math.min(200, widest / 2));
    byte[] strength = new byte[pixels.size()];
    Parallel.forEach(
        pixels.isGrey() ? 1 : 3,
        which -> {
          byte[] channel = pixels.channel(which);
          byte[] paper = GreyClosing.of(channel, pixels.width, reach);
          synchronized (strength) {
            raiseToContrast(strength, channel, paper);
          }
        });
    double level = Math.max(LEAST_LEVEL, NOISE_FACTOR * quantile(strength, 0, 0.5));
    return new Ink(pixels.width, pixels.height, strength, level);
  }

  private static void raiseToContrast(byte[] strength, byte[] channel, byte[] paper) {
    int end = channel.length;
    for (int i = 0, same; (same = Arrays.mismatch(channel, i, end, paper, i, end)) >= 0; ) {
      for (i += same; i < end && channel[i] != paper[i]; i++) {
        int light = paper[i] & 0xff;
        int contrast = 255 * (light - (channel[i] & 0xff)) / Math.max(DARKEST_PAPER, light);
        strength[i] = (byte) Math.max(strength[i] & 0xff, contrast);
      }
    }
  }

  static Ink of(Mask mask) {
    byte[] strength = new byte[mask.width * mask.height];
    mask.forEach(i -> strength[i] = (byte) 255);
    return new Ink(mask.width, mask.height, strength, 127);
  }

  /** The pixels that are ink. */
  Mask mask() {
    return strongerThan(strength, width, (int) level);
  }

  private static Mask strongerThan(byte[] strength, int width, int level) {
    return Mask.ofWords(
        width,
        strength.length / width,
        word -> {
          int first = 64 * word;
          int count = Math.min(64, strength.length - first);
          long bits = 0;
          // Most of a plan is bare paper.
          if (!Arrays.equals(strength, first, first + count, BARE, 0, count)) {
            for (int bit = 0; bit < count; bit++) {
              bits |= (strength[first + bit] & 0xff) > level ? 1L << bit : 0;
            }
          }
          return bits;
        });
  }

  /** Without the faint ink, so that close lines stay apart. */
  Ink firm() {
    double strong = quantile(strength, 2 * LEAST_LEVEL, 0.9);
    return new Ink(width, height, strength, Math.max(level, FIRM_SHARE * strong));
  }

  Ink without(Mask some) {
    byte[] rest = strength.clone();
    some.forEach(i -> rest[i] = 0);
    return new Ink(width, height, rest, level);
  }

  /** The width in pixels of the picture's usual line, if it were fully black. */
  double pen() {
    int[] lengths = new int[100];
    for (int i = 0; i < strength.length; i += 7) {
      // Well above the level, since the ringing of JPEG is no line.
      if ((strength[i] & 0xff) > level + LEAST_LEVEL) {
        double across =
            Math.min(summed(i % width, i / width, 1, 0), summed(i % width, i / width, 0, 1));
        // Weighted so that each line counts by its length, and not by its area.
        lengths[(int) Math.min(99, across / 25.5)] += (int) (100 * (strength[i] & 0xff) / across);
      }
    }
    Arrays.parallelPrefix(lengths, Integer::sum);
    return IntStream.range(0, 100).filter(i -> lengths[i] >= 0.4 * lengths[99]).min().orElseThrow()
        / 10.0;
  }

  /** The strength of the unbroken ink through a pixel, along one axis. */
  private double summed(int x, int y, int east, int north) {
    double sum = at(x, y);
    for (int way = -1; way <= 1; way += 2) {
      for (int step = way;
          Math.abs(step) < 12 && at(x + step * east, y + step * north) > level;
          step += way) {
        sum += at(x + step * east, y + step * north);
      }
    }
    return sum;
  }

  /** Among the strengths from {@code least} up; 0 if there are none. */
  private static int quantile(byte[] strength, int least, double share) {
    int[] counts = new int[256];
    Mask some = strongerThan(strength, strength.length, 0);
    some.forEach(i -> counts[strength[i] & 0xff]++);
    counts[0] = strength.length - (int) some.count();
    Arrays.fill(counts, 0, least, 0);
    Arrays.parallelPrefix(counts, Integer::sum);
    return IntStream.range(0, 256)
        .filter(i -> counts[i] >= share * counts[255])
        .min()
        .orElseThrow();
  }

  /** 0 outside the picture. */
  int at(int x, int y) {
    return x < 0 || y < 0 || x >= width || y >= height ? 0 : strength[y * width + x] & 0xff;
  }

  /** Between the pixels' centres. */
  double at(Vec point) {
    int x = (int) Math.floor(point.x() - 0.5);
    int y = (int) Math.floor(point.y() - 0.5);
    if (x >= 0 && y >= 0 && x < width - 1 && y < height - 1) {
      int i = y * width + x;
      if ((strength[i] | strength[i + 1] | strength[i + width] | strength[i + width + 1]) == 0) {
        return 0;
      }
    }
    double right = point.x() - 0.5 - x;
    double up = point.y() - 0.5 - y;
    return (1 - up) * ((1 - right) * at(x, y) + right * at(x + 1, y))
        + up * ((1 - right) * at(x, y + 1) + right * at(x + 1, y + 1));
  }

  boolean covers(Vec point) {
    return at(point) > level;
  }

  /** Whether it covers a point, or one up to {@code slack} pixels to either side of it. */
  boolean coversNear(Vec point, Vec side, double slack) {
    for (double aside = -slack; aside <= slack; aside += 0.5) {
      if (covers(point.plus(side, aside))) {
        return true;
      }
    }
    return false;
  }

  /** The strongest ink up to {@code slack} pixels to either side of a point. */
  double strongestNear(Vec point, Vec side, double slack) {
    double strongest = 0;
    for (double aside = -slack; aside <= slack; aside += 0.5) {
      strongest = Math.max(strongest, at(point.plus(side, aside)));
    }
    return strongest;
  }
}
