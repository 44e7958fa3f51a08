package org.wallray.internal.io.importer.ekahau;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wallray.PlanImport;
import org.wallray.Simulation;
import org.wallray.internal.io.format.Png;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/** Projects that are damaged, incomplete or too large. */
class EkahauDamageTest extends ProjectFixture {
  private static final Pattern VALUE = Pattern.compile("(?<=: )(\"[^\"]*\"|[-\\w.]+)");
  private static final List<String> ODD_VALUES =
      List.of(
          "null",
          "0",
          "-1",
          "1e-30",
          "1e300",
          "99999",
          "NaN",
          "\"\"",
          "\"DELETED\"",
          "[]",
          "{}",
          "true");

  private PlanImport holding(byte[] content) throws IOException {
    return PlanImport.of(Files.write(folder.resolve("project.esx"), content));
  }

  /** Of the record of the last entry in the archive's directory. */
  private static ByteBuffer lastHeader(byte[] zip) {
    int start = new String(zip, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
    return ByteBuffer.wrap(zip, start, 46).slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  @Test
  void aFaultIsNamedWithItsFileEntryAndPlace() throws IOException {
    project.floor("A").wall("A", "gone", 0, 0, 9, 9);
    assertContains(
        refused(request()),
        "project.esx: wallSegments.json:2:",
        "wallSegments[1].wallTypeId",
        "nothing in wallTypes.json has the id \"gone\"");
    project.entry("wallPoints.json", "{\"wallPoints\": [\n{".getBytes(StandardCharsets.UTF_8));
    assertContains(refused(request()), "project.esx: wallPoints.json:2:", "not valid JSON");
  }

  @Test
  void otherFilesAreToldWhatToDo() throws IOException {
    assertContains(
        refused(holding(ProjectFile.zipped(Map.of("project.xml", new byte[1])))),
        "old XML format",
        "save it again");
    assertContains(refused(holding(new byte[100])), "project.esx: not a readable Ekahau project");
    assertContains(
        refused(PlanImport.of(project.map("A", "").write(folder))),
        "neither walls nor access points");
  }

  @Test
  void aProjectIsKnownUnderAnotherName() throws IOException {
    assertEquals(
        8,
        saved(PlanImport.of(Files.copy(ProjectFile.TWO_FLOORS, folder.resolve("copy.zip"))))
            .allWalls()
            .size());
  }

  @Test
  void theHeadersAreNotTrusted() throws IOException {
    byte[] bomb =
        ProjectFile.zipped(Map.of("floorPlans.json", new byte[(int) Limits.TEXT_FILE_BYTES + 1]));
    lastHeader(bomb).putInt(24, 100);
    assertContains(refused(holding(bomb)), "floorPlans.json: too many bytes once unzipped");
    byte[] changed =
        ProjectFile.zipped(Map.of("floorPlans.json", "{}".getBytes(StandardCharsets.UTF_8)));
    lastHeader(changed).putInt(16, 1);
    assertContains(refused(holding(changed)), "floorPlans.json: the entry is damaged");
  }

  @Test
  void entriesAndTheirSumAreBounded() throws IOException {
    try (ProjectArchive archive =
        ProjectArchive.open(project.entry("large", new byte[1 << 24]).write(folder))) {
      assertContains(
          refusal(
              () ->
                  IntStream.rangeClosed(0, (int) (Limits.UNPACKED_BYTES >> 24))
                      .forEach(i -> archive.bytes("large", 1 << 24))),
          "too many bytes unzipped in all");
    }
    IntStream.range(0, Limits.ARCHIVE_ENTRIES).forEach(i -> project.entry("e" + i, new byte[0]));
    assertContains(refused(request()), "too many entries");
  }

  @Test
  void namesInTheProjectNeverNameAFile() throws IOException {
    byte[] picture = Png.encode(new int[6], 3, 2);
    project
        .map("../up", "'imageId': '/../../up.png', ")
        .wall("../up", "dry", 0, 0, 50, 0)
        .entry("image-/../../up.png", picture);
    saved(request());
    assertEquals(
        List.of("out/scene-storey-0.png", "out/scene.json", "project.esx"),
        ResultFolder.filesIn(folder));
  }

  @Test
  void randomDamageGivesASceneThatLoadsOrARefusal() throws IOException {
    Map<String, byte[]> sound = ProjectFile.unzipped(ProjectFile.TWO_FLOORS);
    List<String> names =
        sound.keySet().stream()
            .filter(name -> name.matches("(floor|building|wall|access|simulated).*"))
            .toList();
    Random random = new Random(1);
    int refusals = 0;
    int rounds = 100;
    for (int round = 0; round < rounds; round++) {
      Map<String, byte[]> entries = new LinkedHashMap<>(sound);
      String name = names.get(random.nextInt(names.size()));
      if (round % 10 == 0) {
        entries.remove(name);
      } else if (round % 10 > 2) {
        entries.computeIfPresent(name, (key, bytes) -> withOddValue(bytes, random));
      }
      byte[] zip = ProjectFile.zipped(entries);
      if (round % 10 == 1 || round % 10 == 2) {
        zip[random.nextInt(zip.length)] ^= (byte) (1 << random.nextInt(8));
      }
      Simulation scene;
      try {
        scene = imported(holding(zip)).simulation();
      } catch (InputException e) {
        assertContains(String.valueOf(e.getMessage()), "project.esx");
        refusals++;
        continue;
      }
      scene.save(folder.resolve(round + ".json"));
      assertEquals(
          scene.transmitters().size(),
          Simulation.load(folder.resolve(round + ".json")).transmitters().size());
    }
    assertTrue(refusals > rounds / 5 && refusals < rounds * 4 / 5, refusals + " refusals");
  }

  private static byte[] withOddValue(byte[] json, Random random) {
    String text = new String(json, StandardCharsets.UTF_8);
    var values = VALUE.matcher(text).results().toList();
    var value = values.get(random.nextInt(values.size()));
    return (text.substring(0, value.start())
            + ODD_VALUES.get(random.nextInt(ODD_VALUES.size()))
            + text.substring(value.end()))
        .getBytes(StandardCharsets.UTF_8);
  }
}
