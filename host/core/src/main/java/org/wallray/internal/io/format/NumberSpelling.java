package org.wallray.internal.io.format;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/**
 * How one file spells numbers. Its decimal mark, learnt from all cells, settles what 1.234 means.
 */
final class NumberSpelling {
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(([., '])\\d{3})(\\2\\d{3})*([.,]\\d+)?");
  private static final Pattern THREE_DECIMALS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private boolean seenDecimalComma;
  private boolean seenDecimalPoint;

  /** Notes the cell's decimal mark, if it is a number whose mark cannot be one of grouping. */
  void learnFrom(String cell) {
    boolean mayTeach =
        (!seenDecimalComma && cell.indexOf(',') >= 0)
            || (!seenDecimalPoint && cell.indexOf('.') >= 0);
    if (mayTeach && !THREE_DECIMALS.matcher(cell).matches()) {
      seenDecimalComma =
          seenDecimalComma
              || (cell.indexOf(',') >= 0 && Quantities.isNumber(cell.replace(',', '.')));
      seenDecimalPoint = seenDecimalPoint || (cell.indexOf('.') >= 0 && Quantities.isNumber(cell));
    }
  }

  /** A number as this file spells it, with a decimal point and no grouping. */
  String plainNumber(String cell) {
    if (!seenDecimalComma && isPlain(cell)) {
      return cell;
    }
    if (THREE_DECIMALS.matcher(cell).matches()) {
      boolean comma = cell.contains(",");
      if (comma ? seenDecimalPoint : seenDecimalComma) {
        throw new InputException(
            Text.quote(cell)
                + " could be a decimal or a number of thousands, as other cells use a decimal "
                + (comma ? "point" : "comma")
                + "; write it without grouping");
      }
      return cell.replace(',', '.');
    }
    Matcher grouped = GROUPED.matcher(cell);
    return (grouped.matches() ? cell.replace(grouped.group(2), "") : cell).replace(',', '.');
  }

  /** With no mark but one point, as nearly all cells are. */
  private static boolean isPlain(String cell) {
    return cell.indexOf('.') == cell.lastIndexOf('.')
        && cell.indexOf(',') < 0
        && cell.indexOf(' ') < 0
        && cell.indexOf('\'') < 0;
  }

  /** Whether the cell's mark may group thousands, since no other cell shows it to be decimal. */
  boolean mayBeThousands(String cell) {
    return THREE_DECIMALS.matcher(cell).matches()
        && !(cell.contains(",") ? seenDecimalComma : seenDecimalPoint);
  }
}
