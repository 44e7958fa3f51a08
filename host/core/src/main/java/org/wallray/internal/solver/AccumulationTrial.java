package org.wallray.internal.solver;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.wallray.internal.device.OpenClEngine;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.geometry.Geometry;
import org.wallray.internal.input.Json;
import org.wallray.internal.input.Text;
import org.wallray.internal.opencl.CacheEntry;
import org.wallray.internal.opencl.Device;
import org.wallray.internal.opencl.DeviceException;
import org.wallray.internal.plan.Planner;
import org.wallray.internal.scene.Method;
import org.wallray.internal.scene.Options;
import org.wallray.internal.scene.Scene;
import org.wallray.internal.scene.SceneReader;
import org.wallray.option.Accumulation;

/** Finds the faster accumulation on a device by a short measurement, which is kept on disk. */
final class AccumulationTrial {
  /** Two rooms at the paper's settings; small enough for a fraction of a second on a CPU. */
  private static final String SCENE =
      """
      {"frequency": 2.4e9, "region": [0, 0, 4, 2.5], "pixel": 0.005, "solver": {"rays": 9000},
       "transmitters": [{"position": [1, 1]}],
       "walls": [{"path": [[0, 0], [4, 0], [4, 2.5], [0, 2.5], [0, 0]], "thickness": 0.2, "material": "brick"},
                 {"from": [2.5, 0], "to": [2.5, 1.6], "thickness": 0.1, "material": "brick"}]}
      """;

  private AccumulationTrial() {}

  static Accumulation faster(Device device, Consumer<String> notes) {
    // A simulator's speed means nothing, and even this scene would take it many minutes.
    if (device.isSimulator()) {
      return Accumulation.TILED;
    }
    CacheEntry kept = new CacheEntry("accumulation", device.identity());
    String name = kept.read().map(bytes -> new String(bytes, StandardCharsets.UTF_8)).orElse("");
    if (name.equals(Accumulation.ATOMIC.name()) || name.equals(Accumulation.TILED.name())) {
      return Accumulation.valueOf(name);
    }
    notes.accept(
        "First use of "
            + device.name()
            + ": building the kernels and timing both ways to accumulate.");
    Accumulation faster =
        seconds(device, Accumulation.TILED, notes) <= seconds(device, Accumulation.ATOMIC, notes)
            ? Accumulation.TILED
            : Accumulation.ATOMIC;
    kept.write(faster.name().getBytes(StandardCharsets.UTF_8));
    return faster;
  }

  /** Endless where the device fails; the other way may still work. */
  private static double seconds(Device device, Accumulation accumulation, Consumer<String> notes) {
    Scene scene = SceneReader.read(Json.parse(SCENE, "trial"), Path.of("trial"), Options.NONE);
    Geometry geometry = Geometry.of(scene);
    double best = Double.POSITIVE_INFINITY;
    try (Engine engine = new OpenClEngine(device, accumulation)) {
      engine.prepare(Method.of(scene));
      for (int repeat = 0; repeat < 2; repeat++) {
        long start = System.nanoTime();
        engine.solve(Planner.field(scene, geometry), scene.grid(), band -> {}, Progress.NONE);
        best = Math.min(best, (System.nanoTime() - start) * 1e-9);
      }
    } catch (DeviceException e) {
      notes.accept(
          "warning: " + Text.label(accumulation) + " accumulation failed. " + e.getMessage());
    }
    return best;
  }
}
