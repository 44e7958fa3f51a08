package org.wallray.internal.engine.choice;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.opencl.OpenClEngine;
import org.wallray.internal.engine.opencl.runtime.CacheEntry;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.option.Accumulation;

/** Finds the faster accumulation on a device by a short measurement, which is kept on disk. */
final class AccumulationTrial {
  /** The trial's building grows to the size of the paper's: 10 million pixels. */
  private static final List<Double> SCALES = List.of(1.0, 2.0, 5.0);

  /** Once a solve takes this long, the work decides, and not the fixed cost of launches. */
  private static final double TELLING_SECONDS = 0.3;

  private static final List<Accumulation> WAYS = List.of(Accumulation.TILED, Accumulation.ATOMIC);

  private AccumulationTrial() {}

  /**
   * Of the ways that pass the {@link DeviceCheck}. A failure may not last, so it is tried again
   * next time.
   */
  static Accumulation faster(Device device, Consumer<String> notes, Consumer<String> warnings) {
    // A simulator's speed means nothing, and even this scene would take it many minutes.
    if (device.isSimulator()) {
      return Accumulation.TILED;
    }
    CacheEntry kept = new CacheEntry("accumulation", OpenClEngine.identity(device));
    String name = kept.read().map(bytes -> new String(bytes, StandardCharsets.UTF_8)).orElse("");
    if (name.equals(Accumulation.ATOMIC.name()) || name.equals(Accumulation.TILED.name())) {
      return Accumulation.valueOf(name);
    }
    notes.accept(
        "First use of "
            + device.name()
            + ": building the kernels, checking their field, and timing both ways to accumulate. That can take a minute.");
    Map<Accumulation, Double> seconds = new EnumMap<>(Accumulation.class);
    for (double scale : SCALES) {
      for (Accumulation way : WAYS) {
        try {
          // The note above has announced the checks.
          DeviceCheck.require(device, way, note -> {});
          seconds.put(way, seconds(device, way, TwoRooms.scaledBy(scale)));
        } catch (DeviceException failure) {
          return otherThan(way, device, failure, warnings);
        }
      }
      if (Collections.max(seconds.values()) > TELLING_SECONDS) {
        break;
      }
    }
    Accumulation faster =
        Collections.min(seconds.entrySet(), Map.Entry.comparingByValue()).getKey();
    kept.write(faster.name().getBytes(StandardCharsets.UTF_8));
    return faster;
  }

  /** Throws if that way fails too. */
  private static Accumulation otherThan(
      Accumulation failed, Device device, DeviceException failure, Consumer<String> warnings) {
    Accumulation other = WAYS.get(1 - WAYS.indexOf(failed));
    DeviceCheck.require(device, other, note -> {});
    warnings.accept(
        Text.label(failed)
            + " accumulation failed, so "
            + Text.label(other)
            + " is used. "
            + failure.getMessage());
    return other;
  }

  /** The better of two solves. */
  private static double seconds(Device device, Accumulation accumulation, Scene scene) {
    Geometry geometry = Geometry.of(scene);
    double best = Double.POSITIVE_INFINITY;
    try (Engine engine = new OpenClEngine(device, accumulation)) {
      engine.prepare();
      for (int repeat = 0; repeat < 2; repeat++) {
        long start = System.nanoTime();
        engine.solve(RayLauncher.field(scene, geometry), scene.grid(), band -> {}, Progress.NONE);
        best = Math.min(best, (System.nanoTime() - start) * 1e-9);
      }
    }
    return best;
  }
}
