package org.wallray.internal.io.scene;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.io.format.TextFile;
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
      if (antenna.hertz() != null && antenna.isFarFrom(scene.frequencyOf(transmitter))) {
        warnings.add(
            name
                + " is a pattern for "
                + Text.hertz(antenna.hertz().lowest())
                + ", but is used at "
                + Text.hertz(scene.frequencyOf(transmitter)));
      }
    }
    return List.copyOf(warnings);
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
