package org.wallray.internal.io.picture;

import java.awt.Color;
import java.util.stream.IntStream;

/** A perceptual colour scale, interpolated between evenly spaced stops. */
public final class ColourMap {
  /** Viridis, by Smith, van der Walt and Firing (CC0): lightness rises evenly. */
  public static final ColourMap LEVEL =
      new ColourMap(
          0x440154, 0x48186a, 0x472d7b, 0x424086, 0x3b528b, 0x33638d, 0x2c728e, 0x26828e, 0x21918c,
          0x1fa088, 0x28ae80, 0x3fbc73, 0x5ec962, 0x84d44b, 0xaddc30, 0xd8e219, 0xfde725);

  /** Moreland's cool to warm scale, for values either side of zero. */
  public static final ColourMap SIGNED =
      new ColourMap(
          0x3b4cc0, 0x5977e3, 0x7b9ff9, 0x9ebeff, 0xc0d4f5, 0xdddcdc, 0xf2cbb7, 0xf7ac8e, 0xee8468,
          0xd65244, 0xb40426);

  /** Twilight, by Bechtold: its ends meet, as those of a phase do. */
  public static final ColourMap CYCLIC =
      new ColourMap(
          0xe2d9e2, 0xc4ced4, 0x95b5c7, 0x7297c1, 0x6276ba, 0x5e51ad, 0x592a8f, 0x45135c, 0x2f1436,
          0x4a1342, 0x741e4f, 0x983550, 0xb25652, 0xc27c63, 0xcca389, 0xd8c7be, 0xe2d9e2);

  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] DISTINCT = {
    0x0072b2, 0xd55e00, 0x009e73, 0xe69f00, 0xcc79a7, 0x56b4e9, 0xf0e442
  };

  private static final int STEPS = 255;

  /** The {@link #distinct} colours, for a scale from 0 to 255. */
  public static final ColourMap NUMBERED =
      new ColourMap(
          IntStream.rangeClosed(0, STEPS).map(index -> distinct(index).getRGB()).toArray());

  private final int[] table = new int[STEPS + 1];

  private ColourMap(int... stops) {
    for (int i = 0; i <= STEPS; i++) {
      double place = (double) i / STEPS * (stops.length - 1);
      int below = Math.min((int) place, stops.length - 2);
      for (int shift = 0; shift < 24; shift += 8) {
        int from = stops[below] >> shift & 0xff;
        int to = stops[below + 1] >> shift & 0xff;
        table[i] |= (int) Math.round(from + (place - below) * (to - from)) << shift;
      }
    }
  }

  /** The colour as 0xRRGGBB, for a share from 0 to 1; others take the nearer end. */
  public int rgb(double share) {
    return table[(int) (Math.max(0, Math.min(1, share)) * STEPS + 0.5)];
  }

  /** A colour for the n-th of several things. */
  public static Color distinct(int index) {
    // Beyond the palette, hues step by the golden ratio, which keeps them apart.
    return index < DISTINCT.length
        ? new Color(DISTINCT[index])
        : Color.getHSBColor(
            index * 0.618034f, index % 2 == 0 ? 0.75f : 0.4f, index % 3 == 0 ? 0.6f : 0.9f);
  }
}
