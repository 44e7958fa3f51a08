package org.wallray.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wallray.Point;
import org.wallray.Simulation;
import org.wallray.internal.model.scene.Perimeter;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;
import picocli.CommandLine.Option;

/** The flags that say what counts as covered, and where. */
final class ServiceFlags extends Flags {
  @Option(
      names = "--threshold",
      paramLabel = "DBM",
      description = "The power that counts as covered (default -67).")
  void threshold(String value) {
    give(Setting.THRESHOLD, value);
  }

  @Option(
      names = "--noise",
      paramLabel = "DBM",
      description = "The receiver's noise in 20 MHz (default -94, a noise figure of 7 dB).")
  void noise(String value) {
    give(Setting.NOISE, value);
  }

  @Option(
      names = "--outline",
      paramLabel = "POLYGON",
      description =
          "The building's outline: 'x,y x,y x,y', or a CSV with the columns x and y (default: found from the walls).")
  @Nullable String outline;

  /**
   * With the outline as a setting. A table's points become text, for jobs that may run where the
   * table is not.
   */
  ServiceFlags withOutline(Console console) {
    // A table of points reads the same for any flat scene.
    give(
        Setting.OUTLINE,
        outline == null
            ? null
            : polygon("--outline", outline, Simulation.empty(1e9), console).stream()
                .map(at -> at.x() + "," + at.y())
                .collect(Collectors.joining(" ")));
    return this;
  }

  /** From its points, or from a table of them. */
  static List<Point> polygon(String flag, String text, Simulation simulation, Console console) {
    return text.matches("[-+.,;\\d\\seE]*")
        ? InputException.at(flag, () -> Perimeter.parse(text)).points().stream()
            .map(at -> Point.of(at.x(), at.y()))
            .toList()
        : simulation.readPoints(Path.of(text), console::warn);
  }
}
