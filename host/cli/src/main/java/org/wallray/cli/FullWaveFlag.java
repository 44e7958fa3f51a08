package org.wallray.cli;

import org.wallray.internal.model.scene.Setting;
import picocli.CommandLine.Option;

/** The flag that takes the full-wave solver in place of rays. */
final class FullWaveFlag extends Flags {
  @Option(
      names = "--full-wave",
      description =
          "The exact field, by finite elements in place of rays. For flat plans, and one storey of a building.")
  void fullWave(boolean on) {
    give(Setting.FULL_WAVE, on ? true : null);
  }
}
