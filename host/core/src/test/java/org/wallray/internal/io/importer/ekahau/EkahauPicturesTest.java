package org.wallray.internal.io.importer.ekahau;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.Material;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.scene.Backdrops.Backdrop;
import org.wallray.internal.model.scene.Scene;
import org.wallray.option.EngineKind;

/** A project's pictures, and the walls that are traced from them. */
class EkahauPicturesTest extends ProjectFixture {
  private static void assertBox(Box expected, Box actual, double metres) {
    assertArrayEquals(
        new double[] {expected.x0(), expected.y0(), expected.x1(), expected.y1()},
        new double[] {actual.x0(), actual.y0(), actual.x1(), actual.y1()},
        metres);
  }

  @Test
  void aStrangersFileKeepsItsNameAndSavingAgainAddsNothing() throws IOException {
    Path out = Files.createDirectory(folder.resolve("out"));
    Files.writeString(out.resolve("scene-storey-0.png"), "mine");
    saved(TWO_FLOORS);
    Scene scene = saved(TWO_FLOORS);
    assertEquals("mine", Files.readString(out.resolve("scene-storey-0.png")));
    assertEquals(out.resolve("scene-storey-0-1.png").toString(), scene.files().get(0));
    assertEquals(
        List.of("scene-storey-0-1.png", "scene-storey-0.png", "scene-storey-1.png", "scene.json"),
        ResultFolder.filesIn(out));
  }

  @Test
  void aCalibratedSceneTakesItsPictureAlong() throws IOException {
    Path survey =
        Files.writeString(
            folder.resolve("survey.csv"),
            "transmitter,x,y,rssi\n"
                + IntStream.range(0, 12)
                    .mapToObj(
                        i ->
                            "AP-2,"
                                + (2 + i % 6 * 1.5)
                                + ","
                                + (3 + i / 6 * 2)
                                + ","
                                + (i - 50)
                                + "\n")
                    .collect(Collectors.joining()));
    try (Session session = new Session()) {
      session
          .calibrate(
              imported(TWO_FLOORS.level("First")).simulation().engine(EngineKind.JAVA), survey)
          .saveTo(folder.resolve("fit"));
    }
    Path picture = Simulation.load(folder.resolve("fit/scene.json")).files().get(0);
    assertEquals(folder.resolve("fit"), picture.getParent());
    assertEquals(480, ImageIO.read(picture.toFile()).getWidth());
  }

  /** The bitmap has another size than the map, and once another shape. */
  @ParameterizedTest
  @CsvSource({"900, 600", "900, 450"})
  void aFloorWithoutWallsIsTracedWithinItsCropBox(int width, int height) throws IOException {
    project.map(
        "A",
        "'imageId': 'svg', 'bitmapImageId': 'png', 'cropMinX': 25, 'cropMinY': 10, 'cropMaxX': 400, 'cropMaxY': 340, ");
    project
        .entry("image-png", twoRooms(width, height))
        .entry("image-svg", "<svg/>".getBytes(StandardCharsets.UTF_8));
    Scene scene = saved(request().material(Material.itu("concrete")));
    assertBox(new Box(1, 2, 7, 7), box(scene.allWalls()), 0.13);
    assertEquals("concrete", scene.allWalls().get(0).materials().get(0).name());
    Backdrop picture = Backdrops.of(scene).on(0).orElseThrow();
    assertEquals(List.of(new Vec(0.5, 1.2), 7.5), List.of(picture.origin(), picture.width()));
    assertContains(notes, "traced from its picture");
    assertEquals(height == 450, warnings.contains("stretched"), warnings);
  }

  @Test
  void anSvgStandsInForABitmapThatCannotBeReadAndABareFloorIsKept() throws IOException {
    project
        .map("A", "'imageId': 'svg', 'bitmapImageId': 'png', ")
        .wall("A", "dry", 0, 0, 600, 0)
        .entry("image-png", Arrays.copyOf(twoRooms(60, 40), 20));
    project.entry(
        "image-svg",
        "<svg xmlns='http://www.w3.org/2000/svg' width='300' height='200'><rect width='100' height='50'/></svg>"
            .getBytes(StandardCharsets.UTF_8));
    project.map("Roof", "'imageId': 'gone', ").building("B", "A", "Roof");
    Scene scene = saved(request());
    assertEquals(List.of(folder.resolve("out/scene-storey-0.svg").toString()), scene.files());
    assertEquals(List.of("A", "Roof"), names(scene));
    assertContains(warnings, "image-gone: the entry is missing", "floor \"Roof\" has no walls");
  }
}
