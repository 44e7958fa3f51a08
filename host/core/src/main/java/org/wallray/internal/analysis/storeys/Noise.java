package org.wallray.internal.analysis.storeys;

import java.util.List;
import org.wallray.internal.math.Decibels;

/**
 * The noise that nine pixels in ten stay within. A pixel's noise is half the difference in dB
 * between the two halves of its rays, which is distributed like the error of their mean.
 */
final class Noise {
  static final double MISSING_SHARE = 0.1;

  /** A storey with less than this share of the counted pixels of the fullest does not decide. */
  private static final double TELLING_SHARE = 0.05;

  private static final int BINS = 2048;

  private final int[] counts = new int[BINS];
  private final double missingShare;
  private int pixels;

  /** For another share of the pixels than one in ten, which may be noisier. */
  Noise(double missingShare) {
    this.missingShare = missingShare;
  }

  /** |a - b| / (a + b), from 0 to 1. */
  static float spread(double a, double b) {
    return (float) (Math.abs(a - b) / (a + b));
  }

  void add(double spread) {
    counts[Math.min(BINS - 1, (int) (spread * BINS))]++;
    pixels++;
  }

  /** Rounded up, and at most 18 dB; 0 without pixels. */
  double decibels() {
    int bin = 0;
    for (int seen = counts[0]; seen < (1 - missingShare) * pixels; seen += counts[bin]) {
      bin++;
    }
    double spread = Math.min(bin + 1, BINS - 1) / (double) BINS;
    return pixels == 0 ? 0 : Decibels.ofPower((1 + spread) / (1 - spread)) / 2;
  }

  /** That of the worst storey. */
  static double worst(List<Noise> storeys) {
    double most = storeys.stream().mapToInt(noise -> noise.pixels).max().orElse(0);
    return storeys.stream()
        .filter(noise -> noise.pixels >= TELLING_SHARE * most)
        .mapToDouble(Noise::decibels)
        .max()
        .orElse(0);
  }
}
