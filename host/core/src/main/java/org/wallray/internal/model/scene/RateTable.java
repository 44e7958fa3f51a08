package org.wallray.internal.model.scene;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The data rate that a link reaches, by its SINR and the width of its channel. */
public record RateTable(List<RateStep> steps) {
  /** From this SINR on, a channel of this width carries so many Mbit/s. */
  public record RateStep(double sinrDb, int widthMhz, double megabits) {}

  /**
   * IEEE 802.11ax, MCS 0 to 11, with one stream and the 0.8 µs guard interval. Each SINR is the
   * standard's least sensitivity in 20 MHz plus 86 dB, which takes out the noise that it assumes:
   * -101 dBm, a noise figure of 10 dB, and 5 dB of margin.
   */
  public static final RateTable WIFI_6 =
      at20Mhz(
          new double[] {4, 7, 9, 12, 16, 20, 21, 22, 27, 29, 32, 34},
          new double[] {8.6, 17.2, 25.8, 34.4, 51.6, 68.8, 77.4, 86.0, 103.2, 114.7, 129.0, 143.4});

  private static RateTable at20Mhz(double[] sinrsDb, double[] megabits) {
    return new RateTable(
        IntStream.range(0, sinrsDb.length)
            .mapToObj(i -> new RateStep(sinrsDb[i], WifiChannel.NARROWEST_MHZ, megabits[i]))
            .toList());
  }

  /**
   * Mbit/s by SINR in dB. A width that the table lacks takes the steps of the nearest that it has,
   * in proportion to their data subcarriers.
   */
  public DoubleUnaryOperator at(int widthMhz) {
    int listed =
        Collections.min(steps, Comparator.comparingInt(step -> Math.abs(step.widthMhz - widthMhz)))
            .widthMhz;
    RateStep[] own =
        steps.stream().filter(step -> step.widthMhz == listed).toArray(RateStep[]::new);
    double scale = subcarriers(widthMhz) / subcarriers(listed);
    return sinrDb -> {
      double megabits = 0;
      for (RateStep step : own) {
        megabits = sinrDb >= step.sinrDb ? Math.max(megabits, step.megabits) : megabits;
      }
      return scale * megabits;
    };
  }

  private static double subcarriers(int widthMhz) {
    return widthMhz < 80 ? 234.0 * widthMhz / 20 : 980.0 * widthMhz / 80;
  }
}
