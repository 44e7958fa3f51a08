package org.wallray.internal.io.importer.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.wallray.internal.analysis.calibrate.Survey;
import org.wallray.internal.analysis.calibrate.Survey.Sample;
import org.wallray.internal.analysis.coverage.Receiver;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.format.Table;
import org.wallray.internal.io.format.Table.Column;
import org.wallray.internal.io.importer.table.RadioMatcher.Heard;
import org.wallray.internal.io.importer.table.SurveySelection.Cell;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.AccessPoint;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.WifiBand;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;

/** Reads a table of measured powers: one a row, or with a column for each transmitter. */
public final class SurveyReader {
  private static final Column TRANSMITTER =
      Column.optional("tx_id", "tx", "transmitter", "ap", "name");
  private static final Column ACCESS_POINT =
      Column.optional("ap_name", "access_point", "access_point_name");
  private static final Column BSSID = Column.optional("bssid", "mac", "mac_address", "ap_mac");
  private static final Column FREQUENCY = Column.optional("frequency", "freq");
  private static final Column BAND = Column.optional("band", "frequency_band");
  private static final Column CHANNEL = Column.optional("channel");
  private static final Column SSID = Column.optional("ssid", "essid");

  private static final Column X = Column.required("x");
  private static final Column Y = Column.required("y");
  private static final Column POWER =
      Column.optional(
          "rssi", "rss", "dbm", "power", "signal", "quality", "signal_quality", "signal_strength");
  private static final List<Column> USUAL =
      List.of(
          TRANSMITTER,
          ACCESS_POINT,
          BSSID,
          SSID,
          FREQUENCY,
          BAND,
          CHANNEL,
          X,
          Y,
          HeightColumns.Z,
          HeightColumns.STOREY,
          POWER);

  /** What programs write for a missing value, as {@link Names#key} has it. */
  private static final Set<String> NOTHING =
      Set.of("", "na", "n/a", "nan", "null", "none", "inf", "–", "—");

  private final Path file;
  private final Scene scene;
  private final List<String> names;
  private final Box plausible;
  private final double usualHeight;
  private boolean headedPercent;
  private boolean hasUnit;
  private boolean heightLacksUnit;
  private long cellCount;

  private SurveyReader(Path file, Scene scene) {
    this.file = file;
    this.scene = scene;
    names = scene.requireTransmitters().stream().map(Transmitter::name).toList();
    plausible = scene.extent().grown(Math.max(50, scene.extent().diagonal()));
    usualHeight = Receiver.of(scene.options()).height();
  }

  /** Leaves out what was not heard, and links shorter than {@link Survey#nearestMetres}. */
  public static Survey read(Path file, Scene scene, Job job) {
    SurveyReader reader = new SurveyReader(file, scene);
    return reader.survey(reader.cells(Reading.of(scene.options(), job::warn)), job);
  }

  private List<Cell> cells(Reading reading) {
    List<Column> own =
        scene.transmitters().stream()
            .flatMap(one -> Stream.concat(Stream.of(one.name()), one.bssids().stream()))
            .map(
                name ->
                    Column.optional(name, "rssi_" + name, name + "_rssi", name.replace(":", "")))
            .toList();
    Table table = Table.open(file, Stream.concat(USUAL.stream(), own.stream()).toList(), reading);
    if (table.has(POWER)) {
      boolean hasSeveral = AccessPoint.of(scene.transmitters()).size() > 1;
      boolean isUnnamed = Stream.of(TRANSMITTER, ACCESS_POINT, BSSID).noneMatch(table::has);
      if (isUnnamed && table.has(SSID)) {
        return byNetwork(table, hasSeveral);
      }
      if (isUnnamed && !hasSeveral) {
        table.warnOfUnused(USUAL);
      }
      if (isUnnamed && hasSeveral) {
        throw new InputException(
            file.toString(),
            "no column names the transmitter; head one \"tx_id\", \"AP name\" or \"BSSID\""
                + (table.unused().isEmpty()
                    ? ""
                    : ". These are not known: " + Text.quote(String.join(", ", table.unused()))));
      }
      return table.rows(row -> cell(row, name(row, hasSeveral), row.text(BSSID), site(row), POWER));
    }
    List<Column> present = own.stream().filter(table::has).toList();
    if (present.isEmpty()) {
      throw new InputException(
          file.toString(),
          "the column \"rssi_dbm\" is missing, and none is named after a transmitter, such as "
              + Text.quote(names.get(0)));
    }
    table.warnOfUnused(own);
    return table
        .rows(
            row -> {
              Site site = site(row);
              return present.stream()
                  .map(column -> cell(row, column.names().get(0), "", site, column))
                  .toList();
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** A network's name stands for a transmitter's, unless there is only one of each. */
  private List<Cell> byNetwork(Table table, boolean hasSeveral) {
    List<Cell> cells = table.rows(row -> cell(row, row.text(SSID), "", site(row), POWER));
    if (hasSeveral || cells.stream().map(cell -> cell.source().name()).distinct().count() > 1) {
      return cells;
    }
    return cells.stream()
        .map(
            cell ->
                new Cell(
                    new Heard("", "", cell.source().hertz(), cell.source().channel()),
                    cell.site(),
                    cell.storey(),
                    cell.number(),
                    cell.place()))
        .toList();
  }

  /** Tools leave the name of a neighbour's access point blank, and give its BSSID alone. */
  private static String name(Table.Row row, boolean isNeeded) {
    Column column =
        row.has(TRANSMITTER) || !row.isHeaded(ACCESS_POINT) ? TRANSMITTER : ACCESS_POINT;
    return isNeeded && !row.has(BSSID) && row.isHeaded(column)
        ? row.as(column, text -> text)
        : row.text(column);
  }

  /** NaN where the row does not say. */
  private static double hertz(Table.Row row) {
    Column column =
        row.has(FREQUENCY) && !NOTHING.contains(Names.key(row.text(FREQUENCY))) ? FREQUENCY : BAND;
    String text = row.text(column).replace(',', '.');
    if (text.matches("(?i)2 ?G(Hz)?") && !row.has(FREQUENCY)) {
      return WifiBand.GHZ_2_4.nominalHertz();
    }
    if (NOTHING.contains(Names.key(text))) {
      return Double.NaN;
    }
    // A bare number is in GHz if it is small, and in Hz if it is huge.
    boolean isMegahertz =
        Quantities.isNumber(text)
            && Quantities.number(text) >= 100
            && Quantities.number(text) < 1e6;
    return isMegahertz || (Quantities.isNumber(text) && !row.unit(column).isEmpty())
        ? row.hertz(column)
        : row.as(column, cell -> FrequencyBand.parse(text));
  }

  private Site site(Table.Row row) {
    hasUnit = !row.unit(X).isEmpty();
    heightLacksUnit |=
        hasUnit
            && !row.unit(X).equals("m")
            && row.has(HeightColumns.Z)
            && row.unit(HeightColumns.Z).isEmpty();
    Vec at = new Vec(row.metres(X, LengthUnit.M), row.metres(Y, LengthUnit.M));
    if (!plausible.contains(at)) {
      throw new InputException(
          row.place(),
          Text.point(at)
              + " is far outside the plan; positions are in metres from the scene's origin, unless the headings give a unit, as \"x (ft)\" does for feet");
    }
    return new Site(
        at,
        HeightColumns.level(
            row, scene.storeys(), scene.chosenStorey(), () -> onlyStorey(row), usualHeight));
  }

  private Cell cell(Table.Row row, String name, String bssid, Site site, Column column) {
    Limits.check(file.toString(), "samples", ++cellCount, Limits.TABLE_ROWS);
    boolean percent = row.unit(column).equals("%") || row.text(column).endsWith("%");
    headedPercent |= percent;
    double number =
        NOTHING.contains(Names.key(row.text(column)))
            ? Double.NaN
            : row.quantity(column, percent ? "%" : "dBm", -10_000, 1000);
    Heard source =
        new Heard(name, bssid, hertz(row), row.text(CHANNEL).replaceFirst("^(\\d+)[.,].*", "$1"));
    return new Cell(source, site, row.text(HeightColumns.STOREY), number, row.place());
  }

  private Survey survey(List<Cell> read, Job job) {
    RadioMatcher matcher =
        new RadioMatcher(
            scene, read.stream().map(cell -> cell.source().label()).distinct().count() == 1);
    SurveySelection selection = new SurveySelection(scene);
    List<Cell> cells = selection.ofScene(read, matcher);
    LevelReading levels =
        new LevelReading(
            file.toString(),
            cells.stream().mapToDouble(Cell::number).toArray(),
            headedPercent,
            scene.options().get(Setting.LEVELS));
    ToDoubleFunction<Cell> dbm =
        cell -> InputException.at(cell.place(), () -> levels.dbm(cell.number()));
    List<Sample> all =
        selection.onOneStorey(cells, dbm).stream()
            .map(
                cell ->
                    new Sample(
                        matcher.match(cell.source()).transmitter(),
                        cell.site(),
                        dbm.applyAsDouble(cell)))
            .toList();
    if (heightLacksUnit) {
      job.warn(file + ": x has a unit in its heading and z has none, so z is read in metres");
    }
    selection
        .skipped()
        .forEach(
            rows ->
                job.warn(file + ": " + SurveySelection.describe(rows) + ". They are left out."));
    SurveyPlaces.warnings(all.stream().map(Sample::site).toList(), scene, hasUnit)
        .forEach(text -> job.warn(file + ": " + text));
    List<Sample> heard = all.stream().filter(sample -> Double.isFinite(sample.dbm())).toList();
    int notHeard = (int) all.stream().filter(sample -> Double.isNaN(sample.dbm())).count();
    int saturated = all.size() - heard.size() - notHeard;
    if (heard.isEmpty()) {
      throw new InputException(
          file.toString(),
          "no sample has a level; blank cells and 0, 100 and -110 mean \"not heard\"");
    }
    if (notHeard > 0) {
      job.note(file + ": " + notHeard + " samples count as not heard, and are left out.");
    }
    if (saturated > 0) {
      job.note(
          file
              + ": "
              + saturated
              + " samples at 100% say only that the signal is strong, and are left out.");
    }
    double nearestMetres = Survey.nearestMetres(scene);
    List<Sample> kept =
        heard.stream().filter(sample -> Survey.range(sample, scene) >= nearestMetres).toList();
    if (kept.isEmpty()) {
      throw new InputException(
          file.toString(),
          "every sample is within "
              + Text.number(nearestMetres)
              + " m of its transmitter; see `minDistance`");
    }

    return new Survey(
        file.toString(), kept, heard.size() - kept.size(), notHeard, selection.skipped());
  }

  /** A guess would put a whole survey on the wrong floor. */
  private int onlyStorey(Table.Row row) {
    if (scene.storeys().count() > 1) {
      throw new InputException(
          row.place(),
          "this sample has no height; add a column z or storey, or give `storey` for all");
    }
    return 0;
  }
}
