package org.wallray.validation.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.wallray.internal.analysis.compare.Agreement;
import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.opencl.OpenClEngine;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.reference.JavaEngine;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.propagation.launch.Draft;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.option.Accumulation;
import org.wallray.validation.compare.References;

/** Times the engines on a case, each from the rays' launch until the map is in the Java heap. */
public final class Benchmark {
  /** The kinds of row. */
  public enum RowKind {
    JAVA_1,
    JAVA,
    ATOMIC,
    TILED,
    LIMIT,
    ACCURATE,
    DRAG,
    FULL_WAVE,
    COVERAGE,
    STOREYS,
    FDTD,
    DWELLING;

    /** Those that do not time the user's scene. */
    public static Set<RowKind> withOwnPlans() {
      return EnumSet.range(COVERAGE, DWELLING);
    }
  }

  static final String ALL_THREADS = "Java, all threads";
  static final String ATOMIC = "atomic";
  static final String DWELLING_FDTD = "dwelling fdtd";

  private static final List<String> RUN_TILED = List.of("run", "--accumulate", "tiled");

  /** Low enough for Java to solve the office by FDTD in seconds. */
  private static final double FDTD_HERTZ = 9e8;

  /** Where the reference is not timed, errors are taken on a strip of this many pixels. */
  private static final int STRIP_PIXELS = 400_000;

  private static final int WARM_UP_SIDE = 400;
  private static final int WARM_UP_RAYS = 7200;

  private final Set<RowKind> kinds;
  private final List<Platform> backends;
  private final Options flags;
  private final Timer timer;
  private final ColdCommand coldCommand;
  private final Consumer<String> notes;

  public Benchmark(
      Set<RowKind> kinds,
      List<Platform> backends,
      Options flags,
      Timer timer,
      ColdCommand coldCommand,
      Consumer<String> notes) {
    this.kinds = kinds;
    this.backends = backends;
    this.flags = flags;
    this.timer = timer;
    this.coldCommand = coldCommand;
    this.notes = notes;
  }

  public List<BenchRow> run(BenchRow.Case subject) {
    Scene scene = subject.scene();
    List<BenchRow> rows = new ArrayList<>();
    if (RowKind.withOwnPlans().containsAll(kinds)) {
      return rows;
    }
    MemoryField field = new MemoryField(scene.grid());
    Field reference;
    if (kinds.contains(RowKind.JAVA)) {
      MemoryField whole = new MemoryField(scene.grid());
      BenchRow row = time(subject, scene, ALL_THREADS, JavaEngine::new, whole);
      rows.add(withCold(row, scene, List.of("run"), new Platform(null, Platform.JAVA)));
      reference = whole;
    } else if (Set.of(RowKind.FULL_WAVE).containsAll(kinds)) {
      reference = field;
    } else {
      reference = strip(scene);
    }
    if (kinds.contains(RowKind.JAVA_1)) {
      rows.add(
          0,
          checked(
              time(subject, scene, "Java, 1 thread", () -> new JavaEngine(1), field),
              field,
              reference));
    }
    for (Platform backend : backends) {
      Device device = backend.device();
      // In Java, the reference is the atomic path's algorithm.
      if (kinds.contains(RowKind.ATOMIC) && device != null) {
        BenchRow row =
            time(
                subject,
                scene,
                backend.name(ATOMIC),
                () -> new OpenClEngine(device, Accumulation.ATOMIC),
                field);
        rows.add(
            withCold(
                checked(row, field, reference),
                scene,
                List.of("run", "--accumulate", "atomic"),
                backend));
      }
      if (kinds.contains(RowKind.TILED)) {
        BenchRow row = time(subject, scene, backend.name("tiled"), backend::openTiled, field);
        rows.add(withCold(checked(row, field, reference), scene, RUN_TILED, backend));
      }
      if (kinds.contains(RowKind.DRAG)) {
        rows.add(drag(subject, backend));
      }
      if (kinds.contains(RowKind.LIMIT)
          && device != null
          && !Collections.disjoint(
              kinds, Set.of(RowKind.JAVA_1, RowKind.JAVA, RowKind.ATOMIC, RowKind.TILED))) {
        rows.add(limit(subject, backend, device, rows.get(0).work().contributions()));
      }
    }
    if (kinds.contains(RowKind.ACCURATE) && !scene.options().accurate()) {
      rows.addAll(accurate(subject, "tiled --accurate", field));
    }
    if (kinds.contains(RowKind.FULL_WAVE)) {
      backends.forEach(backend -> rows.addAll(fullWave(subject, backend, field)));
    }
    return rows;
  }

  private List<BenchRow> fullWave(BenchRow.Case subject, Platform backend, MemoryField field) {
    notes.accept("Timing " + backend.name(FullWaveRows.MAP));
    List<BenchRow> rows;
    try {
      rows = new ArrayList<>(FullWaveRows.solves(subject, backend, timer, field));
    } catch (InputException tooLarge) {
      notes.accept("warning: full wave is left out; " + tooLarge.getMessage());
      return List.of();
    }
    rows.set(0, withCold(rows.get(0), subject.scene(), List.of("run", "--full-wave"), backend));
    Device device = backend.device();
    if (device != null) {
      rows.add(FullWaveRows.products(subject, backend, device, timer));
    }
    return rows;
  }

  private List<BenchRow> accurate(BenchRow.Case subject, String series, MemoryField field) {

    Scene accurate = subject.accurate(flags);
    Field strip = strip(accurate);
    List<BenchRow> rows = new ArrayList<>();
    for (Platform backend : backends) {
      BenchRow row = time(subject, accurate, backend.name(series), backend::openTiled, field);
      rows.add(withCold(checked(row, field, strip), accurate, RUN_TILED, backend));
    }
    return rows;
  }

  /** A dwelling with {@code --accurate}, and on each device by FDTD too. */
  public List<BenchRow> dwelling(Scene scene) {
    if (!kinds.contains(RowKind.DWELLING)) {
      return List.of();
    }
    BenchRow.Case subject = new BenchRow.Case(scene, "", 0);
    List<BenchRow> rows =
        new ArrayList<>(accurate(subject, "dwelling --accurate", new MemoryField(scene.grid())));
    for (Platform backend : backends) {
      if (backend.device() != null) {
        notes.accept("Timing " + backend.name(DWELLING_FDTD));
        rows.add(BuildingRows.fdtd(subject, backend.name(DWELLING_FDTD), backend, Timer.ONCE));
      }
    }
    return rows;
  }

  /** The coverage of a large floor and of two storeys, and an office by FDTD. */
  public List<BenchRow> buildings() {
    List<BenchRow> rows = new ArrayList<>();
    if (kinds.contains(RowKind.COVERAGE)) {
      rows.addAll(coverage("coverage", Buildings.floor()));
    }
    if (kinds.contains(RowKind.STOREYS)) {
      rows.addAll(coverage("coverage of storeys", References.scene("two-storeys", Options.NONE)));
    }
    if (kinds.contains(RowKind.FDTD)) {
      Scene office = References.scene("office", Options.NONE.with(Setting.FREQUENCY, FDTD_HERTZ));
      rows.addAll(everywhere("fdtd", "fdtd", office.with(Setting.PIXEL, 0.02), BuildingRows::fdtd));
    }
    return rows;
  }

  private List<BenchRow> coverage(String job, Scene scene) {
    return everywhere(
        job, "coverage", PowerMethod.of(scene).withDefaults(scene, false), BuildingRows::coverage);
  }

  private interface RowTimer {
    BenchRow time(BenchRow.Case subject, String series, Platform backend, Timer timer);
  }

  /** A job's solve and its command, on each platform. */
  private List<BenchRow> everywhere(String job, String command, Scene scene, RowTimer solve) {
    BenchRow.Case subject = new BenchRow.Case(scene, "", 0);
    List<BenchRow> rows = new ArrayList<>();
    for (Platform backend : backends) {
      notes.accept("Timing " + backend.name(job));
      BenchRow row = solve.time(subject, backend.name(job), backend, timer);
      rows.add(withCold(row, backend.choose(scene), List.of(command), backend));
    }
    return rows;
  }

  private static BenchRow checked(BenchRow row, Field field, Field reference) {
    return row.withError(
        Agreement.of(field.window(reference.grid()), reference), reference.grid().ny());
  }

  /** A sweep is about how the solve scales, and its large maps would fill the disk. */
  private BenchRow withCold(BenchRow row, Scene scene, List<String> job, Platform backend) {
    if (!row.subject().parameter().isEmpty()) {
      return row;
    }
    notes.accept("Timing " + row.series() + " as a command in a new JVM");
    try {
      return row.withCold(coldCommand.time(scene, job, backend, timer));
    } catch (IOException e) {
      notes.accept("warning: the command could not be timed; " + e.getMessage());
      return row;
    }
  }

  private Field strip(Scene scene) {
    notes.accept("Solving a strip of the reference");
    return referenceStrip(scene);
  }

  /** The reference on some rows in the map's middle. */
  static Field referenceStrip(Scene scene) {
    Grid grid = scene.grid();
    int rows = Math.min(grid.ny(), Math.max(1, STRIP_PIXELS / grid.nx()));
    Grid strip = Grid.covering(grid.bounds((grid.ny() - rows) / 2, rows), grid.pixel());
    try (Engine engine = new JavaEngine()) {
      return engine.solve(RayLauncher.field(scene, Geometry.of(scene)), strip);
    }
  }

  private BenchRow time(
      BenchRow.Case subject,
      Scene scene,
      String series,
      Supplier<Engine> engines,
      MemoryField field) {
    notes.accept("Timing " + series + " (" + subject.name() + ")");
    long start = System.nanoTime();
    Geometry geometry = Geometry.of(scene);
    try (Engine engine = engines.get()) {
      Method method = Method.of(scene);
      engine.prepare();
      double setup = Timer.since(start);
      // A slow engine warms up on a small version of the scene, and a fast one on the whole.
      Grid grid = scene.grid();
      boolean fast = engine.description().accumulation() == Accumulation.TILED;
      Scene warm =
          fast
              ? scene
              : scene
                  .with(Setting.RAYS, Math.min(method.rays(), WARM_UP_RAYS))
                  .with(
                      Setting.PIXEL,
                      grid.pixel() * Math.max(1, Math.max(grid.nx(), grid.ny()) / WARM_UP_SIDE));

      new Timer(3, 3)
          .repeat(
              () ->
                  engine.solve(
                      RayLauncher.field(warm, geometry),
                      warm.grid(),
                      fast ? field : band -> {},
                      Progress.NONE));
      long[] rays = new long[1];
      List<Timer.Timing> timings =
          timer.repeat(
              () -> {
                RaySet plan = RayLauncher.field(scene, geometry);
                rays[0] = plan.rays();
                return engine.solve(plan, grid, field, Progress.NONE);
              });
      return BenchRow.of(
          subject, series, engine.description(), setup, timings, rays[0], method.pruneDb());
    }
  }

  /** The viewer's first picture after a transmitter has moved, in its usual window. */
  private BenchRow drag(BenchRow.Case subject, Platform backend) {
    long start = System.nanoTime();
    Scene scene = subject.scene();
    Geometry geometry = Geometry.of(scene);
    Box region = scene.region();
    double pixel =
        Math.max(region.width() / Draft.WINDOW_WIDTH, region.height() / Draft.WINDOW_HEIGHT);
    Grid grid =
        Draft.grid(
            new Grid(
                region.centre().x() - pixel * Draft.WINDOW_WIDTH / 2,
                region.centre().y() - pixel * Draft.WINDOW_HEIGHT / 2,
                pixel,
                Draft.WINDOW_WIDTH,
                Draft.WINDOW_HEIGHT));
    try (Engine engine = backend.openTiled()) {
      engine.prepare();
      double setup = Timer.since(start);
      // Each plan is new, so its rays are traced again, as for a new position.
      Supplier<Work> solve =
          () ->
              engine.solve(
                  RayLauncher.field(Draft.of(scene), geometry),
                  grid,
                  new MemoryField(grid),
                  Progress.NONE);
      new Timer(5, 3).repeat(solve);
      RaySet draft = RayLauncher.field(Draft.of(scene), geometry);
      return BenchRow.of(
          subject,
          backend.name("viewer's draft"),
          engine.description(),
          setup,
          timer.repeat(solve),
          draft.rays(),
          draft.method().pruneDb());
    }
  }

  private BenchRow limit(
      BenchRow.Case subject, Platform backend, Device device, long contributions) {
    String series = backend.name("limit");
    long start = System.nanoTime();
    try (LimitKernel kernel = new LimitKernel(device, subject.scene(), contributions)) {
      double setup = Timer.since(start);
      kernel.run();
      return BenchRow.of(
          subject, series, backend.description(), setup, timer.repeat(kernel::run), 0, 0);
    }
  }
}
