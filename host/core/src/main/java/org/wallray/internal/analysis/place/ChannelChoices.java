package org.wallray.internal.analysis.place;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.WifiBand;
import org.wallray.internal.model.scene.WifiChannel;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/** The channels that a placement may use in each band. */
final class ChannelChoices {
  /** Such as "6GHz:37", for a number that several bands have. */
  private static final Pattern WITH_BAND = Pattern.compile("(?i)([\\d.]+ ?(?:G|GHz)?):(.+)");

  private static final int MOST_AT_5_GHZ = 4;
  private static final int MOST_AT_6_GHZ = 8;

  /** Above these edges in MHz, channels need radar detection, or are not allowed everywhere. */
  private static final int FREE_AT_5_GHZ = 5250;

  private static final int FREE_AT_6_GHZ = 6425;

  private ChannelChoices() {}

  /**
   * By band. A name that was {@code given} goes to the lowest band that has it, and takes that
   * band's width unless it has its own. A band without any gets the usual ones.
   *
   * @param widths in MHz, by band
   */
  static Map<Double, List<String>> of(
      SortedMap<Double, Integer> widths, List<String> given, Job job) {
    Map<Double, List<String>> choices = new TreeMap<>();
    for (String text : given) {
      Matcher parts = WITH_BAND.matcher(text);
      boolean hasBand = parts.matches();
      String name = hasBand ? parts.group(2).strip() : text;
      Map.Entry<Double, Integer> band =
          widths.entrySet().stream()
              .filter(
                  one ->
                      hasBand
                          ? FrequencyBand.areInOne(
                              one.getKey(), FrequencyBand.parse(parts.group(1)))
                          : widths.size() == 1 || WifiChannel.of(name, one.getKey()).isPresent())
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "`channels`",
                          Text.quote(text) + " is in none of the access point's bands"));
      choices
          .computeIfAbsent(band.getKey(), key -> new ArrayList<>())
          .add(widened(name, band.getKey(), band.getValue()));
    }
    choices.forEach(
        (hertz, names) -> {
          if (widths.size() > 1) {
            job.note(
                "At "
                    + Text.hertz(hertz)
                    + ", choosing among the channels "
                    + String.join(", ", names)
                    + ".");
          }
          if (names.stream()
                  .map(name -> WifiChannel.of(name, hertz).map(Object.class::cast).orElse(name))
                  .distinct()
                  .count()
              < names.size()) {
            job.warn(
                "some of the channels "
                    + String.join(", ", names)
                    + " are one and the same at that width");
          }
        });
    widths.forEach(
        (hertz, width) -> choices.computeIfAbsent(hertz, key -> usual(hertz, width, job::note)));
    return choices;
  }

  private static String widened(String name, double hertz, int width) {
    boolean isBare =
        WifiChannel.statedWidth(name).isEmpty()
            && WifiChannel.of(name, hertz)
                .filter(channel -> channel.width() == WifiChannel.NARROWEST_MHZ)
                .isPresent();
    return isBare && width > WifiChannel.NARROWEST_MHZ ? name + "/" + width : name;
  }

  /**
   * The first few of some width that do not overlap, as far as there are such; none outside Wi-Fi's
   * bands.
   */
  private static List<String> usual(double hertz, int width, Consumer<String> notes) {
    WifiBand band = WifiBand.at(hertz).orElse(null);
    if (band == null) {
      return List.of();
    }
    if (band == WifiBand.GHZ_2_4) {
      return width == WifiChannel.NARROWEST_MHZ
          ? List.of("1", "6", "11")
          : List.of("1/40", "11/40");
    }
    boolean isAt5 = band == WifiBand.GHZ_5;
    IntStream numbers =
        isAt5
            ? IntStream.concat(IntStream.rangeClosed(9, 16), IntStream.rangeClosed(25, 36))
                .map(i -> 4 * i)
            : IntStream.rangeClosed(0, 58).map(i -> 4 * i + 1);
    List<String> names = new ArrayList<>();
    int edge = 0;
    for (int number : numbers.toArray()) {
      String name = widened(String.valueOf(number), hertz, width);
      WifiChannel channel = WifiChannel.of(name, band).orElseThrow();
      if (channel.width() == width
          && channel.low() >= edge
          && names.size() < (isAt5 ? MOST_AT_5_GHZ : MOST_AT_6_GHZ)) {
        names.add(name);
        edge = channel.low() + width;
      }
    }
    if (edge > (isAt5 ? FREE_AT_5_GHZ : FREE_AT_6_GHZ)) {
      notes.accept(
          "Choosing among the channels "
              + String.join(", ", names)
              + (isAt5
                  ? ". Those from 52 on need radar detection (DFS)"
                  : ". Those above 93 are not allowed everywhere")
              + "; `channels` gives others.");
    }
    return names;
  }
}
