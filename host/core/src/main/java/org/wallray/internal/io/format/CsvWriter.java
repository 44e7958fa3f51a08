package org.wallray.internal.io.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.wallray.internal.model.value.Text;

/** A table as CSV. Text that a spreadsheet would take for a formula is kept as text. */
public final class CsvWriter {
  private static final Pattern FORMULA = Pattern.compile("[=+\\-@]");

  private final StringBuilder text = new StringBuilder();

  public CsvWriter(List<String> header) {
    row(header);
  }

  public CsvWriter(String... header) {
    this(List.of(header));
  }

  public void row(Object... cells) {
    row(List.of(cells));
  }

  public void row(List<?> cells) {
    text.append(line(cells));
  }

  /** One row with its line end. A number that is not finite leaves its cell empty. */
  public static String line(List<?> cells) {
    StringBuilder text = new StringBuilder();
    try {
      for (int i = 0; i < cells.size(); i++) {
        CSVFormat.DEFAULT.print(cell(cells.get(i)), text, i == 0);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.append('\n').toString();
  }

  private static String cell(Object value) {
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue())
          ? Text.number(number.doubleValue(), value instanceof Float ? 6 : 12)
          : "";
    }
    String plain = Text.printable(value.toString());
    return FORMULA.matcher(plain.stripLeading()).lookingAt() ? "'" + plain : plain;
  }

  public void write(Path file) throws IOException {
    Writing.text(file, text);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
