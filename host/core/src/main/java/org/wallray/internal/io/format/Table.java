package org.wallray.internal.io.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.format.Header.HeadingPlace;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/**
 * Reads CSV as people save it: any of the usual separators, decimal commas, titles above the
 * header, blank rows, and column names in any order and letter case, with or without a unit.
 */
public final class Table {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final int ROWS_BEFORE_HEADER = 50;
  private static final int SUMMED_ROWS = 2000;
  private static final int MAX_LINE_CHARACTERS = 100_000;

  /**
   * What spreadsheets show for a formula that failed, in any language: #DIV/0!, #NAME?, #N/A,
   * Err:502, or ####.
   */
  private static final Pattern ERROR_CELL =
      Pattern.compile(
          "#[¡¿]?[\\p{Lu}/\\d_.]{2,16}[!?]|#(N/[ADB]|NV|NA|N/V|Н/Д|SAKNAS|I/T)|Err:\\d{3}|#{4,}");

  /** A column, by its usual name and then its others. */
  public record Column(boolean required, List<String> names) {
    public static Column required(String... names) {
      return new Column(true, List.of(names));
    }

    public static Column optional(String... names) {
      return new Column(false, List.of(names));
    }
  }

  private final String file;
  private final Consumer<String> warnings;
  private final NumberSpelling spelling = new NumberSpelling();
  private final Header header;
  private final char separator;
  private final int headerLine;

  /** Below the header. */
  private final String body;

  private Table(
      String file,
      Consumer<String> warnings,
      Header header,
      char separator,
      int headerLine,
      String body) {
    this.file = file;
    this.warnings = warnings;
    this.header = header;
    this.separator = separator;
    this.headerLine = headerLine;
    this.body = body;
  }

  /**
   * Turns each row below the header into a value, with a warning of columns that are not read: one
   * may be misnamed.
   */
  public static <T> List<T> read(
      Path file, List<Column> columns, Reading reading, Function<Row, T> reader) {
    Table table = open(file, columns, reading);
    List<T> values = table.rows(reader);
    if (table.header.places().size() < columns.size()) {
      table.warnOfUnused(columns);
    }
    return values;
  }

  /** Finds the header. */
  public static Table open(Path path, List<Column> columns, Reading reading) {
    String file = path.toString();
    String text = TextFile.read(path, reading);
    Iterator<String> lines = text.lines().iterator();
    List<String> required =
        columns.stream().filter(Column::required).map(column -> column.names.get(0)).toList();
    InputException noHeader =
        new InputException(
            file, "found no header row; it needs the columns " + String.join(", ", required));
    int fewestMissing = required.size();
    for (int line = 1, offset = 0; line <= ROWS_BEFORE_HEADER && lines.hasNext(); line++) {
      String candidate = lines.next();
      Limits.check(
          file + ":" + line, "characters in a line", candidate.length(), MAX_LINE_CHARACTERS);
      offset += candidate.length();
      offset = Math.min(text.length(), offset + (text.startsWith("\r\n", offset) ? 2 : 1));
      for (char separator : SEPARATORS) {
        Header header = new Header(split(candidate.replaceFirst("^\\s*#", ""), separator), columns);
        List<Column> missing = header.missing();
        if (missing.isEmpty()) {
          header.refuseTwins(file + ":" + line);
          return new Table(
              file, reading.warnings(), header, separator, line, text.substring(offset));
        }
        if (missing.size() < fewestMissing) {
          fewestMissing = missing.size();
          noHeader =
              new InputException(
                  file + ":" + line,
                  "the column \""
                      + missing.get(0).names.get(0)
                      + "\" is missing; the header has "
                      + Text.quote(String.join(", ", header.cells)));
        }
      }
    }
    throw noHeader;
  }

  /** Whether the header names it. */
  public boolean has(Column column) {
    return header.place(column) != null;
  }

  /** The headings that are not read. */
  public List<String> unused() {
    return header.unused();
  }

  public void warnOfUnused(List<Column> known) {
    if (!unused().isEmpty()) {
      warnings.accept(
          file
              + ": ignored the columns "
              + Text.quote(String.join(", ", unused()))
              + "; known are "
              + known.stream()
                  .map(column -> Text.printable(column.names.get(0)))
                  .collect(Collectors.joining(", ")));
    }
  }

  private static CSVFormat format(char separator) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(true)
        .setIgnoreEmptyLines(false)
        .setTrailingData(true)
        .get();
  }

  private static List<String> split(String line, char separator) {
    try (CSVParser parser = CSVParser.parse(line, format(separator))) {
      return parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
    } catch (IOException | UncheckedIOException notCsv) {
      return List.of();
    }
  }

  /** Turns each row into a value. Rows of totals are left out, with a warning. */
  public <T> List<T> rows(Function<Row, T> reader) {
    int longestLine = body.lines().mapToInt(String::length).max().orElse(0);
    Limits.check(file, "characters in a line", longestLine, MAX_LINE_CHARACTERS);
    // A first pass learns the decimal mark, which settles what "1.234" means.
    List<HeadingPlace> places = header.places();
    long lastLine = forEachRow(row -> places.forEach(place -> spelling.learnFrom(row.cell(place))));
    Totals totals = new Totals(places.size());
    List<Long> skipped = new ArrayList<>();
    List<T> values = new ArrayList<>();
    forEachRow(
        row -> {
          Limits.check(file, "rows", values.size() + 1L, Limits.TABLE_ROWS);
          // Only a short table is likely to have totals without a label.
          boolean sums = values.size() < SUMMED_ROWS;
          double[] numbers =
              sums ? places.stream().mapToDouble(row::roughNumber).toArray() : new double[0];
          if (Totals.isLabelled(row.cells)
              || (sums
                  && row.line == lastLine
                  && row.hasOnlyNumbers(places)
                  && totals.areGivenBy(numbers))) {
            skipped.add(row.line);
            return;
          }
          row.check(places);
          if (sums) {
            totals.add(numbers);
          }
          values.add(reader.apply(row));
        });
    if (!skipped.isEmpty()) {
      warnings.accept(
          file
              + ":"
              + skipped.get(0)
              + ": this row looks like a total, and is left out"
              + (skipped.size() > 1 ? ", as are " + (skipped.size() - 1) + " more" : ""));
    }
    if (values.isEmpty()) {
      throw new InputException(file, "there are no rows below the header");
    }
    return values;
  }

  /** Returns the line of the last. */
  private long forEachRow(Consumer<Row> visitor) {
    long line = headerLine + 1L;
    long last = 0;
    try (CSVParser parser = CSVParser.parse(body, format(separator))) {
      for (CSVRecord record : parser) {
        List<String> cells = record.toList();
        if (!cells.stream().allMatch(cell -> Quantities.trim(cell).isEmpty())
            && !cells.equals(header.cells)
            && !isComment(cells)) {
          visitor.accept(new Row(cells, line));
          last = line;
        }
        line = headerLine + parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(file + ":" + line, "a quotation mark here is never closed");
    }
    return last;
  }

  /** A name such as "#3" may begin a row of data, and so may a failed formula. */
  private boolean isComment(List<String> cells) {
    String first = cells.get(0);
    return first.startsWith("#")
        && !(header.beginsWithNames() && first.matches("#\\d+"))
        && !(ERROR_CELL.matcher(first).matches()
            && cells.stream().skip(1).anyMatch(cell -> !cell.isBlank()));
  }

  /** One row of the table. */
  public final class Row {
    private final List<String> cells;
    private final long line;

    private Row(List<String> cells, long line) {
      this.cells = cells;
      this.line = line;
    }

    /** The file and the line. */
    public String place() {
      return file + ":" + line;
    }

    private void check(List<HeadingPlace> places) {
      if (cells.stream().skip(header.cells.size()).anyMatch(cell -> !cell.isBlank())) {
        throw new InputException(
            place(),
            "this row has "
                + cells.size()
                + " cells, but the header has "
                + header.cells.size()
                + (separator == ',' ? "; decimal commas need semicolons between the cells" : ""));
      }
      for (HeadingPlace place : places) {
        String cell = cell(place);
        if ((cell.startsWith("#") || cell.startsWith("Err"))
            && ERROR_CELL.matcher(cell).matches()) {
          throw new InputException(
              place() + ": column " + Text.printable(place.heading()),
              Text.quote(cell)
                  + " is a spreadsheet's error; mend the formula, and save the table again");
        }
      }
    }

    private boolean hasOnlyNumbers(List<HeadingPlace> places) {
      return places.stream()
          .allMatch(place -> cell(place).isEmpty() || !Double.isNaN(roughNumber(place)));
    }

    private double roughNumber(HeadingPlace place) {
      String text = cell(place).replace(',', '.');
      return Quantities.isNumber(text) && text.length() < 40 && !text.matches(".*[eE].*")
          ? Quantities.number(text)
          : Double.NaN;
    }

    private String cell(@Nullable HeadingPlace place) {
      return place == null || place.index() >= cells.size()
          ? ""
          : Quantities.trim(cells.get(place.index()));
    }

    /** Empty where the cell is, or the column is absent. */
    public String text(Column column) {
      return cell(header.place(column));
    }

    public boolean has(Column column) {
      return !text(column).isEmpty();
    }

    /** Whether the header names it. */
    public boolean isHeaded(Column column) {
      return Table.this.has(column);
    }

    /** The unit in the column's heading, such as "mm" in "thickness (mm)"; or empty. */
    public String unit(Column column) {
      HeadingPlace place = header.place(column);
      return place == null ? "" : place.unit();
    }

    /** Runs a step on a cell's text, adding its place to any error. */
    public <T> T as(Column column, Function<String, T> parser) {
      HeadingPlace place = header.place(column);
      return InputException.at(
          () ->
              place()
                  + ": column "
                  + (place == null ? column.names.get(0) : Text.printable(place.heading())),
          () -> {
            if (!has(column)) {
              throw new InputException("the cell is empty");
            }
            return parser.apply(text(column));
          });
    }

    public double number(Column column, double lowest, double highest) {
      return number(column, UnaryOperator.identity(), lowest, highest);
    }

    private double number(
        Column column, UnaryOperator<String> withoutUnit, double lowest, double highest) {
      return as(
          column,
          cell -> {
            String text = withoutUnit.apply(cell);
            String plain = spelling.plainNumber(text);
            // An error should quote the cell as it was written.
            return Quantities.number(
                plain.equals(text) || Quantities.isNumber(plain) ? plain : text, lowest, highest);
          });
    }

    /** A number that must be in one unit, if it or its heading names any. */
    public double quantity(Column column, String unit, double lowest, double highest) {
      if (!unit(column).isEmpty()
          && !Names.key(unit(column)).replace("°", "deg").startsWith(Names.key(unit))) {
        throw new InputException(
            file,
            "the column "
                + column.names.get(0)
                + " must be in "
                + unit
                + ", not "
                + Text.quote(unit(column)));
      }
      return number(
          column,
          text ->
              text.regionMatches(true, text.length() - unit.length(), unit, 0, unit.length())
                  ? Quantities.trim(text.substring(0, text.length() - unit.length()))
                  : text,
          lowest,
          highest);
    }

    /** In hertz, from a unit in the cell or the heading; a bare number is in megahertz. */
    public double hertz(Column column) {
      return as(
          column,
          text -> {
            String plain = spelling.plainNumber(text);
            String unit = unit(column).isEmpty() ? "MHz" : unit(column);
            return Quantities.frequency(Quantities.isNumber(plain) ? plain + unit : text);
          });
    }

    /** A length in metres, from the heading's unit or else {@code usual}. */
    public double metres(Column column, LengthUnit usual) {
      LengthUnit unit =
          unit(column).isEmpty() ? usual : as(column, text -> LengthUnit.named(unit(column)));
      // Nobody draws to a thousandth of a millimetre, but many group its thousands.
      if (unit.metres() <= LengthUnit.CM.metres() && spelling.mayBeThousands(text(column))) {
        throw new InputException(
            place(),
            Text.quote(text(column))
                + " "
                + unit.plural()
                + " could be a decimal or a number of thousands; write it without grouping");
      }
      return unit.toMetres(
          number(
              column,
              -Limits.COORDINATE_METRES / unit.metres(),
              Limits.COORDINATE_METRES / unit.metres()));
    }
  }
}
