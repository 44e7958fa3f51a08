package org.wallray.internal.io.importer.ekahau;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;

/** One of a project's lists of records, which refer to each other by their ids. */
final class ProjectTable {
  private final String entry;
  private final List<Json> rows;
  private final Map<String, Json> byId = new HashMap<>();

  ProjectTable(String entry, List<Json> all) {
    this.entry = entry;
    rows = all.stream().filter(row -> !text(row, "status").equals("DELETED")).toList();
    all.forEach(row -> row.find("id").ifPresent(id -> byId.putIfAbsent(id.text(), row)));
    rows.forEach(row -> row.find("id").ifPresent(id -> byId.put(id.text(), row)));
  }

  /** Without those that are marked as deleted. */
  List<Json> rows() {
    return rows;
  }

  /** The record that an id refers to. */
  Json get(Json id) {
    Json row = byId.get(id.text());
    if (row == null) {
      throw id.error("nothing in " + entry + " has the id " + Text.quote(id.text()));
    }
    return row;
  }

  /** The rows by the record of another table that they refer to under a key. */
  Map<Json, List<Json>> groupedBy(String key, ProjectTable other) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> other.get(row.get(key)), LinkedHashMap::new, Collectors.toList()));
  }

  /** Empty where it is left out. */
  static String text(Json row, String key) {
    return row.find(key).map(value -> Text.printable(value.text()).strip()).orElse("");
  }

  static List<Json> list(Json row, String key) {
    return row.find(key).map(Json::items).orElse(List.of());
  }

  /** Ekahau writes NaN for a figure that it does not know. */
  static Optional<Double> number(Json row, String key, Range range) {
    return row.find(key)
        .filter(value -> !value.text().equals("NaN"))
        .map(value -> value.number(range.lowest(), range.highest()));
  }

  static boolean isOff(Json row, String key) {
    return row.find(key).filter(value -> !value.as(Quantities::flag)).isPresent();
  }
}
