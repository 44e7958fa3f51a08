package org.wallray.internal.io.importer.ekahau;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.model.scene.WifiBand;
import org.wallray.internal.model.scene.WifiChannel;
import org.wallray.internal.model.value.Quantities;

/**
 * A radio's channel, which a project lists as its 20 MHz parts with the primary first.
 *
 * @param name as a scene spells it; empty where the radio has none
 * @param hertz of its centre
 * @param isWhole false where the parts make no one channel, and only the primary is taken
 */
record RadioChannel(WifiBand band, String name, double hertz, boolean isWhole) {
  private static final int MHZ_A_NUMBER = 5;
  private static final int NARROW = WifiChannel.NARROWEST_MHZ;

  /** Where a radio without a channel is solved. */
  private static final Map<WifiBand, Double> MIDDLE_HERTZ =
      Map.of(WifiBand.GHZ_2_4, 2.45e9, WifiBand.GHZ_5, 5.5e9, WifiBand.GHZ_6, 6.5e9);

  /**
   * Of a radio or a measurement. {@code hint} is its antenna's band, since numbers recur in each.
   */
  static Optional<RadioChannel> of(Json owner, @Nullable WifiBand hint) {
    List<Json> centres = parts(owner, "channelByCenterFrequencyDefinedNarrowChannels");
    if (!centres.isEmpty()) {
      List<Integer> megahertz =
          centres.stream().map(part -> (int) Math.round(part.number(1, 1e5))).toList();
      WifiBand band =
          WifiBand.at(1e6 * megahertz.get(0))
              .orElseThrow(
                  () -> centres.get(0).error("this frequency in MHz lies in no Wi-Fi band"));
      return Optional.of(spanning(band, megahertz));
    }
    List<Json> numbers = parts(owner, "channel");
    if (numbers.isEmpty()) {
      return Optional.ofNullable(hint)
          .map(
              band ->
                  new RadioChannel(band, "", Objects.requireNonNull(MIDDLE_HERTZ.get(band)), true));
    }
    WifiBand band =
        Stream.concat(Stream.ofNullable(hint), Stream.of(WifiBand.values()))
            .filter(one -> numbers.stream().allMatch(number -> numbered(number, one).isPresent()))
            .findFirst()
            .orElseThrow(() -> owner.get("channel").error("no Wi-Fi band has this channel"));
    return Optional.of(
        spanning(
            band,
            numbers.stream()
                .map(number -> numbered(number, band).orElseThrow())
                .flatMap(
                    part ->
                        IntStream.range(0, part.width() / NARROW)
                            .mapToObj(i -> part.low() + NARROW / 2 + i * NARROW))
                .toList()));
  }

  private static List<Json> parts(Json owner, String key) {
    return owner
        .find(key)
        .map(value -> value.isArray() ? value.items() : List.of(value))
        .orElse(List.of());
  }

  private static Optional<WifiChannel> numbered(Json number, WifiBand band) {
    return WifiChannel.of(
        String.valueOf(number.<Integer>as(text -> Quantities.whole(text, 0, 999))), band);
  }

  /** Takes the first spelling that means just these frequencies. */
  private static RadioChannel spanning(WifiBand band, List<Integer> centres) {
    int low = Collections.min(centres) - NARROW / 2;
    int width = Collections.max(centres) + NARROW / 2 - low;
    int middle = low + width / 2;
    String primary = number(band, centres.get(0));
    Stream<String> spellings =
        width == NARROW
            ? Stream.of(primary)
            : band == WifiBand.GHZ_2_4
                ? Stream.of(primary + "+", primary + "-")
                : Stream.of(primary + "/" + width, number(band, middle) + "/" + width);
    return spellings
        .filter(
            name ->
                width == NARROW * centres.size()
                    && WifiChannel.of(name, band).equals(Optional.of(new WifiChannel(low, width))))
        .findFirst()
        .map(name -> new RadioChannel(band, name, 1e6 * middle, true))
        .orElse(new RadioChannel(band, primary, 1e6 * centres.get(0), width == NARROW));
  }

  /** Channel 14 at 2.4 GHz and channel 2 at 6 GHz lie off their bands' grids. */
  private static String number(WifiBand band, int megahertz) {
    return String.valueOf(
        switch (band) {
          case GHZ_2_4 -> megahertz == 2484 ? 14 : (megahertz - 2407) / MHZ_A_NUMBER;
          case GHZ_5 -> (megahertz - (megahertz < 5000 ? 4000 : 5000)) / MHZ_A_NUMBER;
          case GHZ_6 -> megahertz == 5935 ? 2 : (megahertz - 5950) / MHZ_A_NUMBER;
        });
  }
}
