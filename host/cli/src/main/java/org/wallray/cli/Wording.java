package org.wallray.cli;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Turns the library's messages into the commands' words. The library names a setting in backticks,
 * as its API spells it; here {@code `prune(35)`} becomes {@code --prune 35}.
 */
final class Wording {
  /** What is not spelt like its flag. They are replaced in this order. */
  private static final List<List<String>> PHRASES =
      List.of(
          List.of("`Session.field` with `accurate()`", "wallray run --accurate"),
          List.of("`accurate()`", "--accurate"),
          List.of("`Session.coverage`", "wallray coverage"),
          List.of("`Session.devices`", "wallray devices"),
          List.of("`Session.cancelWhen`", "Ctrl-C"),
          List.of("`-Xmx`", "WALLRAY_JAVA_OPTS=-Xmx"),
          List.of("`folder`", "--out"),
          List.of("`points`", "--at"),
          List.of("`transmitter(x, y)`", "--transmitter x,y"),
          List.of("`layer(pattern, material)`", "--layer PATTERN=MATERIAL"),
          List.of("`layer(pattern, material, thickness)`", "--layer PATTERN=MATERIAL[:THICKNESS]"));

  /** Backticks round anything else may be part of a user's own text, and stay. */
  private static final Set<String> SPELT_LIKE_FLAGS =
      Set.of(
          "accumulate",
          "cell",
          "clutter",
          "channels",
          "colour",
          "count",
          "fixed",
          "ignore",
          "noMount",
          "require",
          "target",
          "crop",
          "device",
          "distance",
          "doors",
          "encoding",
          "engine",
          "floor",
          "frequency",
          "layer",
          "level",
          "levels",
          "material",
          "maxInteractions",
          "maxTravel",
          "minDistance",
          "outline",
          "page",
          "pixel",
          "prune",
          "rays",
          "receiverHeight",
          "region",
          "scale",
          "storey",
          "storeyHeight",
          "storeys",
          "tolerance",
          "thickness",
          "transmitter",
          "transmitters",
          "units",
          "wallModel",
          "width",
          "windows");

  private static final Pattern SETTING = Pattern.compile("`(\\w+)(?:\\(\"?([\\w.]+)\"?\\))?`");

  private Wording() {}

  static String withFlags(String message) {
    String reworded = message;
    for (List<String> phrase : PHRASES) {
      reworded = reworded.replace(phrase.get(0), phrase.get(1));
    }
    return SETTING.matcher(reworded).replaceAll(Wording::flag);
  }

  private static String flag(MatchResult setting) {
    if (!SPELT_LIKE_FLAGS.contains(setting.group(1))) {
      return setting.group();
    }
    String name = setting.group(1).replaceAll("[A-Z]", "-$0");
    String value = setting.group(2) == null ? "" : " " + setting.group(2).replace('_', '-');
    return ("--" + name + value).toLowerCase(Locale.ROOT);
  }
}
