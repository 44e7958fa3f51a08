package org.wallray.internal.io.scene;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;

/** Reads an antenna in the MSI Planet format. */
public final class MsiReader {

  private static final Pattern GAIN =
      Pattern.compile("([^a-z\\s(\\[]+(?:e[+-]?\\d+)?)\\s*[(\\[]?(db[id]?)?[)\\]]?");

  private final String file;
  private final Map<String, PatternCut> cuts = new HashMap<>();
  private @Nullable PatternCut cut;
  private int pointsLeft;
  private @Nullable Double gain;
  private @Nullable Range hertz;

  private MsiReader(String file) {
    this.file = file;
  }

  public static Antenna read(String text, String file) {
    MsiReader reader = new MsiReader(file);
    int number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = Quantities.trim(lines.next()).toLowerCase(Locale.ROOT);
      number++;
      if (!line.isEmpty() && !line.startsWith("#")) {
        InputException.at(file + ":" + number, () -> reader.take(line));
      }
    }
    return reader.antenna();
  }

  private boolean take(String line) {
    String[] words = line.split("[\\s;]+", 3);
    if (pointsLeft > 0 && cut != null) {
      String[] pair = words.length == 1 || words[0].endsWith(",") ? line.split(",", 3) : words;
      if (pair.length < 2 || !Quantities.isNumber(pair[0].replace(',', '.'))) {
        throw new InputException(
            "expected an angle and an attenuation; the pattern is " + pointsLeft + " lines short");
      }
      double degrees = Quantities.number(pair[0].replace(',', '.'), -360, 360);
      cut.put(degrees, Quantities.number(pair[1].replace(',', '.'), -400, 400));
      pointsLeft--;
    } else if (words[0].equals("horizontal") || words[0].equals("vertical")) {
      pointsLeft = words.length > 1 ? Quantities.whole(words[1], 1, PatternCut.MAX_POINTS) : 360;
      cut = new PatternCut(words[0]);
      if (cuts.put(words[0], cut) != null) {
        throw new InputException("a second " + words[0] + " pattern; keep one");
      }
    } else if (words[0].equals("frequency")) {
      hertz = band(line);
    } else if (words[0].equals("gain")) {
      gain = gain(line.substring(words[0].length()).replace(';', ' ').strip());
    } else if (cut != null && Quantities.isNumber(words[0].replace(',', '.'))) {
      throw new InputException("the pattern has more lines than its heading says");
    }
    return true;
  }

  /** In dBi. The format's own unit is dBd. */
  private static double gain(String text) {
    Matcher unitFirst = Pattern.compile("[(\\[](db[id])[)\\]]\\s*(\\S+)").matcher(text);
    Matcher parts =
        GAIN.matcher(unitFirst.matches() ? unitFirst.group(2) + unitFirst.group(1) : text);
    if (!parts.matches()) {
      throw new InputException(
          "expected a gain such as \"7.5 dBd\" or \"9.6 dBi\", found " + Text.quote(text));
    }
    return Quantities.number(parts.group(1).replace(',', '.'), -100, 100)
        + ("dbi".equals(parts.group(2)) ? 0 : Antenna.DIPOLE_DBI);
  }

  private Antenna antenna() {
    if (pointsLeft > 0) {
      throw new InputException(
          file, "the file ends " + pointsLeft + " lines before its pattern does");
    }
    DoubleUnaryOperator horizontal = pattern("horizontal");
    if (gain == null) {
      throw new InputException(file, "there is no GAIN line");
    }
    return new Antenna(gain, horizontal, pattern("vertical"), hertz);
  }

  private DoubleUnaryOperator pattern(String name) {
    PatternCut points = cuts.get(name);
    if (points == null) {
      throw new InputException(
          file,
          "there is no " + name.toUpperCase(Locale.ROOT) + " pattern; is this an MSI Planet file?");
    }
    return points.attenuation(file);
  }

  /** From such as "2450", "2400-2500 MHz" or "5.8 GHz"; null where it has no number. */
  private static @Nullable Range band(String text) {
    DoubleSummaryStatistics hertz =
        Pattern.compile("\\d{1,9}([.,]\\d{1,9})?")
            .matcher(text)
            .results()
            .mapToDouble(number -> Double.parseDouble(number.group().replace(',', '.')))
            .filter(number -> number > 0)
            .map(
                number ->
                    number
                        * (text.contains("ghz") || (number < 30 && !text.contains("mhz"))
                            ? 1e9
                            : 1e6))
            .summaryStatistics();
    return hertz.getCount() == 0 ? null : new Range(hertz.getMin(), hertz.getMax());
  }
}
