package org.wallray.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Assumptions;
import org.wallray.internal.analysis.coverage.Coverage;
import org.wallray.internal.analysis.coverage.FlatModel;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.coverage.RayPower;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Recent;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.opencl.OpenClEngine;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.Devices;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.engine.reference.JavaEngine;
import org.wallray.internal.engine.space.JavaSpaceEngine;
import org.wallray.internal.engine.space.OpenClSpaceEngine;
import org.wallray.internal.engine.space.SpaceEngine;
import org.wallray.internal.engine.tiled.JavaTiledEngine;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.option.Accumulation;

/** Every engine, and the kernel builds that other devices get. Each is opened once. */
public enum Solvers {
  JAVA,
  JAVA_TILED,
  ATOMIC,
  TILED,
  /** As on a GPU: vector width 1. */
  TILED_SCALAR,
  /** As on Apple's GPUs: vector width 1, and two 32-bit adds with a carry. */
  ATOMIC_32;

  private static final Recent<List<Object>, Field> REFERENCES = new Recent<>(4, field -> {});
  private static final Map<Solvers, Engine> OPEN = new EnumMap<>(Solvers.class);

  private static final Map<Solvers, SpaceEngine> SPACES = new EnumMap<>(Solvers.class);

  /** The default device. Skips the test where there is none, unless OpenCL is required. */
  public static Device device() {
    Optional<Device> device = Devices.preferred();
    if (Boolean.getBoolean("wallray.requireOpenCl")) {
      assertTrue(device.isPresent(), "OpenCL is required, but no device was found");
    }
    Assumptions.assumeTrue(device.isPresent(), "no OpenCL device");
    return device.orElseThrow();
  }

  public Engine engine() {
    return OPEN.computeIfAbsent(this, key -> open(tuning -> tuning));
  }

  /** A new engine, for the caller to close. */
  public Engine open(UnaryOperator<Tuning> change) {
    if (this == JAVA) {
      return new JavaEngine();
    }
    if (this == JAVA_TILED) {
      return new JavaTiledEngine();
    }
    Tuning tuning = tuning();
    Accumulation way =
        this == ATOMIC || this == ATOMIC_32 ? Accumulation.ATOMIC : Accumulation.TILED;
    return new OpenClEngine(List.of(device()), way, any -> change.apply(tuning));
  }

  /** For rays in three dimensions, which have no tiled path. */
  public SpaceEngine space() {
    return SPACES.computeIfAbsent(
        this,
        key -> key == JAVA ? new JavaSpaceEngine() : new OpenClSpaceEngine(device(), tuning()));
  }

  private Tuning tuning() {
    Tuning usual = Tuning.of(device());
    Tuning shaped =
        this == TILED_SCALAR || this == ATOMIC_32
            ? usual.with(Tunable.VECTOR_WIDTH, 1).with(Tunable.STRIP_ROWS, 16)
            : usual;
    return new Tuning(
        shaped.values(),
        usual.computeUnits(),
        this != ATOMIC_32 && usual.longAtomics(),
        usual.limitsLoops());
  }

  /**
   * The Java reference's field. It is slow, and several engines are held to it in turn, so the last
   * few are kept.
   */
  public static synchronized Field reference(Scene scene) {
    Options options = scene.options().without(Setting.ENGINE, Setting.DEVICE, Setting.ACCUMULATE);
    return REFERENCES.get(
        List.of(
            scene.walls(),
            scene.transmitters().stream().map(one -> one.movedTo(one.position(), "")).toList(),
            options),
        () -> JAVA.solve(scene));
  }

  public MemoryField solve(Scene scene) {
    return solve(engine(), scene);
  }

  public static MemoryField solve(Engine engine, Scene scene) {
    return engine.solve(RayLauncher.field(scene, Geometry.of(scene)), scene.grid());
  }

  public static Coverage coverage(FlatModel model, Engine engine, PowerSolver.MapSink sink) {
    try (Workspace workspace = new Workspace()) {
      return new RayPower(model, engine, workspace, Job.unwatched()).coverage(sink);
    }
  }

  /** The field at exactly this point. */
  public Complex at(Scene scene, double x, double y) {
    return solve(
            scene
                .with(Setting.PIXEL, 0.002)
                .with(Setting.REGION, Box.at(new Vec(x, y)).grown(0.001)))
        .at(0, 0);
  }
}
