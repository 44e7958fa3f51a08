package org.wallray.cli;

import org.wallray.internal.model.scene.Setting;
import picocli.CommandLine.Option;

/** The flag that keeps a traced picture out of the maps. */
final class BackdropFlag extends Flags {
  @Option(
      names = "--no-picture",
      description = "Leave the picture that the scene was traced from out of the maps.")
  void leaveOut(boolean on) {
    give(Setting.PICTURES, on ? "none" : null);
  }
}
