package org.wallray.internal.engine.choice;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.opencl.OpenClEngine;
import org.wallray.internal.engine.opencl.runtime.CacheEntry;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.RayPlanner;
import org.wallray.option.Accumulation;

/** Finds the faster accumulation on a device by a short measurement, which is kept on disk. */
final class AccumulationTrial {
  private AccumulationTrial() {}

  static Accumulation faster(Device device, Consumer<String> notes, Consumer<String> warnings) {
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
        seconds(device, Accumulation.TILED, warnings)
                <= seconds(device, Accumulation.ATOMIC, warnings)
            ? Accumulation.TILED
            : Accumulation.ATOMIC;
    kept.write(faster.name().getBytes(StandardCharsets.UTF_8));
    return faster;
  }

  /** Endless where the device fails; the other way may still work. */
  private static double seconds(
      Device device, Accumulation accumulation, Consumer<String> warnings) {
    Scene scene = twoRooms();
    Geometry geometry = Geometry.of(scene);
    double best = Double.POSITIVE_INFINITY;
    try (Engine engine = new OpenClEngine(device, accumulation)) {
      engine.prepare(Method.of(scene));
      for (int repeat = 0; repeat < 2; repeat++) {
        long start = System.nanoTime();
        engine.solve(RayPlanner.field(scene, geometry), scene.grid(), band -> {}, Progress.NONE);
        best = Math.min(best, (System.nanoTime() - start) * 1e-9);
      }
    } catch (DeviceException e) {
      warnings.accept(Text.label(accumulation) + " accumulation failed. " + e.getMessage());
    }
    return best;
  }

  /** At the paper's settings; small enough for a fraction of a second on a CPU. */
  private static Scene twoRooms() {
    Material brick = ItuMaterial.named("brick");
    List<Vec> outline =
        List.of(Vec.ZERO, new Vec(4, 0), new Vec(4, 2.5), new Vec(0, 2.5), Vec.ZERO);
    return new Scene(
        "trial",
        "trial",
        List.of(
            new Wall.Run(outline, List.of(new Wall.Layer(brick, 0.2))),
            Wall.Run.straight(new Vec(2.5, 0), new Vec(2.5, 1.6), 0.1, brick)),
        List.of(Transmitter.at("tx1", new Vec(1, 1), "trial")),
        Options.NONE
            .with(Setting.FREQUENCY, 2.4e9)
            .with(Setting.REGION, new Box(0, 0, 4, 2.5))
            .with(Setting.PIXEL, 0.005)
            .with(Setting.RAYS, 9000));
  }
}
