package org.wallray;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.choice.Engines;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.result.FieldRun;
import org.wallray.internal.io.result.Stopwatch;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.propagation.launch.RayPlan;
import org.wallray.internal.propagation.launch.RayPlanner;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;

/**
 * A scene with its settings, ready to solve. Each setter returns a changed copy, and means the same
 * as the flag of {@code wallray run} with that name.
 *
 * <pre>{@code
 * FieldMap map = Simulation.load(Path.of("examples/paper.json")).pixel(0.02).solve();
 * double level = map.levelDb(12, 8);
 * }</pre>
 *
 * <p>The model is two-dimensional: walls are endlessly tall, and sources are vertical lines. Bad
 * input throws an {@link IllegalArgumentException} that names the file, the place and the cause.
 * Instances may be shared between threads.
 */
public final class Simulation {
  private final Scene scene;

  private Simulation(Scene scene) {
    this.scene = scene;
  }

  /** Reads a scene file. */
  public static Simulation load(Path sceneFile) {
    return new Simulation(SceneReader.read(sceneFile, Options.NONE));
  }

  /** Reads a scene from the text of a scene file. */
  public static Simulation parse(String json) {
    return new Simulation(
        SceneReader.read(Json.parse(json, "scene"), Path.of("scene"), Options.NONE));
  }

  /** In hertz. */
  public Simulation frequency(double hertz) {
    return with(Setting.FREQUENCY, hertz);
  }

  /** The side of a pixel, in metres. */
  public Simulation pixel(double metres) {
    return with(Setting.PIXEL, metres);
  }

  /** The lower left and upper right corners of the map. Walls and sources outside it still act. */
  public Simulation region(double x0, double y0, double x1, double y1) {
    return with(Setting.REGION, x0 + "," + y0 + "," + x1 + "," + y1);
  }

  /** One transmitter at this point, in place of the scene's. */
  public Simulation transmitter(double x, double y) {
    Vec point = InputException.at("transmitter", () -> Quantities.point(x + "," + y));
    return new Simulation(scene.withTransmittersAt(List.of(point), scene.source()));
  }

  public Simulation wallModel(WallModel model) {
    return with(Setting.WALL_MODEL, model);
  }

  public Simulation polarization(Polarization polarization) {
    return with(Setting.POLARIZATION, polarization);
  }

  /** The most reflections and wall passages on a path: the paper's n_max. */
  public Simulation maxInteractions(int count) {
    return with(Setting.MAX_INTERACTIONS, count);
  }

  /** The rays round each transmitter. */
  public Simulation rays(int count) {
    return with(Setting.RAYS, count);
  }

  /** Slab walls, diffraction, and depth with pruning. Later setters may change any of them. */
  public Simulation accurate() {
    return with(Setting.ACCURATE, true);
  }

  public Simulation engine(EngineKind engine) {
    return with(Setting.ENGINE, engine);
  }

  public Simulation accumulate(Accumulation accumulation) {
    return with(Setting.ACCUMULATE, accumulation);
  }

  /** An index or part of a name from {@code wallray devices}, or "all". */
  public Simulation device(String device) {
    return with(Setting.DEVICE, device);
  }

  /** What to know before trusting a result, such as a material outside its frequency range. */
  public List<String> warnings() {
    return List.copyOf(scene.warnings());
  }

  /** Solves into the Java heap, at 8 bytes a pixel. */
  public FieldMap solve() {
    RayPlan plan = RayPlanner.field(scene, Geometry.of(scene));
    try (Engine engine = Engines.open(scene.options(), note -> {})) {
      return new FieldMap(engine.solve(plan, scene.grid()));
    }
  }

  /** Writes field.npy, map.png and run.json to a folder. The map may be larger than memory. */
  public void solveTo(Path folder) throws IOException {
    Stopwatch watch = new Stopwatch(System.nanoTime());
    try {
      FieldRun.into(folder, scene, watch, note -> {}, Progress.NONE);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private Simulation with(Setting<?> setting, Object value) {
    return new Simulation(
        scene.with(
            InputException.at(
                setting.name(), () -> Options.NONE.parse(setting, value.toString()))));
  }
}
