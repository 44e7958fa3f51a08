package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import org.wallray.internal.engine.fdtd.Fdtd;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.Text;
import org.wallray.validation.report.Findings;
import org.wallray.validation.report.Validation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Reproduce the paper's results as an HTML report with CSVs. Exits 1 where a limit is missed.",
    sortOptions = false,
    footer = {"%nExample:", "  wallray validate --out out/validation"})
final class ValidateCommand implements Task {
  @Mixin OutFlag out;

  @Option(
      names = "--full",
      description = "Run the FDTD too (minutes), in place of stored Meep results.")
  boolean full;

  @Mixin EngineFlags engine;

  @Override
  public int run(Console console) throws IOException {
    Options options = Flags.options(engine);
    Function<Scene, Field> fdtd =
        scene -> {
          try (Meter meter = console.meter("FDTD")) {
            return Fdtd.field(scene.with(options), null, meter);
          }
        };
    Path folder = out.or("validation");
    Findings findings;
    try (ResultFolder result = new ResultFolder(folder, "validate.json", 0)) {
      findings = Validation.run(options, full ? fdtd : null, result, console::note);
    }
    for (Findings.Check check : findings.checks()) {
      console.result(
          "%-6s %s: %s %s (limit %s)",
          check.verdict(),
          check.name(),
          Text.number(check.value(), 2),
          check.unit(),
          Text.number(check.limit()));
    }
    console.result("Wrote report.html and its CSVs to %s", folder);
    return findings.pass() ? 0 : 1;
  }
}
