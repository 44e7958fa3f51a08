package org.wallray.cli;

import org.wallray.internal.model.scene.Setting;
import picocli.CommandLine.Option;

/** The flag that smooths a map of power. */
final class AverageFlag extends Flags {
  @Option(
      names = "--average",
      paramLabel = "METRES",
      description =
          "Average the power over squares of this side, within each room (default: the scene's, else none).")
  void average(String value) {
    give(Setting.AVERAGE, value);
  }
}
