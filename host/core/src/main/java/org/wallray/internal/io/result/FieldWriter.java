package org.wallray.internal.io.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.field.FdtdField;
import org.wallray.internal.analysis.field.FieldSolver;
import org.wallray.internal.analysis.job.Stopwatch;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.format.LargeFile;
import org.wallray.internal.io.format.Npy;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.MeanPower;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Text;

/** Streams a map's bands into a result folder: field.npy, map.png and run.json. */
public final class FieldWriter implements Consumer<Band>, AutoCloseable {
  static final String RECORD = "run.json";
  static final String FIELD = "field.npy";

  private final Path path;
  private final Scene scene;
  private final Grid grid;
  private final InputRasters inputs;
  private final Stopwatch watch;
  private final ResultFolder folder;
  private final @Nullable Path picture;
  private final LargeFile file;
  private final MeanPower power;

  public FieldWriter(Path path, Scene scene, InputRasters inputs, Stopwatch watch)
      throws IOException {
    this.inputs = inputs;
    this.path = path;
    this.scene = scene;
    this.watch = watch;
    grid = scene.grid();
    power = MeanPower.forPicture(grid);
    folder = new ResultFolder(path, RECORD, ResultSizes.field(scene));
    try {
      picture = scene.options().pngs() ? folder.file("map.png") : null;
      file =
          new LargeFile(folder.file(FIELD), Npy.HEADER_BYTES + Band.BYTES_A_PIXEL * grid.pixels());
      file.put(0, Npy.header(Npy.COMPLEX64, grid.ny(), grid.nx()));
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  @Override
  public void accept(Band band) {
    watch.markSolve();
    // The copy may wait for the disk, so the averaging runs beside it.
    CompletableFuture<Void> averaged =
        picture == null
            ? CompletableFuture.completedFuture(null)
            : CompletableFuture.runAsync(() -> power.accept(band));
    long rowBytes = (long) Band.BYTES_A_PIXEL * grid.nx();
    try {
      file.put(
          Npy.HEADER_BYTES + band.firstRow() * rowBytes,
          band.bytes().slice(0, (int) (band.rows() * rowBytes)));
    } catch (IOException e) {
      throw new UncheckedIOException(named(e));
    } finally {
      averaged.join();
    }
    watch.markWrite();
  }

  /** Completes a map that rays or the full-wave solver made. */
  public void commit(FieldSolver.SolvedField result) throws IOException {
    commit(
        "run",
        result.label(),
        Records.settings(result.settings(), result.engine()),
        result.engine(),
        result
            .accuracy()
            .map(Records::counts)
            .orElseGet(
                () ->
                    new JsonObject()
                        .put("rays", result.rays())
                        .put("segments", result.work().segments())
                        .put("beams", result.work().beams())
                        .put("contributions", result.work().contributions())));
  }

  /** Completes a map that FDTD made. */
  public void commit(FdtdField.SteadyField result) throws IOException {
    commit(
        "fdtd",
        Records.FDTD_LABEL,
        new JsonObject()
            .put(Setting.ENGINE.name(), result.engine().kind())
            .put(Setting.POLARIZATION.name(), result.polarization())
            .put(Setting.CELL.name(), result.nodes().pixel()),
        result.engine(),
        new JsonObject()
            .put("cells", result.nodes().pixels())
            .put("steps", result.steps())
            .put("travel", result.travel())
            .put("settled", result.settled())
            .put("change", result.change()));
  }

  /**
   * Draws the picture and puts the result in place.
   *
   * @param label the method in a few words, for pictures
   */
  private void commit(
      String command,
      String label,
      JsonObject settings,
      Engine.Description device,
      JsonObject counts)
      throws IOException {
    if (picture != null) {
      draw(picture, label);
    }
    try {
      file.finish();
    } catch (IOException e) {
      throw named(e);
    }
    inputs.write(folder, "", scene);
    watch.markWrite();
    folder.commit(
        ResultFolder.newRecord(command)
            .put("label", label)
            .put("grid", Records.grid(grid))
            .put("settings", settings)
            .put("device", Records.device(device))
            .put("counts", counts.put("pixels", grid.pixels()))
            .put("seconds", Records.seconds(watch))
            .put(
                "scene",
                SceneWriter.toJson(
                    scene.with(Setting.REGION, scene.region()).with(Setting.PIXEL, grid.pixel()),
                    path)));
  }

  private IOException named(IOException failure) {
    return new FileSystemException(path.resolve(FIELD).toString(), null, failure.getMessage());
  }

  private void draw(Path png, String label) throws IOException {
    Raster levels = power.levels();
    String title = scene.name() + ": " + Text.hertz(scene.frequency()) + ", " + label;
    PlanPicture.map(
            scene,
            grid.bounds(),
            levels,
            ColourScale.fitting(levels, ColourScale.LEVEL_LABEL),
            title)
        .finish()
        .write(png);
  }

  @Override
  public void close() throws IOException {
    try (folder) {
      file.close();
    }
  }
}
