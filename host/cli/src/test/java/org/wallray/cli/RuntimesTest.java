package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertContains;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The other OpenCL runtimes, and two devices. Each needs a process of its own. */
class RuntimesTest {
  private static final Path OCLGRIND = Path.of("/usr/lib/oclgrind/liboclgrind-rt-icd.so");
  private static final Map<String, String> RUSTICL =
      Map.of("OCL_ICD_VENDORS", "rusticl.icd", "RUSTICL_ENABLE", "llvmpipe", "LP_CL", "1");

  @TempDir Path folder;

  private static boolean installed(String icd) {
    return Files.exists(Path.of("/etc/OpenCL/vendors", icd));
  }

  @ParameterizedTest
  @ValueSource(strings = {"atomic", "tiled"})
  void rusticlAgreesWithoutDoublesOrLongAtomics(String way) throws Exception {
    Cli.needs(installed("rusticl.icd"), "Rusticl");
    assertContains(Cli.spawn(RUSTICL, "devices").out(), "CPU  llvmpipe", "32-bit atomics");
    // So tall a map runs into llvmpipe's limit on loops.
    assertContains(
        Cli.agreeing(
                folder,
                RUSTICL,
                Cli.OFFICE,
                "--region 3,0,3.02,8 --pixel 0.002 --rays 3600 --accumulate " + way)
            .out(),
        "llvmpipe");
    Cli.agreeing(
        folder,
        RUSTICL,
        ROOT.resolve("examples/paper.json").toString(),
        "--pixel 0.1 --rays 7200 --wall-model slab --prune 35 --accumulate " + way);
  }

  @ParameterizedTest
  @ValueSource(strings = {"atomic", "tiled"})
  void oclgrindReportsNothing(String way) throws Exception {
    Cli.needs(Files.exists(OCLGRIND), "Oclgrind");
    Map<String, String> checked =
        Map.of(
            "OCL_ICD_VENDORS",
            OCLGRIND.toString(),
            "OCLGRIND_DATA_RACES",
            "1",
            "OCLGRIND_CHECK_API",
            "0",
            "OCLGRIND_LOG",
            folder.resolve("log").toString());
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

  /** A first use compares the device's sums with Java's, and refuses it if they differ. */
  @Test
  void storeysPassTheirCheckOnRusticlAndOclgrind() throws Exception {
    Cli.needs(installed("rusticl.icd") && Files.exists(OCLGRIND), "Rusticl and Oclgrind");
    Path log = folder.resolve("log");
    for (Map<String, String> runtime :
        List.of(
            RUSTICL,
            Map.of("OCL_ICD_VENDORS", OCLGRIND.toString(), "OCLGRIND_LOG", log.toString()))) {
      Cli.spawn(
              runtime,
              "coverage",
              ROOT.resolve("examples/two-storeys.json"),
              "--pixel",
              "2",
              "--rays",
              "500",
              "--max-interactions",
              "3",
              "--engine",
              "opencl",
              "--out",
              folder.resolve("out"))
          .succeeded();
    }
    assertEquals("", Files.readString(log));
  }

  @ParameterizedTest
  @ValueSource(strings = {"atomic", "tiled"})
  void twoDevicesShareTheBandsAndGiveTheSameBytes(String way) throws Exception {
    Cli.needs(installed("pocl.icd"), "PoCL");
    Map<String, String> two =
        Map.of("OCL_ICD_VENDORS", "pocl.icd", "POCL_DEVICES", "pthread pthread");
    for (String device : List.of("all", "1")) {
      Cli cli =
          Cli.spawn(
                  two,
                  "run",
                  Cli.OFFICE,
                  "--pixel",
                  "0.02",
                  "--rays",
                  "1440",
                  "--accumulate",
                  way,
                  "--device",
                  device,
                  "--out",
                  folder.resolve(device))
              .succeeded();
      assertEquals(device.equals("all"), cli.out().contains(" + "));
    }
    assertEquals(
        -1, Files.mismatch(folder.resolve("all/field.npy"), folder.resolve("1/field.npy")));
  }

  @Test
  void fullWaveAgreesOnRusticlAndPassesOclgrind() throws Exception {
    Cli.needs(installed("rusticl.icd") && Files.exists(OCLGRIND), "Rusticl and Oclgrind");
    Path log = folder.resolve("log");
    Path scene =
        Files.writeString(
            folder.resolve("tiny.json"),
            "{\"frequency\": 2.4e9, \"transmitters\": [{\"position\": [0, 0]}], \"pixel\": 0.01, \"region\": {\"min\": [-0.05, -0.05], \"max\": [0.05, 0.08]},"
                + "\"walls\": [{\"from\": [-0.01, 0.04], \"to\": [0.01, 0.045], \"thickness\": 0.01, \"material\": \"brick\"}]}");
    Map<String, String> oclgrind =
        Map.of(
            "OCL_ICD_VENDORS",
            OCLGRIND.toString(),
            "OCLGRIND_DATA_RACES",
            "1",
            "OCLGRIND_CHECK_API",
            "0",
            "OCLGRIND_LOG",
            log.toString());
    assertContains(
        Cli.agreeing(folder, RUSTICL, Cli.OFFICE, "--full-wave --frequency 1e9 --pixel 0.05").out(),
        "llvmpipe");
    assertContains(
        Cli.agreeing(folder, oclgrind, scene.toString(), "--full-wave").out(), "simulator");
    assertEquals("", Files.readString(log));
  }
}
