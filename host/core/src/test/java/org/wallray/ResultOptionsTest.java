package org.wallray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.ROOT;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.option.EngineKind;

/** What a map's result folder holds besides the map, and how large it is said to be. */
class ResultOptionsTest {
  /** 40 x 32 pixels. */
  private static final Simulation OFFICE =
      Simulation.load(ROOT.resolve("examples/office.json"))
          .pixel(0.25)
          .rays(360)
          .engine(EngineKind.JAVA);

  private static final Simulation HOUSE =
      Simulation.load(ROOT.resolve("examples/two-storeys.json"))
          .pixel(0.5)
          .rays(2000)
          .engine(EngineKind.JAVA);

  private final Session session = new Session();

  @TempDir Path folder;

  @AfterEach
  void close() {
    session.close();
  }

  private static List<Path> files(Path result) throws IOException {
    try (Stream<Path> tree = Files.walk(result)) {
      return tree.filter(Files::isRegularFile).map(result::relativize).sorted().toList();
    }
  }

  private float[] array(String name) throws IOException {
    FloatBuffer values =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name)))
            .position(128)
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();
    float[] all = new float[values.remaining()];
    values.get(all);
    return all;
  }

  private static List<Integer> marked(float[] values) {
    return IntStream.range(0, values.length).filter(i -> values[i] != 0).boxed().toList();
  }

  @Test
  void withoutPngsAllOtherFilesAreTheSame() throws IOException {
    for (boolean pngs : new boolean[] {true, false}) {
      session.fieldTo(OFFICE.pngs(pngs), folder.resolve(pngs + "/field"));
      session.coverageTo(OFFICE.pngs(pngs), folder.resolve(pngs + "/flat"));
      session.coverageTo(HOUSE.pngs(pngs), folder.resolve(pngs + "/house"));
    }
    List<Path> bare = files(folder.resolve("false"));
    assertEquals(
        files(folder.resolve("true")).stream()
            .filter(file -> !file.toString().endsWith(".png"))
            .toList(),
        bare);
    for (Path file : bare) {
      if (!file.toString().endsWith(".json")) {
        assertEquals(
            -1,
            Files.mismatch(
                folder.resolve("true").resolve(file), folder.resolve("false").resolve(file)));
      }
    }
  }

  @Test
  void rastersShowTheWallsAndTheSourceOnTheMapsGrid() throws IOException {
    session.fieldTo(OFFICE.rasters(true), folder);
    // The pixel from (3, 4.5) to (3.25, 4.75) holds a board wall of 0.1 m.
    int board = 18 * 40 + 12;
    assertEquals(0.4, array("walls.npy")[board], 1e-5);
    assertEquals(2.73, array("permittivity.npy")[board], 1e-5);
    // The imaginary permittivity is 17.98 σ over the frequency in GHz (ITU-R P.2040).
    assertEquals(0.145 * 2.4 / 17.98, array("conductivity.npy")[board], 1e-5);
    assertEquals(1, array("permittivity.npy")[0]);
    assertEquals(List.of(6 * 40 + 6), marked(array("source.npy")));
  }

  @Test
  void eachStoreyHasItsOwnSources() throws IOException {
    session.coverageTo(HOUSE.rasters(true).storey(1).transmitter(2, 2), folder);
    assertEquals(0, marked(array("storey-0/source.npy")).size());
    assertEquals(1, marked(array("storey-1/source.npy")).size());
    assertEquals(array("storey-1/best-power.npy").length, array("storey-1/walls.npy").length);
  }

  @Test
  void aSourceOutsideTheMapIsSaidToBeLeftOut() throws IOException {
    Report report = session.fieldTo(OFFICE.rasters(true).region(5, 5, 7, 7), folder);
    assertEquals(
        List.of("source.npy leaves out \"tx\", which is outside the map"), report.warnings());
  }

  @Test
  void theSizeIsForetoldToATenth() throws IOException {
    Simulation large = OFFICE.pixel(0.05).rasters(true).pngs(false);
    session.fieldTo(large, folder.resolve("field"));
    session.coverageTo(large, folder.resolve("coverage"));
    assertEquals(1, large.fieldBytes() / bytes(folder.resolve("field")), 0.1);
    assertEquals(1, large.coverageBytes() / bytes(folder.resolve("coverage")), 0.1);
  }

  private static double bytes(Path result) throws IOException {
    return files(result).stream().mapToLong(file -> result.resolve(file).toFile().length()).sum();
  }
}
