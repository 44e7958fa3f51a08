package org.wallray.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wallray.Point;
import org.wallray.Simulation;
import org.wallray.cli.settings.Settings;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import picocli.CommandLine.Option;

/** The flags that place and tune the transmitters. */
class RadioFlags extends Flags {
  @Option(
      names = "--transmitter",
      paramLabel = "x,y",
      description =
          "A transmitter's position in metres, in place of the scene's. Repeat it for several.")
  List<String> transmitters = new ArrayList<>();

  @Option(
      names = "--frequency",
      paramLabel = "F",
      description = "In hertz, or with a unit: 2.4e9, 2.4GHz.")
  void frequency(String value) {
    give(Setting.FREQUENCY, value);
  }

  /** Reads a scene, with these and other flags applied, and shows its warnings. */
  Simulation simulation(Path file, Console console, Flags... others) {
    return simulation(Settings.read(file, optionsWith(others)), console, others);
  }

  /** The same for a scene that has been read. */
  Simulation simulation(Simulation scene, Console console, Flags... others) {
    Simulation simulation = Settings.apply(scene, optionsWith(others), points());
    simulation.warnings().forEach(console::warn);
    long places =
        scene.transmitters().stream()
            .map(one -> List.of(one.position(), one.storey()))
            .distinct()
            .count();
    if (!transmitters.isEmpty() && places < scene.transmitters().size()) {
      console.warn(
          "each --transmitter moves one radio, in the scene's order; to keep an access point's radios together, repeat its position");
    }
    return simulation;
  }

  List<Point> points() {
    return positions().stream().map(at -> Point.of(at.x(), at.y())).toList();
  }

  private List<Vec> positions() {
    return transmitters.stream()
        .map(text -> InputException.at("--transmitter", () -> Quantities.point(text)))
        .toList();
  }

  private Options optionsWith(Flags... others) {
    Flags[] all = Arrays.copyOf(others, others.length + 1);
    all[others.length] = this;
    return options(all);
  }
}
