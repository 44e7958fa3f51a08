package org.wallray.internal.io.importer.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.wallray.internal.analysis.calibrate.Survey;
import org.wallray.internal.io.importer.table.RadioMatcher.Heard;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/** Chooses the samples of a survey that are of a scene, and counts the others. */
final class SurveySelection {
  private static final int LISTED_NAMES = 8;

  /** A storey with fewer samples than this share of another's is a stray reading. */
  private static final double STRAY_SHARE = 0.2;

  /** One level of a table; {@code number} is as the file has it, or NaN. */
  record Cell(Heard source, Site site, String storey, double number, String place) {}

  private final Scene scene;
  private final Map<String, Map<String, Integer>> skipped = new LinkedHashMap<>();

  SurveySelection(Scene scene) {
    this.scene = scene;
  }

  /** Those of the scene's transmitters. The others are counted. */
  List<Cell> ofScene(List<Cell> cells, RadioMatcher matcher) {
    List<Cell> own = new ArrayList<>();
    for (Cell cell : cells) {
      Heard source = cell.source();
      RadioMatcher.Mismatch mismatch = matcher.match(source).mismatch();
      if (mismatch == null) {
        own.add(cell);
      } else {
        String band =
            Double.isNaN(source.hertz())
                ? " on channel " + source.channel()
                : " at " + Text.hertz(source.hertz());
        skip(
            mismatch.reason,
            source.label() + (mismatch == RadioMatcher.Mismatch.OTHER_BAND ? band : ""));
      }
    }
    if (own.isEmpty()) {
      boolean hasAddresses =
          cells.stream().anyMatch(cell -> Transmitter.bssid(cell.source().label()).isPresent());
      throw new InputException(
          cells.get(0).place(),
          "no sample is left: "
              + skipped().stream().map(SurveySelection::describe).collect(Collectors.joining("; "))
              + ". The transmitters are named "
              + listed(scene.transmitters().stream().map(one -> Text.quote(one.name())).toList())
              + (hasAddresses
                  ? "; these addresses match none of them, so list each one's under \"bssids\" in the scene"
                  : ""));
    }
    return own;
  }

  /** A flat plan is one storey: that on which its transmitters are heard best. */
  List<Cell> onOneStorey(List<Cell> cells, ToDoubleFunction<Cell> dbm) {
    Map<String, DoubleSummaryStatistics> means =
        cells.stream()
            .filter(cell -> !cell.storey().isEmpty() && Double.isFinite(dbm.applyAsDouble(cell)))
            .collect(
                Collectors.groupingBy(
                    cell -> Names.key(cell.storey()),
                    TreeMap::new,
                    Collectors.summarizingDouble(dbm)));
    if (scene.storeys().count() > 0 || means.size() < 2) {
      return cells;
    }
    long most =
        means.values().stream().mapToLong(DoubleSummaryStatistics::getCount).max().orElseThrow();
    String best =
        means.entrySet().stream()
            .filter(storey -> storey.getValue().getCount() >= STRAY_SHARE * most)
            .max(Comparator.comparingDouble(storey -> storey.getValue().getAverage()))
            .orElseThrow()
            .getKey();
    Predicate<Cell> isKept = cell -> Names.key(cell.storey()).equals(best);
    String reason =
        Text.format(
            "are on another storey than %s; the survey has %d storeys, but the scene is flat, so only that with the strongest levels counts",
            Text.quote(cells.stream().filter(isKept).findFirst().orElseThrow().storey()),
            means.size());
    cells.stream().filter(isKept.negate()).forEach(cell -> skip(reason, cell.storey()));
    return cells.stream().filter(isKept).toList();
  }

  private void skip(String reason, String name) {
    skipped
        .computeIfAbsent(reason, key -> new LinkedHashMap<>())
        .merge(name.strip(), 1, Integer::sum);
  }

  List<Survey.SkippedRows> skipped() {
    return skipped.entrySet().stream()
        .map(entry -> new Survey.SkippedRows(entry.getKey(), entry.getValue()))
        .toList();
  }

  static String describe(Survey.SkippedRows rows) {
    return rows.total()
        + " samples "
        + rows.reason()
        + ": "
        + listed(
            rows.counts().entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> -entry.getValue()))
                .map(entry -> Text.quote(entry.getKey()) + " (" + entry.getValue() + ")")
                .toList());
  }

  private static String listed(List<String> items) {
    return items.stream().limit(LISTED_NAMES).collect(Collectors.joining(", "))
        + (items.size() > LISTED_NAMES ? " and " + (items.size() - LISTED_NAMES) + " more" : "");
  }
}
