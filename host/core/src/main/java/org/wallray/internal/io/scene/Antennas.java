package org.wallray.internal.io.scene;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.io.format.TextFile;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/** Finds the antenna that a transmitter names. */
public final class Antennas {
  private Antennas() {}

  /** "isotropic", "dipole", or the path of an MSI or CSV file. */
  public static Antenna named(String name) {
    return Antenna.builtIn(name).orElseGet(() -> fromFile(name));
  }

  /** For each file whose pattern was measured far from a frequency that it is used at. */
  public static List<String> warnings(Scene scene) {
    Map<String, Antenna> read = new HashMap<>();
    Set<String> warnings = new LinkedHashSet<>();
    for (Transmitter transmitter : scene.transmitters()) {
      String name = transmitter.radio().antenna();
      Antenna antenna =
          read.computeIfAbsent(name, key -> Antenna.of(transmitter, scene, Antennas::named));
      warning(name, antenna, scene.frequencyOf(transmitter)).ifPresent(warnings::add);
    }
    return List.copyOf(warnings);
  }

  /** The pattern of the receiver's elements. {@code warnings} hears as from {@link #warnings}. */
  public static Antenna ofReceiver(Scene scene, Consumer<String> warnings) {
    String name = scene.options().receiver().antenna();
    Antenna antenna = InputException.at("`receiverAntenna`", () -> named(name));
    for (int index : FrequencyBand.chosenTransmitters(scene)) {
      warning(name, antenna, scene.frequencyOf(scene.transmitters().get(index)))
          .ifPresent(warnings);
    }
    return antenna;
  }

  private static Optional<String> warning(String name, Antenna antenna, double hertz) {
    return antenna.hertz() != null && antenna.isFarFrom(hertz)
        ? Optional.of(
            name
                + " is a pattern for "
                + Text.hertz(antenna.hertz().lowest())
                + ", but is used at "
                + Text.hertz(hertz))
        : Optional.empty();
  }

  private static Antenna fromFile(String name) {
    Path file = Path.of(name);
    String bare = String.valueOf(file.getFileName());
    if (!Files.exists(file) && !bare.contains(".")) {
      throw new InputException(
          Names.unknown("antenna", bare, List.of("isotropic", "dipole", "an MSI or CSV file")));
    }
    String text = TextFile.read(file);
    // Some people save an MSI file's lines from a spreadsheet.
    boolean isTable =
        bare.toLowerCase(Locale.ROOT).matches(".*\\.[ct]sv")
            && text.lines().noneMatch(line -> line.matches("(?i)\\s*vertical[\\s;]*\\d*[\\s;]*"));
    return isTable ? CutsReader.read(file) : MsiReader.read(text, name);
  }
}
