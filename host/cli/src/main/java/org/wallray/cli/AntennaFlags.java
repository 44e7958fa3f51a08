package org.wallray.cli;

import org.wallray.internal.model.scene.Setting;
import picocli.CommandLine.Option;

/** The flags that describe the antennas at both ends of a link. */
final class AntennaFlags extends Flags {
  @Option(
      names = "--power",
      paramLabel = "DBM",
      description = "Every transmitter's power (default: the scene's, else 20).")
  void power(String value) {
    give(Setting.POWER, value);
  }

  @Option(
      names = "--antenna",
      paramLabel = "ANTENNA",
      description = "Every transmitter's antenna: isotropic, dipole, or an MSI or CSV file.")
  void antenna(String value) {
    give(Setting.ANTENNA, value);
  }

  @Option(
      names = "--azimuth",
      paramLabel = "DEGREES",
      description = "Every antenna's bearing, clockwise from +y.")
  void azimuth(String value) {
    give(Setting.AZIMUTH, value);
  }

  @Option(
      names = "--mount",
      paramLabel = "PLACE",
      description = "With storeys: every antenna's, wall (upright) or ceiling (facing down).")
  void mount(String value) {
    give(Setting.MOUNT, value);
  }

  @Option(
      names = "--tilt",
      paramLabel = "DEGREES",
      description = "With storeys: how far every boresight is turned down.")
  void tilt(String value) {
    give(Setting.TILT, value);
  }

  @Option(
      names = "--array",
      paramLabel = "ARRAY",
      description =
          "Every transmitter's array of such antennas: 8 in a row, 2x4 rows and columns, or 2x4:0.7 with a spacing in wavelengths (default 0.5).")
  void array(String value) {
    give(Setting.ARRAY, value);
  }

  @Option(
      names = "--steer",
      paramLabel = "RIGHT[,UP]",
      description = "Every array's beam, in degrees from its boresight.")
  void steer(String value) {
    give(Setting.STEER, value);
  }

  @Option(
      names = "--transmitter-height",
      paramLabel = "METRES",
      description = "Every antenna's height (default: the scene's, else 1.5).")
  void transmitterHeight(String value) {
    give(Setting.TRANSMITTER_HEIGHT, value);
  }

  @Option(
      names = "--receiver-height",
      paramLabel = "METRES",
      description = "The height of the receiver (default 1.5).")
  void receiverHeight(String value) {
    give(Setting.RECEIVER_HEIGHT, value);
  }
}
