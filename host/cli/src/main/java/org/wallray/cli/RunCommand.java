package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.wallray.internal.io.result.FieldRun;
import org.wallray.internal.io.result.Records;
import org.wallray.internal.io.result.Stopwatch;
import org.wallray.internal.model.scene.Scene;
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
      "  wallray run examples/office.json --accurate --region 0,0,5,4 --pixel 0.001"
    })
final class RunCommand implements Task {
  @Parameters(paramLabel = "SCENE", description = "A scene file.")
  Path file;

  @Mixin OutFlag out;
  @Mixin RadioFlags radio;
  @Mixin GridFlags grid;
  @Mixin MethodFlags method;
  @Mixin EngineFlags engine;

  @Override
  public int run(Console console) throws IOException {
    Scene scene = radio.load(file, console, grid, method, engine);
    Path folder = out.or(file, "");
    FieldRun run;
    try (Meter meter = console.meter("Solving")) {
      run = FieldRun.into(folder, scene, new Stopwatch(Main.STARTED), console::note, meter);
    }
    console.result(
        "Solved %d x %d pixels (%s) in %s with %s",
        run.grid().nx(),
        run.grid().ny(),
        Records.label(run.method()),
        Text.duration(run.solveSeconds()),
        run.engine());
    console.result("Wrote field.npy, map.png and run.json to %s", folder);
    return 0;
  }
}
