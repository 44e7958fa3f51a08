package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.fdtd.Fdtd;
import org.wallray.internal.engine.fdtd.SteadyState;
import org.wallray.internal.io.result.Stopwatch;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Solve a scene by full-wave FDTD, with the outputs and scaling of run.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"%nExample:", "  wallray fdtd examples/office.json --out out/office-fdtd"})
final class FdtdCommand implements Task {
  @Parameters(paramLabel = "SCENE", description = "A scene file.")
  Path file;

  @Mixin OutFlag out;
  @Mixin RadioFlags radio;
  @Mixin GridFlags grid;
  @Mixin DeviceFlags device;

  @Option(
      names = "--polarization",
      paramLabel = "FIELD",
      description = MethodFlags.POLARIZATION_HELP)
  @Nullable String polarization;

  @Option(
      names = "--cell",
      paramLabel = "METRES",
      description =
          "The largest cell (default: a tenth of the shortest wavelength). Cells divide a pixel.")
  @Nullable String cell;

  @Option(
      names = "--max-travel",
      paramLabel = "METRES",
      description = "Stop once light has gone this far, settled or not (default: 40 times across).")
  @Nullable String maxTravel;

  @Override
  public int run(Console console) throws IOException {
    device.give(Setting.POLARIZATION, polarization);
    Scene scene = radio.load(file, console, grid, device);
    Double travel = Flags.number("--max-travel", maxTravel, 1e-3, 1e7);
    Path folder = out.or(file, "-fdtd");
    Stopwatch watch = new Stopwatch(Main.STARTED);
    try (Fdtd fdtd = new Fdtd(scene, Flags.number("--cell", cell, 1e-6, 1000), console::note)) {
      Grid nodes = fdtd.lattice().nodes();
      console.note(
          Text.format(
              "FDTD on %d x %d cells of %s mm, with %s",
              nodes.nx(), nodes.ny(), Text.number(nodes.pixel() * 1000, 4), fdtd.description()));
      fdtd.forecast(travel).ifPresent(console::warn);
      try (Meter meter = console.meter("Stepping")) {
        fdtd.solveTo(folder, travel, watch, meter);
      }
      SteadyState state = fdtd.state();
      if (!state.settled()) {
        console.warn(
            Text.format(
                "the field had not settled, and still changed by %.0f%% somewhere; a room with little loss rings on. --max-travel lets it run longer",
                100 * state.change()));
      }
      console.result(
          "%s after %d steps (%s m of travel) in %s: %.0f million cell updates a second",
          state.settled() ? "Settled" : "Stopped",
          state.steps(),
          Text.number(state.travelled(), 3),
          Text.duration(watch.solveSeconds()),
          1e-6 * nodes.pixels() * state.steps() / watch.solveSeconds());
    }
    console.result("Wrote field.npy, map.png and run.json to %s", folder);
    return 0;
  }
}
