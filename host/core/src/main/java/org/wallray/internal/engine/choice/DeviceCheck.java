package org.wallray.internal.engine.choice;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.opencl.OpenClEngine;
import org.wallray.internal.engine.opencl.runtime.CacheEntry;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.engine.reference.JavaEngine;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.internal.propagation.launch.Reception;
import org.wallray.option.Accumulation;
import org.wallray.option.WallModel;

/**
 * Compares a device's field with the Java reference's. It guards against drivers that nobody has
 * tested.
 */
public final class DeviceCheck {
  /** Of the {@link #error}. Sound devices stay under a fifth of this. */
  public static final double LIMIT = 0.02;

  /** Both sides of the partition, and its end. */
  private static final Box REGION = new Box(2.3, 1.2, 2.9, 1.7);

  /** A metre below an antenna whose gain falls evenly towards its axis. */
  private static final Reception RECEPTION = new Reception(1, falling());

  /** By key, so that the later jobs of this process need not wait for the same failure. */
  private static final Map<String, DeviceException> FAILED = new ConcurrentHashMap<>();

  private DeviceCheck() {}

  /** Refuses a device whose field is wrong. A pass is kept on disk, and a failure is not. */
  static void require(Device device, Accumulation accumulation, Consumer<String> notes) {
    require(
        device,
        accumulation + OpenClEngine.identity(device),
        "field with " + Text.label(accumulation) + " accumulation",
        () -> error(device, accumulation),
        notes);
  }

  /** {@code key} is all that the outcome depends on, and {@code what} names the result. */
  public static void require(
      Device device, String key, String what, DoubleSupplier measure, Consumer<String> notes) {
    // Even a small scene would take a simulator many minutes.
    if (device.isSimulator()) {
      return;
    }
    CacheEntry passed = new CacheEntry("check", key);
    if (passed.read().isPresent()) {
      return;
    }
    DeviceException known = FAILED.get(key);
    if (known != null) {
      throw known;
    }
    notes.accept(
        "First use of "
            + device.name()
            + ": building the kernels and checking the "
            + what
            + ". That can take half a minute.");
    try {
      requireSmall(measure.getAsDouble(), device, what);
    } catch (DeviceException failure) {
      if (!failure.isOutOfMemory()) {
        FAILED.put(key, failure);
      }
      throw failure;
    }
    passed.write(new byte[] {1});
  }

  private static void requireSmall(double error, Device device, String what) {
    if (!(error <= LIMIT)) {
      throw new DeviceException(
          device,
          Text.format(
              "it computes a wrong %s, %.0f%% off the Java reference on a test scene. A newer driver may mend that",
              what, 100 * error),
          null);
    }
  }

  /**
   * The RMS difference over the reference's RMS: the worst of the paper's method, edge waves and
   * coverage's sums of power.
   */
  public static double error(Device device, Accumulation accumulation) {
    try (Engine checked = new OpenClEngine(device, accumulation)) {
      return error(checked);
    }
  }

  /** The same, of an open engine. */
  public static double error(Engine checked) {
    Scene plain =
        TwoRooms.scaledBy(1)
            .with(Setting.REGION, REGION)
            .with(Setting.RAYS, 7200)
            .with(Setting.MAX_INTERACTIONS, 3);
    double worst = 0;
    try (Engine reference = new JavaEngine()) {
      Geometry geometry = Geometry.of(plain);
      Method power =
          Method.of(
              plain
                  .with(Setting.WALL_MODEL, WallModel.SLAB)
                  .with(Setting.PRUNE, 25.0)
                  .with(Setting.RAYS, 1440));
      for (RaySet plan :
          List.of(
              RayLauncher.field(plain, geometry),
              RayLauncher.field(
                  plain.with(Setting.ACCURATE, true).with(Setting.PRUNE, 22.0), geometry),
              RayLauncher.pathGain(
                  plain.transmitters().get(0), geometry, power, angle -> 1, RECEPTION, 0))) {
        worst =
            Math.max(
                worst,
                error(checked.solve(plan, plain.grid()), reference.solve(plan, plain.grid())));
      }
    }
    return worst;
  }

  /** A pixel that is no finite number counts as 0, which is right only inside walls. */
  public static double error(Field field, Field reference) {
    double miss = 0;
    double power = 0;
    for (int row = 0; row < field.grid().ny(); row++) {
      for (int column = 0; column < field.grid().nx(); column++) {
        Complex expected = finite(reference.at(row, column));
        miss += finite(field.at(row, column)).minus(expected).norm();
        power += expected.norm();
      }
    }
    return Math.sqrt(miss / power);
  }

  private static Complex finite(Complex value) {
    return Double.isFinite(value.norm()) ? value : Complex.ZERO;
  }

  private static float[] falling() {
    float[] gain = new float[Reception.ELEVATIONS + 1];
    for (int i = 0; i < gain.length; i++) {
      gain[i] = 1 - (float) i / gain.length;
    }
    return gain;
  }
}
