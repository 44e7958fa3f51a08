package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.assertContains;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The simulator that finds races and bad accesses. It needs a process of its own, and tiny scenes.
 */
class OclgrindTest {
  private static final Path OCLGRIND = Path.of("/usr/lib/oclgrind/liboclgrind-rt-icd.so");

  @TempDir Path folder;
  private Map<String, String> checked;

  @BeforeEach
  void needsOclgrind() {
    Cli.needs(Files.exists(OCLGRIND), "Oclgrind");
    checked =
        Map.of(
            "OCL_ICD_VENDORS",
            OCLGRIND.toString(),
            "OCLGRIND_DATA_RACES",
            "1",
            "OCLGRIND_CHECK_API",
            "0",
            "OCLGRIND_LOG",
            folder.resolve("log").toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"atomic", "tiled"})
  void raysReportNothing(String way) throws Exception {
    Path scene =
        Files.writeString(
            folder.resolve("tiny.json"),
            "{\"frequency\": 2.4e9, \"transmitters\": [{\"position\": [0, 0]}],"
                + "\"walls\": [{\"path\": [[-1, 1], [0.4, 1.1], [0.9, 0.6]], \"thickness\": 0.1, \"material\": \"brick\"}]}");
    for (String flags :
        List.of(
            "--region 0,0.7,0.35,1.45 --pixel 0.01 --rays 720 --max-interactions 2",
            "--region 0,0.7,0.9,1.5 --pixel 0.1 --rays 720 --accurate --prune 15 --max-interactions 1")) {
      assertContains(
          Cli.agreeing(folder, checked, scene.toString(), flags + " --accumulate " + way).out(),
          "simulator");
      assertEquals("", Files.readString(folder.resolve("log")));
    }
    Cli.spawn(
            checked,
            "coverage",
            scene,
            "--pixel",
            "0.5",
            "--rays",
            "90",
            "--accumulate",
            way,
            "--out",
            folder.resolve("c"))
        .succeeded();
    assertEquals("", Files.readString(folder.resolve("log")));
  }

  @Test
  void storeysReportNothing() throws Exception {
    Cli.mapStoreys(
        folder,
        Map.of(
            "OCL_ICD_VENDORS",
            OCLGRIND.toString(),
            "OCLGRIND_LOG",
            folder.resolve("log").toString()));
    assertEquals("", Files.readString(folder.resolve("log")));
  }

  @Test
  void fullWaveReportsNothing() throws Exception {
    Path scene =
        Files.writeString(
            folder.resolve("tiny.json"),
            """
     {"frequency": 2.4e9, "transmitters": [{"position": [0, 0]}], "pixel": 0.01, "region": [-0.05, -0.05, 0.05, 0.08],
      "walls": [{"from": [-0.01, 0.04], "to": [0.01, 0.045], "thickness": 0.01, "material": "brick"}]}""");
    assertContains(
        Cli.agreeing(folder, checked, scene.toString(), "--full-wave").out(), "simulator");
    assertEquals("", Files.readString(folder.resolve("log")));
  }
}
