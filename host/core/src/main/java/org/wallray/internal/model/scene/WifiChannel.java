package org.wallray.internal.model.scene;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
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
  private static final int WIDEST_MHZ = 320;

  /** Such as 6, ch 6, 6+, 36/80 or 36 (80 MHz). */
  private static final Pattern SPELLING =
      Pattern.compile(
          "(?i)(?:ch(?:annel)?\\.? ?)?(\\d{1,3})([+-]?)(?: ?[/@( ] ?(20|40|80|160|320) ?(?:MHz)?\\)?)?");

  /** A frequency on a multiple of this, such as 2.4 or 5.5 GHz, names a band and not a channel. */
  private static final double ROUND_HERTZ = 50e6;

  /** Half the distance between the centres of neighbouring channels. */
  private static final double CENTRE_SLACK_MHZ = 2.5;

  /** Bluetooth and Zigbee number their channels at 2.4 GHz up to this. */
  private static final int LAST_OTHER_CHANNEL = 39;

  /** Channels with numbers four apart, which pair up into wider ones from the first on. */
  private record ChannelSeries(int baseMhz, int first, int last, int widestMhz) {
    boolean has(int number) {
      return first <= number && number <= last && (number - first) % 2 == 0;
    }

    /**
     * The channel with a number, or the widest under {@code asked} MHz that there is room for.
     * Channels of 320 MHz come in two sets, which lie 160 MHz apart. The second is taken where the
     * first has no room, or where {@code hertz} is its centre.
     */
    Optional<WifiChannel> channel(int number, int asked, double hertz) {
      int edge = baseMhz + 5 * first - NARROWEST_MHZ / 2;
      int span = 5 * (last - first) + NARROWEST_MHZ;
      int centre = 5 * (number - first) + NARROWEST_MHZ / 2;
      // A number between two narrow channels, such as 42, is the centre of a wide one.
      int own = Math.min(WIDEST_MHZ, NARROWEST_MHZ * Integer.lowestOneBit(centre / 10));
      for (int width = Math.max(own, asked); width >= own; width /= 2) {
        int low = width == own ? centre - own / 2 : centre / width * width;
        if (width == WIDEST_MHZ && width > own) {
          int second = low + (centre < low + width / 2 ? -width : width) / 2;
          boolean isMeant =
              second >= 0
                  && second + width <= span
                  && new WifiChannel(edge + second, width).isCentredOn(hertz);
          low = isMeant ? second : low + width > span ? low - width / 2 : low;
        }
        if (width <= widestMhz && low + width <= span && centre < low + width) {
          return Optional.of(new WifiChannel(edge + low, width));
        }
      }
      return Optional.empty();
    }
  }

  private static final List<ChannelSeries> AT_5_GHZ =
      List.of(
          new ChannelSeries(5000, 32, 32, 20),
          new ChannelSeries(5000, 36, 64, 160),
          new ChannelSeries(5000, 68, 96, 160),
          new ChannelSeries(5000, 100, 144, 160),
          new ChannelSeries(5000, 149, 177, 160));
  private static final List<ChannelSeries> AT_6_GHZ =
      List.of(new ChannelSeries(5925, 2, 2, 20), new ChannelSeries(5950, 1, 233, 320));

  /**
   * The channel that a name means at some frequency; none for any other name, or outside Wi-Fi's
   * bands.
   */
  public static Optional<WifiChannel> of(String name, double hertz) {
    return WifiBand.at(hertz).flatMap(band -> of(name, band, hertz));
  }

  /**
   * The frequency that a channel gives its transmitter, where the scene or the transmitter states
   * {@code hertz}. That picks among the bands that have the channel's number, and stands only if it
   * is a particular frequency of the channel.
   */
  static double carrier(String name, double hertz) {
    return of(name, hertz)
        .or(() -> inAnotherBand(name, hertz))
        .filter(channel -> isRound(hertz) || !channel.holds(hertz))
        .map(channel -> 1e6 * channel.centre())
        .orElse(hertz);
  }

  /** The channel that a name means, if a transmitter's own frequency cannot be one of it. */
  static Optional<WifiChannel> contradicted(String name, double hertz) {
    Optional<WifiChannel> own = of(name, hertz);
    return own.isPresent()
        ? own.filter(channel -> !isRound(hertz) && !channel.holds(hertz))
        : inAnotherBand(name, hertz);
  }

  /** A frequency that names the same Wi-Fi band, and so goes with each of its channels. */
  public static double rounded(double hertz) {
    double round = Math.rint(hertz / ROUND_HERTZ) * ROUND_HERTZ;
    return WifiBand.at(hertz)
        .map(band -> WifiBand.at(round).equals(Optional.of(band)) ? round : band.nominalHertz())
        .orElse(hertz);
  }

  /** Whether a name at some frequency may as well be a channel of Bluetooth or Zigbee. */
  public static boolean mayBeOfAnotherSystem(String name, double hertz) {
    return WifiBand.at(hertz).equals(Optional.of(WifiBand.GHZ_2_4))
        && name.matches("\\d{1,2}")
        && Integer.parseInt(name) <= LAST_OTHER_CHANNEL
        && !name.equals("36");
  }

  private static Optional<WifiChannel> inAnotherBand(String name, double hertz) {
    return WifiBand.at(hertz).isEmpty() || mayBeOfAnotherSystem(name, hertz)
        ? Optional.empty()
        : Stream.of(WifiBand.values()).flatMap(band -> of(name, band).stream()).findFirst();
  }

  private static boolean isRound(double hertz) {
    return hertz % ROUND_HERTZ == 0;
  }

  /** Channels at 2.4 GHz overlap, so a frequency inside a narrow one can be another's centre. */
  private boolean holds(double hertz) {
    return width == NARROWEST_MHZ
        ? isCentredOn(hertz)
        : Math.abs(hertz / 1e6 - centre()) <= width / 2.0;
  }

  private boolean isCentredOn(double hertz) {
    return Math.abs(hertz / 1e6 - centre()) <= CENTRE_SLACK_MHZ;
  }

  /** Where a transmitter's channel does not exist as it is written, at the frequency it has. */
  static Optional<String> warning(Transmitter transmitter, double hertz) {
    String name = transmitter.radio().channel();
    String start =
        "transmitter "
            + Text.quote(transmitter.name())
            + " is at "
            + Text.hertz(hertz)
            + ", where Wi-Fi channel "
            + Text.printable(name);
    Optional<WifiChannel> channel = of(name, hertz);
    if (channel.isEmpty()) {
      return WifiBand.at(hertz).isPresent() && SPELLING.matcher(name).matches()
          ? Optional.of(
              start + " does not exist. It interferes only with channels of the same name")
          : Optional.empty();
    }
    WifiChannel own = channel.get();
    int asked = statedWidth(name).orElse(own.width);
    return asked == own.width
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "%s cannot be %d MHz wide; it is taken as %d MHz, from %d to %d MHz",
                start, asked, own.width, own.low, own.low + own.width));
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

  /** In MHz. */
  int centre() {
    return low + width / 2;
  }

  /** The width in MHz that a name gives beside its number, as 36/80 and 6+ do. */
  public static OptionalInt statedWidth(String name) {
    Matcher parts = SPELLING.matcher(name);
    if (!parts.matches() || (parts.group(3) == null && parts.group(2).isEmpty())) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        parts.group(3) != null ? Integer.parseInt(parts.group(3)) : 2 * NARROWEST_MHZ);
  }

  public static Optional<WifiChannel> of(String name, WifiBand band) {
    return of(name, band, band.nominalHertz());
  }

  private static Optional<WifiChannel> of(String name, WifiBand band, double hertz) {
    Matcher parts = SPELLING.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int number = Integer.parseInt(parts.group(1));
    int width = statedWidth(name).orElse(NARROWEST_MHZ);
    if (band == WifiBand.GHZ_2_4) {
      return inLowestBand(number, parts.group(2), width);
    }
    return (band == WifiBand.GHZ_5 ? AT_5_GHZ : AT_6_GHZ)
        .stream()
            .filter(series -> series.has(number))
            .findFirst()
            .flatMap(series -> series.channel(number, width, hertz));
  }

  /** {@code side} is + or - for the second half of a 40 MHz channel, or empty for the usual one. */
  private static Optional<WifiChannel> inLowestBand(int number, String side, int asked) {
    if (number < 1 || number > 14 || asked > 2 * NARROWEST_MHZ) {
      return Optional.empty();
    }
    int centre = number == 14 ? 2484 : 2407 + 5 * number;
    boolean upwards = side.isEmpty() ? number <= 7 : side.equals("+");
    boolean hasRoom = upwards ? number <= 9 : number >= 5 && number <= 13;
    int width = hasRoom ? asked : NARROWEST_MHZ;
    return Optional.of(new WifiChannel(upwards ? centre - 10 : centre + 10 - width, width));
  }
}
