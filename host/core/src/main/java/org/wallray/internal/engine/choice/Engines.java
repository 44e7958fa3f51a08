package org.wallray.internal.engine.choice;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.opencl.OpenClEngine;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.engine.opencl.runtime.Devices;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.engine.reference.JavaEngine;
import org.wallray.internal.engine.space.JavaSpaceEngine;
import org.wallray.internal.engine.space.OpenClSpaceEngine;
import org.wallray.internal.engine.space.SpaceEngine;
import org.wallray.internal.engine.tiled.JavaTiledEngine;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Setting;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;

/** Chooses and opens the engine that a user's settings ask for. */
public final class Engines {
  private Engines() {}

  /** {@code notes} hears why the choice may surprise. */
  public static Engine open(Options options, Consumer<String> notes) {
    List<Device> devices = devices(options, notes);
    return open(
        devices,
        accumulation(options, devices),
        notes,
        warning -> notes.accept("warning: " + warning));
  }

  /** On some {@link #devices}. */
  public static Engine open(
      List<Device> devices,
      Accumulation accumulation,
      Consumer<String> notes,
      Consumer<String> warnings) {
    if (devices.isEmpty()) {
      return accumulation == Accumulation.TILED ? new JavaTiledEngine() : new JavaEngine();
    }
    Accumulation way =
        accumulation == Accumulation.AUTO
            ? AccumulationTrial.faster(devices.get(0), notes, warnings)
            : accumulation;
    devices.forEach(device -> DeviceCheck.require(device, way, notes));
    return new OpenClEngine(devices, way, Tuning::of);
  }

  /** For rays in three dimensions, on the first of some {@link #devices}. */
  public static SpaceEngine openSpace(List<Device> devices, Consumer<String> notes) {
    if (devices.isEmpty()) {
      return new JavaSpaceEngine();
    }
    SpaceCheck.require(devices.get(0), notes);
    return new OpenClSpaceEngine(devices.get(0), Tuning.of(devices.get(0)));
  }

  /**
   * For some {@link #devices}. Where Java stands in for OpenCL it takes the tiled path; where Java
   * is asked for, the reference.
   */
  public static Accumulation accumulation(Options options, List<Device> devices) {
    Accumulation asked = options.get(Setting.ACCUMULATE).orElse(Accumulation.AUTO);
    return asked == Accumulation.AUTO && devices.isEmpty() && !asksForJava(options)
        ? Accumulation.TILED
        : asked;
  }

  /** Whether some settings lead to an OpenCL device. */
  public static boolean usesOpenCl(Options options) {
    return !asksForJava(options)
        && (options.get(Setting.DEVICE).isPresent() || Devices.preferred().isPresent());
  }

  private static boolean asksForJava(Options options) {
    return options.get(Setting.ENGINE).orElse(null) == EngineKind.JAVA;
  }

  /**
   * Opens something on the {@link #devices} that some settings chose. Where they left the choice
   * open and that device fails, as in its check, the next best is tried, and in the end Java.
   */
  public static <T> T firstSound(
      Options options,
      List<Device> chosen,
      Consumer<String> warnings,
      Function<List<Device>, T> opener) {
    if (chosen.isEmpty() || options.get(Setting.DEVICE).isPresent()) {
      return opener.apply(chosen);
    }
    List<Device> ranked = Devices.together();
    for (int i = 0; i < ranked.size(); i++) {
      try {
        return opener.apply(List.of(ranked.get(i)));
      } catch (DeviceException failure) {
        boolean isLast = i == ranked.size() - 1;
        if (isLast && options.get(Setting.ENGINE).orElse(null) == EngineKind.OPENCL) {
          throw failure;
        }
        warnings.accept(failure.replacedBy(isLast ? "Java" : ranked.get(i + 1).name()));
      }
    }
    return opener.apply(List.of());
  }

  /** The OpenCL devices to use; none means Java. */
  public static List<Device> devices(Options options, Consumer<String> notes) {
    List<Device> devices = choose(options, notes);
    devices.forEach(device -> Tuning.check(device).ifPresent(notes));
    return devices;
  }

  private static List<Device> choose(Options options, Consumer<String> notes) {
    options.checkEngine();
    EngineKind kind = options.get(Setting.ENGINE).orElse(EngineKind.AUTO);
    Optional<String> named = options.get(Setting.DEVICE);
    if (asksForJava(options)) {
      return List.of();
    }
    if (named.isPresent()) {
      return Devices.select(named.get());
    }
    Optional<Device> preferred = Devices.preferred();
    Devices.missingGpu().ifPresent(notes);
    if (preferred.isEmpty() && kind == EngineKind.OPENCL) {
      throw new DeviceException(
          "no OpenCL device was found. " + Devices.installHint() + "; or use `engine(JAVA)`");
    }
    if (preferred.isEmpty()) {
      notes.accept(
          "No OpenCL device was found, so Java does the work.  " + Devices.installHint() + ".");
    }
    return preferred.stream().toList();
  }
}
