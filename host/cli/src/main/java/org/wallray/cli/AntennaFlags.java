package org.wallray.cli;

import static org.wallray.internal.model.scene.Transmitter.AZIMUTH;
import static org.wallray.internal.model.scene.Transmitter.HEIGHT;
import static org.wallray.internal.model.scene.Transmitter.POWER;
import static org.wallray.internal.model.scene.Transmitter.TILT;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wallray.Simulation;
import org.wallray.Transmitter;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Range;
import org.wallray.option.Mount;
import picocli.CommandLine.Option;

/** The flags that describe the antennas at both ends of a link. */
final class AntennaFlags extends Flags {
  @Option(
      names = "--power",
      paramLabel = "DBM",
      description = "Every transmitter's power (default: the scene's, else 20).")
  @Nullable String power;

  @Option(
      names = "--antenna",
      paramLabel = "ANTENNA",
      description = "Every transmitter's antenna: isotropic, dipole, or an MSI or CSV file.")
  @Nullable String antenna;

  @Option(
      names = "--azimuth",
      paramLabel = "DEGREES",
      description = "Every antenna's bearing, clockwise from +y.")
  @Nullable String azimuth;

  @Option(
      names = "--mount",
      paramLabel = "PLACE",
      description = "With storeys: every antenna's, wall (upright) or ceiling (facing down).")
  @Nullable String mount;

  @Option(
      names = "--tilt",
      paramLabel = "DEGREES",
      description = "With storeys: how far every boresight is turned down.")
  @Nullable String tilt;

  @Option(
      names = "--transmitter-height",
      paramLabel = "METRES",
      description = "Every antenna's height (default: the scene's, else 1.5).")
  @Nullable String transmitterHeight;

  @Option(
      names = "--receiver-height",
      paramLabel = "METRES",
      description = "The height of the isotropic receiver (default 1.5).")
  void receiverHeight(String value) {
    give(Setting.RECEIVER_HEIGHT, value);
  }

  Simulation apply(Simulation simulation) {
    return simulation.transmitters(
        simulation.transmitters().stream().map(this::overruled).toList());
  }

  private Transmitter overruled(Transmitter own) {
    return own.power(number("--power", power, POWER, own.power()))
        .height(number("--transmitter-height", transmitterHeight, HEIGHT, own.height()))
        .azimuth(number("--azimuth", azimuth, AZIMUTH, own.azimuth()))
        .tilt(number("--tilt", tilt, TILT, own.tilt()))
        .mount(
            Objects.requireNonNullElse(
                parsed("--mount", mount, text -> Names.choice(text, Mount.class)), own.mount()))
        .antenna(antenna == null ? own.antenna() : antenna);
  }

  private static double number(String flag, @Nullable String text, Range range, double usual) {
    return number(flag, text, range.lowest(), range.highest(), usual);
  }
}
