package org.wallray.internal.io.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.CoverageMap;
import org.wallray.Material;
import org.wallray.PlanImport;
import org.wallray.Point;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.Transmitter;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.Scale;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Wall;
import org.wallray.option.EngineKind;

/** Small pictures that each show one way to lose a wall or to invent one, with their true walls. */
class TracedFaultsTest extends ImportFixture {
  static final Path FILES = ROOT.resolve("host/core/src/test/resources/pictures");

  private final List<String> warnings = new ArrayList<>();

  static ImportSettings wide(double metres) {
    return ImportSettings.NONE.withScale(new Scale(metres, Scale.Measure.WIDTH));
  }

  private List<Wall> traced(String file, ImportSettings settings) {
    return Importer.read(FILES.resolve(file), settings, said::add, warnings::add).walls();
  }

  private static TruePlan truth(String file) throws IOException {
    return TruePlan.read(FILES.resolve(file.replaceAll("\\..*", ".csv")));
  }

  @ParameterizedTest
  @CsvSource({
    "piers.jpg, 13",
    "thick-masonry.png, 14",
    "lost-wing.png, 22",
    "single-line-partitions.png, 18",
    "short-walls.jpg, 12",
    "windows.jpg, 14",
    "furniture.jpg, 13",
    "escape-route.png, 20",
    "sheet-frame.png, 21",
    "hatched-floor.jpg, 15",
    "scale-flip.png, 13"
  })
  void allWallsAndWindowsAreFoundAtAnyScale(String file, double width) throws IOException {
    TruePlan truth = truth(file);
    List<Wall> walls = traced(file, wide(width));
    TruePlan.Score score = truth.score(walls);
    assertTrue(
        Math.min(score.recall(), Math.min(score.precision(), score.glazed())) > 0.995,
        score::toString);
    assertEquals(truth.windows().size(), TruePlan.only(walls, true).size());
    assertEquals(List.of(), warnings);
    // No brick stands in a window.
    for (Wall window : truth.windows()) {
      var middle = window.points().get(0).plus(window.points().get(1)).times(0.5);
      assertEquals(".", probe(TruePlan.only(walls, false), middle.x(), middle.y()));
    }
    for (double factor : new double[] {0.5, 14.0 / 13, 2}) {
      TruePlan.Score other =
          truth.score(TruePlan.shrunk(traced(file, wide(factor * width)), factor));
      assertTrue(Math.min(other.recall(), other.precision()) > 0.99, factor + ": " + other);
    }
  }

  @Test
  void aSingleLineIsATenthOfAMetreThick() {
    assertEquals(
        List.of(0.1, 0.3),
        traced("single-line-partitions.png", wide(18)).stream()
            .map(wall -> ((Wall.Run) wall).thickness())
            .distinct()
            .sorted()
            .toList());
  }

  @Test
  void aFrameThatIsLeftOutIsNamed() {
    traced("sheet-frame.png", wide(21));
    assertContains(said.toString(), "frame");
  }

  @Test
  void doorsAreFilledWhereTheySwing() {
    ImportSettings.Filling wood = new ImportSettings.Filling(ItuMaterial.named("wood"), 0.04);
    List<Wall> doors =
        traced("windows.jpg", wide(14).withDoors(wood)).stream()
            .filter(wall -> wall.materials().contains(wood.material()))
            .toList();
    // The doorways of windows.csv, widened to the faces of their walls.
    List<Wall> doorways =
        List.of(
            TruePlan.wall(new Vec(13, 4.7), new Vec(13, 5.6), 0.36),
            TruePlan.wall(new Vec(7.9, 4.5), new Vec(7.9, 5.3), 0.12));
    assertEquals(2, doors.size());
    assertEquals(1, TruePlan.shareNear(doors, doorways), 1e-6);
    assertEquals(1.7 * 0.04, area(doors), 0.01);
  }

  @Test
  void aWingOfPiersCountsInTheCoverage() throws IOException {
    try (Session session = new Session()) {
      Simulation traced =
          session
              .importPlan(PlanImport.of(FILES.resolve("lost-wing.png")).width(22))
              .simulation()
              .add(Transmitter.at("a", Point.of(3, 4)).power(0))
              .pixel(0.2)
              .engine(EngineKind.JAVA);
      List<org.wallray.Wall> walls =
          truth("lost-wing.png").all().stream()
              .map(
                  wall ->
                      org.wallray.Wall.path(
                          wall.points().stream()
                              .map(point -> Point.of(point.x(), point.y()))
                              .toList(),
                          ((Wall.Run) wall).thickness(),
                          Material.named(wall.materials().get(0).name())))
              .toList();
      CoverageMap found = session.coverage(traced);
      CoverageMap truth = session.coverage(traced.walls(walls));
      assertEquals(130, found.buildingArea(), 4);
      assertEquals(truth.buildingShare(), found.buildingShare(), 0.03);
    }
  }
}
