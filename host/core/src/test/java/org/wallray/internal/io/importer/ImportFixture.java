package org.wallray.internal.io.importer;

import static org.wallray.testing.Scenes.sceneOf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.LayerRule;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Wall;

/** Imports files from a temporary folder, and measures the walls that result. */
abstract class ImportFixture {
  @TempDir Path folder;
  final List<String> said = new ArrayList<>();

  List<Wall> read(Path file, ImportSettings settings) {
    return Importer.read(file, settings, said::add, said::add).walls();
  }

  List<Wall> read(String name, byte[] content, ImportSettings settings) {
    try {
      return read(Files.write(folder.resolve(name), content), settings);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Wall> read(String name, Object text) {
    return read(name, text.toString().getBytes(StandardCharsets.UTF_8), ImportSettings.NONE);
  }

  static Geometry geometry(List<Wall> walls) {
    return Geometry.of(sceneOf("'name': 'imported'").withWalls(walls));
  }

  static double area(List<Wall> walls) {
    return geometry(walls).faces().stream()
        .filter(face -> !Geometry.isAir(face.region()))
        .mapToDouble(face -> face.a().cross(face.b()) / 2)
        .sum();
  }

  /** For each x and y in turn, # for a wall and . for air. */
  static String probe(List<Wall> walls, double... xy) {
    Geometry geometry = geometry(walls);
    return IntStream.range(0, xy.length / 2)
        .mapToObj(
            i ->
                Geometry.isAir(
                        geometry.regionAt(
                            new Vec(xy[2 * i], xy[2 * i + 1]).minus(geometry.origin())))
                    ? "."
                    : "#")
        .collect(Collectors.joining());
  }

  static ImportSettings layers(String... rules) {
    return ImportSettings.NONE.withLayers(Stream.of(rules).map(LayerRule::parse).toList());
  }

  /** A Sweet Home 3D archive. */
  static byte[] home(String xml) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("Home.xml"));
      zip.write(xml.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }
}
