package org.wallray.internal.io.format;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Knows the rows in which a spreadsheet sums up those above. */
final class Totals {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?iu)(grand |sub-?)?(totals?|sum|summe|gesamt(summe|ergebnis)?|ergebnis|totaal|totale?|totalt|somme|suma|soma|summa|razem|celkem|yhteensä|toplam|average|mean|mittelwert|moyenne|promedio|итог[ои]?|всего|сумма|合计|总计|合計|総計|小计|小計|평균|합계|총계)\\s*[:：]?");

  /** A row without a label must sum at least so many rows and columns, lest it be a coincidence. */
  private static final int FEWEST_ROWS = 3;

  private static final int FEWEST_COLUMNS = 2;

  private final double[] sums;
  private int rows;

  Totals(int columns) {
    sums = new double[columns];
  }

  static boolean isLabelled(List<String> cells) {
    return cells.stream()
        .filter(cell -> !cell.isBlank())
        .findFirst()
        .filter(cell -> cell.length() < 20 && LABEL.matcher(cell.strip()).matches())
        .isPresent();
  }

  /** NaN stands for a cell that is no number. */
  void add(double[] numbers) {
    Arrays.setAll(sums, i -> sums[i] + (Double.isNaN(numbers[i]) ? 0 : numbers[i]));
    rows++;
  }

  /** Whether each number of a row is the sum of those above it. */
  boolean areGivenBy(double[] numbers) {
    int[] given = IntStream.range(0, sums.length).filter(i -> !Double.isNaN(numbers[i])).toArray();
    return rows >= FEWEST_ROWS
        && IntStream.of(given).filter(i -> sums[i] != 0).count() >= FEWEST_COLUMNS
        && IntStream.of(given)
            .allMatch(i -> Math.abs(numbers[i] - sums[i]) <= 1e-6 * Math.abs(sums[i]));
  }
}
