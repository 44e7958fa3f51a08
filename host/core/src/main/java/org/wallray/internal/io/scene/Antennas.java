package org.wallray.internal.io.scene;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.io.format.TextFile;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;

/** Finds the antenna that a transmitter names. */
public final class Antennas {
  private Antennas() {}

  /** "isotropic", "dipole", or the path of an MSI file. */
  public static Antenna named(String name) {
    return Antenna.builtIn(name).orElseGet(() -> fromFile(name));
  }

  private static Antenna fromFile(String name) {
    Path file = Path.of(name);
    String bare = String.valueOf(file.getFileName());
    if (!Files.exists(file) && !bare.contains(".")) {
      throw new InputException(
          Names.unknown("antenna", bare, List.of("isotropic", "dipole", "an MSI file")));
    }
    return MsiReader.read(TextFile.read(file), name);
  }
}
