package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wallray.cli.sweep.JobKind;
import org.wallray.cli.sweep.LocalBackend;
import org.wallray.cli.sweep.Store;
import org.wallray.cli.sweep.Sweep;
import org.wallray.cli.sweep.SweepBackend;
import org.wallray.cli.sweep.SweepRequest;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = {
      "Make a map for every combination of scenes, settings, materials and transmitter sites, and an index.csv of them.",
      "Run again, it does only what is missing. The exit code is 1 if a job has failed."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  wallray sweep plans/*.json --sites 100 --pixel 0.25 --rasters",
      "  wallray sweep plan.json --job run --vary frequency=2.4GHz,5GHz",
      "  wallray sweep plan.json --vary concrete.permittivity=4:8:0.5",
      "  wallray sweep plans/*.json --sites 10000 --master spark://HOST:7077"
    })
final class SweepCommand implements Task {
  @Parameters(paramLabel = "SCENE", arity = "1..*", description = "Scene files.")
  List<Path> scenes;

  @Option(names = "--job", paramLabel = "COMMAND", description = "coverage (default) or run.")
  String job = "coverage";

  @Option(
      names = "--vary",
      paramLabel = "SETTING=A,B",
      description =
          "A flag of that command, or a material's NAME.permittivity, .conductivity, .loss or .material, with values or ranges FIRST:LAST:STEP. May be repeated.")
  List<String> vary = new ArrayList<>();

  @Option(
      names = "--sites",
      paramLabel = "N|FILE",
      description =
          "Put the first transmitter, alone, at N random places inside each building, or at those of a CSV with the columns x and y.")
  @Nullable String sites;

  @Option(names = "--pictures", description = "Draw each job's PNG pictures too.")
  boolean pictures;

  @Option(
      names = "--rasters",
      description = "Add the walls, their constants and the source as arrays on each map's grid.")
  boolean rasters;

  @Option(names = "--dry-run", description = "Say the jobs and the disk needed, and stop.")
  boolean dryRun;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The sweep's folder (default: one under out/). On Spark it may be a URL, such as hdfs://HOST/maps.")
  @Nullable String out;

  @Mixin SparkFlags spark;
  @Mixin EncodingFlag encoding;
  @Mixin RadioFlags radio;
  @Mixin StoreyFlag storey;
  @Mixin AntennaFlags antennas;
  @Mixin AverageFlag average;
  @Mixin ServiceFlags service;
  @Mixin BackdropFlag backdrop;
  @Mixin GridFlags grid;
  @Mixin FullWaveFlag fullWave;
  @Mixin MethodFlags method;
  @Mixin SamplingFlags sampling;
  @Mixin EngineFlags engine;

  @Spec CommandSpec spec;

  private final SweepBackend.@Nullable Cluster cluster;

  /** {@code cluster} is null unless Spark has started this process. */
  SweepCommand(SweepBackend.@Nullable Cluster cluster) {
    this.cluster = cluster;
  }

  @Override
  public int run(Console console) throws IOException {
    if (cluster == null && spark.master != null) {
      return spark.launch(spec.commandLine().getParseResult().originalArgs());
    }
    try (SweepReporter reporter = new SweepReporter(console)) {
      Sweep sweep = new Sweep(request(console), reporter);
      try (SweepBackend backend = backend()) {
        sweep.announce(backend, dryRun);
        return dryRun || sweep.run(backend) ? 0 : 1;
      }
    }
  }

  private SweepRequest request(Console console) {
    Flags[] groups = {
      radio,
      storey,
      antennas,
      average,
      service.withOutline(console),
      grid,
      fullWave,
      method,
      sampling,
      engine,
      encoding
    };
    Flags.options(groups).checkEngine();
    Map<Setting<?>, String> flags = Flags.texts(groups);

    return new SweepRequest(
        InputException.at("--job", () -> Names.choice(job, JobKind.class)),
        scenes,
        flags,
        vary,
        radio.points(),
        sites,
        pictures,
        !backdrop.gives(Setting.PICTURES),
        rasters);
  }

  private SweepBackend backend() throws IOException {
    String folder = out != null ? out : OutFlag.usual(scenes.get(0), "-sweep").toString();
    if (cluster != null) {
      return cluster.open(folder, spark.master, spark.properties);
    }
    if (Store.isUrl(folder) || !spark.properties.isEmpty()) {
      throw new InputException(
          (Store.isUrl(folder) ? "a URL for --out" : "--conf")
              + " needs Spark; give --master, such as 'local[*]'");
    }
    return new LocalBackend(Path.of(folder));
  }
}
