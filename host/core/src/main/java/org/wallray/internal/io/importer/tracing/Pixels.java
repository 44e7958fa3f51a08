package org.wallray.internal.io.importer.tracing;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.math.Vec;

/**
 * A picture as dark ink on evenly lit paper. Points are in pixels, with y upwards from the lower
 * left corner.
 */
final class Pixels {
  /** The light is measured in this many blocks each way. */
  private static final int BLOCKS = 16;

  /** In the fit of the light, a block that is darker than the fit is probably not bare paper. */
  private static final double DARK_BLOCK_WEIGHT = 0.1;

  private static final int FITS = 8;
  private static final int DARK = 110;

  final int width;
  final int height;
  final int paper;

  private final int[] rgb;

  /** All bits for a blueprint or a CAD screen, whose light lines on a dark ground are inverted. */
  private final int inversion;

  /** From a picture of {@link BufferedImage#TYPE_INT_RGB}. */
  Pixels(BufferedImage image) {
    width = image.getWidth();
    height = image.getHeight();
    rgb = new int[width * height];
    int[] row = new int[width];
    for (int y = 0; y < height; y++) {
      image.getRaster().getDataElements(0, height - 1 - y, width, 1, row);
      System.arraycopy(row, 0, rgb, y * width, width);
    }
    // The middle is judged, since a photographed sheet may lie on a dark table.
    double dark =
        IntStream.range(0, 10_000)
            .map(
                i ->
                    (height * (200 + 6 * (i / 100)) / 1000) * width
                        + width * (200 + 6 * (i % 100)) / 1000)
            .filter(i -> lightness(rgb[i]) < DARK)
            .count();
    inversion = dark > 6000 ? 0xffffff : 0;
    Parallel.forEach(height, this::invertRow);
    evenOutTheLight();
    paper = commonestLightColour();
  }

  private void invertRow(int y) {
    for (int i = y * width; i < (y + 1) * width; i++) {
      rgb[i] = (rgb[i] ^ inversion) & 0xffffff;
    }
  }

  /** From 0 to 255. */
  static int lightness(int colour) {
    return ((colour >> 16 & 0xff) + 2 * (colour >> 8 & 0xff) + (colour & 0xff)) / 4;
  }

  int size() {
    return rgb.length;
  }

  /** Whether its three channels are the same. */
  boolean isGrey() {
    return where(colour -> colour != (colour & 0xff) * 0x010101).count() == 0;
  }

  /** Those whose colours pass a test. */
  Mask where(IntPredicate isMember) {
    return Mask.of(width, rgb, isMember);
  }

  /** The values of blue, green or red, for 0, 1 or 2. */
  byte[] channel(int which) {
    byte[] values = new byte[rgb.length];
    Parallel.forEach(
        height,
        y -> {
          for (int i = y * width; i < (y + 1) * width; i++) {
            values[i] = (byte) (rgb[i] >> (8 * which));
          }
        });
    return values;
  }

  int longerSide() {
    return Math.max(width, height);
  }

  int at(int index) {
    return rgb[index];
  }

  /** The mean of the nine pixels round one, which has a third of the noise. */
  int meanAt(int index) {
    if (index <= width || index >= rgb.length - width - 1) {
      return rgb[index];
    }
    int redAndBlue = 0;
    int green = 0;
    for (int row = index - width; row <= index + width; row += width) {
      for (int i = row - 1; i <= row + 1; i++) {
        redAndBlue += rgb[i] & 0xff00ff;
        green += rgb[i] >> 8 & 0xff;
      }
    }
    return (((redAndBlue >> 16) / 9) << 16) | ((green / 9) << 8) | ((redAndBlue & 0xffff) / 9);
  }

  /** The colour as the picture shows it. */
  int shownAt(Vec point) {
    int x = (int) Math.max(0, Math.min(width - 1, point.x()));
    int y = (int) Math.max(0, Math.min(height - 1, point.y()));
    return shown(rgb[y * width + x]);
  }

  int shown(int colour) {
    return colour ^ inversion;
  }

  /** The pixels that are darker than the paper by more than some steps of lightness. */
  Mask darkerBy(int steps) {
    int level = lightness(paper) - steps;
    return where(colour -> lightness(colour) < level);
  }

  /** Paints over some blobs, with their blurred rims, in the colour that lies round them. */
  void erase(List<Mask.Blob> blobs, Mask dark) {
    Mask own = dark.only(blobs);
    Mask rim = own.dilated(1);
    for (Mask.Blob blob : blobs) {
      int ground =
          IntStream.range(0, 9)
              .map(i -> blob.pixels()[i * blob.pixels().length / 9])
              .map(
                  i -> {
                    int beyond = i;
                    while (beyond + 1 < rgb.length && rim.has(beyond)) {
                      beyond++;
                    }
                    return rgb[beyond];
                  })
              .boxed()
              .sorted(Comparator.comparingInt(Pixels::lightness))
              .toList()
              .get(6);
      for (int index : blob.pixels()) {
        for (int row = index - width; row <= index + width; row += width) {
          for (int i = Math.max(0, row - 1); i <= Math.min(rgb.length - 1, row + 1); i++) {
            rgb[i] = own.has(i) || !dark.has(i) ? ground : rgb[i];
          }
        }
      }
    }
  }

  /** Divides by a quadratic surface through the brightest paper, which is a photograph's light. */
  private void evenOutTheLight() {
    double[] bright = IntStream.range(0, BLOCKS * BLOCKS).mapToDouble(this::brightness).toArray();
    double[] fitted = new double[bright.length];
    double[] surface = new double[0];
    for (int fit = 0; fit < FITS; fit++) {
      double[][] rows = new double[bright.length][];
      double[] values = new double[bright.length];
      for (int i = 0; i < bright.length; i++) {
        double weight = bright[i] < fitted[i] - 4 ? DARK_BLOCK_WEIGHT : 1;
        rows[i] = Arrays.stream(blockTerms(i)).map(term -> term * weight).toArray();
        values[i] = bright[i] * weight;
      }
      double[] solved =
          new QRDecomposition(MatrixUtils.createRealMatrix(rows))
              .getSolver()
              .solve(MatrixUtils.createRealVector(values))
              .toArray();
      Arrays.setAll(
          fitted,
          i ->
              IntStream.range(0, solved.length)
                  .mapToDouble(k -> solved[k] * blockTerms(i)[k])
                  .sum());
      surface = solved;
    }
    double most = Math.min(255, Arrays.stream(fitted).max().orElseThrow());
    if (Arrays.stream(fitted).min().orElseThrow() > 0.96 * most) {
      return;
    }
    double[] terms = surface;
    Parallel.forEach(height, row -> evenOutRow(row, terms, most));
  }

  private void evenOutRow(int row, double[] surface, double most) {
    double y = (double) row / height;
    for (int i = row * width; i < (row + 1) * width; i++) {
      double x = (double) (i - row * width) / width;
      double light =
          surface[0]
              + x * (surface[1] + x * surface[3] + y * surface[4])
              + y * (surface[2] + y * surface[5]);
      double gain = most / Math.max(most / 2, Math.min(most, light));
      int even = 0;
      for (int shift = 0; shift < 24; shift += 8) {
        even |= (int) Math.min(255, (rgb[i] >> shift & 0xff) * gain) << shift;
      }
      rgb[i] = even;
    }
  }

  private static double[] blockTerms(int block) {
    double x = (block % BLOCKS + 0.5) / BLOCKS;
    double y = (Math.floorDiv(block, BLOCKS) + 0.5) / BLOCKS;
    return new double[] {1, x, y, x * x, x * y, y * y};
  }

  /** The lightness that a fifth of a block's pixels reach. */
  private int brightness(int block) {
    int side = 12;
    int[] samples =
        IntStream.range(0, side * side)
            .map(
                i ->
                    lightness(
                        rgb[
                            (block / BLOCKS * side + i / side) * height / (BLOCKS * side) * width
                                + (block % BLOCKS * side + i % side) * width / (BLOCKS * side)]))
            .sorted()
            .toArray();
    return samples[samples.length * 4 / 5];
  }

  private int commonestLightColour() {
    Palette light = new Palette();
    for (int i = 0; i < rgb.length; i += 1 + rgb.length / 200_000) {
      if (lightness(rgb[i]) >= DARK) {
        light.add(rgb[i]);
      }
    }
    return light.commonest(1).stream().findFirst().orElse(0xffffff);
  }
}
