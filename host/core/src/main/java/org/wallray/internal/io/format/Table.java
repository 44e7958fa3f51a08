package org.wallray.internal.io.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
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
  private static final int MAX_LINE_CHARACTERS = 100_000;
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "(.{1,40}?)\\s{0,4}(?:[(\\[]|[_ /](?=(?i:[cdm]?m|in|ft|[kmg]?hz|dbm|m?w|deg)$))([^)\\]]{1,20})[)\\]]?");

  /** A column, by its usual name and then its others. */
  public record Column(boolean required, List<String> names) {
    public static Column required(String... names) {
      return new Column(true, List.of(names));
    }

    public static Column optional(String... names) {
      return new Column(false, List.of(names));
    }
  }

  private record Place(int index, String heading, String unit) {}

  private final String file;
  private final IdentityHashMap<Column, Place> places = new IdentityHashMap<>();
  private final NumberSpelling spelling = new NumberSpelling();
  private List<String> header = List.of();
  private List<String> unused = List.of();

  private Table(Path file) {
    this.file = file.toString();
  }

  /** Turns each row below the header into a value. */
  public static <T> List<T> read(Path file, List<Column> columns, Function<Row, T> reader) {
    return new Table(file).read(TextFile.read(file), columns, reader);
  }

  /** The same, with a warning of columns that are not read: one may be misnamed. */
  public static <T> List<T> read(
      Path file, List<Column> columns, Consumer<String> warnings, Function<Row, T> reader) {
    Table table = new Table(file);
    List<T> values = table.read(TextFile.read(file), columns, reader);
    if (!table.unused.isEmpty() && table.places.size() < columns.size()) {
      warnings.accept(
          file
              + ": ignored the columns "
              + Text.quote(String.join(", ", table.unused))
              + "; known are "
              + columns.stream()
                  .map(column -> column.names.get(0))
                  .collect(Collectors.joining(", ")));
    }
    return values;
  }

  private <T> List<T> read(String text, List<Column> columns, Function<Row, T> reader) {
    Iterator<String> lines = text.lines().iterator();
    Supplier<InputException> noHeader = () -> missing(columns);
    int mostFound = 0;
    for (int line = 1, offset = 0; line <= ROWS_BEFORE_HEADER && lines.hasNext(); line++) {
      String candidate = lines.next();
      Limits.check(
          file + ":" + line, "characters in a line", candidate.length(), MAX_LINE_CHARACTERS);
      offset += candidate.length();
      offset = Math.min(text.length(), offset + (text.startsWith("\r\n", offset) ? 2 : 1));
      for (char separator : SEPARATORS) {
        List<String> cells = split(candidate.replaceFirst("^\\s*#", ""), separator);
        int found = locate(cells, columns);
        if (found == columns.stream().filter(Column::required).count()) {
          header = cells;
          refuseTwins(line, columns);
          unused =
              IntStream.range(0, cells.size())
                  .filter(
                      i ->
                          !cells.get(i).isBlank()
                              && places.values().stream().noneMatch(place -> place.index == i))
                  .mapToObj(cells::get)
                  .toList();
          return rows(text.substring(offset), separator, line, reader);
        }
        if (found > mostFound) {
          mostFound = found;
          InputException nearest = missing(line, cells, columns);
          noHeader = () -> nearest;
        }
      }
    }
    throw noHeader.get();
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

  private static boolean heads(String cell, Column column) {
    Matcher unit = WITH_UNIT.matcher(Quantities.trim(cell));
    String key = Names.key(unit.matches() ? unit.group(1) : cell);
    return column.names.stream().anyMatch(name -> Names.key(name).equals(key));
  }

  /** Notes where the columns are, and returns how many of the required ones there are. */
  private int locate(List<String> cells, List<Column> columns) {
    places.clear();
    for (int i = 0; i < cells.size(); i++) {
      Matcher unit = WITH_UNIT.matcher(Quantities.trim(cells.get(i)));
      for (Column column : columns) {
        if (heads(cells.get(i), column)) {
          places.putIfAbsent(
              column,
              new Place(
                  i, Quantities.trim(cells.get(i)), unit.matches() ? unit.group(2).strip() : ""));
        }
      }
    }
    return (int) places.keySet().stream().filter(Column::required).count();
  }

  private void refuseTwins(int line, List<Column> columns) {
    for (Column column : columns) {
      List<String> twins = header.stream().filter(cell -> heads(cell, column)).toList();
      if (twins.size() > 1) {
        throw new InputException(
            file + ":" + line,
            "both "
                + Text.quote(twins.get(0))
                + " and "
                + Text.quote(twins.get(1))
                + " could be the column "
                + column.names.get(0)
                + "; rename one");
      }
    }
  }

  private InputException missing(List<Column> columns) {
    return new InputException(
        file,
        "found no header row; it needs the columns "
            + columns.stream()
                .filter(Column::required)
                .map(column -> column.names.get(0))
                .collect(Collectors.joining(", ")));
  }

  private InputException missing(int line, List<String> cells, List<Column> columns) {
    Column absent =
        columns.stream()
            .filter(column -> column.required && !places.containsKey(column))
            .findFirst()
            .orElseThrow();
    return new InputException(
        file + ":" + line,
        "the column \""
            + absent.names.get(0)
            + "\" is missing; the header has "
            + Text.quote(String.join(", ", cells)));
  }

  private <T> List<T> rows(String text, char separator, int headerLine, Function<Row, T> reader) {
    int longestLine = text.lines().mapToInt(String::length).max().orElse(0);
    Limits.check(file, "characters in a line", longestLine, MAX_LINE_CHARACTERS);
    // A first pass learns the decimal mark, which settles what "1.234" means.
    forEachRow(
        text,
        separator,
        headerLine,
        row -> places.values().forEach(place -> spelling.learnFrom(row.cell(place))));
    List<T> values = new ArrayList<>();
    forEachRow(
        text,
        separator,
        headerLine,
        row -> {
          Limits.check(file, "rows", values.size() + 1L, Limits.TABLE_ROWS);
          if (row.cells.stream().skip(header.size()).anyMatch(cell -> !cell.isBlank())) {
            throw new InputException(
                row.place(),
                "this row has "
                    + row.cells.size()
                    + " cells, but the header has "
                    + header.size()
                    + (separator == ','
                        ? "; decimal commas need semicolons between the cells"
                        : ""));
          }
          values.add(reader.apply(row));
        });
    if (values.isEmpty()) {
      throw new InputException(file, "there are no rows below the header");
    }
    return values;
  }

  private void forEachRow(String text, char separator, int headerLine, Consumer<Row> visitor) {
    long line = headerLine + 1L;
    try (CSVParser parser = CSVParser.parse(text, format(separator))) {
      for (CSVRecord record : parser) {
        List<String> cells = record.toList();
        if (!cells.stream().allMatch(cell -> Quantities.trim(cell).isEmpty())
            && !cells.equals(header)
            && !isComment(cells)) {
          visitor.accept(new Row(cells, line));
        }
        line = headerLine + parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(file + ":" + line, "a quotation mark here is never closed");
    }
  }

  /** A name such as "#3" may begin a row of data. */
  private boolean isComment(List<String> cells) {
    boolean namesFirst =
        places.entrySet().stream()
            .anyMatch(
                entry -> entry.getValue().index == 0 && entry.getKey().names.contains("name"));
    return cells.get(0).startsWith("#") && !(namesFirst && cells.get(0).matches("#\\d+"));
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

    private String cell(@Nullable Place place) {
      return place == null || place.index >= cells.size()
          ? ""
          : Quantities.trim(cells.get(place.index));
    }

    /** Empty where the cell is, or the column is absent. */
    public String text(Column column) {
      return cell(places.get(column));
    }

    public boolean has(Column column) {
      return !text(column).isEmpty();
    }

    /** Whether the header names it. */
    public boolean isHeaded(Column column) {
      return places.containsKey(column);
    }

    /** The unit in the column's heading, such as "mm" in "thickness (mm)"; or empty. */
    public String unit(Column column) {
      Place place = places.get(column);
      return place == null ? "" : place.unit;
    }

    /** Runs a step on a cell's text, adding its place to any error. */
    public <T> T as(Column column, Function<String, T> parser) {
      Place place = places.get(column);
      return InputException.at(
          () ->
              place()
                  + ": column "
                  + (place == null ? column.names.get(0) : Text.printable(place.heading)),
          () -> {
            if (!has(column)) {
              throw new InputException("the cell is empty");
            }
            return parser.apply(text(column));
          });
    }

    public double number(Column column, double lowest, double highest) {
      return as(
          column,
          text -> {
            String plain = spelling.plainNumber(text);
            // An error should quote the cell as it was written.
            return Quantities.number(
                plain.equals(text) || Quantities.isNumber(plain) ? plain : text, lowest, highest);
          });
    }

    /** A number that must be in one unit, if its heading names any. */
    public double number(Column column, String unit, double lowest, double highest) {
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
      return number(column, lowest, highest);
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
