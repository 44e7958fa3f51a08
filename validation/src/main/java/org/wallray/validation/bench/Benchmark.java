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
import org.wallray.internal.model.value.Text;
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
  private final List<Device> devices;
  private final Options flags;
  private final int repeats;
  private final double budgetSeconds;
  private final ColdCommand coldCommand;
  private final Consumer<String> notes;

  private record Timing(double seconds, Work work) {}

  /** A row stops repeating once it has used up its budget. */
  public Benchmark(
      Set<Kind> kinds,
      List<Device> devices,
      Options flags,
      int repeats,
      double budgetSeconds,
      ColdCommand coldCommand,
      Consumer<String> notes) {
    this.kinds = kinds;
    this.devices = devices;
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
    for (Device device : devices) {
      for (Kind kind : List.of(Kind.ATOMIC, Kind.TILED)) {
        if (kinds.contains(kind)) {
          Supplier<Engine> engine =
              () -> new OpenClEngine(device, Accumulation.valueOf(kind.name()));
          Row row =
              checked(
                  time(subject, scene, name(Text.label(kind), device), engine, field),
                  field,
                  reference);
          rows.add(kind == Kind.TILED ? withCold(row, scene, device) : row);
        }
      }
      if (kinds.contains(Kind.DRAG)) {
        rows.add(drag(subject, device));
      }
      if (kinds.contains(Kind.LIMIT)
          && !Collections.disjoint(
              kinds, Set.of(Kind.JAVA_1, Kind.JAVA, Kind.ATOMIC, Kind.TILED))) {
        rows.add(limit(subject, device, rows.get(0).work().contributions()));
      }
    }
    if (kinds.contains(Kind.ACCURATE) && !scene.options().accurate()) {
      rows.addAll(accurate(subject, "tiled --accurate", field));
    }
    return rows;
  }

  private List<Row> accurate(Row.Case subject, String series, MemoryField field) {
    if (devices.isEmpty()) {
      return List.of();
    }
    Scene accurate = subject.accurate(flags);
    Field strip = strip(accurate);
    List<Row> rows = new ArrayList<>();
    for (Device device : devices) {
      Supplier<Engine> engine = () -> new OpenClEngine(device, Accumulation.TILED);
      Row row = time(subject, accurate, name(series, device), engine, field);
      rows.add(withCold(checked(row, field, strip), accurate, device));
    }
    return rows;
  }

  /** A dwelling with {@code --accurate}, and by FDTD, on each device. */
  public List<Row> dwelling(Scene scene) {
    if (!kinds.contains(Kind.DWELLING)) {
      return List.of();
    }
    Row.Case subject = new Row.Case(scene, "", 0);
    List<Row> rows =
        new ArrayList<>(accurate(subject, "dwelling --accurate", new MemoryField(scene.grid())));
    for (Device device : devices) {
      String series = name(FDTD, device);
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

  /** The coverage of a large floor, on each device or else in Java, without its pictures. */
  public List<Row> coverage() {
    Row.Case subject = new Row.Case(PowerModel.withDefaults(Buildings.floor(), true), "", 0);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; kinds.contains(Kind.COVERAGE) && i < Math.max(1, devices.size()); i++) {
      String series = devices.isEmpty() ? "coverage, Java" : name("coverage", devices.get(i));
      notes.accept("Timing " + series);
      long start = System.nanoTime();
      PowerModel model = new PowerModel(subject.scene());
      Scene placed =
          devices.isEmpty()
              ? subject.scene().with(Setting.ENGINE, EngineKind.JAVA)
              : subject.scene().with(Setting.DEVICE, String.valueOf(devices.get(i).index()));
      try (Engine engine = PowerModel.openEngine(placed, notes)) {
        engine.prepare();
        double setup = since(start);
        Supplier<Work> solve =
            () ->
                new Coverage(
                        model, PowerModel.DEFAULT_HEIGHT, engine, (index, map) -> {}, Progress.NONE)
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
  private Row withCold(Row row, Scene scene, Device device) {
    if (!row.subject().parameter().isEmpty()) {
      return row;
    }
    notes.accept("Timing " + row.series() + " as a command in a new JVM");
    try {
      return row.withCold(coldCommand.time(scene, device, repeats, budgetSeconds));
    } catch (IOException e) {
      notes.accept("warning: the command could not be timed; " + e.getMessage());
      return row;
    }
  }

  private String name(String way, Device device) {
    return way + ", " + device.type() + (devices.size() > 1 ? " " + device.index() : "");
  }

  /** The reference on some rows in the map's middle. */
  private Field strip(Scene scene) {
    Grid grid = scene.grid();
    int rows = Math.min(grid.ny(), Math.max(1, STRIP_PIXELS / grid.nx()));
    Grid strip = Grid.covering(grid.bounds((grid.ny() - rows) / 2, rows), grid.pixel());
    notes.accept("Solving a strip of the reference");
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
  private Row drag(Row.Case subject, Device device) {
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
    try (Engine engine = new OpenClEngine(device, Accumulation.TILED)) {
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
          name("viewer's draft", device),
          engine.description(),
          setup,
          repeat(repeats, budgetSeconds, solve),
          draft.rays(),
          draft.method().pruneDb());
    }
  }

  private Row limit(Row.Case subject, Device device, long contributions) {
    long start = System.nanoTime();
    try (LimitKernel kernel = new LimitKernel(device, subject.scene(), contributions)) {
      double setup = since(start);
      kernel.run();
      return row(
          subject,
          name("limit", device),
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
