package org.wallray.internal.io.format;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/**
 * Guesses the legacy code page of some bytes, by how likely each reading is as text. The detectors
 * in libraries need sentences, and a table or a drawing often has only a name or two.
 */
public final class CodePages {
  public static final Charset WESTERN = Charset.forName("windows-1252");

  private static final int JUDGED_BYTES = 4096;

  /**
   * A code page with one byte a letter.
   *
   * @param prior how common such files are, beside Western ones
   * @param common its most used letters beyond ASCII
   */
  private record Alphabet(String charset, double prior, String common) {}

  private static final List<Alphabet> ALPHABETS =
      List.of(
          new Alphabet("windows-1252", 1, "äöüßéèàâêçáíóúñãõåøæôî"),
          new Alphabet("windows-1250", 0.2, "áéíóúýčěřšžůąćęłńśżőűăîşţ"),
          new Alphabet("windows-1254", 0.05, "çğıöşü"),
          new Alphabet("windows-1251", 0.3, "оеаинтсрвлкмдпуяыьгзбчйхіж"),
          new Alphabet("windows-1253", 0.05, "αοετνισρπκμυληςίόάέωδγή"));

  /**
   * A code page with two bytes a character, whose common characters have first bytes in one range.
   */
  private record Ideographs(
      String charset,
      double prior,
      int firstLead,
      int lastLead,
      int leastSecond,
      int commonCount) {}

  private static final List<Ideographs> IDEOGRAPHS =
      List.of(
          new Ideographs("GBK", 0.3, 0xb0, 0xd7, 0xa1, 3755),
          new Ideographs("windows-31j", 0.2, 0x82, 0x98, 0x40, 3100),
          new Ideographs("x-windows-949", 0.1, 0xb0, 0xc8, 0xa1, 2350),
          new Ideographs("x-windows-950", 0.1, 0xa4, 0xc6, 0x40, 5401));

  private static final double RARE_LETTER = 0.002;
  private static final double COMMON_SIGN = 0.01;
  private static final double UNLIKELY = 1e-5;

  private CodePages() {}

  /** By a name such as windows-1251, cp1251, 1251, gbk or shift_jis. */
  public static Charset named(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    "unknown encoding "
                        + Text.quote(name)
                        + "; try utf-8, windows-1252, windows-1251, gbk or shift_jis"));
  }

  public static Optional<Charset> find(String name) {
    String digits = name.replaceFirst("(?i)^(cp|ansi_?|win)?-?", "");
    return Stream.of("windows-" + digits, "ms" + digits, name, "cp" + digits)
        .filter(
            candidate ->
                candidate.matches("[a-zA-Z\\d][\\w.:+-]*") && Charset.isSupported(candidate))
        .findFirst()
        .map(Charset::forName);
  }

  /** For bytes that are not UTF-8. */
  public static Charset likeliest(byte[] bytes) {
    byte[] sample = foreignWords(bytes);
    String asUtf8 = new String(sample, StandardCharsets.UTF_8);
    // A few stray bytes do not make a code page.
    if (asUtf8.chars().filter(letter -> letter > 0x7f).count()
        >= 4 * asUtf8.chars().filter(letter -> letter == '\ufffd').count()) {
      return StandardCharsets.UTF_8;
    }
    Map<Charset, Double> scores = new LinkedHashMap<>();
    ALPHABETS.stream()
        .filter(page -> Charset.isSupported(page.charset))
        .forEach(page -> scores.put(Charset.forName(page.charset), score(page, sample)));
    IDEOGRAPHS.stream()
        .filter(page -> Charset.isSupported(page.charset))
        .forEach(page -> scores.put(Charset.forName(page.charset), score(page, sample)));
    return Collections.max(scores.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** What to tell the user of a guess. */
  public static String guessed(Charset charset, byte[] bytes) {
    String first = new String(foreignWords(bytes), charset).lines().findFirst().orElse("");
    return "it is not valid UTF-8, and was read as "
        + charset.name()
        + ", which gives "
        + Text.quote(first)
        + "; if that is garbled, give `encoding`";
  }

  /**
   * The first different words that hold a byte beyond ASCII, one a line. No code page has a second
   * byte below 0x40.
   */
  private static byte[] foreignWords(byte[] bytes) {
    Set<String> words = new LinkedHashSet<>();
    int length = 0;
    for (int from = 0, to = 0; to <= bytes.length && length < JUDGED_BYTES; to++) {
      if (to == bytes.length || (bytes[to] >= 0 && bytes[to] < 0x40)) {
        String word =
            new String(bytes, from, Math.min(to - from, JUDGED_BYTES), StandardCharsets.ISO_8859_1);
        length +=
            word.chars().anyMatch(letter -> letter > 0x7f) && words.add(word) ? word.length() : 0;
        from = to + 1;
      }
    }
    return String.join("\n", words).getBytes(StandardCharsets.ISO_8859_1);
  }

  /** The logarithm of the chance of these bytes. */
  private static double score(Alphabet page, byte[] sample) {
    String text = new String(sample, Charset.forName(page.charset));
    boolean latin = page.common.charAt(0) < 0x370;
    double sum = Math.log(page.prior);
    char before = ' ';
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter > 0x7f) {
        boolean isCommon = page.common.indexOf(Character.toLowerCase(letter)) >= 0;
        sum +=
            Math.log(
                isCommon
                    ? 1.0 / page.common.length()
                    : "°²³µ–—’“”×€«»\u00a0№º".indexOf(letter) >= 0
                        ? COMMON_SIGN
                        : Character.isLetter(letter) ? RARE_LETTER : UNLIKELY);
      }
      if (Character.isLetter(letter)
          && Character.isLetter(before)
          && (letter > 0x7f || before > 0x7f)) {
        // Accents seldom follow each other, other alphabets seldom touch ASCII, and capitals come
        // first.
        boolean bothForeign = letter > 0x7f && before > 0x7f;
        sum += Math.log(latin ? (bothForeign ? 0.1 : 1) : (bothForeign ? 1 : 0.005));
        sum +=
            Math.log(
                Character.isLowerCase(before) && Character.isUpperCase(letter)
                    ? 0.01
                    : Character.isUpperCase(before) && Character.isUpperCase(letter) ? 0.3 : 1);
      }
      sum += letter <= 0x7f && letter != '\n' ? Math.log(1.0 / 20) : 0;
      before = letter;
    }
    return sum;
  }

  private static double score(Ideographs page, byte[] sample) {
    Charset charset = Charset.forName(page.charset);
    double sum = Math.log(page.prior);
    char before = '\n';
    String text = new String(sample, charset);
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      byte[] code = String.valueOf(letter).getBytes(charset);
      if (letter > 0x7f) {
        boolean isCommon =
            code.length == 2
                && (code[0] & 0xff) >= page.firstLead
                && (code[0] & 0xff) <= page.lastLead
                && (code[1] & 0xff) >= page.leastSecond;
        sum +=
            Math.log(
                isCommon
                    ? hangulFactor(letter) / page.commonCount
                    : letter == '\ufffd' ? UNLIKELY * UNLIKELY : UNLIKELY / 10);
      } else if (letter != '\n') {
        sum += Math.log(1.0 / 20);
      }
      sum +=
          Character.isLetter(letter)
                  && Character.isLetter(before)
                  && (letter > 0x7f) != (before > 0x7f)
              ? Math.log(0.05)
              : 0;
      before = letter;
    }
    return sum;
  }

  /**
   * Chinese read as Korean is all syllables too, but mostly odd ones: with a doubled first
   * consonant, or a rare last one.
   */
  private static double hangulFactor(char letter) {
    if (letter < '가' || letter > '힣') {
      return 1;
    }
    int first = (letter - '가') / (21 * 28);
    int last = (letter - '가') % 28;
    return !Set.of(1, 4, 8, 10, 13).contains(first) && Set.of(0, 1, 4, 8, 16, 17, 21).contains(last)
        ? 1.5
        : 0.1;
  }
}
