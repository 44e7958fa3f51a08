package org.wallray.internal.io.importer.ekahau;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.wallray.internal.model.value.Text;
import org.wallray.testing.Scenes;

/** Builds a project from rows of JSON, with ' for ". Its maps have 50 units a metre. */
final class ProjectFile {
  static final Path TWO_FLOORS =
      Scenes.ROOT.resolve("host/core/src/test/resources/ekahau/two-floors.esx");

  private final Map<String, List<String>> tables = new LinkedHashMap<>();
  private final Map<String, byte[]> entries = new LinkedHashMap<>();
  private int points;

  ProjectFile() {
    row("wallTypes", "'id': 'dry', 'name': 'Dry', 'thickness': 0.1, 'attenuationFactor': 30");
    row("floorTypes", "'id': 'slab', 'name': 'Slab', 'attenuationFactor': 30");
    row("antennaTypes", "'id': 'flat', 'maxGain': 0");
  }

  /** A key that is given twice has its first value. */
  ProjectFile row(String table, String members) {
    tables.computeIfAbsent(table, key -> new ArrayList<>()).add("{" + members + "}");
    return this;
  }

  ProjectFile entry(String name, byte[] content) {
    entries.put(name, content);
    return this;
  }

  /** 12 x 8 m, unless {@code first} says otherwise. Its name is its id. */
  ProjectFile map(String name, String first) {
    return row(
        "floorPlans",
        first
            + "'id': '"
            + name
            + "', 'name': '"
            + name
            + "', 'width': 600, 'height': 400, 'metersPerUnit': 0.02");
  }

  /** With one wall from (1, 1) to (11, 1). */
  ProjectFile floor(String name) {
    return map(name, "").wall(name, "dry", 50, 350, 550, 350);
  }

  ProjectFile building(String name, String... floors) {
    row("buildings", "'id': '" + name + "', 'name': '" + name + "'");
    for (int i = floors.length - 1; i >= 0; i--) {
      row(
          "buildingFloors",
          Text.format(
              "'buildingId': '%s', 'floorPlanId': '%s', 'floorNumber': %d, 'height': %s, 'thickness': 0.5, 'floorTypeId': 'slab'",
              name, floors[i], i - 1, 2.5 + i));
    }
    return this;
  }

  ProjectFile wall(String floor, String type, double x1, double y1, double x2, double y2) {
    row("wallPoints", "'id': 'p" + points + "', " + location(floor, x1, y1));
    row("wallPoints", "'id': 'q" + points + "', " + location(floor, x2, y2));
    return row(
        "wallSegments",
        "'wallPoints': ['p" + points + "', 'q" + points++ + "'], 'wallTypeId': '" + type + "'");
  }

  ProjectFile accessPoint(String name, String floor, double x, double y) {
    return row(
        "accessPoints", "'id': '" + name + "', 'name': '" + name + "', " + location(floor, x, y));
  }

  ProjectFile radio(String accessPoint, String first) {
    return row(
        "simulatedRadios",
        first
            + "'accessPointId': '"
            + accessPoint
            + "', 'transmitPower': 10, 'antennaHeight': 2, 'antennaTypeId': 'flat', 'channel': [1]");
  }

  static String location(String floor, double x, double y) {
    return "'location': " + mark(floor, x, y);
  }

  static String mark(String floor, double x, double y) {
    return "{'floorPlanId': '" + floor + "', 'coord': {'x': " + x + ", 'y': " + y + "}}";
  }

  Path write(Path folder) throws IOException {
    Map<String, byte[]> all = new LinkedHashMap<>();
    tables.forEach(
        (name, rows) ->
            all.put(
                name + ".json",
                ("{'" + name + "': [" + String.join(",\n", rows) + "]}")
                    .replace('\'', '"')
                    .getBytes(StandardCharsets.UTF_8)));
    all.putAll(entries);
    return Files.write(folder.resolve("project.esx"), zipped(all));
  }

  static byte[] zipped(Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(1);
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  static Map<String, byte[]> unzipped(Path file) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.put(entry.getName(), zip.readAllBytes());
      }
    }
    return entries;
  }
}
