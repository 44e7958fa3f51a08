package org.wallray.internal.io.page;

import java.awt.Color;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.model.value.Text;

/** Colours as people and style sheets write them. */
public final class Colours {
  private static final Map<String, Integer> NAMED =
      Stream.of(
              "black 000000, white ffffff, grey 808080, gray 808080, silver c0c0c0, lightgrey d3d3d3, lightgray d3d3d3, darkgrey a9a9a9, darkgray a9a9a9, dimgray 696969, red ff0000, maroon 800000, brown a52a2a, orange ffa500, yellow ffff00, beige f5f5dc, ivory fffff0, green 008000, lime 00ff00, cyan 00ffff, teal 008080, blue 0000ff, lightblue add8e6, navy 000080, magenta ff00ff, purple 800080, pink ffc0cb"
                  .split(", "))
          .collect(
              Collectors.toMap(
                  entry -> entry.substring(0, entry.indexOf(' ')),
                  entry -> Integer.parseInt(entry.substring(entry.indexOf(' ') + 1), 16)));

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  private Colours() {}

  /** From a common name, #rgb, #rrggbb, rgb(r, g, b) or hsl(h, s, l). */
  public static OptionalInt parse(String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    if (plain.matches("#?\\p{XDigit}{6}|#\\p{XDigit}{3}")) {
      return OptionalInt.of(
          Integer.parseInt(
              plain.length() == 4
                  ? plain.substring(1).replaceAll("\\w", "$0$0")
                  : plain.replace("#", ""),
              16));
    }
    OptionalInt argb = ofFunction(plain);
    if (argb.isPresent()) {
      return OptionalInt.of(argb.getAsInt() & 0xffffff);
    }
    Integer named = NAMED.get(plain);
    return named == null ? OptionalInt.empty() : OptionalInt.of(named);
  }

  /** From rgb(), rgba(), hsl() or hsla(), with its opacity in the highest byte. */
  static OptionalInt ofFunction(String text) {
    String plain = text.toLowerCase(Locale.ROOT);
    boolean isHsl = plain.startsWith("hsl");
    double[] parts = isHsl || plain.startsWith("rgb") ? numbers(plain) : new double[0];
    if (parts.length < 3) {
      return OptionalInt.empty();
    }
    double opacity = parts.length == 3 ? 1 : parts[3] / (plain.matches("(?s).*%\\s*\\)") ? 100 : 1);
    int rgb;
    if (isHsl) {
      double light = share(parts[2] / 100);
      double value = light + share(parts[1] / 100) * Math.min(light, 1 - light);
      rgb =
          Color.HSBtoRGB(
              (float) (parts[0] / 360),
              (float) (value == 0 ? 0 : 2 - 2 * light / value),
              (float) value);
    } else {
      double full = plain.matches("(?s)[^\\d]*+[\\d.]++%.*") ? 100 : 255;
      rgb =
          IntStream.range(0, 3)
              .map(i -> toByte(parts[i] / full))
              .reduce(0, (sum, part) -> sum << 8 | part);
    }
    return OptionalInt.of(toByte(opacity) << 24 | (rgb & 0xffffff));
  }

  /** The first four numbers in a value from a style sheet. */
  static double[] numbers(String text) {
    return NUMBER
        .matcher(text)
        .results()
        .limit(4)
        .mapToDouble(number -> Double.parseDouble(number.group()))
        .toArray();
  }

  /** From 0 for black to 1 for white. */
  static double lightness(int rgb) {
    return (0.21 * (rgb >> 16 & 0xff) + 0.72 * (rgb >> 8 & 0xff) + 0.07 * (rgb & 0xff)) / 255;
  }

  private static double share(double value) {
    return Math.max(0, Math.min(1, value));
  }

  private static int toByte(double value) {
    return (int) Math.rint(255 * share(value));
  }

  public static String text(int rgb) {
    return Text.format("#%06x", rgb);
  }

  /** The largest difference of red, green or blue, from 0 to 255. */
  public static int distance(int one, int other) {
    return Math.max(
        Math.abs((one >> 16 & 0xff) - (other >> 16 & 0xff)),
        Math.max(
            Math.abs((one >> 8 & 0xff) - (other >> 8 & 0xff)),
            Math.abs((one & 0xff) - (other & 0xff))));
  }
}
