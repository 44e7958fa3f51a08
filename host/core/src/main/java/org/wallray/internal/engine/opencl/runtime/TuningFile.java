package org.wallray.internal.engine.opencl.runtime;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/**
 * Lines such as {@code strip-rows = 16}, under headings such as {@code [gpu]}. A heading is "all",
 * a kind of device, or part of a device's or platform's name. Later lines win.
 */
final class TuningFile {
  private static final List<String> KINDS = List.of("gpu", "cpu", "emulator");

  /** {@code place} names the file, the line and the setting. */
  private record Entry(String heading, Tunable tunable, int value, String place) {}

  private final List<Entry> entries = new ArrayList<>();

  /** Refuses a bad line under any heading. */
  TuningFile(String name, String text) {
    String heading = "all";
    List<String> lines = text.replace("\uFEFF", "").lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).split("#", 2)[0].strip();
      String place = name + ": line " + (i + 1);
      String[] sides = line.split("=", -1);
      if (line.startsWith("[") && line.endsWith("]")) {
        heading = line.substring(1, line.length() - 1).strip().toLowerCase(Locale.ROOT);
      } else if (sides.length == 2) {
        entries.add(entry(heading, sides[0].strip(), sides[1].strip(), place));
      } else if (!line.isEmpty()) {
        throw new InputException(
            place, "expected name = value, or a [heading], found " + Text.quote(line));
      }
    }
  }

  private static Entry entry(String heading, String name, String value, String line) {
    List<String> names = Stream.of(Tunable.values()).map(Text::label).toList();
    Tunable tunable =
        Stream.of(Tunable.values())
            .filter(known -> Names.key(known.name()).equals(Names.key(name)))
            .findFirst()
            .orElseThrow(
                () -> new InputException(line, Names.unknown("tuning value", name, names)));
    String place = line + ": " + Text.label(tunable);
    return new Entry(heading, tunable, InputException.at(place, () -> tunable.parse(value)), place);
  }

  /** WALLRAY_TUNING, which must exist; or else tuning.txt in the user's folder of settings. */
  static TuningFile ofUser() {
    Optional<Path> named = UserFolders.variable("WALLRAY_TUNING");
    Path file = named.orElseGet(() -> UserFolders.settings().resolve("tuning.txt"));
    if (named.isEmpty() && !Files.exists(file)) {
      return new TuningFile("", "");
    }
    try {
      byte[] bytes = Files.readAllBytes(file);
      // Windows PowerShell writes UTF-16, which begins with 0xFF.
      boolean isWide = bytes.length > 0 && bytes[0] == (byte) 0xff;
      return new TuningFile(
          file.toString(),
          new String(bytes, isWide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new InputException(
          file.toString(),
          Files.exists(file)
              ? "the tuning file cannot be read"
              : "WALLRAY_TUNING names this file, but it does not exist");
    }
  }

  /** The values for a kind of device, whatever its name. */
  Map<Tunable, Integer> valuesFor(String kind) {
    return values(entry -> entry.heading.equals("all") || entry.heading.equals(kind));
  }

  /** Refuses what this device cannot do. */
  Map<Tunable, Integer> valuesFor(Device device) {
    Predicate<Entry> applies =
        entry ->
            KINDS.contains(entry.heading)
                ? entry.heading.equals(device.kind())
                : entry.heading.equals("all") || device.searchText().contains(entry.heading);
    Map<Tunable, Integer> values = values(applies);
    for (Entry entry : entries) {
      if (applies.test(entry)
          && entry.tunable == Tunable.GROUP_SIZE
          && entry.value > device.largestGroup()) {
        throw new InputException(
            entry.place,
            device.name()
                + " has at most "
                + device.largestGroup()
                + " work-items in a group, found "
                + entry.value);
      }
    }
    return values;
  }

  private Map<Tunable, Integer> values(Predicate<Entry> applies) {
    Map<Tunable, Integer> values = new EnumMap<>(Tunable.class);
    entries.stream().filter(applies).forEach(entry -> values.put(entry.tunable, entry.value));
    return values;
  }
}
