package org.wallray.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.coverage.PowerModel;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import picocli.CommandLine.Option;

/** The flags that describe the antennas at both ends of a link. */
final class AntennaFlags {
  @Option(
      names = "--power",
      paramLabel = "DBM",
      description = "Every transmitter's power (default: the scene's, else 20).")
  @Nullable String power;

  @Option(
      names = "--antenna",
      paramLabel = "ANTENNA",
      description = "Every transmitter's antenna: isotropic, dipole, or an MSI file.")
  @Nullable String antenna;

  @Option(
      names = "--azimuth",
      paramLabel = "DEGREES",
      description = "Every antenna's bearing, clockwise from +y.")
  @Nullable String azimuth;

  @Option(
      names = "--transmitter-height",
      paramLabel = "METRES",
      description = "Every antenna's height (default: the scene's, else 1.5).")
  @Nullable String transmitterHeight;

  @Option(
      names = "--receiver-height",
      paramLabel = "METRES",
      description = "The height of the isotropic receiver (default 1.5).")
  @Nullable String receiverHeight;

  double receiverHeight() {
    return Flags.number("--receiver-height", receiverHeight, 0, 1000, PowerModel.DEFAULT_HEIGHT);
  }

  Scene apply(Scene scene) {
    return scene.withTransmitters(scene.transmitters().stream().map(this::overruled).toList());
  }

  private Transmitter overruled(Transmitter transmitter) {
    Transmitter.Radio own = transmitter.radio();
    Transmitter.Radio changed =
        new Transmitter.Radio(
            Flags.number("--power", power, -200, 200, own.powerDbm()),
            Flags.number("--transmitter-height", transmitterHeight, 0, 1000, own.height()),
            antenna == null ? own.antenna() : antenna,
            Flags.number("--azimuth", azimuth, -360, 360, own.azimuthDegrees()),
            own.channel(),
            own.frequency());
    return transmitter.withRadio(
        changed.hasAntennaFile()
            ? changed.withAntenna(
                Path.of(changed.antenna()).toAbsolutePath().normalize().toString())
            : changed);
  }
}
