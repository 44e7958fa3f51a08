package org.wallray.cli.sweep;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wallray.Simulation;
import org.wallray.internal.model.scene.Setting;

/** The command that each job of a sweep stands for. */
public enum JobKind {
  RUN,
  COVERAGE;

  private static final List<Setting<?>> OF_BOTH =
      List.of(
          Setting.FREQUENCY,
          Setting.PIXEL,
          Setting.REGION,
          Setting.STOREY,
          Setting.FULL_WAVE,
          Setting.ACCURATE,
          Setting.WALL_MODEL,
          Setting.POLARIZATION,
          Setting.MAX_INTERACTIONS,
          Setting.RAYS,
          Setting.PRUNE,
          Setting.ENGINE,
          Setting.ACCUMULATE);

  private static final List<Setting<?>> OF_COVERAGE =
      List.of(
          Setting.POWER,
          Setting.ANTENNA,
          Setting.AZIMUTH,
          Setting.TILT,
          Setting.MOUNT,
          Setting.ARRAY,
          Setting.STEER,
          Setting.TRANSMITTER_HEIGHT,
          Setting.RECEIVER_HEIGHT,
          Setting.AVERAGE,
          Setting.THRESHOLD,
          Setting.NOISE,
          Setting.TOLERANCE,
          Setting.SEED);

  /** Those that can change this command's result. */
  List<Setting<?>> variable() {
    List<Setting<?>> own = this == RUN ? List.of(Setting.DIFFRACTION) : OF_COVERAGE;
    return Stream.concat(OF_BOTH.stream(), own.stream()).toList();
  }

  /** Those, and the two that choose random sites. */
  Optional<Setting<?>> setting(String name) {
    return Stream.concat(variable().stream(), Stream.of(Setting.SEED, Setting.OUTLINE))
        .filter(setting -> setting.name().equals(name))
        .findFirst();
  }

  /** About the size of one job's usual result. */
  long bytes(Simulation simulation) {
    return this == RUN ? simulation.fieldBytes() : simulation.coverageBytes();
  }

  /** The one that this is not. */
  JobKind other() {
    return this == RUN ? COVERAGE : RUN;
  }
}
