package org.wallray.cli;

import org.wallray.internal.model.scene.Setting;
import picocli.CommandLine.Option;

/** The flag that picks one frequency band. */
final class BandFlag extends Flags {
  @Option(
      names = "--band",
      paramLabel = "2.4|5|6",
      description = "Only the transmitters in this band, in GHz (default: each band).")
  void band(String value) {
    give(Setting.BAND, value);
  }
}
