package org.wallray.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that names a result folder. */
final class OutFlag {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder (default: one under out/).")
  @Nullable Path folder;

  Path or(String name) {
    return folder != null ? folder : Path.of("out", name);
  }

  /** By default named after the input file. */
  Path or(Path input, String suffix) {
    return folder != null ? folder : usual(input, suffix);
  }

  static Path usual(Path input, String suffix) {
    String stem = String.valueOf(input.getFileName()).replaceFirst("\\.[^.]*$", "");
    return Path.of("out", (stem.matches("\\.*") ? "scene" : stem) + suffix);
  }
}
