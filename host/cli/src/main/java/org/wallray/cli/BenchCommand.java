package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.Simulation;
import org.wallray.cli.settings.Settings;
import org.wallray.cli.settings.Wording;
import org.wallray.internal.api.Internals;
import org.wallray.internal.engine.choice.Engines;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.Devices;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Quantities;
import org.wallray.validation.bench.BenchReport;
import org.wallray.validation.bench.BenchRow;
import org.wallray.validation.bench.Benchmark;
import org.wallray.validation.bench.Buildings;
import org.wallray.validation.bench.ColdCommand;
import org.wallray.validation.bench.Platform;
import org.wallray.validation.bench.Timer;
import org.wallray.validation.bench.Tuner;
import org.wallray.validation.compare.References;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Time each algorithm in Java and on every device: tables, JSON, CSV and plots.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  wallray bench",
      "  wallray bench examples/office.json --rows java,tiled",
      "  wallray bench --tune",
      "  wallray bench --rows tiled --sweep pixel=0.02,0.01,0.005 --sweep walls=100,10000"
    })
final class BenchCommand implements Task {
  private static final String WALLS = "walls";

  @Parameters(
      arity = "0..1",
      paramLabel = "SCENE",
      description = "A scene file (default: the paper's).")
  @Nullable Path file;

  @Mixin OutFlag out;

  @Option(
      names = "--rows",
      split = ",",
      paramLabel = "ROW",
      description =
          "Some of java-1, java, atomic, tiled, limit, accurate, drag, full-wave, coverage, storeys, fdtd, dwelling (default: all; the last four only without SCENE; in a sweep java, atomic, tiled and limit).")
  List<String> rows = new ArrayList<>();

  @Option(
      names = "--sweep",
      paramLabel = "NAME=V1,V2",
      description =
          "Vary pixel, rays, max-interactions or walls (a generated building). May be repeated.")
  List<String> sweeps = new ArrayList<>();

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Timed runs of each row (default 7).")
  String repeats = "7";

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description = "A row stops repeating after this long (default 60).")
  String budget = "60";

  @Option(
      names = "--tune",
      description =
          "Instead, try other work-group sizes, strips and launches on each device, and keep the fastest for later runs.")
  boolean tune;

  @Mixin DeviceFlags device;
  @Mixin RadioFlags radio;
  @Mixin GridFlags grid;
  @Mixin MethodFlags method;

  @Override
  public int run(Console console) throws IOException {
    Simulation read =
        file == null
            ? Internals.simulation(References.scene("paper", Options.NONE))
            : Settings.read(file, Flags.options(radio));
    Scene scene =
        Sections.flat(
            Internals.scene(radio.simulation(read, console, grid, method, device)), console::note);
    List<Device> devices = Engines.devices(scene.options(), console::note);
    boolean isNamed = scene.options().get(Setting.DEVICE).isPresent();
    if (!devices.isEmpty() && !isNamed) {
      devices = Devices.select("all");
    }
    int runs = InputException.at("--repeats", () -> Quantities.whole(repeats, 1, 1000));
    if (tune) {
      tune(scene, devices, runs, console);
      return 0;
    }
    Set<Benchmark.RowKind> kinds =
        new HashSet<>(
            rows.isEmpty()
                ? List.of(Benchmark.RowKind.values())
                : rows.stream()
                    .map(
                        row ->
                            InputException.at(
                                "--rows", () -> Names.choice(row, Benchmark.RowKind.class)))
                    .toList());
    if (rows.isEmpty() && (file != null || !sweeps.isEmpty())) {
      kinds.removeAll(Benchmark.RowKind.withOwnPlans());
    }
    if (rows.isEmpty() && !sweeps.isEmpty()) {
      kinds.removeAll(
          Set.of(
              Benchmark.RowKind.JAVA_1,
              Benchmark.RowKind.ACCURATE,
              Benchmark.RowKind.DRAG,
              Benchmark.RowKind.FULL_WAVE));
    }
    List<BenchRow.Case> cases =
        sweeps.isEmpty()
            ? List.of(new BenchRow.Case(scene, "", 0))
            : sweeps.stream()
                .flatMap(sweep -> InputException.at("--sweep", () -> sweep(scene, sweep)).stream())
                .toList();
    Benchmark benchmark =
        new Benchmark(
            kinds,
            Platform.of(devices, !isNamed),
            Flags.options(method),
            new Timer(runs, InputException.at("--budget", () -> Quantities.number(budget, 0, 1e6))),
            new ColdCommand(Main.class),
            console::note);
    Path folder = out.or("bench");
    try (ResultFolder result = new ResultFolder(folder, "bench.json", 0)) {
      List<BenchRow> timed = new ArrayList<>();
      cases.forEach(subject -> timed.addAll(benchmark.run(subject)));
      timed.addAll(benchmark.buildings());
      timed.addAll(
          benchmark.dwelling(
              References.scene("bungalow", Flags.options(radio, grid, method, device))));
      if (timed.isEmpty()) {
        throw new InputException(
            "--rows",
            "nothing to time: these rows need an OpenCL device, and limit needs another row");
      }
      BenchReport report = new BenchReport(timed, devices);
      console.result("%s", report.table());
      report.write(result);
    }
    console.result("Wrote bench.txt, bench.json, bench.csv, report.md and the plots to %s", folder);
    return 0;
  }

  private void tune(Scene scene, List<Device> devices, int runs, Console console) {
    if (devices.isEmpty() || devices.stream().anyMatch(Device::isSimulator)) {
      throw new InputException(
          "--tune", "it needs an OpenCL device; Java and simulators have nothing to tune");
    }
    if (!rows.isEmpty() || !sweeps.isEmpty()) {
      throw new InputException("--tune", "it has its own jobs; leave out --rows and --sweep");
    }
    for (Device each : devices) {
      console.result(
          "Tuning %s (%s, %s). Some trials build the kernels again, so this takes minutes.",
          each.name(), each.type(), each.platform());
      Map<Tunable, Integer> faster =
          new Tuner(each, scene, runs, line -> console.result("%s", Wording.withFlags(line)))
              .tune();
      Tuning.keep(each, faster);
      console.result(
          "Kept for later runs: %s", faster.isEmpty() ? "the defaults" : Tuning.text(faster, ", "));
    }
  }

  private static List<BenchRow.Case> sweep(Scene scene, String text) {
    String[] parts = text.split("=", 2);
    List<Setting<?>> settings = List.of(Setting.PIXEL, Setting.RAYS, Setting.MAX_INTERACTIONS);
    String name = Names.key(parts[0]).equals("nmax") ? Setting.MAX_INTERACTIONS.name() : parts[0];
    Setting<?> setting =
        settings.stream()
            .filter(known -> Names.key(known.name()).equals(Names.key(name)))
            .findFirst()
            .orElse(null);
    if (setting == null && !name.equals(WALLS)) {
      throw new InputException(
          Names.unknown(
              "setting",
              name,
              Stream.concat(settings.stream().map(Setting::name), Stream.of(WALLS)).toList()));
    }
    if (parts.length < 2) {
      throw new InputException("expected values, as in " + name + "=V1,V2");
    }
    List<BenchRow.Case> cases = new ArrayList<>();
    for (String value : parts[1].split(",", -1)) {
      // A generated building keeps the scene's rays, so that only the walls vary.
      Scene varied =
          setting == null
              ? Buildings.square(
                  Quantities.whole(value, 4, Limits.WALLS),
                  scene.options().with(Setting.RAYS, Method.of(scene).rays()))
              : scene.with(Options.NONE.parse(setting, value));
      cases.add(
          new BenchRow.Case(
              varied, setting == null ? WALLS : setting.name(), Quantities.number(value)));
    }
    return cases;
  }
}
