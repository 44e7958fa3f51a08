package org.wallray.internal.io.importer.ekahau;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.wallray.internal.io.importer.ekahau.ProjectFile.mark;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.Floor;
import org.wallray.Material;
import org.wallray.PlanImport;
import org.wallray.Point;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.scene.Backdrops.Backdrop;
import org.wallray.internal.model.scene.Clutter;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;
import org.wallray.testing.Scenes;

/** A project's floors and walls. */
class EkahauFloorsTest extends ProjectFixture {
  @Test
  void twoFloorsGiveTheirStoreysWallsPicturesAndRadios() throws IOException {
    Scene scene = saved(TWO_FLOORS);
    assertEquals(List.of("Ground", "First"), names(scene));
    assertEquals(List.of(3.0, 3.0), heights(scene));
    assertEquals(8, scene.allWalls().size());
    assertEquals(
        57,
        scene.allWalls().stream()
            .mapToDouble(wall -> wall.points().get(0).distance(wall.points().get(1)))
            .sum());
    for (String line :
        Files.readAllLines(ProjectFile.TWO_FLOORS.resolveSibling("two-floors.csv")).subList(1, 9)) {
      String[] cells = line.split(",", -1);
      List<Vec> ends =
          List.of(
              Quantities.point(cells[0] + "," + cells[1]),
              Quantities.point(cells[2] + "," + cells[3]));
      Wall wall =
          scene.storey(Integer.parseInt(cells[6])).walls().stream()
              .filter(one -> one.points().equals(ends))
              .findFirst()
              .orElseThrow();
      assertEquals(Double.parseDouble(cells[4]), layer(wall).thickness());
      for (double hertz : new double[] {2.412e9, 2.437e9, 5.18e9, 6.5e9}) {
        assertEquals(cells[5].equals("concrete") ? 12 : 3, lossDb(layer(wall), hertz), 0.001);
      }
    }
    assertEquals(10, lossDb(scene.storeys().floor(1).layers().get(0), 5.18e9), 0.001);
    assertEquals(
        List.of(
            List.of("AP-1-2.4", new Vec(3, 5.5), 0, "1", 2.412e9, 14.0, 2.4, "isotropic"),
            List.of("AP-1-5", new Vec(3, 5.5), 0, "36", 5.18e9, 17.0, 2.4, "isotropic"),
            List.of("AP-2", new Vec(9, 2.5), 1, "6", 2.437e9, 14.0, 2.4, "isotropic")),
        ofRadios(
            scene,
            one ->
                List.of(
                    one.name(),
                    one.position(),
                    one.radio().mounting().storey(),
                    one.radio().channel(),
                    scene.frequencyOf(one),
                    one.radio().powerDbm(),
                    one.radio().height(),
                    one.radio().antenna())));
    for (int storey = 0; storey < 2; storey++) {
      Path file = folder.resolve("out/scene-storey-" + storey + ".png");
      assertEquals(
          new Backdrop(file.toString(), 1, storey, Vec.ZERO, 12, 0),
          Backdrops.of(scene).on(storey).orElseThrow());
      assertEquals(storey == 0 ? 600 : 480, ImageIO.read(file.toFile()).getWidth());
    }
    assertContains(notes, "Left out: 1 disabled radio");
  }

  @ParameterizedTest
  @ValueSource(strings = {"first", "1"})
  void aLevelIsAFlatPlan(String level) throws IOException {
    Scene scene = saved(TWO_FLOORS.level(level));
    assertEquals(3, scene.walls().size());
    assertEquals(List.of("AP-2"), ofRadios(scene, Transmitter::name));
    assertEquals(
        480,
        ImageIO.read(Path.of(Backdrops.of(scene).on(0).orElseThrow().file()).toFile()).getWidth());
    assertContains(notes, "1 access point on other floors");
  }

  @Test
  void settingsOverruleTheProject() throws IOException {
    Scene scene =
        saved(
            TWO_FLOORS
                .storeyHeight(4)
                .floor(Floor.of(0.05, Material.itu("wood")))
                .clutter("office")
                .crop(0, 0, 6, 8)
                .frequency(5.2e9));
    assertEquals(List.of(4.0, 4.0), heights(scene));
    assertEquals("wood", scene.storeys().roof().layers().get(0).material().name());
    assertEquals(Clutter.named("office"), scene.storey(1).clutter());
    assertEquals(new Box(1, 1, 6, 7), box(scene.allWalls()));
    assertEquals(
        List.of("AP-1-5 5.18 GHz"),
        ofRadios(scene, one -> one.name() + " " + Text.hertz(scene.frequencyOf(one))));
    assertContains(notes, "1 radio outside `crop`", "1 radio outside the band");
    assertEquals(
        List.of(new Vec(2, 2)),
        ofRadios(saved(TWO_FLOORS.transmittersAt(List.of(Point.of(2, 2)))), Transmitter::position));
    assertContains(notes, "3 radios of the project");
  }

  @Test
  void settingsThatCannotApplyAreRefused() {
    Material wood = Material.itu("wood");
    Path table = Scenes.FLAT.resolve("walls.csv");
    List.of(
            Map.entry("`units`", TWO_FLOORS.units("mm")),
            Map.entry("`page`", TWO_FLOORS.page(2)),
            Map.entry("without a scale", TWO_FLOORS.width(20)),
            Map.entry("`layer`", TWO_FLOORS.layer("*")),
            Map.entry("`colour`", TWO_FLOORS.withoutColour("red")),
            Map.entry("`doors`", TWO_FLOORS.doors(wood, 0.04)),
            Map.entry("`material`", TWO_FLOORS.material(wood)),
            Map.entry("`thickness`", TWO_FLOORS.thickness(0.2)),
            Map.entry("`storeys`", TWO_FLOORS.storeys(3)),
            Map.entry("`crop`", TWO_FLOORS.crop(20, 20, 30, 30)),
            Map.entry("Ground, First", TWO_FLOORS.level("Attic")),
            Map.entry("Building 1", TWO_FLOORS.building("Annexe")),
            Map.entry("import it alone", PlanImport.of(table).above(ProjectFile.TWO_FLOORS)),
            Map.entry("only an Ekahau project", PlanImport.of(table).building("A")))
        .forEach(wrong -> assertContains(refused(wrong.getValue()), wrong.getKey()));
  }

  @Test
  void theTallestBuildingIsTakenInItsOwnOrder() throws IOException {
    Stream.of("Yard", "Top", "Shed", "Cellar", "Hall").forEach(project::floor);
    project.building("Annexe", "Shed", "Hall").building("Main", "Cellar", "Hall", "Top");
    Scene scene = saved(request());
    assertEquals(List.of("Cellar", "Hall", "Top"), names(scene));
    assertEquals(List.of(2.5, 3.5, 4.5), heights(scene));
    assertContains(warnings, "2 floors: Yard, Shed", "`building` chooses among Annexe, Main");
    assertEquals(List.of("Shed", "Hall"), names(saved(request().building("annexe"))));
    assertEquals(1, saved(request().level("Yard")).walls().size());
  }

  @Test
  void floorsOfNoBuildingAreStackedByTheirNumbers() throws IOException {
    Stream.of("Floor 10", "Floor 2", "Floor -1").forEach(project::floor);
    project.accessPoint("high", "Floor 2", 100, 100).radio("high", "'antennaHeight': 7.5, ");
    Scene scene = saved(request());
    assertEquals(List.of("Floor -1", "Floor 2", "Floor 10"), names(scene));
    assertEquals(List.of(3.0, 8.0, 3.0), heights(scene));
    assertContains(warnings, "belong to no building");
    assertContains(notes, "concrete (assumed");
  }

  @Test
  void referencePointsTurnAndShiftAFloorWithItsPictureAndAntennas() throws IOException {
    // The upper map is the lower one turned clockwise, with half its resolution and a margin of 2
    // m.
    project
        .floor("Low")
        .map("High", "'width': 250, 'height': 350, 'metersPerUnit': 0.04, 'imageId': 'a', ")
        .entry("image-a", twoRooms(250, 350));
    project.wall("High", "dry", 75, 75, 75, 325).building("B", "Low", "High");
    project.accessPoint("ap", "High", 175, 100).radio("ap", "'antennaDirection': 120, ");
    for (double[] at : new double[][] {{0, 0}, {600, 100}, {200, 400}}) {
      project.row(
          "referencePoints",
          "'projections': ["
              + mark("Low", at[0], at[1])
              + ", "
              + mark("High", 250 - at[1] / 2, 50 + at[0] / 2)
              + "]");
    }
    Scene scene = saved(request());
    assertEquals(List.of(new Vec(1, 1), new Vec(11, 1)), scene.storey(1).walls().get(0).points());
    assertEquals(new Vec(2, 5), scene.transmitters().get(0).position());
    assertEquals(30, scene.transmitters().get(0).radio().azimuthDegrees());
    // The antenna is 7 m from the picture's left edge, and 10 m from its lower edge.
    assertEquals(
        0,
        Backdrops.of(scene).on(1).orElseThrow().place(new Vec(7, 10)).distance(new Vec(2, 5)),
        1e-5);
    assertFalse(warnings.contains("reference"), warnings);
    project.row(
        "referencePoints",
        "'projections': [" + mark("Low", 300, 200) + ", " + mark("High", 50, 200) + "]");
    imported(request());
    assertContains(warnings, "reference points of floor \"High\" miss");
  }

  @Test
  void wallsKeepTheirHeightsAndTheirLossInEachBand() throws IOException {
    project.map("A", "").building("B", "A");
    project.row(
        "wallTypes",
        "'id': 'low', 'name': 'Brick', 'thickness': 0.05, 'upperEdge': 1.1, 'propagationProperties': [{'band': 'SIX', 'attenuationFactor': 100}, {'band': 'TWO', 'attenuationFactor': 20}, {'band': 'FIVE', 'attenuationFactor': 40}]");
    project.row(
        "wallTypes",
        "'id': 'high', 'name': 'Dry', 'thickness': 0.2, 'lowerEdge': 1, 'upperEdge': 9, 'attenuationFactor': 40");
    project.row(
        "wallTypes", "'id': 'above', 'thickness': 0.2, 'lowerEdge': 4, 'attenuationFactor': 50");
    project
        .wall("A", "high", 0, 0, 100, 0)
        .wall("A", "low", 0, 50, 100, 50)
        .wall("A", "dry", 0, 100, 100, 100)
        .wall("A", "above", 0, 150, 100, 150);
    List<Storey.Part> parts = saved(request()).storey(0).parts();
    assertEquals(
        List.of("0.0 1.1 Brick (2)", "0.0 Infinity Dry (2)", "1.0 Infinity Dry"),
        parts.stream()
            .map(
                part ->
                    part.bottom() + " " + part.top() + " " + layer(part.wall()).material().name())
            .toList());
    assertArrayEquals(
        new double[] {1, 2, 5},
        DoubleStream.of(2.462e9, 5.745e9, 6.135e9)
            .map(hertz -> lossDb(layer(parts.get(0).wall()), hertz))
            .toArray(),
        0.001);
    assertContains(warnings, "1 wall above the ceiling");
    assertEquals(2, saved(request().level("A")).walls().size());
    assertContains(warnings, "2 walls that a flat plan misses");
  }

  @Test
  void whatAProjectLacksComesFromTheSettings() throws IOException {
    project
        .map("A", "'metersPerUnit': NaN, ")
        .row("wallTypes", "'id': 'bare', 'name': 'Bare'")
        .wall("A", "bare", 0, 400, 300, 400);
    assertContains(refused(request()), "floorPlans.json:1", "floor \"A\" has no scale", "`width`");
    Wall wall =
        saved(request().width(30).thickness(0.3).material(Material.itu("wood"))).allWalls().get(0);
    assertEquals(Wall.Run.straight(Vec.ZERO, new Vec(15, 0), 0.3, ItuMaterial.named("wood")), wall);
    assertContains(warnings, "\"Bare\" has no thickness", "\"Bare\" states no loss");
  }

  @Test
  void aThousandWallsAndAHundredRadiosAreAllKept() throws IOException {
    project.map("A", "'width': 6000, 'height': 4000, ");
    for (int i = 0; i < 500; i++) {
      int x = i % 25 * 200;
      int y = i / 25 * 200;
      project.wall("A", "dry", x, y, x + 150, y).wall("A", "dry", x, y, x, y + 200);
      if (i % 10 == 0) {
        project
            .accessPoint("ap" + i, "A", x + 100, y + 100)
            .radio("ap" + i, "")
            .radio("ap" + i, "'channel': [36, 40], ");
      }
    }
    Scene scene = saved(request());
    assertEquals(1000, scene.allWalls().size());
    assertEquals(
        List.of(50, 50),
        FrequencyBand.of(scene).stream().map(band -> band.transmitters().size()).toList());
  }
}
