package org.wallray.internal.io.page;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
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

  private Colours() {}

  /** From a common name, #rgb, #rrggbb or rgb(r, g, b). */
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
    double[] parts = SvgPaths.numbers(plain);
    if (plain.startsWith("rgb") && parts.length >= 3) {
      return OptionalInt.of(
          IntStream.range(0, 3)
              .map(
                  i ->
                      (int)
                          Math.max(
                              0,
                              Math.min(
                                  255, Math.rint(parts[i] * (plain.contains("%") ? 2.55 : 1)))))
              .reduce(0, (rgb, part) -> rgb << 8 | part));
    }
    Integer named = NAMED.get(plain);
    return named == null ? OptionalInt.empty() : OptionalInt.of(named);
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
