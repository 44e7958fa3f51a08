package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.wallray.PixelGrid;
import org.wallray.Report;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.internal.model.value.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Compute a scene's field map: field.npy, map.png and run.json.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  wallray run examples/paper.json",
      "  wallray run examples/paper.json --engine java --pixel 0.02 --out out/java",
      "  wallray run examples/office.json --full-wave",
      "  wallray run examples/office.json --accurate --region 0,0,5,4 --pixel 0.001"
    })
final class RunCommand implements Task {
  @Parameters(paramLabel = "SCENE", description = "A scene file.")
  Path file;

  @Mixin OutFlag out;
  @Mixin RadioFlags radio;
  @Mixin StoreyFlag storey;
  @Mixin GridFlags grid;
  @Mixin FullWaveFlag fullWave;
  @Mixin MethodFlags method;
  @Mixin EngineFlags engine;

  @Override
  public int run(Console console) throws IOException {
    Simulation simulation = radio.simulation(file, console, storey, grid, fullWave, method, engine);
    Path folder = out.or(file, "");
    Report report;
    try (Meter meter = console.meter("Solving");
        Session session = console.session(simulation, meter)) {
      report = session.fieldTo(simulation, folder);
    }
    PixelGrid pixels = simulation.grid();
    console.result(
        "Solved %d x %d pixels (%s) in %s with %s",
        pixels.columns(),
        pixels.rows(),
        report.method(),
        Text.duration(report.solveSeconds()),
        report.engine());
    report
        .errorEstimate()
        .ifPresent(
            estimate ->
                console.result(
                    "The estimated error is %.1f%% at the 90th percentile, with %,d unknowns of order %d",
                    100 * estimate.error(), estimate.unknowns(), estimate.order()));
    console.result("Wrote field.npy, map.png and run.json to %s", folder);
    return 0;
  }
}
