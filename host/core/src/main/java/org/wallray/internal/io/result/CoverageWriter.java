package org.wallray.internal.io.result;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.wallray.internal.analysis.coverage.CoverageResult;
import org.wallray.internal.analysis.coverage.Receiver;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Stopwatch;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;

/** Writes a flat plan's coverage to a result folder. */
public final class CoverageWriter implements AutoCloseable {
  static final String RECORD = "coverage.json";

  private final Path path;
  private final Scene scene;
  private final InputRasters inputs;
  private final Stopwatch watch;
  private final ResultFolder folder;
  private final CoverageFiles files;

  public CoverageWriter(Path path, Scene scene, InputRasters inputs, Job job) throws IOException {
    this.path = path;
    this.scene = scene;
    watch = job.watch();
    this.inputs = inputs;
    folder = new ResultFolder(path, RECORD, ResultSizes.coverage(scene));
    files = new CoverageFiles(folder, "", scene, scene.transmitters(), job::warn);
  }

  /** Writes one transmitter's map as soon as it is solved, so that none has to be kept. */
  public void writePower(int index, Raster dbm) {
    files.writePower(index, dbm, true);
  }

  /** Writes the maps of all transmitters together, and puts the result in place. */
  public void commit(CoverageResult result) throws IOException {
    List<JsonObject> records =
        files.writeService(result.service(), result.receiver(), index -> true);
    inputs.write(folder, "", scene);
    watch.markWrite();
    JsonObject settings =
        result.accuracy().isPresent()
            ? Records.fullWaveSettings(result.method().polarization(), result.engine())
            : Records.settings(result.method(), result.engine());
    JsonObject head = head(scene, settings, result.receiver(), result.engine());
    result.accuracy().ifPresent(accuracy -> head.put("counts", Records.counts(accuracy)));
    folder.commit(
        head.put("building-share-above-threshold", result.service().coveredInside())
            .put("building-area", (float) result.service().squareMetres())
            .put("share-above-threshold", result.service().covered())
            .put("transmitters", records)
            .put("seconds", Records.seconds(watch))
            .put("scene", SceneWriter.toJson(scene, path)));
  }

  /** How every record of coverage begins. */
  static JsonObject head(
      Scene scene, JsonObject settings, Receiver receiver, Engine.Description engine) {
    return ResultFolder.newRecord("coverage")
        .put("grid", Records.grid(scene.grid()))
        .put(
            "settings",
            settings
                .put("height", receiver.height())
                .put("threshold", receiver.thresholdDbm())
                .put("noise", receiver.noiseDbm()))
        .put("device", Records.device(engine));
  }

  @Override
  public void close() {
    folder.close();
  }
}
