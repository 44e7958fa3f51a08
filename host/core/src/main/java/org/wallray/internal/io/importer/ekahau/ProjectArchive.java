package org.wallray.internal.io.importer.ekahau;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.format.TextFile;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/** The ZIP file of a project. Only what is asked for is unpacked, and only so much. */
final class ProjectArchive implements AutoCloseable {
  static final String FLOOR_PLANS = "floorPlans";

  private final Path file;
  private final ZipFile zip;
  private final Map<String, ProjectTable> tables = new HashMap<>();

  /** All entries share one limit on values, since all are held at once. */
  private final Json.ValueCount values = new Json.ValueCount();

  private long unpackedBytes;

  private ProjectArchive(Path file, ZipFile zip) {
    this.file = file;
    this.zip = zip;
  }

  static ProjectArchive open(Path file) {
    TextFile.checkSize(file, Limits.DRAWING_BYTES);
    try {
      return new ProjectArchive(file, new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1));
    } catch (IOException | IllegalArgumentException | OutOfMemoryError e) {
      throw new InputException(
          file.toString(),
          "not a readable Ekahau project, which is a ZIP file ("
              + Text.printable(String.valueOf(e.getMessage()))
              + ")");
    }
  }

  /** Refuses an archive that is not a project of the JSON kind. */
  void checkIsProject() {
    Limits.check(file.toString(), "entries", zip.size(), Limits.ARCHIVE_ENTRIES);
    if (!has(FLOOR_PLANS + ".json")) {
      throw new InputException(
          file.toString(),
          has("project.xml")
              ? "this project is in Ekahau's old XML format; open it in Ekahau 10 or later, and save it again"
              : "there is no "
                  + FLOOR_PLANS
                  + ".json in it, so it is not an Ekahau project with a floor plan");
    }
  }

  Path file() {
    return file;
  }

  boolean has(String entry) {
    return zip.getEntry(entry) != null;
  }

  List<String> entries() {
    try {
      return zip.stream().map(ZipEntry::getName).toList();
    } catch (IllegalArgumentException e) {
      throw new InputException(file.toString(), "the list of its entries is damaged");
    }
  }

  /** For messages, such as {@code office.esx: wallTypes.json}. */
  String place(String entry) {
    return file + ": " + Text.printable(entry);
  }

  /**
   * The list that NAME.json holds under the key NAME. A project leaves out those that are empty.
   */
  ProjectTable table(String name) {
    return tables.computeIfAbsent(
        name,
        key -> {
          String entry = name + ".json";
          return new ProjectTable(
              entry,
              has(entry)
                  ? Json.parse(
                          TextFile.decode(bytes(entry, Limits.TEXT_FILE_BYTES)),
                          place(entry),
                          values)
                      .get(name)
                      .items()
                  : List.of());
        });
  }

  boolean hasRead(String name) {
    return tables.containsKey(name);
  }

  /** The sizes in the headers may be false, so the bytes are counted as they come. */
  byte[] bytes(String name, long limit) {
    ZipEntry entry = Objects.requireNonNull(zip.getEntry(name));
    byte[] bytes;
    try (InputStream in = zip.getInputStream(entry)) {
      bytes = in.readNBytes((int) limit + 1);
    } catch (IOException e) {
      throw new InputException(place(name), "the entry is damaged (" + e.getMessage() + ")");
    }
    unpackedBytes += bytes.length;
    Limits.check(place(name), "bytes once unzipped", bytes.length, limit);
    Limits.check(place(name), "bytes unzipped in all", unpackedBytes, Limits.UNPACKED_BYTES);
    // ZipFile does not check this, and a changed digit would still be valid JSON.
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    if (checksum.getValue() != entry.getCrc()) {
      throw new InputException(place(name), "the entry is damaged (its checksum is wrong)");
    }
    return bytes;
  }

  @Override
  public void close() {
    try {
      zip.close();
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }
}
