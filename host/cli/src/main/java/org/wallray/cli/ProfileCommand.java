package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.io.result.StoredResult;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;
import org.wallray.validation.compare.Profile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "The level along a line for several results, as CSV and a plot.",
    footer = {
      "%nExample:",
      "  wallray profile out/paper out/paper-fdtd --line 12,1,12,19 --average 0.25"
    })
final class ProfileCommand implements Task {
  @Parameters(arity = "1..*", paramLabel = "DIR", description = "Result folders.")
  List<Path> folders;

  @Option(
      names = "--line",
      required = true,
      paramLabel = "x0,y0,x1,y1",
      description = "The line's ends, in metres.")
  String line;

  @Option(
      names = "--average",
      paramLabel = "METRES",
      description = "Average the power over a square of this side (default: single pixels).")
  @Nullable String average;

  @Mixin OutFlag out;

  @Override
  public int run(Console console) throws IOException {
    double[] ends = InputException.at("--line", () -> Quantities.coordinates(line, "x0,y0,x1,y1"));
    Vec from = new Vec(ends[0], ends[1]);
    Vec to = new Vec(ends[2], ends[3]);
    if (from.distance(to) == 0) {
      throw new InputException("--line", "its two ends are the same point");
    }
    double square = Flags.number("--average", average, 0, 100, 0);
    double finest = Double.POSITIVE_INFINITY;
    for (Path folder : folders) {
      try (StoredResult result = new StoredResult(folder)) {
        finest = Math.min(finest, result.grid().pixel());
      }
    }
    Profile profile = new Profile(from, to, Math.max(finest, square / 10));
    for (Path folder : folders) {
      try (StoredResult result = new StoredResult(folder)) {
        profile.add(
            folder.toAbsolutePath().normalize().getFileName() + " (" + result.label() + ")",
            result,
            square);
      }
    }
    Path folder = out.or("profile");
    try (ResultFolder result = new ResultFolder(folder, "profile.json", 0)) {
      profile.table().write(result.file("profile.csv"));
      profile
          .plot(
              "From "
                  + Text.point(from)
                  + " to "
                  + Text.point(to)
                  + (square > 0 ? ", averaged over " + Text.number(square) + " m" : ""))
          .write(result.file("profile.png"));
      result.commit(
          ResultFolder.newRecord("profile")
              .put("results", folders)
              .put("from", from)
              .put("to", to)
              .put("average", square));
    }
    console.result("Wrote profile.csv and profile.png to %s", folder);
    return 0;
  }
}
