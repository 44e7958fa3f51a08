package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertContains;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Quantities;

/** Ordinary files that are easy to misread without a word, each with its right result. */
class MisreadsTest {
  private static final Path FILES = ROOT.resolve("host/cli/src/test/resources/misreads");

  @TempDir Path folder;

  private Cli run(String command, String file, Object... more) {
    Path out = folder.resolve(command.equals("import") ? "scene.json" : "out");
    return Cli.run(
        Stream.concat(Stream.of(command, FILES.resolve(file), "--out", out), Stream.of(more))
            .toArray());
  }

  private static String said(Cli cli) {
    return cli.succeeded().out() + cli.err();
  }

  private Scene imported() {
    return SceneReader.read(folder.resolve("scene.json"), Options.NONE);
  }

  private JsonNode record(String name) throws IOException {
    return new ObjectMapper().readTree(folder.resolve("out").resolve(name).toFile());
  }

  /** For each point, the first letter of its material, or a full stop for air. */
  private String materials(String points) {
    Geometry geometry = Geometry.of(imported());
    return Stream.of(points.split(" ", -1))
        .map(point -> geometry.regionAt(Quantities.point(point).minus(geometry.origin())))
        .map(
            region ->
                Geometry.isAir(region) ? "." : geometry.material(region).name().substring(0, 1))
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "frozen-layer.dxf | 0.1,3 4.1,3 7.1,3 | b.. | A-WALL-OPTION-B  (frozen)",
        "frozen-layer.dxf | 9.9,3 | b | A-WALL-OLD  (off)",
        "xref.dxf | 4.1,3 3.9,3 | b. | partitions",
        "xclip.dxf | 3.1,3 6.1,3 7.1,3 8.1,3 | b... | A-WALL",
        "mline.dxf | 3.85,3 3.95,3 4.05,3 4.15,3 | .bb. | A-WALL",
        "hatch-spline-solid.dxf | 2.1,3 3,3 4.1,3 7.7,3 7.9,3 8.1,3 | b.b.b. | A-WALL",
        "hatched-pier.dxf | 5.65,4.25 4.9,4.25 | b. | WALL",
        "door-swing.dxf | 5,1.95 5,2.05 5,2.85 5,2.95 5.5,2 5.636,2.636 | b..b.. | door swings",
        "binary.dxf | 0.1,3 5,3 9.9,5.9 | b.b | 10 x 6 m",
        "shift-jis.dxf | 0.05,2 4,3 8.95,2 | b.b | 外壁",
        "cm-as-inch.dxf | 0.1,3 | b | centimetres (30 x 16 m",
        "ft-as-m.dxf | 0.1,3 | b | feet (30 x 16 m",
        "thick-masonry.dxf | 0.35,3 3,3 7.15,3 13.35,3 | b.bb | --crop 12,-1,21,7",
        "one-to-twenty.dxf | 0.005,1 | b | --scale",
      })
  void aDrawingGivesItsWalls(String file, String points, String expected, String word) {
    String said = said(run("import", file));
    assertEquals(expected, materials(points));
    if (Charset.defaultCharset().newEncoder().canEncode(word)) {
      assertContains(said, word);
    }
  }

  @Test
  void theClippedPartitionIsThereWithoutItsClip() throws IOException {
    Path whole =
        Files.writeString(
            folder.resolve("whole.dxf"),
            Files.readString(FILES.resolve("xclip.dxf")).replace("ACAD_FILTER", "OTHER"));
    said(run("import", whole.toString()));
    assertNotEquals("b...", materials("3.1,3 6.1,3 7.1,3 8.1,3"));
  }

  @Test
  void aMissingReferenceIsNamed() throws IOException {
    assertContains(
        run("import", Files.copy(FILES.resolve("xref.dxf"), folder.resolve("alone.dxf")).toString())
            .succeeded()
            .err(),
        "xref-partitions",
        "left out");
  }

  @Test
  void flagsSetTheScaleAndFillTheDoor() {
    assertContains(said(run("import", "one-to-twenty.dxf", "--scale", "1:20")), "60 x 40 m");
    assertEquals("b.b", materials("0.1,5 5,5 10,5"));
    said(run("import", "door-swing.dxf", "--doors", "wood"));
    assertEquals("w.", materials("5,2.45 5.5,2"));
  }

  @Test
  void aTallWindowReachesIntoTheLevelAbove() {
    said(run("import", "tall-window.sh3d", "--level", "Upper"));
    assertEquals("bggb", materials("1.9,0 2.1,0 3.9,0 4.1,0"));
  }

  @Test
  void anEkahauProjectBringsItsPictures() {
    String project = ROOT.resolve("host/core/src/test/resources/ekahau/two-floors.esx").toString();
    Path picture = folder.resolve("scene-storey-1.png");
    assertContains(
        said(run("import", project, "--building", "Building 1")),
        "2 access points with 3 radios",
        "Wrote " + picture);
    assertEquals(picture.toString(), imported().files().get(1));
    run("import", project, "--building", "Annexe").failed(2, "--building", "Building 1");
  }

  @Test
  void whatCannotBeReadIsNamed() {
    run("import", "project.esx").failed(2, "project.esx", "no floorPlans.json");
    run("import", "error-cell.csv").failed(2, "error-cell.csv:2", "#DIV/0!");
  }

  @ParameterizedTest
  @CsvSource({
    "total-row.csv, Kitchen, total",
    "names-cp1251.csv, Зупо Сузуду, --encoding",
    "names-gbk.csv, 簇赌舱陡簇赌舱, --encoding"
  })
  void aTableGivesItsTwoTransmitters(String file, String first, String word) {
    assertContains(said(run("import", "binary.dxf", "--transmitters", FILES.resolve(file))), word);
    assertEquals(
        List.of(first, "Study"),
        imported().transmitters().stream().map(Transmitter::name).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "100, dbm, 30",
    "110, dbm, 30",
    "blank, dbm, 30",
    "wide, dbm, 0",
    "unsigned, unsigned, 0"
  })
  void aSurveyGivesItsOffsetsAndConcrete(String name, String levels, int notHeard)
      throws IOException {
    // The surveys were made from maps without diffraction.
    Object[] flags =
        levels.equals("dbm")
            ? new Object[] {"--diffraction=off"}
            : new Object[] {"--diffraction=off", "--levels", levels};
    said(
        run(
            "calibrate",
            "survey-scene.json",
            Stream.concat(
                    Stream.of(FILES.resolve("survey-" + name + ".csv"), "--average", "0"),
                    Stream.of(flags))
                .toArray()));
    JsonNode fit = record("calibrate.json");
    assertEquals(notHeard, fit.get("not-heard").asInt());
    assertEquals(-4, fit.at("/offsets-db/0/offset").asDouble(), 0.6);
    assertEquals(2, fit.at("/offsets-db/1/offset").asDouble(), 0.6);
    JsonNode concrete =
        fit.get("conductivities").findParents("material").stream()
            .filter(loss -> loss.get("material").asText().equals("concrete"))
            .findFirst()
            .orElseThrow();
    assertEquals(0.15, concrete.get("after").asDouble(), 0.02);
  }

  @ParameterizedTest
  @ValueSource(strings = {"percent", "unsigned"})
  void levelsThatAreNotDbmAreRefused(String name) {
    run("calibrate", "survey-scene.json", FILES.resolve("survey-" + name + ".csv"))
        .failed(2, "not dBm", "--levels " + name);
  }

  @Test
  void anImpossiblePowerIsCalledSo() {
    assertContains(
        said(
            run(
                "calibrate",
                "survey-scene.json",
                FILES.resolve("survey-unsigned.csv"),
                "--levels",
                "dbm",
                "--rays",
                "360",
                "--average",
                "0")),
        "impossible power");
  }

  /** Channels 1 and 2 share 15 of their 20 MHz. */
  @ParameterizedTest
  @CsvSource({"channels-1-2.json, 1.25", "channel-6-twice.json, 0"})
  void overlappingChannelsInterfere(String file, double sinrDb) {
    try (Session session = new Session()) {
      assertEquals(
          sinrDb, session.coverage(Simulation.load(FILES.resolve(file))).sinrDb(0, 0), 0.25);
    }
  }

  @Test
  void aLossInBothCutsCountsOnce() {
    Simulation free = Simulation.load(FILES.resolve("free-space.json"));
    Simulation omni =
        free.transmitters(
            List.of(
                free.transmitters()
                    .get(0)
                    .antenna(FILES.resolve("both-cuts-below-peak.msi").toString())));
    try (Session session = new Session()) {
      assertEquals(
          2, session.coverage(omni).powerDbm(3, 4) - session.coverage(free).powerDbm(3, 4), 0.01);
      assertContains(
          session.coverage(omni.frequency(5.5e9).pixel(1)).report().warnings().toString(),
          "pattern for 2.4 GHz");
    }
  }

  @Test
  void bothDelaySpreadsAreGiven() throws IOException {
    assertContains(
        said(
            run(
                "probe",
                "delay-room.json",
                "--at",
                "15.3,12.1",
                "--prune=off",
                "--max-interactions=5")),
        "for a line source",
        "for a point source");
    assertEquals(31.3, record("probe.json").at("/points/0/rms-delay-spread-ns").asDouble(), 0.1);
    assertEquals(
        15.6, record("probe.json").at("/points/0/point-source-delay-spread-ns").asDouble(), 0.1);
  }
}
