package org.wallray.internal.model.scene;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/**
 * The part of the spectrum that a Wi-Fi channel takes, by IEEE 802.11's channel plans.
 *
 * @param low its edge, in MHz
 */
public record WifiChannel(int low, int width) {
  public static final int NARROWEST_MHZ = 20;

  /** Such as 6, ch 6, 6+, 36/80 or 36 (80 MHz). */
  private static final Pattern SPELLING =
      Pattern.compile(
          "(?i)(?:ch(?:annel)?\\.? ?)?(\\d{1,3})([+-]?)(?: ?[/@( ] ?(20|40|80|160|320) ?(?:MHz)?\\)?)?");

  /** A frequency on a multiple of this, such as 2.4 or 5.5 GHz, names a band and not a channel. */
  public static final double ROUND_HERTZ = 50e6;

  /** Channels with numbers four apart, which pair up into wider ones from the first on. */
  private record ChannelSeries(int baseMhz, int first, int last) {}

  private enum FrequencyBand {
    LOW("2.4 GHz", 2.3e9, 2.55e9),
    MIDDLE("5 GHz", 4.9e9, 5.925e9),
    HIGH("6 GHz", 5.925e9, 7.2e9);

    final String label;
    final double from;
    final double to;

    FrequencyBand(String label, double from, double to) {
      this.label = label;
      this.from = from;
      this.to = to;
    }

    List<ChannelSeries> blocks() {
      return this == HIGH
          ? List.of(new ChannelSeries(5950, 1, 233))
          : List.of(
              new ChannelSeries(5000, 32, 32),
              new ChannelSeries(5000, 36, 64),
              new ChannelSeries(5000, 68, 96),
              new ChannelSeries(5000, 100, 144),
              new ChannelSeries(5000, 149, 177));
    }

    static Optional<FrequencyBand> at(double hertz) {
      return Stream.of(values()).filter(band -> band.from <= hertz && hertz < band.to).findFirst();
    }
  }

  /**
   * The channel that a name means at some frequency; none for any other name, or outside Wi-Fi's
   * bands.
   */
  public static Optional<WifiChannel> of(String name, double hertz) {
    return FrequencyBand.at(hertz).flatMap(band -> of(name, band));
  }

  /** Where a transmitter's channel does not go with its frequency. */
  static Optional<String> warning(Transmitter transmitter, double hertz) {
    String name = transmitter.radio().channel();
    String start =
        "transmitter "
            + Text.quote(transmitter.name())
            + " is at "
            + Text.hertz(hertz)
            + ", but Wi-Fi channel "
            + Text.printable(name);
    Optional<WifiChannel> channel = of(name, hertz);
    if (channel.isPresent()) {
      WifiChannel own = channel.get();
      // Channels at 2.4 GHz overlap, so there a frequency inside one can still be another's centre.
      boolean fits =
          own.width == NARROWEST_MHZ
              ? Math.abs(hertz / 1e6 - own.centre()) <= 2.5
              : Math.abs(hertz / 1e6 - own.centre()) <= own.width / 2.0;
      return fits || transmitter.radio().frequency() == null || hertz % ROUND_HERTZ == 0
          ? Optional.empty()
          : Optional.of(
              start
                  + " is at "
                  + Text.hertz(1e6 * own.centre())
                  + "; interference follows the channel");
    }
    if (FrequencyBand.at(hertz).isEmpty() || !SPELLING.matcher(name).matches()) {
      return Optional.empty();
    }
    return Optional.of(
        start
            + Stream.of(FrequencyBand.values())
                .filter(band -> of(name, band).isPresent())
                .findFirst()
                .map(band -> " is in the " + band.label + " band; give it its \"frequency\"")
                .orElse(" does not exist")
            + ". It interferes only with channels of the same name");
  }

  /** A channel's name with a width, given in MHz. */
  public static String withWidth(String name, String megahertz) {
    String wide =
        (name + "/" + megahertz.replaceFirst("(?i)\\s*MHz$", "")).replaceAll("[.,]0+(?=/|$)", "");
    if (!SPELLING.matcher(wide).matches()) {
      throw new InputException(
          "a bandwidth of 20, 40, 80, 160 or 320 MHz goes with a channel's number, found "
              + Text.quote(wide));
    }
    return wide;
  }

  /** The share of this channel's power that falls into another. */
  public double shareIn(WifiChannel other) {
    return Math.max(0, Math.min(low + width, other.low + other.width) - Math.max(low, other.low))
        / (double) width;
  }

  private int centre() {
    return low + width / 2;
  }

  private static Optional<WifiChannel> of(String name, FrequencyBand band) {
    Matcher parts = SPELLING.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int number = Integer.parseInt(parts.group(1));
    int width =
        parts.group(3) != null
            ? Integer.parseInt(parts.group(3))
            : parts.group(2).isEmpty() ? NARROWEST_MHZ : 2 * NARROWEST_MHZ;
    if (band == FrequencyBand.LOW) {
      int centre = number == 14 ? 2484 : 2407 + 5 * number;
      boolean upwards = parts.group(2).isEmpty() ? number <= 7 : parts.group(2).equals("+");
      return number < 1 || number > 14 || width > 2 * NARROWEST_MHZ
          ? Optional.empty()
          : Optional.of(new WifiChannel(upwards ? centre - 10 : centre + 10 - width, width));
    }
    return band.blocks().stream()
        .filter(
            block ->
                block.first <= number && number <= block.last && (number - block.first) % 2 == 0)
        .findFirst()
        .map(block -> within(block, number, width));
  }

  /** A number between two narrow channels, such as 42, is the centre of a wide one. */
  private static WifiChannel within(ChannelSeries block, int number, int given) {
    int fromEdge = 5 * (number - block.first) + NARROWEST_MHZ / 2;
    int width = Math.max(given, Math.min(320, NARROWEST_MHZ * Integer.lowestOneBit(fromEdge / 10)));
    return new WifiChannel(
        block.baseMhz + 5 * block.first - NARROWEST_MHZ / 2 + fromEdge / width * width, width);
  }
}
