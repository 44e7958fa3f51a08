package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertAgrees;
import static org.wallray.testing.Scenes.assertContains;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.io.result.StoredResult;
import org.wallray.internal.model.value.Packaged;
import org.wallray.testing.Solvers;

/** The other OpenCL runtimes, and none at all. Each needs a process of its own. */
class RuntimesTest {
  private static final Path OCLGRIND = Path.of("/usr/lib/oclgrind/liboclgrind-rt-icd.so");
  private static final Map<String, String> RUSTICL =
      Map.of("OCL_ICD_VENDORS", "rusticl.icd", "RUSTICL_ENABLE", "llvmpipe", "LP_CL", "1");

  @TempDir Path folder;

  private static boolean installed(String icd) {
    return Files.exists(Path.of("/etc/OpenCL/vendors", icd));
  }

  /** Solves in a new process, and checks the field against the reference. */
  private Cli agreeing(Map<String, String> environment, String scene, String flags)
      throws Exception {
    List<String> words =
        new ArrayList<>(List.of("run", scene, "--out", folder.resolve("out").toString()));
    words.addAll(List.of(flags.split(" ", -1)));
    Cli cli = Cli.spawn(environment, words.toArray()).succeeded();
    try (StoredResult result = new StoredResult(folder.resolve("out"))) {
      assertAgrees(result, Solvers.JAVA.solve(result.scene()));
    }
    return cli;
  }

  @ParameterizedTest
  @CsvSource({"atomic, 3.02", "tiled, 3.2"})
  void rusticlAgreesWithoutDoublesOrLongAtomics(String way, String right) throws Exception {
    Cli.needs(installed("rusticl.icd"), "Rusticl");
    assertContains(Cli.spawn(RUSTICL, "devices").out(), "CPU  llvmpipe", "32-bit atomics");
    // So tall a map runs into llvmpipe's limit on loops.
    assertContains(
        agreeing(
                RUSTICL,
                Cli.OFFICE,
                "--region 3,0," + right + ",8 --pixel 0.002 --rays 3600 --accumulate " + way)
            .out(),
        "llvmpipe");
    agreeing(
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
          agreeing(checked, scene.toString(), flags + " --accumulate " + way).out(), "simulator");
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

  @Test
  void aDeviceWithWrongSumsInThreeDimensionsIsRefused() throws Exception {
    Cli.spawn(
            withWrongKernel("space_walk.cl", "* step * UNITS", "* step * 1.2f * UNITS"),
            "coverage",
            ROOT.resolve("examples/two-storeys.json"),
            "--out",
            folder.resolve("out"))
        .failed(1, Solvers.device().name(), "three dimensions", "--engine java");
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
  void withNoRuntimeJavaRunsAndOneLineSaysHowToGetOne() throws Exception {
    Assumptions.assumeTrue(
        System.getProperty("os.name").startsWith("Linux"),
        "only Linux can hide its OpenCL runtimes");
    Map<String, String> none =
        Map.of(
            "OCL_ICD_VENDORS",
            Files.createDirectory(folder.resolve("none")).toString(),
            "FONTCONFIG_FILE",
            "/dev/null",
            "DISPLAY",
            "",
            "WAYLAND_DISPLAY",
            "");
    Cli cli = agreeing(none, Cli.OFFICE, "--pixel 0.1 --rays 720");
    assertContains(cli.out(), "Java reference");
    assertEquals(1, cli.err().lines().count(), cli.err());
    assertContains(cli.err(), "pocl-opencl-icd");
    Cli.spawn(none, "run", Cli.OFFICE, "--engine", "opencl", "--out", folder.resolve("x"))
        .failed(1, "pocl-opencl-icd");
    Cli view = Cli.spawn(none, "view", Cli.OFFICE);
    view.failed(1, "no display");
    assertEquals(1, view.err().lines().count());
  }

  @Test
  void aStaleCopyOfTheBindingIsPassedOverAndAnUnusableFolderIsNamed() throws Exception {
    String name = Solvers.device().name();
    Map<String, String> temporary = Map.of("-Djava.io.tmpdir=", folder.toString());
    assertContains(Cli.spawn(temporary, "devices").out(), name);
    try (Stream<Path> files = Files.list(folder)) {
      Files.writeString(
          files.filter(file -> file.toString().contains("JOCL")).findFirst().orElseThrow(), "cut");
    }
    assertContains(Cli.spawn(temporary, "devices").out(), name);

    Path noFolder = Files.createFile(folder.resolve("file"));
    String said = Cli.spawn(Map.of("-Djava.io.tmpdir=", noFolder.toString()), "devices").out();
    assertContains(said, "JOCL", noFolder.toString(), "-Djava.io.tmpdir");
    assertFalse(said.contains("driver"), said);
  }

  @Test
  void aDamagedKernelCacheIsRebuilt() throws Exception {
    Solvers.device();
    Map<String, String> cache = Map.of("WALLRAY_CACHE", folder.resolve("cache").toString());
    String flags = "--pixel 0.1 --rays 7200 --accumulate tiled";
    agreeing(cache, Cli.OFFICE, flags);
    try (Stream<Path> files = Files.list(folder.resolve("cache"))) {
      Path program =
          files
              .filter(file -> file.getFileName().toString().startsWith("program"))
              .findFirst()
              .orElseThrow();
      byte[] damaged = Files.readAllBytes(program);
      Arrays.fill(damaged, 40, damaged.length / 2, (byte) 7);
      Files.write(program, damaged);
      agreeing(cache, Cli.OFFICE, flags);
      assertFalse(Arrays.equals(damaged, Files.readAllBytes(program)));
    }
  }

  /** Stands in for a faulty driver: Java finds a changed kernel file before the packaged one. */
  private Map<String, String> withWrongKernel(String file, String right, String wrong)
      throws Exception {
    String source = Packaged.text("kernels/" + file);
    assertContains(source, right);
    Path kernels = Files.createDirectories(folder.resolve("wrong/org/wallray/kernels"));
    Files.writeString(kernels.resolve(file), source.replace(right, wrong));
    return Map.of(
        "-Xbootclasspath/a:",
        folder.resolve("wrong").toString(),
        "WALLRAY_CACHE",
        folder.resolve("cache").toString());
  }

  @Test
  void aDeviceWithAWrongFieldIsRefusedByNameAndAutoTakesTheSoundWay() throws Exception {
    Map<String, String> wrong =
        withWrongKernel(
            "strip_sum.cl",
            "c->value.re += c->change.re;",
            "c->value.re -= c->change.re + 0.05f * c->value.re;");
    Path out = folder.resolve("out");
    Cli.spawn(wrong, "run", Cli.OFFICE, "--accumulate", "tiled", "--out", out)
        .failed(1, Solvers.device().name(), "wrong field with tiled", "--engine java");
    assertFalse(Files.exists(out.resolve("field.npy")));

    Cli auto = agreeing(wrong, Cli.OFFICE, "--pixel 0.1 --rays 720");
    assertContains(auto.err(), "tiled accumulation failed, so atomic is used");
    assertContains(auto.out(), "OpenCL atomic");
    try (Stream<Path> kept = Files.list(folder.resolve("cache"))) {
      assertFalse(kept.anyMatch(file -> file.getFileName().toString().startsWith("accumulation")));
    }
  }
}
