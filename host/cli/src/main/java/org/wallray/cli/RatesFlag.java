package org.wallray.cli;

import org.wallray.internal.model.scene.Setting;
import picocli.CommandLine.Option;

/** The flag that turns SINR into a data rate. */
final class RatesFlag extends Flags {
  @Option(
      names = "--rates",
      paramLabel = "FILE",
      description =
          "A CSV with the columns sinr and rate, and optionally width, for the map of data rates (default: 802.11ax, one stream).")
  void rates(String value) {
    give(Setting.RATES, value);
  }
}
