package org.wallray.internal.model.value;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Matches the names people type against known ones. */
public final class Names {
  private static final int LISTED = 24;

  private Names() {}

  /** A name without its letter case and separators, which never matter. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder();
    for (char c : name.toLowerCase(Locale.ROOT).toCharArray()) {
      if (c != '-' && c != '_' && !Character.isSpaceChar(c) && !Character.isWhitespace(c)) {
        key.append(c);
      }
    }
    return key.toString();
  }

  /** The message for a name that is not known, with the nearest that is. */
  public static String unknown(String what, String name, Collection<String> known) {
    String typed = key(name);
    String nearest = null;
    int least = Math.max(2, typed.length() / 3) + 1;
    for (String candidate : known) {
      String other = key(candidate);
      int edits = Math.abs(typed.length() - other.length()) < least ? edits(typed, other) : least;
      if (edits < least && edits < other.length()) {
        least = edits;
        nearest = candidate;
      }
    }
    String message = "unknown " + what + " " + Text.quote(name);
    if (nearest != null) {
      return message + "; did you mean " + Text.quote(nearest) + "?";
    }
    return message + "; choose from " + listed(known);
  }

  /** For a message, which a long list would drown. */
  public static String listed(Collection<String> names) {
    return names.stream().limit(LISTED).map(Text::printable).collect(Collectors.joining(", "))
        + (names.size() > LISTED ? ", ..." : "");
  }

  /** The constant that a label names. */
  public static <E extends Enum<E>> E choice(String label, Class<E> type) {
    List<String> known = new ArrayList<>();
    for (E constant : type.getEnumConstants()) {
      if (key(constant.name()).equals(key(label))) {
        return constant;
      }
      known.add(Text.label(constant));
    }
    throw new InputException(unknown("value", label, known));
  }

  /** Levenshtein distance. */
  private static int edits(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
