package org.wallray.internal.io.format;

import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.format.Table.Column;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/** A line that may be a table's header, and the columns that it names. */
final class Header {
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "(.{1,40}?)\\s{0,4}(?:[(\\[]|[_ /](?=(?i:[cdm]?m|in|ft|[kmg]?hz|db[mi]|m?w|deg|%)$))([^)\\]]{1,20})[)\\]]?");

  /** {@code unit} is that in the heading, or empty. */
  record HeadingPlace(int index, String heading, String unit) {}

  final List<String> cells;
  private final List<Column> columns;
  private final IdentityHashMap<Column, HeadingPlace> places = new IdentityHashMap<>();
  private @Nullable String twins;

  Header(List<String> cells, List<Column> columns) {
    this.cells = cells;
    this.columns = columns;
    Map<String, Column> byKey = new HashMap<>();
    columns.forEach(
        column -> column.names().forEach(name -> byKey.putIfAbsent(Names.key(name), column)));
    for (int i = 0; i < cells.size(); i++) {
      String heading = Quantities.trim(cells.get(i));
      Matcher unit = WITH_UNIT.matcher(heading);
      boolean hasUnit = !byKey.containsKey(Names.key(heading)) && unit.matches();
      Column column = byKey.get(Names.key(hasUnit ? unit.group(1) : heading));
      HeadingPlace earlier =
          column == null
              ? null
              : places.putIfAbsent(
                  column, new HeadingPlace(i, heading, hasUnit ? unit.group(2).strip() : ""));
      if (column != null && earlier != null && twins == null) {
        twins =
            "both "
                + Text.quote(earlier.heading)
                + " and "
                + Text.quote(heading)
                + " could be the column "
                + column.names().get(0)
                + "; rename one";
      }
    }
  }

  /** The required columns that it lacks. */
  List<Column> missing() {
    return columns.stream()
        .filter(column -> column.required() && !places.containsKey(column))
        .toList();
  }

  void refuseTwins(String line) {
    if (twins != null) {
      throw new InputException(line, twins);
    }
  }

  @Nullable HeadingPlace place(Column column) {
    return places.get(column);
  }

  /** Of the columns that are read, from left to right. */
  List<HeadingPlace> places() {
    return places.values().stream().sorted(Comparator.comparingInt(HeadingPlace::index)).toList();
  }

  /** The headings that no column has. */
  List<String> unused() {
    Set<Integer> used =
        places.values().stream().map(HeadingPlace::index).collect(Collectors.toSet());
    return IntStream.range(0, cells.size())
        .filter(i -> !cells.get(i).isBlank() && !used.contains(i))
        .mapToObj(cells::get)
        .toList();
  }

  boolean beginsWithNames() {
    return places.entrySet().stream()
        .anyMatch(entry -> entry.getValue().index == 0 && entry.getKey().names().contains("name"));
  }
}
