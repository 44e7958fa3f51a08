package org.wallray.internal.io.result;

import java.awt.Color;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleToIntFunction;
import org.wallray.internal.analysis.coverage.Coverage;
import org.wallray.internal.analysis.coverage.PowerModel;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.choice.Forecast;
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

/**
 * Solves a scene's coverage into a result folder. Files are numbered, never named by users' text.
 */
public final class CoverageRun {
  /** The same for every map, so that they can be laid side by side. */
  public static final ColourScale POWER =
      new ColourScale(ColourMap.LEVEL, -100, -20, "received power (dBm)");

  private static final ColourScale SINR = new ColourScale(ColourMap.LEVEL, -10, 50, "SINR (dB)");
  private static final Color BELOW = new Color(0xd55e00);
  private static final Color ABOVE = new Color(0x56b4e9);
  private static final int PICTURE_SIDE = 1000;
  private static final long PICTURE_BYTES = 500_000;

  /** The receiver's height in metres, the power it needs, and its noise. */
  public record Receiver(double height, double thresholdDbm, double noiseDbm) {}

  /** Shares of the area outside walls: above the threshold, and where it is the best server. */
  public record Share(String name, double above, double best) {}

  /** {@code above} is the share of the area that any transmitter covers. */
  public record Summary(
      double above,
      double medianSinr,
      List<Share> transmitters,
      Engine.Description engine,
      double solveSeconds) {}

  private final Scene scene;
  private final Receiver receiver;
  private final ResultFolder folder;

  private CoverageRun(Scene scene, Receiver receiver, ResultFolder folder) {
    this.scene = scene;
    this.receiver = receiver;
    this.folder = folder;
  }

  public static Summary into(
      Path path,
      Scene scene,
      Receiver receiver,
      Stopwatch watch,
      Consumer<String> notes,
      Progress progress)
      throws IOException {
    PowerModel model = new PowerModel(scene);
    long bytes =
        (scene.transmitters().size() + 3) * (Float.BYTES * scene.grid().pixels() + PICTURE_BYTES);
    try (ResultFolder folder = new ResultFolder(path, "coverage.json", bytes);
        Engine engine = PowerModel.openEngine(scene, notes)) {
      engine.prepare(model.method());
      Forecast.warning(
              model.plan(scene.transmitters().get(0), receiver.height),
              scene.grid(),
              engine.description(),
              scene.transmitters().size())
          .ifPresent(warning -> notes.accept("warning: " + warning));
      watch.markSetup();
      return new CoverageRun(scene, receiver, folder).solve(model, engine, path, watch, progress);
    }
  }

  private Summary solve(
      PowerModel model, Engine engine, Path path, Stopwatch watch, Progress progress)
      throws IOException {
    List<Transmitter> transmitters = scene.transmitters();
    double[] above = new double[transmitters.size()];
    Coverage coverage =
        new Coverage(
            model,
            receiver.height,
            engine,
            (index, dbm) -> {
              watch.markSolve();
              above[index] =
                  Coverage.shareOf(
                      dbm.values(), pixel -> dbm.values()[pixel] >= receiver.thresholdDbm);
              writeMap(
                  stem(index),
                  dbm,
                  POWER,
                  scene.withTransmitters(List.of(transmitters.get(index))),
                  "power from " + transmitters.get(index).name());
              watch.markWrite();
            },
            progress);
    Raster best = coverage.best();
    Raster sinr = coverage.sinr(receiver.noiseDbm);
    watch.markSolve();
    double covered = coverage.share(pixel -> best.values()[pixel] >= receiver.thresholdDbm);
    writeMap("best-power", best, POWER, scene, "the strongest transmitter's power");
    writeMap("sinr", sinr, SINR, scene, "SINR of the best server");
    writeServers(coverage);
    writeThreshold(best, covered);

    List<Share> shares = new ArrayList<>();
    List<JsonObject> records = new ArrayList<>();
    CsvWriter table =
        new CsvWriter("index", "name", "file", "share-above-threshold", "share-best-server");
    for (int i = 0; i < transmitters.size(); i++) {
      int index = i;
      Share share =
          new Share(
              transmitters.get(i).name(),
              above[i],
              coverage.share(pixel -> coverage.server()[pixel] == index));
      shares.add(share);
      table.row(i, share.name, stem(i) + ".npy", (float) share.above, (float) share.best);
      records.add(
          new JsonObject()
              .put("name", share.name)
              .put("file", stem(i) + ".npy")
              .put("share-above-threshold", share.above)
              .put("share-best-server", share.best));
    }
    table.write(folder.file("transmitters.csv"));
    watch.markWrite();
    folder.commit(
        ResultFolder.newRecord("coverage")
            .put("grid", Records.grid(scene.grid()))
            .put(
                "settings",
                Records.settings(model.method(), engine.description())
                    .put("height", receiver.height)
                    .put("threshold", receiver.thresholdDbm)
                    .put("noise", receiver.noiseDbm))
            .put("device", Records.device(engine.description()))
            .put("share-above-threshold", covered)
            .put("transmitters", records)
            .put("seconds", watch.toJson())
            .put("scene", SceneWriter.toJson(scene, path)));
    return new Summary(
        covered, sinr.quantiles(0.5)[0], shares, engine.description(), watch.solveSeconds());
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

  private void writeServers(Coverage coverage) throws IOException {
    Npy.write(folder.file("best-server.npy"), coverage.server(), scene.grid().nx());
    Map<String, Color> key = new LinkedHashMap<>();
    scene
        .transmitters()
        .forEach(transmitter -> key.put(transmitter.name(), ColourMap.distinct(key.size())));
    int[] colours = key.values().stream().mapToInt(Color::getRGB).toArray();
    writeClasses(
        "best-server.png",
        Raster.of(scene.grid(), pixel -> coverage.server()[pixel]),
        index -> index < 0 ? 0xffffff : colours[(int) index],
        key,
        "best server");
  }

  private void writeThreshold(Raster best, double covered) throws IOException {
    Map<String, Color> key = new LinkedHashMap<>();
    key.put("at or above", ABOVE);
    key.put("below", BELOW);
    writeClasses(
        "threshold.png",
        best,
        dbm -> (dbm < receiver.thresholdDbm ? BELOW : ABOVE).getRGB(),
        key,
        Text.format(
            "%.1f%% of the area gets %s dBm or more",
            100 * covered, Frame.tickText(receiver.thresholdDbm)));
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
