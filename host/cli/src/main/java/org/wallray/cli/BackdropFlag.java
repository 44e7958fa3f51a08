package org.wallray.cli;

import org.wallray.Simulation;
import picocli.CommandLine.Option;

/** The flag that keeps a traced picture out of the maps. */
final class BackdropFlag {
  @Option(
      names = "--no-picture",
      description = "Leave the picture that the scene was traced from out of the maps.")
  boolean leftOut;

  Simulation apply(Simulation simulation) {
    return leftOut ? simulation.withoutPicture() : simulation;
  }
}
