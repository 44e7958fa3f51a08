package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.choice.TimeEstimate;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.io.result.StoredResult;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.testing.Processes;
import org.wallray.testing.Solvers;
import org.wallray.validation.compare.References;

/** Hostile conditions, each in a process of its own. */
class SurvivalTest {
  private static final Map<String, String> SMALL_HEAP = Map.of("-Xmx", "512m");

  @TempDir Path folder;

  private static List<String> names(Path directory) throws IOException {
    try (Stream<Path> listing = Files.list(directory)) {
      return listing.map(path -> path.getFileName().toString()).sorted().toList();
    }
  }

  private byte[] quickRun(Path out) throws IOException {
    Cli.run("run", Cli.OFFICE, "--pixel", "0.1", "--rays", "360", "--engine", "java", "--out", out)
        .succeeded();
    assertEquals(List.of("field.npy", "map.png", "run.json"), names(out));
    return Files.readAllBytes(out.resolve("field.npy"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theEarlierResultSurvivesAStopOrAKill(boolean kill) throws Exception {
    Path out = folder.resolve("out");
    byte[] before = quickRun(out);
    Process process =
        Cli.process(
                Map.of(), "run", Cli.OFFICE, "--engine", "java", "--rays", "3600000", "--out", out)
            .start();
    try {
      while (process.isAlive() && names(out).size() == 3) {
        Thread.sleep(20);
      }
      Thread.sleep(300);
      assertTrue(process.isAlive());
      if (!kill) {
        process.destroy();
        Processes.await(process);
        assertEquals(3, names(out).size());
      }
    } finally {
      Processes.await(process.destroyForcibly());
    }
    assertArrayEquals(before, Files.readAllBytes(out.resolve("field.npy")));
    // The next run clears what the killed one left.
    quickRun(out);
  }

  @Test
  void theEarlierResultSurvivesAFailedWrite() throws Exception {
    Assumptions.assumeTrue(
        Files.exists(Path.of("/bin/sh")), "no shell to limit the size of files with");
    Path out = folder.resolve("out");
    byte[] before = quickRun(out);
    ProcessBuilder builder =
        Cli.process(
            Map.of(),
            "run",
            Cli.OFFICE,
            "--pixel",
            "0.02",
            "--rays",
            "360",
            "--engine",
            "java",
            "--out",
            out);
    builder.command().addAll(0, List.of("/bin/sh", "-c", "ulimit -f 1000; exec \"$@\"", "sh"));
    Cli.finish(builder).failed(1, "field.npy");
    assertArrayEquals(before, Files.readAllBytes(out.resolve("field.npy")));
    assertEquals(3, names(out).size());
  }

  @Test
  void aMapLargerThanTheHeapStreamsToDiskInAnyLocale() throws Exception {
    Solvers.device();
    Path out = folder.resolve("two words");
    Cli.spawn(
            Map.of("-Xmx", "96m", "-Duser.language=", "tr", "-Duser.country=", "TR"),
            "run",
            ROOT.resolve("examples/slab.json"),
            "--pixel",
            "0.001",
            "--accumulate",
            "TILED",
            "--out",
            out)
        .succeeded();
    assertEquals(128 + 8L * 6000 * 4000, Files.size(out.resolve("field.npy")));
    try (StoredResult result = new StoredResult(out)) {
      References.slabExact()
          .forEach(
              (at, exact) ->
                  assertEquals(
                      0,
                      Decibels.ofPower(
                          result.at(result.grid().row(at.y()), result.grid().column(at.x())).norm()
                              / exact.norm()),
                      0.3));
    }
  }

  static Stream<Arguments> oversized() {
    String wall = "{\"from\":[0,0],\"to\":[1,1],\"thickness\":1,\"material\":\"wood\"},";
    return Stream.of(
        Arguments.of("a.json", "", " ", 40_000_000, "too large"),
        Arguments.of("a.json", "{\"walls\":[", "0,", 15_000_000, "too many values"),
        Arguments.of("a.json", "{\"walls\":[", "{\"a\":{}},", 3_000_000, "too many values"),
        Arguments.of("a.json", "{\"frequency\":1e9,\"walls\":[", wall, 150_000, "too many walls"),
        Arguments.of(
            "a.csv", "x1,y1,x2,y2,thickness,material\n", "0,0,1,1,1,wood\n", 2_000_000, "too many"),
        Arguments.of(
            "a.dxf",
            "0\nSECTION\n2\nENTITIES\n0\nHATCH\n",
            "10\n1\n",
            5_000_000,
            "too many values"),
        Arguments.of(
            "a.dxf",
            "0\nSECTION\n2\nENTITIES\n",
            "0\nCIRCLE\n8\nWALL\n40\n1\n",
            1_000_000,
            "too many lines"),
        Arguments.of(
            "a.dxf",
            "0\nSECTION\n2\nENTITIES\n",
            "0\nLINE\n8\nWALL\n11\n1\n",
            2_500_000,
            "too many lines"));
  }

  @ParameterizedTest
  @MethodSource("oversized")
  void inputPastALimitIsRefusedUnderASmallHeap(
      String name, String head, String piece, int pieces, String message) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve(name),
            head + piece.repeat(pieces) + (name.endsWith("json") ? "]}" : ""));
    Cli.spawn(
            SMALL_HEAP,
            name.endsWith("json") ? "run" : "import",
            file,
            "--out",
            folder.resolve("out"))
        .failed(2, name, message, "limit");
  }

  @Test
  void aSolveOfHoursSaysSoFirst() {
    Scene scene = example("paper", "rays=100000000", "max-interactions=12");
    Engine.Description java = Solvers.JAVA.engine().description();
    assertContains(
        TimeEstimate.warning(RayLauncher.field(scene, Geometry.of(scene)), scene.grid(), java, 1)
            .orElseThrow(),
        "hours");
    Scene usual = example("paper");
    assertEquals(
        Optional.empty(),
        TimeEstimate.warning(RayLauncher.field(usual, Geometry.of(usual)), usual.grid(), java, 1));
  }

  @Test
  void aFileThatCannotBeWrittenWholeIsNamedAndLeftOut(@TempDir Path small) throws Exception {
    Assumptions.assumeTrue(Files.exists(Path.of("/bin/sh")), "no shell");
    Path scene = small.resolve("clinic.json");
    ProcessBuilder command =
        Cli.process(Map.of(), "import", ROOT.resolve("examples/clinic.dxf"), "--out", scene);
    // Writes beyond a limit on a file's size fail as on a full disk.
    command.command().addAll(0, List.of("/bin/sh", "-c", "ulimit -f 4; exec \"$@\"", "sh"));
    Cli.finish(command).failed(1, small.resolve("clinic.").toString());
    assertEquals(List.of(), ResultFolder.filesIn(small));
  }
}
