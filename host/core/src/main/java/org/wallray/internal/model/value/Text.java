package org.wallray.internal.model.value;

import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.OptionalDouble;
import org.wallray.internal.math.Vec;

/** Numbers and names as text, the same in every locale. */
public final class Text {
  private static final int LONGEST_QUOTE = 60;

  private Text() {}

  @FormatMethod
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** A number for people: at most ten digits, with no trailing zeros. */
  public static String number(double value) {
    return number(value, 10);
  }

  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    // Most numbers that people wrote have few decimals, and need no exact expansion.
    double millionths = Math.rint(value * 1e6);
    boolean isShort =
        digits <= 15 && Math.abs(millionths) < Math.pow(10, digits) && millionths / 1e6 == value;
    BigDecimal rounded =
        (isShort ? BigDecimal.valueOf((long) millionths, 6) : new BigDecimal(value))
            .round(new MathContext(digits))
            .stripTrailingZeros();
    return Math.abs(rounded.scale()) > 16 ? rounded.toString() : rounded.toPlainString();
  }

  public static String hertz(double frequency) {
    return frequency >= 1e9 ? number(frequency / 1e9) + " GHz" : number(frequency / 1e6) + " MHz";
  }

  public static String point(Vec point) {
    return point(point, OptionalDouble.empty());
  }

  public static String point(Vec point, OptionalDouble z) {
    return "("
        + number(point.x())
        + ", "
        + number(point.y())
        + (z.isPresent() ? ", " + number(z.getAsDouble()) : "")
        + ")";
  }

  /** Rays {@code inSpace} are a point source's already. */
  public static String delaySpreads(boolean inSpace, double seconds, double pointSourceSeconds) {
    return format("RMS delay spread %.2f ns", 1e9 * seconds)
        + (inSpace
            ? ""
            : format(" for a line source, %.2f ns for a point source", 1e9 * pointSourceSeconds));
  }

  public static String bytes(double count) {
    return count >= 1e9 ? number(count / 1e9, 3) + " GB" : number(count / 1e6, 3) + " MB";
  }

  public static String duration(double seconds) {
    if (seconds >= 5400) {
      return number(seconds / 3600, 2) + " hours";
    }
    return seconds >= 120 ? number(seconds / 60, 2) + " minutes" : number(seconds, 3) + " s";
  }

  /** A user's text for a message: in quotes, short, and free of control characters. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + printable(shown) + '"';
  }

  public static String printable(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = Character.isISOControl(letters[i]) ? '?' : letters[i];
    }
    return String.valueOf(letters);
  }

  /** How a constant is spelt in files and flags: {@code RHO_C} is {@code rho-c}. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
