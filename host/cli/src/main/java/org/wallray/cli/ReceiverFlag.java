package org.wallray.cli;

import org.jspecify.annotations.Nullable;
import org.wallray.internal.coverage.PowerModel;
import picocli.CommandLine.Option;
/** The flag that gives the receiver's height. */
final class ReceiverFlag {
  @Option(names = "--receiver-height", paramLabel = "METRES", description = "The height of the isotropic receiver (default 1.5).")
  @Nullable String height;

  double height() {
    return Flags.number("--receiver-height", height, 0, 1000, PowerModel.DEFAULT_HEIGHT);
  }
}
