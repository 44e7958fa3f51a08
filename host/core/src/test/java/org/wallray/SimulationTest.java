package org.wallray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.freeSpace;
import static org.wallray.testing.Scenes.refusal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.io.result.StoredResult;
import org.wallray.internal.math.Complex;
import org.wallray.option.EngineKind;
import org.wallray.option.WallModel;

class SimulationTest {
  @TempDir Path folder;

  @Test
  void theExampleCompilesAndPrintsTheExactLevel() throws Exception {
    String source = ROOT.resolve("examples/library/src/main/java/LevelAtPoint.java").toString();
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString(),
                source));
    Path scene =
        Files.writeString(
            folder.resolve("free.json"),
            "{\"frequency\": 2.4e9, \"region\": [1.01, 1.01, 3.01, 3.01], \"transmitters\": [{\"position\": [-1, -1.5]}]}");
    PrintStream before = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      loader
          .loadClass("LevelAtPoint")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[] {scene.toString()});
    } finally {
      System.setOut(before);
    }
    // 5 m from the source: -10 log10(8 π k r).
    assertEquals("-38.0 dB", printed.toString(StandardCharsets.UTF_8).strip());
  }

  @Test
  void aMapKnowsItsRowsColumnsAndCoordinates() {
    FieldMap map =
        Simulation.parse("{\"frequency\": 1e9}")
            .frequency(2.4e9)
            .transmitter(0, 0)
            .region(1, 2, 1.5, 2.7)
            .pixel(0.1)
            .engine(EngineKind.JAVA)
            .solve();
    assertEquals(
        List.of(7, 5, 6, 1), List.of(map.rows(), map.columns(), map.row(2.61), map.column(1.19)));
    assertClose(
        freeSpace(Math.hypot(1.15, 2.65)),
        new Complex(map.real(6, 1), map.imaginary(6, 1)),
        0.002,
        "row 6, column 1");
    assertEquals(1.15, map.x(1), 1e-12);
    assertEquals(2.65, map.y(6), 1e-12);
    assertContains(refusal(() -> map.levelDb(0, 2.1)), "x = 0 is outside the map");
  }

  @Test
  void badSettingsAreRefusedByName() {
    Simulation simulation = Simulation.load(ROOT.resolve("examples/slab.json"));
    assertContains(refusal(() -> simulation.pixel(-1)), "pixel");
    assertContains(
        refusal(() -> simulation.pixel(0.0001).engine(EngineKind.JAVA).solve()), "Java heap");
  }

  @Test
  void valuesThatNoTextCouldGiveAreRefused() {
    Simulation scene = Simulation.empty(1e9);
    Transmitter transmitter = Transmitter.at("a", Point.of(0, 0));
    assertContains(
        refusal(() -> scene.prune(Double.NaN)), "`prune`: must be from 0 to 120, not NaN");
    assertContains(
        refusal(() -> scene.maxInteractions(41)), "`maxInteractions`: must be from 0 to 40");
    assertContains(refusal(() -> scene.frequency(Double.NaN)), "from 1 MHz to 1 THz");
    assertContains(refusal(() -> Simulation.empty(2.4)), "did you mean \"2.4 GHz\"");
    assertContains(refusal(() -> scene.region(0, 0, Double.NaN, 1)), "`region`", "NaN");
    assertContains(refusal(() -> scene.region(0, 0, -1, 1)), "second corner");
    assertContains(refusal(() -> Point.of(0, Double.POSITIVE_INFINITY)), "y: must be");
    assertContains(refusal(() -> transmitter.height(-1)), "height: must be");
    assertContains(refusal(() -> Material.fixed("m", 2, -1)), "\"m\"", "imaginary part");
  }

  @Test
  void partsThatNoFileCouldHoldAreRefused() {
    Point a = Point.of(0, 0);
    Point b = Point.of(1, 0);
    Material brick = Material.itu("brick");
    Wall wall = Wall.line(a, b, 0.1, brick);
    Simulation scene = Simulation.empty(1e9).add(wall).add(Transmitter.at("a", a));
    assertContains(refusal(() -> scene.add(Transmitter.at("a", b))), "two transmitters");
    assertContains(
        refusal(() -> scene.add(Wall.line(a, b, 0.1, Material.conducting("Brick", 4, 0)))),
        "two different materials");
    assertContains(refusal(() -> Wall.line(a, b, 200, brick)), "Thickness is in metres");
    assertContains(refusal(() -> Wall.polygon(List.of(a, b), brick)), "at least 3 points");
    assertContains(refusal(() -> wall.hole(List.of(a, b, a))), "only a polygon");
  }

  @Test
  void aSceneBuiltInCodeIsTheSceneOfItsFile() throws IOException {
    Material brick = Material.itu("brick");
    Simulation built =
        Simulation.empty(2.4e9)
            .name("hut")
            .add(
                Wall.path(List.of(Point.of(0, 0), Point.of(4, 0), Point.of(4, 3)), 0.1, brick)
                    .layer(0.05, Material.conducting("foam", 1.1, 0.002)),
                Wall.polygon(
                        List.of(Point.of(0, 1), Point.of(3, 1), Point.of(0, 4)),
                        Material.fixed("lossy", 2, 1.2))
                    .hole(List.of(Point.of(0.5, 1.5), Point.of(1, 1.5), Point.of(0.5, 2))))
            .add(
                Transmitter.at("ap", Point.of(3, 2))
                    .amplitude(2)
                    .phase(90)
                    .power(14)
                    .height(2.6)
                    .antenna(folder.resolve("panel.msi").toString())
                    .azimuth(45)
                    .channel("6")
                    .frequency(5e9))
            .wallModel(WallModel.SLAB)
            .prune(30)
            .threshold(-50);
    Simulation written =
        Simulation.load(
            Files.writeString(
                folder.resolve("written.json"),
                """
                {"name": "hut", "frequency": 2.4e9, "solver": {"wall-model": "slab", "prune": 30},
                 "materials": {"foam": {"permittivity": 1.1, "conductivity": 0.002},
                               "lossy": {"permittivity": [2, 1.2]}},
                 "walls": [
                  {"path": [[0, 0], [4, 0], [4, 3]], "layers": [
                    {"material": "brick", "thickness": 0.1}, {"material": "foam", "thickness": 0.05}]},
                  {"polygon": [[0, 1], [3, 1], [0, 4]], "holes": [[[0.5, 1.5], [1, 1.5], [0.5, 2]]],
                   "material": "lossy"}],
                 "transmitters": [{"name": "ap", "position": [3, 2], "amplitude": 2, "phase": 90,
                   "power": 14, "height": 2.6, "antenna": "panel.msi", "azimuth": 45, "channel": "6",
                   "frequency": 5e9}]}
                """));
    Path file = folder.resolve("hut.json");
    assertEquals(Optional.empty(), written.save(file));
    String expected = Files.readString(file);
    Files.delete(file);
    built.save(file);
    assertEquals(expected, Files.readString(file));
    assertEquals(expected, Files.readString(built.name("shed").save(file).orElseThrow()));
  }

  @Test
  void solveToWritesTheMapThatSolveReturns() throws IOException {
    Simulation simulation =
        Simulation.load(ROOT.resolve("examples/slab.json"))
            .pixel(0.25)
            .rays(720)
            .engine(EngineKind.JAVA);
    Path out = folder.resolve("out");
    simulation.solveTo(out);
    FieldMap map = simulation.solve();
    try (StoredResult stored = new StoredResult(out)) {
      assertEquals(List.of(16, 24), List.of(stored.grid().ny(), stored.grid().nx()));
      for (int row = 0; row < map.rows(); row++) {
        for (int column = 0; column < map.columns(); column++) {
          assertEquals(
              new Complex(map.real(row, column), map.imaginary(row, column)),
              stored.at(row, column));
        }
      }
    }
    assertTrue(Files.size(out.resolve("map.png")) > 1000);
    assertThrows(IllegalArgumentException.class, () -> simulation.solveTo(out.resolve("map.png")));
  }

  @Test
  void aScenesFilesAreListedAndCanBeMoved() {
    Simulation scene =
        Simulation.parse(
            """
        {"frequency": 2e9, "pictures": [{"file": "plan.png", "width": 9}], "transmitters": [
          {"position": [0, 0], "antenna": "dipole"}, {"position": [1, 0], "antenna": "panel.msi"}]}
        """);
    assertEquals(
        List.of(Path.of("panel.msi").toAbsolutePath(), Path.of("plan.png").toAbsolutePath()),
        scene.files());
    List<Path> copies =
        List.of(Path.of("a.msi").toAbsolutePath(), Path.of("b.png").toAbsolutePath());
    assertEquals(copies, scene.files(copies).files());
    assertEquals(copies.get(0).toString(), scene.files(copies).transmitters().get(1).antenna());
    assertThrows(IllegalArgumentException.class, () -> scene.files(List.of()));
  }
}
