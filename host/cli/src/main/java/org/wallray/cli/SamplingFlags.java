package org.wallray.cli;

import org.wallray.Simulation;
import org.wallray.internal.model.scene.Setting;
import picocli.CommandLine.Option;

/** The flags for the random rays of a scene with storeys. */
final class SamplingFlags extends Flags {
  @Option(
      names = "--tolerance",
      paramLabel = "DB",
      description =
          "With storeys: add rays until nine pixels in ten have no more noise than this (default 0.5).")
  void tolerance(String value) {
    give(Setting.TOLERANCE, value);
  }

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "The random numbers of a building's rays, of place, and of a sweep's sites (default 1).")
  void seed(String value) {
    give(Setting.SEED, value);
  }

  /** Says which of the given flags this kind of scene has no use for. */
  void noteUnused(Console console, Simulation simulation) {
    if (simulation.storeys().isEmpty() && (gives(Setting.TOLERANCE) || gives(Setting.SEED))) {
      console.note(
          "A scene without storeys has no random noise, so --tolerance and --seed change nothing.");
    }
  }

  /** The same for a command that makes maps of power. */
  void noteUnused(Console console, Simulation simulation, MethodFlags method, EngineFlags engine) {
    noteUnused(console, simulation);
    if (!simulation.storeys().isEmpty()
        && (method.gives(Setting.PRUNE) || engine.gives(Setting.ACCUMULATE))) {
      console.note(
          "With storeys, --prune and --accumulate change nothing; --tolerance sets the effort.");
    }
  }
}
