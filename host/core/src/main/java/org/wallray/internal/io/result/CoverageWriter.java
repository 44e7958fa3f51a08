package org.wallray.internal.io.result;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.coverage.Coverage;
import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.coverage.Receiver;
import org.wallray.internal.analysis.coverage.SceneCoverage;
import org.wallray.internal.analysis.coverage.Service;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Stopwatch;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;

/** Writes coverage to a result folder: the usual files for each storey, and one record. */
public final class CoverageWriter implements PowerSolver.MapSink, AutoCloseable {
  static final String RECORD = "coverage.json";

  /** With more maps than this, a transmitter's is pictured only on its own storey. */
  private static final int MOST_PICTURES = 64;

  private final Path path;
  private final Scene scene;
  private final ServiceMaps maps;
  private final InputRasters inputs;
  private final Stopwatch watch;
  private final ResultFolder folder;
  private final List<CoverageFiles> storeys;

  public CoverageWriter(Path path, Scene scene, InputRasters inputs, Job job) throws IOException {
    this.inputs = inputs;
    this.path = path;
    this.scene = scene;
    watch = job.watch();
    folder = new ResultFolder(path, RECORD, ResultSizes.coverage(scene));
    maps = new ServiceMaps(folder, scene, job::warn);
    storeys = maps.files("", scene);
  }

  static boolean picturesAll(Scene scene) {
    return scene.storeys().maps() * scene.transmitters().size() <= MOST_PICTURES;
  }

  /** Writes one map as soon as it is solved, so that none has to be kept. */
  @Override
  public void accept(int storey, int transmitter, Raster dbm) {
    storeys
        .get(storey)
        .writePower(
            transmitter,
            dbm,
            picturesAll(scene)
                || scene.transmitters().get(transmitter).radio().mounting().storey() == storey);
  }

  public void write(PointPower points) throws IOException {
    PointTable.of(points).write(folder.file("points.csv"));
  }

  /** Writes the maps of all transmitters together, and puts the result in place. */
  public void commit(SceneCoverage solved) throws IOException {
    Coverage result = solved.anyBand();
    List<List<JsonObject>> transmitters = new ArrayList<>();
    for (int i = 0; i < storeys.size(); i++) {
      int storey = i;
      inputs.write(
          folder,
          scene.storeys().folder(storey),
          Sections.of(scene, storey, Sections.commonHeight(scene)));
      transmitters.add(
          storeys
              .get(storey)
              .writeTransmitters(
                  result.storeys().get(storey), index -> solved.hasMap(storey, index)));
    }
    maps.write(solved, Coverage::storeys, "of the building gets");
    watch.markWrite();
    Receiver receiver = result.receiver();
    JsonObject record =
        ResultFolder.newRecord("coverage")
            .put("grid", Records.grid(scene.grid()))
            .put(
                "settings",
                Records.settings(result.settings(), result.engine())
                    .put("height", receiver.height())
                    .put("threshold", receiver.thresholdDbm())
                    .put("noise", receiver.noiseDbm())
                    .put("rates", scene.options().get(Setting.RATES).orElse(null))
                    .put("survey", scene.options().get(Setting.SURVEY).orElse(null)))
            .put("device", Records.device(result.engine()));
    result.accuracy().ifPresent(accuracy -> record.put("counts", Records.counts(accuracy)));
    ServiceMaps.putFigures(record, result.storeys()).put("bands", ServiceMaps.records(solved));
    result
        .noise()
        .ifPresentOrElse(
            noise -> putStoreys(record, result, noise, transmitters),
            () -> record.put("transmitters", transmitters.get(0)));
    folder.commit(
        record
            .put("seconds", Records.seconds(watch))
            .put("scene", SceneWriter.toJson(scene, path)));
  }

  private void putStoreys(
      JsonObject record,
      Coverage result,
      Coverage.RandomError noise,
      List<List<JsonObject>> byStorey) {
    List<JsonObject> transmitters =
        IntStream.range(0, noise.efforts().size())
            .mapToObj(
                index ->
                    new JsonObject()
                        .put("name", scene.transmitters().get(index).name())
                        .put("rays", noise.efforts().get(index).rays())
                        .put("noise-db", noise.efforts().get(index).noiseDb())
                        .put(
                            "share-above-threshold",
                            Service.mean(
                                result.storeys(), storey -> storey.shares().get(index).above()))
                        .put(
                            "share-best-server",
                            Service.mean(
                                result.storeys(), storey -> storey.shares().get(index).best())))
            .toList();
    List<JsonObject> each =
        IntStream.range(0, storeys.size())
            .mapToObj(
                storey ->
                    ServiceMaps.putFigures(
                            new JsonObject()
                                .put("name", scene.storey(storey).name())
                                .put("folder", "storey-" + storey)
                                .put("noise-db", noise.storeysDb().get(storey)),
                            List.of(result.storeys().get(storey)))
                        .put("transmitters", byStorey.get(storey)))
            .toList();
    record
        .put("noise-db", noise.worstDb())
        .put("transmitters", transmitters)
        .put("storeys", each)
        .put(
            "counts",
            new JsonObject()
                .put("rays", noise.efforts().stream().mapToLong(Coverage.Effort::rays).sum())
                .put("segments", result.work().segments()));
  }

  @Override
  public void close() {
    maps.close();
    folder.close();
  }
}
