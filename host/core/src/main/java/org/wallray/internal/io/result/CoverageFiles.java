package org.wallray.internal.io.result;

import java.awt.Color;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.coverage.Service;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.format.Npy;
import org.wallray.internal.io.format.Png;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.io.picture.Contour;
import org.wallray.internal.io.picture.CoverageScales;
import org.wallray.internal.io.picture.Frame;
import org.wallray.internal.io.picture.PlanInk;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;

/**
 * Writes the maps of one flat plan, or of one storey. Files are numbered, never named by users'
 * text.
 */
public final class CoverageFiles {

  private static final Color BELOW = new Color(0xd55e00);
  private static final Color ABOVE = new Color(0x56b4e9);
  private static final Color BELOW_OUTSIDE = new Color(0xf5d7bf);
  private static final Color ABOVE_OUTSIDE = new Color(0xd5ecfa);
  private static final int PICTURE_SIDE = 1000;
  static final long PICTURE_BYTES = 500_000;

  private final Backlog backlog;
  private final String prefix;
  private final Scene scene;
  private final List<Transmitter> all;
  private final double thresholdDbm;
  private final StoreyInk ink;

  /** All access points of the scene, with their labels. */
  private final PlanInk marks;

  /**
   * For the files whose names begin with {@code prefix}.
   *
   * @param scene the flat plan that pictures show, with the transmitters that they mark
   * @param all the transmitters that files are numbered by
   */
  CoverageFiles(
      Backlog backlog,
      String prefix,
      Scene scene,
      List<Transmitter> all,
      double thresholdDbm,
      StoreyInk ink) {
    this.ink = ink;
    marks = new PlanInk(picture -> picture.accessPoints(scene));
    this.backlog = backlog;
    this.prefix = prefix;
    this.scene = scene;
    this.all = all;
    this.thresholdDbm = thresholdDbm;
  }

  /** One transmitter's own map, with a picture or without. */
  void writePower(int index, Raster dbm, boolean pictured) {
    Transmitter transmitter = all.get(index);
    writeArray(stem(index), dbm);
    if (pictured && scene.options().pngs()) {
      boolean isHere =
          scene.transmitters().stream().anyMatch(one -> one.name().equals(transmitter.name()));
      Scene alone = scene.withTransmitters(isHere ? List.of(transmitter) : List.of());
      drawPower(
          stem(index),
          dbm,
          () -> CoverageScales.power(List.of(dbm), thresholdDbm),
          picture -> picture.accessPoints(alone),
          "power from " + transmitter.name());
    }
  }

  /** Writes the table of the transmitters that have a map here, and returns their records. */
  List<JsonObject> writeTransmitters(Service result, IntPredicate isMapped) {
    List<JsonObject> records = new ArrayList<>();
    CsvWriter table =
        new CsvWriter("index", "name", "file", "share-above-threshold", "share-best-server");
    for (int i : IntStream.range(0, all.size()).filter(isMapped).toArray()) {
      Service.Share share = result.shares().get(i);
      table.row(
          i, all.get(i).name(), stem(i) + ".npy", (float) share.above(), (float) share.best());
      records.add(
          new JsonObject()
              .put("name", all.get(i).name())
              .put("file", prefix + stem(i) + ".npy")
              .put("share-above-threshold", share.above())
              .put("share-best-server", share.best()));
    }
    backlog.add(prefix + "transmitters.csv", table::write);
    return records;
  }

  /** The strongest power, its server and its SINR. */
  void writeBest(Service result, ColourScale power, ColourScale sinr) {
    writeArray("best-power", result.best());
    writeMap("sinr", result.sinr(), sinr, "SINR of the best server");
    backlog.add(
        prefix + "best-server.npy", file -> Npy.write(file, result.server(), scene.grid().nx()));
    if (scene.options().pngs()) {
      drawPower("best-power", result.best(), () -> power, this::withMarks, "strongest power");
      draw("best-server", () -> withMarks(servers(result)));
    }
  }

  /** A storey's pixels are wider than its walls. {@code dbm} is NaN in those. */
  private Raster pictured(Raster values, Raster dbm) {
    return !isOfStorey() ? values : values.filledWhere(pixel -> Float.isNaN(dbm.values()[pixel]));
  }

  private boolean isOfStorey() {
    return prefix.contains("storey-");
  }

  private void writeArray(String stem, Raster values) {
    backlog.add(
        prefix + stem + ".npy", file -> Npy.write(file, values.values(), values.grid().nx()));
  }

  /** Numbered as in best-server.npy. */
  static String stem(int index) {
    return "power-" + index;
  }

  /** An array and its picture. */
  void writeMap(String stem, Raster values, ColourScale scale, String title) {
    writeArray(stem, values);
    if (scene.options().pngs()) {
      draw(stem, () -> withMarks(coloured(pictured(values, values), scale, title).ink(ink.pale())));
    }
  }

  private void drawPower(
      String stem,
      Raster dbm,
      Supplier<ColourScale> scales,
      UnaryOperator<PlanPicture> marking,
      String title) {
    draw(
        stem,
        () -> {
          ColourScale scale = scales.get();
          List<List<Vec>> line = Contour.of(dbm, thresholdDbm);
          String key =
              line.isEmpty() ? "" : "; red line at " + Frame.tickText(thresholdDbm) + " dBm";
          return marking.apply(
              coloured(pictured(dbm, dbm), scale, title + key)
                  .contour(line, thresholdDbm, scale)
                  .ink(ink.pale()));
        });
  }

  private PlanPicture coloured(Raster values, ColourScale scale, String title) {
    return PlanPicture.coloured(values.grid().bounds(), values, scale, scene.name() + ": " + title);
  }

  private PlanPicture withMarks(PlanPicture picture) {
    return picture.ink(marks);
  }

  private void draw(String stem, Supplier<PlanPicture> picture) {
    backlog.add(
        prefix + stem + ".png", file -> picture.get().frame().canvas().write(file, Png.Filter.UP));
  }

  private PlanPicture servers(Service result) {
    int[] server = result.server();

    // A key of all storeys' and bands' transmitters would be unreadable.
    int[] serving = IntStream.of(server).distinct().filter(index -> index >= 0).sorted().toArray();
    // An access point keeps its colour in every band, unless two of its radios serve in one
    // picture.
    List<Vec> devices = all.stream().map(Transmitter::position).distinct().toList();
    boolean byDevice =
        IntStream.of(serving).mapToObj(index -> all.get(index).position()).distinct().count()
            == serving.length;
    Map<String, Color> key = new LinkedHashMap<>();
    int[] colours = new int[all.size()];
    for (int index : serving) {
      Color colour =
          ColourMap.distinct(byDevice ? devices.indexOf(all.get(index).position()) : index);
      key.put(all.get(index).name(), colour);
      colours[index] = colour.getRGB();
    }
    return classes(
        pictured(Raster.of(scene.grid(), pixel -> server[pixel]), result.best()),
        index -> index < 0 ? 0xffffff : colours[(int) index],
        key,
        "best server");
  }

  /** {@code claim} stands in the title between the share and the threshold. */
  void writeThreshold(Service result, String claim) {
    draw("threshold", () -> withMarks(threshold(result, claim)));
  }

  private PlanPicture threshold(Service result, String claim) {
    Map<String, Color> key = new LinkedHashMap<>();
    key.put("at or above", ABOVE);
    key.put("below", BELOW);
    key.put("pale: outside", ABOVE_OUTSIDE);
    Raster classes =
        Raster.of(
            scene.grid(),
            pixel ->
                (result.best().values()[pixel] < thresholdDbm ? 0 : 1)
                    + (result.inside().get(pixel) || Float.isNaN(result.best().values()[pixel])
                        ? 0
                        : 2));
    int[] colours = {
      BELOW.getRGB(), ABOVE.getRGB(), BELOW_OUTSIDE.getRGB(), ABOVE_OUTSIDE.getRGB()
    };
    return classes(
        pictured(classes, result.best()),
        index -> colours[(int) index],
        key,
        Text.format(
            "%.1f%% %s %s dBm or more",
            100 * result.coveredInside(), claim, Frame.tickText(thresholdDbm)));
  }

  private PlanPicture classes(
      Raster values, DoubleToIntFunction colour, Map<String, Color> key, String title) {
    return new PlanPicture(values.grid().bounds(), scene.name() + ": " + title, PICTURE_SIDE, 10)
        .values(values, colour)
        .ink(ink.dark())
        .key(key);
  }
}
