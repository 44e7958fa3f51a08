package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.wallray.internal.io.result.Records;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.io.result.StoredResult;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.model.value.Text;
import org.wallray.validation.compare.Comparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Compare two results: error statistics, and a picture of both maps and their difference.",
    footer = {"%nExample:", "  wallray compare out/office out/office-fdtd"})
final class CompareCommand implements Task {
  @Parameters(index = "0", paramLabel = "A", description = "A result folder.")
  Path first;

  @Parameters(
      index = "1",
      paramLabel = "B",
      description = "The result folder to take as the reference.")
  Path second;

  @Mixin OutFlag out;

  @Override
  public int run(Console console) throws IOException {
    Path folder = out.or("compare");
    try (StoredResult a = new StoredResult(first);
        StoredResult b = new StoredResult(second);
        ResultFolder result = new ResultFolder(folder, "compare.json", 0)) {
      if (a.scene().frequency() != b.scene().frequency()) {
        console.warn(
            "A is at "
                + Text.hertz(a.scene().frequency())
                + ", and B at "
                + Text.hertz(b.scene().frequency()));
      }
      Comparison comparison;
      try (Meter meter = console.meter("Comparing")) {
        comparison = new Comparison(a, b, meter);
      }
      comparison.picture(first.toString(), second.toString()).write(result.file("compare.png"));
      result.commit(
          ResultFolder.newRecord("compare")
              .put("a", first)
              .put("b", second)
              .put("local-metres", comparison.localMetres())
              .put("local-mean-db", Records.statistics(comparison.localMeans()))
              .put("pixel-db", comparison.pixelLevels().map(Records::statistics).orElse(null))
              .put("pixel-field", comparison.pixelFields().map(Records::statistics).orElse(null)));
      console.result("%-38s %8s %8s %8s %8s", "A against B", "median", "p90", "p99", "bias");
      show(
          console,
          "local mean over " + Text.number(comparison.localMetres(), 3) + " m (dB)",
          comparison.localMeans(),
          1);
      comparison
          .pixelLevels()
          .ifPresentOrElse(
              errors -> show(console, "level, pixel by pixel (dB)", errors, 1),
              () -> console.note("The pixels differ, so only local means are compared."));
      comparison
          .pixelFields()
          .ifPresent(errors -> show(console, "complex field (% of the local RMS)", errors, 100));
    }
    console.result("Wrote compare.png and compare.json to %s", folder);
    return 0;
  }

  /** Only differences in dB have a sign, and so a bias. */
  private static void show(Console console, String name, Statistics errors, double scale) {
    console.result(
        "%-38s %8.2f %8.2f %8.2f %8s",
        name,
        scale * errors.median(),
        scale * errors.p90(),
        scale * errors.p99(),
        scale == 1 ? Text.format("%+.2f", errors.bias()) : "");
  }
}
