package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.wallray.Convergence;
import org.wallray.Report;
import org.wallray.Session;
import org.wallray.Simulation;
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
  @Mixin StoreyFlag storey;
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
          "The largest cell (default: a tenth of the wavelength in the densest thick wall). Cells divide a pixel.")
  @Nullable String cell;

  @Option(
      names = "--max-travel",
      paramLabel = "METRES",
      description = "Stop once light has gone this far, settled or not (default: 40 times across).")
  @Nullable String maxTravel;

  @Override
  public int run(Console console) throws IOException {
    device.give(Setting.POLARIZATION, polarization);
    device.give(Setting.MAX_TRAVEL, maxTravel);
    device.give(Setting.CELL, cell);
    Simulation simulation = radio.simulation(file, console, storey, grid, device);
    Path folder = out.or(file, "-fdtd");
    Report report;
    try (Meter meter = console.meter("Stepping");
        Session session = console.session(simulation, meter)) {
      report = session.fdtdTo(simulation, folder);
    }
    Convergence end = report.convergence().orElseThrow();
    console.result(
        "%s after %d steps (%s m of travel) in %s: %.0f million cell updates a second",
        end.settled() ? "Settled" : "Stopped",
        end.steps(),
        Text.number(end.travel(), 3),
        Text.duration(report.solveSeconds()),
        1e-6 * end.cells() * end.steps() / report.solveSeconds());
    console.result("Wrote field.npy, map.png and run.json to %s", folder);
    return 0;
  }
}
