package org.wallray.internal.io.importer.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.format.Table;
import org.wallray.internal.io.format.Table.Column;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.ImportedWalls;
import org.wallray.internal.io.importer.shapes.SourceDrawing;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.RateTable;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.scene.WifiChannel;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;
import org.wallray.option.Mount;

/** Walls and transmitters from CSV tables. */
public final class Tables {
  private static final Column X1 = Column.required("x1", "x_start", "start_x", "from_x");
  private static final Column Y1 = Column.required("y1", "y_start", "start_y", "from_y");
  private static final Column X2 = Column.required("x2", "x_end", "end_x", "to_x");
  private static final Column Y2 = Column.required("y2", "y_end", "end_y", "to_y");
  private static final Column THICKNESS = Column.optional("thickness", "width");
  private static final Column MATERIAL = Column.optional("material");

  private static final Column NAME = Column.optional("id", "name", "tx_id");
  private static final Column X = Column.required("x");
  private static final Column Y = Column.required("y");

  private static final Column FREQUENCY = Column.optional("frequency", "freq");
  private static final Column POWER = Column.optional("power", "tx_power");
  private static final Column CHANNEL = Column.optional("channel");
  private static final Column BANDWIDTH = Column.optional("bandwidth", "channel_width", "width");
  private static final Column AZIMUTH = Column.optional("azimuth");
  private static final Column ANTENNA = Column.optional("antenna");

  private static final Column BSSIDS = Column.optional("bssids", "bssid");
  private static final Column MOUNT = Column.optional("mount");
  private static final Column TILT = Column.optional("tilt");

  private Tables() {}

  public static ImportedWalls walls(Path file, ImportSettings settings, Consumer<String> warnings) {
    LengthUnit unit = Objects.requireNonNullElse(settings.unit(), LengthUnit.M);
    // A scale is for the plan; thicknesses are given as built.
    double enlarged =
        settings.scale() == null
            ? 1
            : settings.scale().metres(file.toString(), unit.metres(), null) / unit.metres();
    Map<String, Material> unknown = new HashMap<>();
    List<Wall> walls =
        Table.read(
            file,
            List.of(X1, Y1, X2, Y2, THICKNESS, MATERIAL),
            new Reading(settings.encoding(), warnings),
            row -> {
              Vec from = new Vec(row.metres(X1, unit), row.metres(Y1, unit)).times(enlarged);
              Vec to = new Vec(row.metres(X2, unit), row.metres(Y2, unit)).times(enlarged);
              Double thickness = settings.thickness();
              if (row.has(THICKNESS)) {
                double metres = row.metres(THICKNESS, unit);
                thickness = row.as(THICKNESS, text -> Wall.Layer.checkThickness(metres));
              }
              if (thickness == null || (!row.has(MATERIAL) && settings.material() == null)) {
                String missing = thickness == null ? "thickness" : "material";
                throw new InputException(
                    row.place(),
                    "this wall has no "
                        + missing
                        + "; fill it in, or give `"
                        + missing
                        + "` for all such gaps");
              }
              Material material =
                  !row.has(MATERIAL)
                      ? settings.usualMaterial()
                      : row.as(
                          MATERIAL,
                          name ->
                              Material.find(name)
                                  .orElseGet(
                                      () ->
                                          unknown.computeIfAbsent(
                                              Names.key(name),
                                              key ->
                                                  standIn(
                                                      name,
                                                      settings,
                                                      warning ->
                                                          warnings.accept(
                                                              row.place() + ": " + warning)))));
              return Wall.Run.straight(from, to, thickness, material);
            });
    return ImportedWalls.fullHeight(walls, SourceDrawing.NONE);
  }

  /** An unknown material keeps its name, so that it can be edited or calibrated by itself. */
  private static Material standIn(String name, ImportSettings settings, Consumer<String> warnings) {
    String problem = Names.unknown("material", name, ItuMaterial.names());
    Material like = settings.material();
    if (like == null) {
      throw new InputException(
          problem
              + (problem.endsWith("?") ? "" : ".")
              + " Or give `material` for all unknown ones");
    }
    warnings.accept(
        (problem.endsWith("?") ? problem : "unknown material " + Text.quote(name) + ".")
            + " It gets the properties of "
            + like.name()
            + ".");
    return like.renamed(name);
  }

  /** From a table with the columns x and y, and any of id, z, freq_mhz, power_dbm and the like. */
  public static List<Transmitter> transmitters(Path file, Storeys storeys, Reading reading) {
    List<Column> columns =
        new ArrayList<>(
            List.of(
                NAME,
                X,
                Y,
                HeightColumns.Z,
                FREQUENCY,
                POWER,
                CHANNEL,
                BANDWIDTH,
                AZIMUTH,
                ANTENNA,
                BSSIDS));
    if (storeys.count() > 0) {
      columns.addAll(List.of(HeightColumns.STOREY, MOUNT, TILT));
    }
    Set<String> names = new HashSet<>();
    Transmitter.Radio usual = Transmitter.Radio.DEFAULT;
    return Table.read(
        file,
        columns,
        reading,
        row -> {
          String name = row.has(NAME) ? row.text(NAME) : "tx" + (names.size() + 1);
          if (!names.add(name)) {
            throw new InputException(row.place(), "two transmitters are named " + Text.quote(name));
          }
          Limits.check(row.place(), "transmitters", names.size(), Limits.TRANSMITTERS);
          Storeys.VerticalPosition level =
              HeightColumns.level(row, storeys, Optional.empty(), () -> 0, usual.height());
          if (level.storey() > 0 && level.height() == 0 && !row.isHeaded(HeightColumns.STOREY)) {
            reading
                .warnings()
                .accept(
                    row.place()
                        + ": this z puts "
                        + Text.quote(name)
                        + " on top of the floor of "
                        + storeys.label(level.storey())
                        + "; for the ceiling below, give a little less");
          }
          Transmitter.Radio radio =
              new Transmitter.Radio(
                  row.has(POWER) ? row.quantity(POWER, "dBm", -200, 200) : usual.powerDbm(),
                  row.has(HeightColumns.Z)
                      ? row.as(HeightColumns.Z, text -> Transmitter.HEIGHT.check(level.height()))
                      : level.height(),
                  row.has(ANTENNA) ? row.text(ANTENNA) : usual.antenna(),
                  row.has(AZIMUTH)
                      ? row.quantity(
                          AZIMUTH, "deg", Transmitter.ANGLE.lowest(), Transmitter.ANGLE.highest())
                      : usual.azimuthDegrees(),
                  row.has(BANDWIDTH)
                      ? row.as(BANDWIDTH, width -> WifiChannel.withWidth(row.text(CHANNEL), width))
                      : row.text(CHANNEL),
                  row.has(FREQUENCY) ? row.hertz(FREQUENCY) : null,
                  new Transmitter.Mounting(
                      level.storey(),
                      row.has(MOUNT)
                          ? row.as(MOUNT, text -> Names.choice(text, Mount.class))
                          : Mount.WALL,
                      row.has(TILT)
                          ? row.quantity(
                              TILT, "deg", Transmitter.TILT.lowest(), Transmitter.TILT.highest())
                          : 0));
          return Transmitter.at(
                  name,
                  new Vec(row.metres(X, LengthUnit.M), row.metres(Y, LengthUnit.M)),
                  row.place())
              .withBssids(
                  row.has(BSSIDS)
                      ? row.as(
                          BSSIDS,
                          text ->
                              Stream.of(text.split("[\\s,;|]+", -1))
                                  .filter(one -> !one.isEmpty())
                                  .map(Transmitter::checkedBssid)
                                  .toList())
                      : List.of())
              .withRadio(
                  radio.hasAntennaFile()
                      ? radio.withAntenna(
                          file.toAbsolutePath()
                              .resolveSibling(radio.antenna())
                              .normalize()
                              .toString())
                      : radio);
        });
  }

  /** From a table with the columns sinr and rate, and optionally width. */
  public static RateTable rates(Path file, Reading reading) {
    Column sinr = Column.required("sinr", "sinr_db", "snr", "snr_db");
    Column rate = Column.required("rate", "rate_mbps", "data_rate", "mbps");
    return new RateTable(
        Table.read(
            file,
            List.of(sinr, rate, BANDWIDTH),
            reading,
            row ->
                new RateTable.RateStep(
                    row.quantity(sinr, "dB", -100, 200),
                    row.has(BANDWIDTH)
                        ? (int) row.quantity(BANDWIDTH, "MHz", 1, 10_000)
                        : WifiChannel.NARROWEST_MHZ,
                    row.quantity(
                        rate,
                        Names.key(row.unit(rate)).startsWith("mbit") ? "Mbit/s" : "Mbps",
                        0,
                        1e6))));
  }

  /** From a table of points, which may have their own heights. */
  public static List<Site> sites(Path file, Scene scene, Reading reading) {
    int storey = Sections.storeyToShow(scene);
    double height = Sections.height(scene, storey);
    return Table.open(file, List.of(X, Y, HeightColumns.Z, HeightColumns.STOREY), reading)
        .rows(
            row ->
                new Site(
                    new Vec(row.metres(X, LengthUnit.M), row.metres(Y, LengthUnit.M)),
                    HeightColumns.level(
                        row, scene.storeys(), Optional.empty(), () -> storey, height)));
  }
}
