package org.wallray.internal.io.result;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.coverage.Service;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Stopwatch;
import org.wallray.internal.analysis.storeys.Sampling;
import org.wallray.internal.analysis.storeys.StoreyCoverage;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;

/** Writes a building's coverage: a folder of the usual files for each storey, and one record. */
public final class StoreyCoverageWriter implements AutoCloseable {
  /** With more maps than this, a transmitter's is pictured only on its own storey. */
  private static final int MOST_PICTURES = 64;

  private final Path path;
  private final Scene scene;
  private final List<Scene> plans;
  private final InputRasters inputs;
  private final Stopwatch watch;
  private final ResultFolder folder;
  private final List<CoverageFiles> storeys = new ArrayList<>();

  public StoreyCoverageWriter(Path path, Scene scene, InputRasters inputs, Job job)
      throws IOException {
    this.inputs = inputs;
    this.path = path;
    this.scene = scene;
    watch = job.watch();
    int count = scene.storeys().count();
    plans =
        IntStream.range(0, count)
            .mapToObj(storey -> Sections.of(scene, storey, Sections.commonHeight(scene)))
            .toList();
    folder = new ResultFolder(path, CoverageWriter.RECORD, ResultSizes.coverage(scene));
    plans.forEach(
        plan ->
            storeys.add(
                new CoverageFiles(
                    folder,
                    "storey-" + storeys.size() + "/",
                    plan,
                    scene.transmitters(),
                    job::warn)));
  }

  static boolean picturesAll(Scene scene) {
    return scene.storeys().count() * scene.transmitters().size() <= MOST_PICTURES;
  }

  /** Writes one map as soon as it is solved, so that none has to be kept. */
  public void writePower(int storey, int transmitter, Raster dbm) {

    storeys
        .get(storey)
        .writePower(
            transmitter,
            dbm,
            picturesAll(scene)
                || scene.transmitters().get(transmitter).radio().mounting().storey() == storey);
  }

  /** Writes the maps of all transmitters together, and puts the result in place. */
  public void commit(StoreyCoverage.Result result) throws IOException {
    List<JsonObject> records = new ArrayList<>();
    for (int i = 0; i < storeys.size(); i++) {
      int storey = i;
      Service service = result.storeys().get(storey);
      inputs.write(folder, "storey-" + storey + "/", plans.get(storey));
      records.add(
          new JsonObject()
              .put("name", scene.storeys().get(storey).name())
              .put("folder", "storey-" + storey)
              .put("noise-db", result.storeyNoiseDb().get(storey))
              .put("building-share-above-threshold", service.coveredInside())
              .put("building-area", (float) service.squareMetres())
              .put("share-above-threshold", service.covered())
              .put(
                  "transmitters",
                  storeys
                      .get(storey)
                      .writeService(
                          service,
                          result.receiver(),
                          index ->
                              result.efforts().get(index).firstStorey() <= storey
                                  && storey <= result.efforts().get(index).lastStorey())));
    }
    watch.markWrite();
    folder.commit(
        CoverageWriter.head(scene, settings(result), result.receiver(), result.engine())
            .put("noise-db", result.noiseDb())
            .put("building-share-above-threshold", Service.coveredInside(result.storeys()))
            .put(
                "building-area",
                (float) result.storeys().stream().mapToDouble(Service::squareMetres).sum())
            .put("share-above-threshold", Service.mean(result.storeys(), Service::covered))
            .put(
                "transmitters",
                IntStream.range(0, result.efforts().size())
                    .mapToObj(index -> transmitter(result, index))
                    .toList())
            .put("storeys", records)
            .put(
                "counts",
                new JsonObject()
                    .put(
                        "rays",
                        result.efforts().stream().mapToLong(StoreyCoverage.Effort::rays).sum())
                    .put("segments", result.work().segments()))
            .put("seconds", Records.seconds(watch))
            .put("scene", SceneWriter.toJson(scene, path)));
  }

  private static JsonObject settings(StoreyCoverage.Result result) {
    Sampling sampling = result.sampling();
    return new JsonObject()
        .put(Setting.ENGINE.name(), result.engine().kind())
        .put(Setting.WALL_MODEL.name(), sampling.wallModel())
        .put(Setting.POLARIZATION.name(), sampling.polarization())
        .put(
            Setting.MAX_INTERACTIONS.name(),
            sampling.maxInteractions() == Sampling.ANY_DEPTH ? null : sampling.maxInteractions())
        .put(Setting.RAYS.name(), sampling.mostRays())
        .put(Setting.TOLERANCE.name(), sampling.toleranceDb())
        .put(Setting.SEED.name(), sampling.seed());
  }

  private JsonObject transmitter(StoreyCoverage.Result result, int index) {
    return new JsonObject()
        .put("name", scene.transmitters().get(index).name())
        .put("rays", result.efforts().get(index).rays())
        .put("noise-db", result.efforts().get(index).noiseDb())
        .put(
            "share-above-threshold",
            Service.mean(result.storeys(), storey -> storey.shares().get(index).above()))
        .put(
            "share-best-server",
            Service.mean(result.storeys(), storey -> storey.shares().get(index).best()));
  }

  @Override
  public void close() {
    folder.close();
  }
}
