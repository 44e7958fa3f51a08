package org.wallray.cli;

import org.wallray.internal.model.scene.Setting;
import picocli.CommandLine.Option;

/** The flag that picks one storey of a building. */
final class StoreyFlag extends Flags {
  @Option(
      names = "--storey",
      paramLabel = "K|NAME",
      description =
          "In a scene with storeys: the one to take, and to put --transmitter on (default: the first transmitter's).")
  void storey(String value) {
    give(Setting.STOREY, value);
  }
}
