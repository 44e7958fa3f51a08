package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.coverage.PowerModel;
import org.wallray.internal.io.result.CoverageRun;
import org.wallray.internal.io.result.Stopwatch;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Predict received power in dBm: a map for each transmitter, best server, SINR, and the share of area covered.",
      "Its own defaults are the slab model, 16 interactions with pruning, and pixels of 5 cm or more. Floors and ceilings are not modelled."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  wallray coverage plan.json --transmitter 3,4 --transmitter 12,7",
      "  wallray coverage plan.json --power 17 --antenna panel.msi --azimuth 90"
    })
final class CoverageCommand implements Task {
  @Parameters(paramLabel = "SCENE", description = "A scene file.")
  Path file;

  @Mixin OutFlag out;
  @Mixin RadioFlags radio;

  @Mixin AntennaFlags antennas;

  @Option(
      names = "--average",
      paramLabel = "METRES",
      description =
          "Average the power over squares of this side, within each room (default: the scene's, else none).")
  @Nullable String average;

  @Option(
      names = "--threshold",
      paramLabel = "DBM",
      description = "The power that counts as covered (default -67).")
  @Nullable String threshold;

  @Option(
      names = "--noise",
      paramLabel = "DBM",
      description = "The receiver's noise (default -94: 20 MHz and a 7 dB noise figure).")
  @Nullable String noise;

  @Mixin GridFlags grid;
  @Mixin MethodFlags method;
  @Mixin EngineFlags engine;

  @Override
  public int run(Console console) throws IOException {
    grid.give(Setting.AVERAGE, average);
    Scene scene =
        PowerModel.withDefaults(
            antennas.apply(radio.load(file, console, grid, method, engine)),
            grid.gives(Setting.PIXEL));
    if (method.gives(Setting.DIFFRACTION) || method.gives(Setting.ACCURATE)) {
      console.note(
          "Coverage adds paths by power, and so has no diffraction; --average softens its shadows.");
    }
    CoverageRun.Receiver wanted =
        new CoverageRun.Receiver(
            antennas.receiverHeight(),
            Flags.number("--threshold", threshold, -200, 100, -67),
            Flags.number("--noise", noise, -200, 100, -94));
    Path folder = out.or(file, "-coverage");
    CoverageRun.Summary summary;
    try (Meter meter = console.meter("Solving")) {
      summary =
          CoverageRun.into(
              folder, scene, wanted, new Stopwatch(Main.STARTED), console::note, meter);
    }
    console.result(
        "Solved %d x %d pixels in %s with %s",
        scene.grid().nx(),
        scene.grid().ny(),
        Text.duration(summary.solveSeconds()),
        summary.engine());
    console.result("%-24s %8s %12s", "transmitter", "covers", "best server");
    summary
        .transmitters()
        .forEach(
            share ->
                console.result(
                    "%-24s %7.1f%% %11.1f%%",
                    Text.printable(share.name()), 100 * share.above(), 100 * share.best()));
    console.result(
        "%.1f%% of the area gets %s dBm or more; the median SINR is %.1f dB",
        100 * summary.above(), Text.number(wanted.thresholdDbm()), summary.medianSinr());
    console.result("Wrote the maps and coverage.json to %s", folder);
    return 0;
  }
}
