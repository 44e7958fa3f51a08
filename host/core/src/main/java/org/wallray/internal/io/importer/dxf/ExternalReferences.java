package org.wallray.internal.io.importer.dxf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/** Finds the files that a drawing refers to. Only those in its own folder or below are read. */
final class ExternalReferences {
  private static final int MOST_FILES = 100;

  private final Path folder;
  private final Reading reading;
  private final Map<Path, DxfFile> read = new HashMap<>();
  private final Map<List<Object>, Optional<DxfFile>> asked = new HashMap<>();
  private long stored;

  ExternalReferences(DxfFile drawing, Reading reading) {
    this.reading = reading;
    folder =
        real(Objects.requireNonNull(drawing.path.toAbsolutePath().getParent()))
            .orElse(drawing.path);
    stored = drawing.stored;
    real(drawing.path).ifPresent(path -> read.put(path, drawing));
  }

  /** Warns once of one that cannot be had. */
  Optional<DxfFile> find(DxfFile from, String named) {
    return asked.computeIfAbsent(
        List.of(from.path, named),
        key -> {
          Optional<Path> found = locate(from, named);
          if (found.isEmpty()) {
            reading
                .warnings()
                .accept(
                    from.path
                        + ": the external reference "
                        + Text.quote(named)
                        + " is left out; save it as DXF under that name in the drawing's own folder, or bind it in the CAD program");
          }
          return found.map(path -> read.computeIfAbsent(path, this::load));
        });
  }

  private DxfFile load(Path path) {
    Limits.check(path.toString(), "external references", read.size(), MOST_FILES);
    DxfFile file = DxfFile.read(path, reading, stored);
    stored = file.stored;
    return file;
  }

  /**
   * As it is named, or else by its last parts, since paths are often another computer's; a DWG's
   * DXF stands for it.
   */
  private Optional<Path> locate(DxfFile from, String named) {
    List<String> parts = List.of(named.replaceFirst("(?i)\\.(dwg|dxf)$", "").split("[\\\\/]+", -1));
    Path beside = Objects.requireNonNull(from.path.toAbsolutePath().getParent());
    for (int first = 0; first < parts.size(); first++) {
      try {
        Path candidate =
            real(beside)
                .orElse(beside)
                .resolve(String.join("/", parts.subList(first, parts.size())) + ".dxf")
                .normalize();
        // The first test keeps a network path from being so much as looked at; the second stops
        // links.
        Optional<Path> found =
            candidate.startsWith(folder)
                ? inAnyCase(candidate)
                    .flatMap(ExternalReferences::real)
                    .filter(path -> path.startsWith(folder) && Files.isRegularFile(path))
                : Optional.empty();
        if (found.isPresent()) {
          return found;
        }
      } catch (InvalidPathException ignored) {
        // A shorter tail may still be a name on this system.
      }
    }
    return Optional.empty();
  }

  /**
   * A path below the drawing's folder, however its letters are cased: drawings come from Windows.
   */
  private Optional<Path> inAnyCase(Path path) {
    if (Files.exists(path)) {
      return Optional.of(path);
    }
    String name = String.valueOf(path.getFileName());
    return Optional.ofNullable(path.getParent())
        .filter(parent -> parent.startsWith(folder))
        .flatMap(this::inAnyCase)
        .flatMap(
            parent -> {
              try (Stream<Path> entries = Files.list(parent)) {
                return entries
                    .filter(entry -> String.valueOf(entry.getFileName()).equalsIgnoreCase(name))
                    .sorted()
                    .findFirst();
              } catch (IOException unreadable) {
                return Optional.empty();
              }
            });
  }

  private static Optional<Path> real(Path path) {
    try {
      return Optional.of(path.toRealPath());
    } catch (IOException absent) {
      return Optional.empty();
    }
  }
}
