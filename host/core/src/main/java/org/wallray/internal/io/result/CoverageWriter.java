package org.wallray.internal.io.result;

import java.awt.Color;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import org.wallray.internal.analysis.coverage.CoverageResult;
import org.wallray.internal.analysis.job.Stopwatch;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.format.Npy;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.io.picture.Frame;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;

/** Writes a scene's coverage to a result folder. Files are numbered, never named by users' text. */
public final class CoverageWriter implements AutoCloseable {
  /** The same for every map, so that they can be laid side by side. */
  public static final ColourScale POWER =
      new ColourScale(ColourMap.LEVEL, -100, -20, "received power (dBm)");

  private static final ColourScale SINR = new ColourScale(ColourMap.LEVEL, -10, 50, "SINR (dB)");
  private static final Color BELOW = new Color(0xd55e00);
  private static final Color ABOVE = new Color(0x56b4e9);
  private static final int PICTURE_SIDE = 1000;
  private static final long PICTURE_BYTES = 500_000;

  private final Path path;
  private final Scene scene;
  private final Stopwatch watch;
  private final ResultFolder folder;

  public CoverageWriter(Path path, Scene scene, Stopwatch watch) throws IOException {
    this.path = path;
    this.scene = scene;
    this.watch = watch;
    long bytes =
        (scene.transmitters().size() + 3) * (Float.BYTES * scene.grid().pixels() + PICTURE_BYTES);
    folder = new ResultFolder(path, "coverage.json", bytes);
  }

  /** Writes one transmitter's map as soon as it is solved, so that none has to be kept. */
  public void writePower(int index, Raster dbm) {
    Transmitter transmitter = scene.transmitters().get(index);
    writeMap(
        stem(index),
        dbm,
        POWER,
        scene.withTransmitters(List.of(transmitter)),
        "power from " + transmitter.name());
  }

  /** Writes the maps of all transmitters together, and puts the result in place. */
  public void commit(CoverageResult result) throws IOException {
    writeMap("best-power", result.best(), POWER, scene, "the strongest transmitter's power");
    writeMap("sinr", result.sinr(), SINR, scene, "SINR of the best server");
    writeServers(result.server());
    writeThreshold(result);
    List<JsonObject> records = new ArrayList<>();
    CsvWriter table =
        new CsvWriter("index", "name", "file", "share-above-threshold", "share-best-server");
    for (int i = 0; i < result.shares().size(); i++) {
      String name = scene.transmitters().get(i).name();
      CoverageResult.Share share = result.shares().get(i);
      table.row(i, name, stem(i) + ".npy", (float) share.above(), (float) share.best());
      records.add(
          new JsonObject()
              .put("name", name)
              .put("file", stem(i) + ".npy")
              .put("share-above-threshold", share.above())
              .put("share-best-server", share.best()));
    }
    table.write(folder.file("transmitters.csv"));
    watch.markWrite();
    folder.commit(
        ResultFolder.newRecord("coverage")
            .put("grid", Records.grid(scene.grid()))
            .put(
                "settings",
                Records.settings(result.method(), result.engine())
                    .put("height", result.receiver().height())
                    .put("threshold", result.receiver().thresholdDbm())
                    .put("noise", result.receiver().noiseDbm()))
            .put("device", Records.device(result.engine()))
            .put("share-above-threshold", result.covered())
            .put("transmitters", records)
            .put("seconds", Records.seconds(watch))
            .put("scene", SceneWriter.toJson(scene, path)));
  }

  @Override
  public void close() {
    folder.close();
  }

  /** Numbered as in best-server.npy. */
  private static String stem(int index) {
    return "power-" + index;
  }

  private void writeMap(String stem, Raster values, ColourScale scale, Scene shown, String title) {
    try {
      Npy.write(folder.file(stem + ".npy"), values.values(), values.grid().nx());
      PlanPicture.map(shown, values.grid().bounds(), values, scale, scene.name() + ": " + title)
          .finish()
          .write(folder.file(stem + ".png"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void writeServers(int[] server) throws IOException {
    Npy.write(folder.file("best-server.npy"), server, scene.grid().nx());
    Map<String, Color> key = new LinkedHashMap<>();
    scene
        .transmitters()
        .forEach(transmitter -> key.put(transmitter.name(), ColourMap.distinct(key.size())));
    int[] colours = key.values().stream().mapToInt(Color::getRGB).toArray();
    writeClasses(
        "best-server.png",
        Raster.of(scene.grid(), pixel -> server[pixel]),
        index -> index < 0 ? 0xffffff : colours[(int) index],
        key,
        "best server");
  }

  private void writeThreshold(CoverageResult result) throws IOException {
    double threshold = result.receiver().thresholdDbm();
    Map<String, Color> key = new LinkedHashMap<>();
    key.put("at or above", ABOVE);
    key.put("below", BELOW);
    writeClasses(
        "threshold.png",
        result.best(),
        dbm -> (dbm < threshold ? BELOW : ABOVE).getRGB(),
        key,
        Text.format(
            "%.1f%% of the area gets %s dBm or more",
            100 * result.covered(), Frame.tickText(threshold)));
  }

  private void writeClasses(
      String file, Raster values, DoubleToIntFunction colour, Map<String, Color> key, String title)
      throws IOException {
    new PlanPicture(values.grid().bounds(), scene.name() + ": " + title, PICTURE_SIDE, 10)
        .values(values, colour)
        .walls(scene, material -> Canvas.INK)
        .transmitters(scene)
        .key(key)
        .finish()
        .write(folder.file(file));
  }
}
