package org.wallray.internal.io.importer.table;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;
import org.wallray.option.SurveyLevels;

/** Turns a survey's numbers into dBm, and tells them from the markers for "not heard". */
final class LevelReading {
  /** What survey tools and public data sets write for a transmitter that was not heard. */
  private static final Set<Double> MARKERS = Set.of(0.0, 100.0, 127.0, 255.0);

  private static final double FAINT_MARKER = -110;

  /** No receiver reports less, or more. */
  private static final double LEAST_DBM = -170;

  private static final double MOST_DBM = 30;

  /** A lowest value that is repeated, and lies this far below the next, is a marker too. */
  private static final double GAP_DB = 12;

  private static final int REPEATS = 3;

  /** A receiver that reports values this near to -110 dBm may also mean that one. */
  private static final double NEAR_DB = 4;

  private final SurveyLevels kind;
  private final boolean wasGiven;
  private final Set<Double> faintMarkers = new HashSet<>();

  /** From all of a survey's numbers, and the unit in their headings. */
  LevelReading(String file, double[] numbers, boolean headedPercent, Optional<SurveyLevels> given) {
    double[] telling =
        DoubleStream.of(numbers)
            .filter(number -> !Double.isNaN(number) && !MARKERS.contains(number + 0.0))
            .toArray();
    if (given.isEmpty()
        && (headedPercent
            || DoubleStream.of(telling).filter(number -> number > 0).count()
                > telling.length / 2.0)) {
      throw new InputException(
          file,
          "these levels "
              + (headedPercent ? "are percentages" : "are positive")
              + ", so they are not dBm. Give `levels(UNSIGNED)` if the minus sign was left out, `levels(PERCENT)` for signal quality, or `levels(DBM)` if they really are so strong");
    }
    kind = given.orElse(SurveyLevels.DBM);
    wasGiven = given.isPresent();
    double[] sorted =
        DoubleStream.of(telling)
            .map(number -> kind == SurveyLevels.UNSIGNED ? -Math.abs(number) : number)
            .filter(dbm -> dbm > LEAST_DBM)
            .sorted()
            .toArray();
    if (DoubleStream.of(sorted)
        .noneMatch(dbm -> dbm != FAINT_MARKER && Math.abs(dbm - FAINT_MARKER) <= NEAR_DB)) {
      faintMarkers.add(FAINT_MARKER);
    }
    int lowest = (int) DoubleStream.of(sorted).takeWhile(dbm -> dbm == sorted[0]).count();
    if (lowest >= REPEATS
        && lowest < sorted.length
        && sorted[0] <= -100
        && sorted[lowest] - sorted[0] >= GAP_DB) {
      faintMarkers.add(sorted[0]);
    }
  }

  /** NaN where nothing was heard, and positive infinity where the scale has run out. */
  double dbm(double number) {
    if (kind == SurveyLevels.PERCENT) {
      return Double.isNaN(number) || new Range(0, 100).check(number) == 0
          ? Double.NaN
          : number == 100 ? Double.POSITIVE_INFINITY : number / 2 - 100;
    }
    double dbm = kind == SurveyLevels.UNSIGNED ? -Math.abs(number) : number;
    if (Double.isNaN(number)
        || MARKERS.contains(number + 0.0)
        || faintMarkers.contains(dbm)
        || dbm <= LEAST_DBM) {
      return Double.NaN;
    }
    if (dbm > MOST_DBM && !wasGiven) {
      throw new InputException(
          Text.number(dbm) + " dBm is more than a receiver can get; is its minus sign missing?");
    }
    return dbm;
  }
}
