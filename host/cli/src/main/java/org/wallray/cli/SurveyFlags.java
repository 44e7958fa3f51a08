package org.wallray.cli;

import org.wallray.internal.model.scene.Setting;
import picocli.CommandLine.Option;

/** The flags that say how to read a survey. */
final class SurveyFlags extends Flags {
  @Option(
      names = "--min-distance",
      paramLabel = "METRES",
      description =
          "Leave out a survey's samples nearer than this to their transmitter (default 1).")
  void minDistance(String value) {
    give(Setting.MIN_DISTANCE, value);
  }

  @Option(
      names = "--levels",
      paramLabel = "KIND",
      description =
          "What the survey's numbers are, where they do not look like dBm: unsigned, percent or dbm.")
  void levels(String value) {
    give(Setting.LEVELS, value);
  }
}
