package org.wallray.internal.model.value;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;

/** Parses numbers, frequencies and coordinates from text. */
public final class Quantities {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final double NARROWEST_HERTZ = 1e3;
  private static final double LOWEST_HERTZ = 1e6;
  private static final double HIGHEST_HERTZ = 1e12;

  private Quantities() {}

  /** Text without the white space round it, no-break spaces included. */
  public static String trim(String text) {
    return text.replace('\u00a0', ' ').replace('\u202f', ' ').strip();
  }

  public static boolean isNumber(String text) {
    return NUMBER.matcher(plain(text)).matches();
  }

  public static double number(String text) {
    double value = isNumber(text) ? Double.parseDouble(plain(text)) : Double.NaN;
    if (!Double.isFinite(value)) {
      String hint =
          isNumber(text.replace(',', '.')) && text.contains(",") ? "; use a decimal point" : "";
      throw new InputException("expected a number, found " + Text.quote(text) + hint);
    }
    return value;
  }

  public static double number(String text, double lowest, double highest) {
    return number(text, new Range(lowest, highest));
  }

  public static double number(String text, Range range) {
    return range.check(number(text));
  }

  public static int whole(String text, int lowest, int highest) {
    double value = number(text, lowest, highest);
    if (value != Math.rint(value)) {
      throw new InputException("expected a whole number, found " + Text.quote(text));
    }
    return (int) value;
  }

  public static boolean flag(String text) {
    return switch (Names.key(text)) {
      case "true", "on", "yes" -> true;
      case "false", "off", "no" -> false;
      default -> throw new InputException("expected true or false, found " + Text.quote(text));
    };
  }

  /** Hertz from {@code 2.4e9} or {@code 2.4 GHz}. */
  public static double frequency(String text) {
    return checkFrequency(hertz(text), !text.matches("(?is).*[kmgt]hz.*"), Text.quote(text));
  }

  /** The same without a radio's limits, as for the step between two frequencies. */
  public static double hertz(String text) {
    String plain = trim(text).toLowerCase(Locale.ROOT);
    int exponent = 0;
    if (plain.endsWith("hz")) {
      plain = plain.substring(0, plain.length() - 2);
      int prefix = plain.isEmpty() ? -1 : "kmgt".indexOf(plain.charAt(plain.length() - 1));
      exponent = 3 * (prefix + 1);
      plain = plain.substring(0, plain.length() - (prefix < 0 ? 0 : 1));
    }
    // "2,400 MHz" could be a decimal comma or a thousands mark; "2,4 GHz" cannot.
    plain = trim(plain).matches("\\d+,\\d{1,2}") ? plain.replace(',', '.') : plain;
    if (!isNumber(plain)) {
      throw new InputException(
          "expected a frequency such as 2.4e9 or \"2.4 GHz\", found " + Text.quote(text));
    }
    return BigDecimal.valueOf(number(plain)).scaleByPowerOfTen(exponent).doubleValue();
  }

  /** Returns a frequency in hertz, or refuses it. */
  public static double checkFrequency(double hertz) {
    return checkFrequency(hertz, true, Text.number(hertz) + " Hz");
  }

  private static double checkFrequency(double hertz, boolean mayLackPrefix, String shown) {
    if (hertz > 0 && hertz < LOWEST_HERTZ && mayLackPrefix) {
      String meant = Text.number(hertz) + (hertz <= 300 ? " GHz" : " MHz");
      throw new InputException(
          Text.number(hertz) + " Hz is not a radio frequency; did you mean \"" + meant + "\"?");
    }
    if (!(hertz >= LOWEST_HERTZ && hertz <= HIGHEST_HERTZ)) {
      throw new InputException("the frequency must be from 1 MHz to 1 THz, not " + shown);
    }
    return hertz;
  }

  /** Returns a bandwidth in hertz, or refuses it. */
  public static double checkBandwidth(double hertz) {
    if (!(hertz >= NARROWEST_HERTZ && hertz <= HIGHEST_HERTZ)) {
      throw new InputException(
          "must be from 1 kHz to 1 THz, not "
              + Text.number(hertz)
              + " Hz"
              + (hertz > 0 && hertz < NARROWEST_HERTZ
                  ? "; did you mean " + Text.number(hertz) + " MHz?"
                  : ""));
    }
    return hertz;
  }

  public static double coordinate(String text) {
    return number(text, Range.COORDINATE);
  }

  /** Coordinates separated by commas, as many as {@code form} (such as "x,y") shows. */
  public static double[] coordinates(String text, String form) {
    String[] parts = text.split(",", -1);
    if (parts.length != form.split(",", -1).length) {
      throw new InputException("expected " + form + " in metres, found " + Text.quote(text));
    }
    return Arrays.stream(parts).mapToDouble(Quantities::coordinate).toArray();
  }

  public static Vec point(String text) {
    double[] xy = coordinates(text, "x,y");
    return new Vec(xy[0], xy[1]);
  }

  public static Box box(String text) {
    double[] c = coordinates(text, "x0,y0,x1,y1");
    return box(new Vec(c[0], c[1]), new Vec(c[2], c[3]));
  }

  /** Returns a box, or refuses its corners. */
  public static Box checkBox(Box box) {
    return box(
        new Vec(Range.COORDINATE.check(box.x0()), Range.COORDINATE.check(box.y0())),
        new Vec(Range.COORDINATE.check(box.x1()), Range.COORDINATE.check(box.y1())));
  }

  public static Box box(Vec min, Vec max) {
    if (max.x() <= min.x() || max.y() <= min.y()) {
      throw new InputException("the second corner must lie above and to the right of the first");
    }
    return new Box(min.x(), min.y(), max.x(), max.y());
  }

  private static String plain(String text) {
    return trim(text).replace('\u2212', '-');
  }
}
