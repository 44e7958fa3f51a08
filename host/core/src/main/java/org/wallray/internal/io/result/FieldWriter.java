package org.wallray.internal.io.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.field.FdtdField;
import org.wallray.internal.analysis.field.FieldSolver;
import org.wallray.internal.analysis.job.Stopwatch;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.io.format.JsonObject;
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

  /** Java copies a heap buffer whole before it writes it. */
  private static final int BYTES_A_WRITE = 1 << 23;

  private final Path path;
  private final Scene scene;
  private final Grid grid;
  private final InputRasters inputs;
  private final Stopwatch watch;
  private final ResultFolder folder;
  private final @Nullable Path picture;
  private final FileChannel channel;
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
      channel =
          FileChannel.open(
              folder.file(FIELD), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      Npy.writeFully(channel, Npy.header(Npy.COMPLEX64, grid.ny(), grid.nx()), 0);
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  @Override
  public void accept(Band band) {
    watch.markSolve();
    // A CPU device waits meanwhile, so a core is free.
    CompletableFuture<Void> averaged =
        picture == null
            ? CompletableFuture.completedFuture(null)
            : CompletableFuture.runAsync(
                () -> power.accept(band), task -> new Thread(task).start());
    long rowBytes = (long) Band.BYTES_A_PIXEL * grid.nx();
    int size = (int) (band.rows() * rowBytes);
    try {
      for (int at = 0; at < size; at += BYTES_A_WRITE) {
        Npy.writeFully(
            channel,
            band.bytes().slice(at, Math.min(BYTES_A_WRITE, size - at)),
            Npy.HEADER_BYTES + band.firstRow() * rowBytes + at);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          new FileSystemException(path.resolve(FIELD).toString(), null, e.getMessage()));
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
    channel.close();
    if (picture != null) {
      draw(picture, label);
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

  private void draw(Path file, String label) throws IOException {
    Raster levels = power.levels();
    String title = scene.name() + ": " + Text.hertz(scene.frequency()) + ", " + label;
    PlanPicture.map(
            scene,
            grid.bounds(),
            levels,
            ColourScale.fitting(levels, ColourScale.LEVEL_LABEL),
            title)
        .finish()
        .write(file);
  }

  @Override
  public void close() throws IOException {
    try (folder) {
      channel.close();
    }
  }
}
