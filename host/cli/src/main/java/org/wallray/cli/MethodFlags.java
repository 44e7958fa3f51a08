package org.wallray.cli;

import org.wallray.internal.model.scene.Setting;
import picocli.CommandLine.Option;

/** The flags that decide which paths are traced, and how walls act on them. */
final class MethodFlags extends Flags {
  static final String POLARIZATION_HELP =
      "Which field is vertical: electric (default) or magnetic.";

  @Option(names = "--accurate", description = "Slab walls, diffraction, and depth with pruning.")
  void accurate(boolean on) {
    give(Setting.ACCURATE, on ? true : null);
  }

  @Option(
      names = "--wall-model",
      paramLabel = "MODEL",
      description =
          "auto (default: rho-c for thick, lossy walls, and slab for any other), rho-c (the paper's), rho or slab.")
  void wallModel(String value) {
    give(Setting.WALL_MODEL, value);
  }

  @Option(names = "--polarization", paramLabel = "FIELD", description = POLARIZATION_HELP)
  void polarization(String value) {
    give(Setting.POLARIZATION, value);
  }

  @Option(
      names = "--max-interactions",
      paramLabel = "N",
      description =
          "The most reflections and wall passages on a path (default 5, and more where rooms would stay dark).")
  void maxInteractions(String value) {
    give(Setting.MAX_INTERACTIONS, value);
  }

  @Option(
      names = "--rays",
      paramLabel = "N",
      description =
          "Rays round each transmitter (default 36000, with diffraction 7200; more in a large scene).")
  void rays(String value) {
    give(Setting.RAYS, value);
  }

  @Option(
      names = "--diffraction",
      paramLabel = "on|off",
      arity = "0..1",
      fallbackValue = "on",
      description = "Edge waves (default off; on with --accurate).")
  void diffraction(String value) {
    give(Setting.DIFFRACTION, value);
  }

  @Option(
      names = "--prune",
      paramLabel = "DB",
      description =
          "Drop paths this far below the local level, or off (default off; 32 with diffraction).")
  void prune(String value) {
    give(Setting.PRUNE, value);
  }
}
