package org.wallray.internal.io.importer.tracing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wallray.internal.io.page.Colours;

/**
 * All that is painted in one colour and is bolder than the picture's lines. Lengths are in pixels.
 *
 * @param stroke the usual width of its long parts
 * @param likeness to a building's walls, for comparing the fills of one picture
 */
record FilledInk(int rgb, Mask mask, double stroke, double likeness) {
  private static final int MOST_COLOURS = 9;

  /** A pixel is of a colour within this share of the colour's contrast with the paper. */
  private static final double TOLERANCE = 0.3;

  /**
   * Parts narrower than this share of the usual stroke are lines, unless far bolder than the pen.
   */
  private static final double LINE_SHARE = 0.25;

  private static final double BOLDER_THAN_PEN = 3;

  private static final int HALF_BLACK = 85;

  /** A long part is this many times as long as it is wide. */
  private static final int SLENDERNESS = 3;

  /** The picture's fills, the one most like a building's walls first. */
  static List<FilledInk> of(Pixels pixels, double pen) {
    List<Integer> colours = flatColours(pixels);
    return colours.stream()
        .filter(rgb -> Pixels.lightness(rgb) < Pixels.lightness(pixels.paper) - Palette.SAME)
        .flatMap(rgb -> of(pixels, rgb, tolerance(rgb, colours, pixels), pen).stream())
        .sorted(Comparator.comparingDouble(fill -> -fill.likeness))
        .toList();
  }

  FilledInk only(Mask part) {
    return new FilledInk(rgb, part, stroke, likeness);
  }

  /** The colours of the areas at least three pixels wide. */
  private static List<Integer> flatColours(Pixels pixels) {
    Palette flat = new Palette();
    int width = pixels.width;
    pixels
        .where(rgb -> Colours.distance(rgb, pixels.paper) >= Palette.SAME)
        .where(i -> i >= width && i < pixels.size() - width && isFlat(pixels, i))
        .forEach(i -> flat.add(pixels.meanAt(i)));
    return flat.commonest(MOST_COLOURS);
  }

  private static boolean isFlat(Pixels pixels, int index) {
    int rgb = pixels.at(index);
    int most = 12 + Colours.distance(rgb, pixels.paper) / 6;
    return Colours.distance(rgb, pixels.at(index - 1)) < most
        && Colours.distance(rgb, pixels.at(index + 1)) < most
        && Colours.distance(rgb, pixels.at(index - pixels.width)) < most
        && Colours.distance(rgb, pixels.at(index + pixels.width)) < most;
  }

  /** Less where a paler colour is near, so that a dark cupboard stays apart from a black wall. */
  private static double tolerance(int rgb, List<Integer> colours, Pixels pixels) {
    double usual = TOLERANCE * Colours.distance(rgb, pixels.paper);
    return colours.stream()
        .mapToDouble(other -> 0.6 * Colours.distance(rgb, other))
        .filter(half -> half > 0.5 * usual)
        .reduce(Math.max(Palette.SAME / 2.0, usual), Math::min);
  }

  private static Optional<FilledInk> of(Pixels pixels, int rgb, double tolerance, double pen) {
    Mask own =
        pixels
            .where(colour -> Colours.distance(colour, rgb) <= 2 * tolerance)
            .where(
                i ->
                    Colours.distance(pixels.at(i), rgb) <= tolerance
                        || Colours.distance(pixels.meanAt(i), rgb) <= tolerance);
    // Darker lines on and round the colour are its hatching and its outline.
    Mask darker = pixels.where(colour -> paleness(colour, rgb) <= tolerance).without(own);
    Mask others = darker.opened((int) Math.max(4, pen + 2.5)).dilated(1);
    boolean isDark = Pixels.lightness(rgb) < HALF_BLACK;
    // A dark line that is spread over two pixels looks like a narrow grey one.
    Mask beside = (isDark ? own : own.opened(3)).dilated((int) (1.5 * pen + 1));
    Mask inked = own.or(darker).without(others);
    // A thin wall may be mostly outline.
    Mask wide = inked.opened(boldSide(pen));
    Mask sure = inked.and(beside.or(wide));
    double stroke = usualStroke(sure, Math.max(2, 2 * pen + 0.5));
    if (stroke == 0) {
      return Optional.empty();
    }
    double narrowest =
        Math.min(
            0.6 * stroke,
            Math.max(
                Math.min(LINE_SHARE * stroke, BOLDER_THAN_PEN * pen),
                Math.max(1.8, 1.4 * pen + 0.4)));
    Mask near = sure.dilated(1);
    double contrast = Colours.distance(rgb, pixels.paper);

    Mask bold =
        widerThan(
            narrowest,
            near.without(others),
            i ->
                sure.has(i)
                    ? Math.min(1, 1.1 - paleness(pixels.at(i), rgb) / contrast)
                    : cover(pixels, i, rgb));
    Mask mask = bold.opened(2);
    // Walls are seldom paler than the furniture, or hardly bolder than the lines.
    double likeness =
        enclosing(mask.opened((int) Math.min(boldSide(pen), Math.max(2, 0.6 * stroke))), stroke)
            * (Pixels.lightness(pixels.paper) - Pixels.lightness(rgb))
            * Math.pow(Math.min(1, stroke / (5 * pen + 2)), 3);
    return Optional.of(new FilledInk(rgb, mask, stroke, likeness));
  }

  /** The side of a square that fits in no line. */
  private static int boldSide(double pen) {
    return (int) (2.5 * pen + 1.5);
  }

  /**
   * The share of a pixel on a rim that has the colour, if the rest is like its palest neighbour.
   */
  private static double cover(Pixels pixels, int index, int rgb) {
    int ground = 1;
    for (int next : new int[] {index - 1, index + 1, index - pixels.width, index + pixels.width}) {
      ground =
          next < 0 || next >= pixels.size()
              ? ground
              : Math.max(ground, paleness(pixels.at(next), rgb));
    }
    return Math.max(0, Math.min(1, 1 - (double) paleness(pixels.at(index), rgb) / ground));
  }

  /**
   * The pixels that are about half covered or more, where the stroke has some width. A stroke at
   * any angle whose row and column sum to h and v is 1 / sqrt(1/h² + 1/v²) wide.
   */
  private static Mask widerThan(double width, Mask mask, IntToDoubleFunction cover) {
    float[] inverseSquares = new float[mask.width * mask.height];
    for (int step : new int[] {1, mask.width}) {
      mask.where(first -> first < step || !mask.has(first - step))
          .forEach(
              first -> {
                int end = first;
                double sum = 0;
                for (; end < inverseSquares.length && mask.has(end); end += step) {
                  sum += cover.applyAsDouble(end);
                }
                for (int i = first; i < end; i += step) {
                  inverseSquares[i] += (float) (1 / (sum * sum));
                }
              });
    }
    return mask.where(i -> inverseSquares[i] * width * width < 1 && cover.applyAsDouble(i) > 0.4);
  }

  /** By how much a colour is paler than another, in the channel where that is most. */
  private static int paleness(int rgb, int other) {
    return Math.max(
        (rgb >> 16 & 0xff) - (other >> 16 & 0xff),
        Math.max((rgb >> 8 & 0xff) - (other >> 8 & 0xff), (rgb & 0xff) - (other & 0xff)));
  }

  /**
   * The median width, by area, of the long parts that are wider than lines; 0 if there are none.
   */
  private static double usualStroke(Mask mask, double lineWidth) {
    int widest = Math.max(mask.width, mask.height) / 8;
    int[][] ways = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    int count = mask.width * mask.height;
    // A prime step does not fall in line with the rows.
    int step = count < 1_000_000 ? 31 : 211;
    double[] widths =
        IntStream.range(0, count / step)
            .parallel()
            .map(i -> i * step)
            .filter(mask::has)
            .mapToDouble(
                i -> {
                  double[] runs =
                      Arrays.stream(ways)
                          .mapToDouble(way -> run(mask, i, way, SLENDERNESS * widest))
                          .sorted()
                          .toArray();
                  return runs[3] >= Math.min(SLENDERNESS * runs[0], 2.2 * runs[0] + 4 * lineWidth)
                      ? runs[0]
                      : 0;
                })
            .filter(width -> width > lineWidth && width < widest)
            .sorted()
            .toArray();
    return widths.length < 4 ? 0 : widths[widths.length / 2];
  }

  /** The length of the mask's run through a pixel. */
  private static double run(Mask mask, int index, int[] way, int most) {
    int count = 1;
    int x = index % mask.width;
    int y = index / mask.width;
    for (int sign = -1; sign <= 1; sign += 2) {
      for (int step = sign;
          Math.abs(step) < most && mask.has(x + step * way[0], y + step * way[1]);
          step += sign) {
        count++;
      }
    }
    return count * Math.hypot(way[0], way[1]);
  }

  /**
   * Walls are long, have open floor beside them, and enclose it. So this is the count of rows and
   * columns that cross a narrow part beside open space, times the root of the area enclosed.
   */
  private static double enclosing(Mask mask, double stroke) {
    double crossings = 0;
    for (Mask lines : List.of(mask, mask.transposed())) {
      for (int y = 0; y < lines.height; y++) {
        BitSet row = lines.row(y);
        for (int start = row.nextSetBit(0), next; start >= 0; start = next) {
          int end = row.nextClearBit(start);
          next = row.nextSetBit(end);
          crossings +=
              next < 0 ? 0 : Math.min(1, (next - end) / (8.0 * Math.max(end - start, stroke / 2)));
        }
      }
    }
    return (1 + crossings) * Math.sqrt(1.0 + enclosed(mask));
  }

  /** The number of other pixels that have the mask on all four sides, however far off. */
  private static long enclosed(Mask mask) {
    BitSet[] fromHereUp = new BitSet[mask.height];
    for (int y = mask.height - 1; y >= 0; y--) {
      fromHereUp[y] = mask.row(y);
      fromHereUp[y].or(fromHereUp[Math.min(y + 1, mask.height - 1)]);
    }
    BitSet below = new BitSet();
    long count = 0;
    for (int y = 0; y < mask.height; y++) {
      BitSet row = mask.row(y);
      if (!row.isEmpty()) {
        BitSet between = fromHereUp[y];
        between.and(below);
        between.andNot(row);
        count += between.get(row.nextSetBit(0), row.length()).cardinality();
        below.or(row);
      }
    }
    return count;
  }

  List<WallCandidate> rectangles(Pixels pixels) {
    return Rectangles.of(mask, ink(pixels), pixels.shown(rgb));
  }

  /** As ink whose borders lie where the blurred rim has half of the colour. */
  private Ink ink(Pixels pixels) {
    Mask near = mask.dilated(1);
    Mask inner = mask.eroded(1);
    byte[] strength = new byte[pixels.size()];
    near.forEach(
        i -> {
          double share = 255 * cover(pixels, i, rgb);
          strength[i] =
              (byte)
                  (mask.has(i)
                      ? (inner.has(i) ? 255 : Math.max(140, share))
                      : share > 128 ? 0 : Math.min(115, share));
        });
    return new Ink(mask.width, mask.height, strength, 127);
  }
}
