package org.wallray.cli;

import java.util.Optional;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;
import picocli.CommandLine.Option;

/** The flags that ask for frequency responses, and describe the antenna that receives them. */
final class ResponseFlags extends Flags {
  private static final int USUAL_SUBCARRIERS = 256;

  /** The subcarriers to write. */
  record Sampled(double bandwidthHertz, int subcarriers) {}

  @Option(
      names = "--bandwidth",
      paramLabel = "F",
      description =
          "Write each link's frequency response over this band, such as 80MHz, to channel.npy.")
  void bandwidth(String value) {
    give(Setting.BANDWIDTH, value);
  }

  @Option(
      names = "--subcarriers",
      paramLabel = "N",
      description = "The frequencies in that band (default 256).")
  void subcarriers(String value) {
    give(Setting.SUBCARRIERS, value);
  }

  @Option(
      names = "--receiver-antenna",
      paramLabel = "ANTENNA",
      description = "The receiver's antenna in those responses, as --antenna.")
  void receiverAntenna(String value) {
    give(Setting.RECEIVER_ANTENNA, value);
  }

  @Option(
      names = "--receiver-array",
      paramLabel = "ARRAY",
      description = "The receiver's array in those responses, as --array.")
  void receiverArray(String value) {
    give(Setting.RECEIVER_ARRAY, value);
  }

  @Option(
      names = "--receiver-azimuth",
      paramLabel = "DEGREES",
      description = "The receiver's bearing, clockwise from +y.")
  void receiverAzimuth(String value) {
    give(Setting.RECEIVER_AZIMUTH, value);
  }

  @Option(
      names = "--receiver-tilt",
      paramLabel = "DEGREES",
      description = "How far the receiver's boresight is turned down.")
  void receiverTilt(String value) {
    give(Setting.RECEIVER_TILT, value);
  }

  /** Empty where no responses are asked for. Refuses flags that would then do nothing. */
  Optional<Sampled> sampled() {
    Options given = options(this);
    if (!gives(Setting.BANDWIDTH) && !given.equals(Options.NONE)) {
      throw new InputException(
          "--" + texts(this).keySet().iterator().next().name(),
          "this acts only on channel.npy; ask for that with --bandwidth, such as --bandwidth 80MHz");
    }
    return given
        .get(Setting.BANDWIDTH)
        .map(hertz -> new Sampled(hertz, given.get(Setting.SUBCARRIERS).orElse(USUAL_SUBCARRIERS)));
  }
}
