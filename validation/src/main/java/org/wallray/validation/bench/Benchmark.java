package org.wallray.validation.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.wallray.internal.analysis.compare.Agreement;
import org.wallray.internal.analysis.coverage.Coverage;
import org.wallray.internal.analysis.coverage.PowerModel;
import org.wallray.internal.analysis.coverage.RayPower;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fdtd.Fdtd;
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
import org.wallray.internal.propagation.launch.Draft;
import org.wallray.internal.propagation.launch.RayPlan;
import org.wallray.internal.propagation.launch.RayPlanner;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;

/** Times the engines on a case, each from the rays' launch until the map is in the Java heap. */
public final class Benchmark {
  /** The kinds of row. */
  public enum Kind {
    JAVA_1,
    JAVA,
    ATOMIC,
    TILED,
    LIMIT,
    ACCURATE,
    DRAG,
    COVERAGE,
    DWELLING
  }

  static final String ALL_THREADS = "Java, all threads";
  static final String FDTD = "dwelling fdtd";

  /** Where the reference is not timed, errors are taken on a strip of this many pixels. */
  private static final int STRIP_PIXELS = 400_000;

  private static final int WARM_UP_SIDE = 400;
  private static final int WARM_UP_RAYS = 7200;

  private final Set<Kind> kinds;
  private final List<Backend> backends;
  private final Options flags;
  private final int repeats;
  private final double budgetSeconds;
  private final ColdCommand coldCommand;
  private final Consumer<String> notes;

  private record Timing(double seconds, Work work) {}

  /** A row stops repeating once it has used up its budget. */
  public Benchmark(
      Set<Kind> kinds,
      List<Backend> backends,
      Options flags,
      int repeats,
      double budgetSeconds,
      ColdCommand coldCommand,
      Consumer<String> notes) {
    this.kinds = kinds;
    this.backends = backends;
    this.flags = flags;
    this.repeats = repeats;
    this.budgetSeconds = budgetSeconds;
    this.coldCommand = coldCommand;
    this.notes = notes;
  }

  public List<Row> run(Row.Case subject) {
    Scene scene = subject.scene();
    List<Row> rows = new ArrayList<>();
    if (Set.of(Kind.COVERAGE, Kind.DWELLING).containsAll(kinds)) {
      return rows;
    }
    MemoryField field = new MemoryField(scene.grid());
    Field reference;
    if (kinds.contains(Kind.JAVA)) {
      MemoryField whole = new MemoryField(scene.grid());
      rows.add(time(subject, scene, ALL_THREADS, JavaEngine::new, whole));
      reference = whole;
    } else {
      reference = strip(scene);
    }
    if (kinds.contains(Kind.JAVA_1)) {
      rows.add(
          0,
          checked(
              time(subject, scene, "Java, 1 thread", () -> new JavaEngine(1), field),
              field,
              reference));
    }
    for (Backend backend : backends) {
      Device device = backend.device();
      // In Java, the reference is the atomic path's algorithm.
      if (kinds.contains(Kind.ATOMIC) && device != null) {
        rows.add(
            checked(
                time(
                    subject,
                    scene,
                    backend.name("atomic"),
                    () -> new OpenClEngine(device, Accumulation.ATOMIC),
                    field),
                field,
                reference));
      }
      if (kinds.contains(Kind.TILED)) {
        Row row = time(subject, scene, backend.name("tiled"), backend::openTiled, field);
        rows.add(withCold(checked(row, field, reference), scene, backend));
      }
      if (kinds.contains(Kind.DRAG)) {
        rows.add(drag(subject, backend));
      }
      if (kinds.contains(Kind.LIMIT)
          && device != null
          && !Collections.disjoint(
              kinds, Set.of(Kind.JAVA_1, Kind.JAVA, Kind.ATOMIC, Kind.TILED))) {
        rows.add(limit(subject, backend.name("limit"), device, rows.get(0).work().contributions()));
      }
    }
    if (kinds.contains(Kind.ACCURATE) && !scene.options().accurate()) {
      rows.addAll(accurate(subject, "tiled --accurate", field));
    }
    return rows;
  }

  private List<Row> accurate(Row.Case subject, String series, MemoryField field) {

    Scene accurate = subject.accurate(flags);
    Field strip = strip(accurate);
    List<Row> rows = new ArrayList<>();
    for (Backend backend : backends) {
      Row row = time(subject, accurate, backend.name(series), backend::openTiled, field);
      rows.add(withCold(checked(row, field, strip), accurate, backend));
    }
    return rows;
  }

  /** A dwelling with {@code --accurate}, and on each device by FDTD too. */
  public List<Row> dwelling(Scene scene) {
    if (!kinds.contains(Kind.DWELLING)) {
      return List.of();
    }
    Row.Case subject = new Row.Case(scene, "", 0);
    List<Row> rows =
        new ArrayList<>(accurate(subject, "dwelling --accurate", new MemoryField(scene.grid())));
    for (Backend backend : backends) {
      Device device = backend.device();
      if (device == null) {
        continue;
      }
      String series = backend.name(FDTD);
      notes.accept("Timing " + series);
      Scene placed = scene.with(Setting.DEVICE, String.valueOf(device.index()));
      Supplier<Work> solve =
          () -> {
            Fdtd.field(placed, null, Progress.NONE);
            return new Work();
          };
      rows.add(row(subject, series, describe(device), 0, repeat(1, 0, solve), 0, 0));
    }
    return rows;
  }

  private static Engine.Description describe(Device device) {
    return new Engine.Description(EngineKind.OPENCL, null, device.name(), device.type());
  }

  /** The coverage of a large floor, without its pictures. */
  public List<Row> coverage() {
    Row.Case subject = new Row.Case(PowerModel.withDefaults(Buildings.floor(), true), "", 0);
    List<Row> rows = new ArrayList<>();
    for (Backend backend : kinds.contains(Kind.COVERAGE) ? backends : List.<Backend>of()) {
      String series = backend.name("coverage");
      notes.accept("Timing " + series);
      long start = System.nanoTime();
      PowerModel model = new PowerModel(subject.scene());
      Scene placed = backend.choose(subject.scene());
      try (Engine engine = PowerModel.openEngine(placed, notes)) {
        engine.prepare();
        double setup = since(start);
        Supplier<Work> solve =
            () ->
                new Coverage(
                        model,
                        PowerModel.DEFAULT_HEIGHT,
                        new RayPower(engine),
                        (index, map) -> {},
                        Progress.NONE)
                    .work();
        repeat(1, 0, solve);
        rows.add(
            row(
                subject,
                series,
                engine.description(),
                setup,
                repeat(repeats, budgetSeconds, solve),
                (long) model.method().rays() * placed.transmitters().size(),
                model.method().pruneDb()));
      }
    }
    return rows;
  }

  private static Row checked(Row row, Field field, Field reference) {
    return row.withError(
        Agreement.of(field.window(reference.grid()), reference), reference.grid().ny());
  }

  /** A sweep is about how the solve scales, and its large maps would fill the disk. */
  private Row withCold(Row row, Scene scene, Backend backend) {
    if (!row.subject().parameter().isEmpty()) {
      return row;
    }
    notes.accept("Timing " + row.series() + " as a command in a new JVM");
    try {
      return row.withCold(coldCommand.time(scene, backend, repeats, budgetSeconds));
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
      return engine.solve(RayPlanner.field(scene, Geometry.of(scene)), strip);
    }
  }

  private Row time(
      Row.Case subject, Scene scene, String series, Supplier<Engine> engines, MemoryField field) {
    notes.accept("Timing " + series + " (" + subject.name() + ")");
    long start = System.nanoTime();
    Geometry geometry = Geometry.of(scene);
    try (Engine engine = engines.get()) {
      Method method = Method.of(scene);
      engine.prepare();
      double setup = since(start);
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

      repeat(
          3,
          3,
          () ->
              engine.solve(
                  RayPlanner.field(warm, geometry),
                  warm.grid(),
                  fast ? field : band -> {},
                  Progress.NONE));
      long[] rays = new long[1];
      List<Timing> timings =
          repeat(
              repeats,
              budgetSeconds,
              () -> {
                RayPlan plan = RayPlanner.field(scene, geometry);
                rays[0] = plan.rays();
                return engine.solve(plan, grid, field, Progress.NONE);
              });
      return row(subject, series, engine.description(), setup, timings, rays[0], method.pruneDb());
    }
  }

  /** The viewer's first picture after a transmitter has moved, in its usual window. */
  private Row drag(Row.Case subject, Backend backend) {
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
      double setup = since(start);
      // Each plan is new, so its rays are traced again, as for a new position.
      Supplier<Work> solve =
          () ->
              engine.solve(Draft.plan(scene, geometry), grid, new MemoryField(grid), Progress.NONE);
      repeat(5, 3, solve);
      RayPlan draft = Draft.plan(scene, geometry);
      return row(
          subject,
          backend.name("viewer's draft"),
          engine.description(),
          setup,
          repeat(repeats, budgetSeconds, solve),
          draft.rays(),
          draft.method().pruneDb());
    }
  }

  private Row limit(Row.Case subject, String series, Device device, long contributions) {
    long start = System.nanoTime();
    try (LimitKernel kernel = new LimitKernel(device, subject.scene(), contributions)) {
      double setup = since(start);
      kernel.run();
      return row(
          subject,
          series,
          describe(device),
          setup,
          repeat(repeats, budgetSeconds, kernel::run),
          0,
          0);
    }
  }

  private static Row row(
      Row.Case subject,
      String series,
      Engine.Description engine,
      double setup,
      List<Timing> timings,
      long rays,
      double pruneDb) {
    return new Row(
        subject,
        series,
        engine.device(),
        engine.deviceType(),
        setup,
        timings.stream().map(Timing::seconds).toList(),
        rays,
        pruneDb,
        timings.get(timings.size() / 2).work,
        null,
        0,
        null);
  }

  /** The timings, fastest first. */
  private static List<Timing> repeat(int times, double budget, Supplier<Work> solve) {
    List<Timing> timings = new ArrayList<>();
    for (long first = System.nanoTime();
        timings.isEmpty() || (timings.size() < times && since(first) < budget); ) {
      long start = System.nanoTime();
      Work work = solve.get();
      timings.add(new Timing(since(start), work));
    }
    timings.sort(Comparator.comparingDouble(Timing::seconds));
    return timings;
  }

  private static double since(long nanos) {
    return (System.nanoTime() - nanos) * 1e-9;
  }
}
