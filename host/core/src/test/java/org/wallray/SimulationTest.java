package org.wallray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.freeSpace;
import static org.wallray.testing.Scenes.refusal;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.math.Complex;
import org.wallray.option.EngineKind;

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
}
