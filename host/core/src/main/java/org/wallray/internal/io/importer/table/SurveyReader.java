package org.wallray.internal.io.importer.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.analysis.calibrate.Survey;
import org.wallray.internal.analysis.calibrate.Survey.Sample;
import org.wallray.internal.analysis.coverage.Receiver;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.format.Table;
import org.wallray.internal.io.format.Table.Column;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/** Reads a table of measured powers: one a row, or with a column for each transmitter. */
public final class SurveyReader {
  private static final Column TRANSMITTER =
      Column.optional("tx_id", "tx", "transmitter", "ap", "name");
  private static final Column X = Column.required("x");
  private static final Column Y = Column.required("y");
  private static final Column POWER =
      Column.optional(
          "rssi", "rss", "dbm", "power", "signal", "quality", "signal_quality", "signal_strength");
  private static final List<Column> USUAL =
      List.of(TRANSMITTER, X, Y, HeightColumns.Z, HeightColumns.STOREY, POWER);

  /** What programs write for a missing value, as {@link Names#key} has it. */
  private static final Set<String> NOTHING =
      Set.of("", "na", "n/a", "nan", "null", "none", "inf", "–", "—");

  /** {@code number} is as the file has it, or NaN. */
  private record Cell(int transmitter, Site site, double number, String place) {}

  private final Path file;
  private final Scene scene;
  private final List<String> names;
  private final Box plausible;
  private final double usualHeight;
  private boolean headedPercent;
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
        names.stream().map(name -> Column.optional(name, "rssi_" + name, name + "_rssi")).toList();
    Table table = Table.open(file, Stream.concat(USUAL.stream(), own.stream()).toList(), reading);
    if (table.has(POWER)) {
      return table.rows(
          row ->
              cell(
                  row,
                  names.size() == 1 && !row.has(TRANSMITTER) ? 0 : row.as(TRANSMITTER, this::index),
                  site(row),
                  POWER));
    }
    int[] present = IntStream.range(0, own.size()).filter(i -> table.has(own.get(i))).toArray();
    if (present.length == 0) {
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
              return IntStream.of(present).mapToObj(i -> cell(row, i, site, own.get(i))).toList();
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private Site site(Table.Row row) {
    Vec at = new Vec(row.metres(X, LengthUnit.M), row.metres(Y, LengthUnit.M));
    if (!plausible.contains(at)) {
      throw new InputException(
          row.place(),
          Text.point(at)
              + " is far outside the plan; positions are in metres, from the scene's origin");
    }
    return new Site(
        at,
        HeightColumns.level(
            row, scene.storeys(), scene.chosenStorey(), () -> onlyStorey(row), usualHeight));
  }

  private Cell cell(Table.Row row, int transmitter, Site site, Column column) {
    Limits.check(file.toString(), "samples", ++cellCount, Limits.TABLE_ROWS);
    boolean percent = row.unit(column).equals("%") || row.text(column).endsWith("%");
    headedPercent |= percent;
    double number =
        NOTHING.contains(Names.key(row.text(column)))
            ? Double.NaN
            : row.quantity(column, percent ? "%" : "dBm", -10_000, 1000);
    return new Cell(transmitter, site, number, row.place());
  }

  private Survey survey(List<Cell> cells, Job job) {
    LevelReading levels =
        new LevelReading(
            file.toString(),
            cells.stream().mapToDouble(Cell::number).toArray(),
            headedPercent,
            scene.options().get(Setting.LEVELS));
    List<Sample> all =
        cells.stream()
            .map(
                cell ->
                    new Sample(
                        cell.transmitter,
                        cell.site,
                        InputException.at(cell.place, () -> levels.dbm(cell.number))))
            .toList();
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
    return new Survey(file.toString(), kept, heard.size() - kept.size(), notHeard);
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

  private int index(String name) {
    return names.contains(name)
        ? names.indexOf(name)
        : IntStream.range(0, names.size())
            .filter(i -> Names.key(names.get(i)).equals(Names.key(name)))
            .findFirst()
            .orElseThrow(() -> new InputException(Names.unknown("transmitter", name, names)));
  }
}
