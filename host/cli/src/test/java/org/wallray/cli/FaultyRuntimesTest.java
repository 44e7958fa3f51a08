package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertContains;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.model.value.Packaged;
import org.wallray.testing.Solvers;

/** A runtime that is missing, damaged or wrong. Each needs a process of its own. */
class FaultyRuntimesTest {
  @TempDir Path folder;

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
    Cli cli = Cli.agreeing(folder, none, Cli.OFFICE, "--pixel 0.1 --rays 7200");
    assertContains(cli.out(), "Java tiled");
    assertContains(
        Cli.agreeing(folder, none, Cli.OFFICE, "--pixel 0.1 --rays 720 --engine java").out(),
        "Java reference");
    assertContains(
        Cli.spawn(none, "coverage", Cli.OFFICE, "--out", folder.resolve("map")).succeeded().out(),
        "Java tiled");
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
    Cli.agreeing(folder, cache, Cli.OFFICE, flags);
    try (Stream<Path> files = Files.list(folder.resolve("cache"))) {
      Path program =
          files
              .filter(file -> file.getFileName().toString().startsWith("program"))
              .findFirst()
              .orElseThrow();
      byte[] damaged = Files.readAllBytes(program);
      Arrays.fill(damaged, 40, damaged.length / 2, (byte) 7);
      Files.write(program, damaged);
      Cli.agreeing(folder, cache, Cli.OFFICE, flags);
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
    Cli.spawn(wrong, "run", Cli.OFFICE, "--accumulate", "tiled", "--engine=opencl", "--out", out)
        .failed(1, Solvers.device().name(), "wrong field with tiled", "--engine java");
    assertFalse(Files.exists(out.resolve("field.npy")));

    Cli auto = Cli.agreeing(folder, wrong, Cli.OFFICE, "--pixel 0.1 --rays 720");
    assertContains(auto.err(), "tiled accumulation failed, so atomic is used");
    assertContains(auto.out(), "OpenCL atomic");
    try (Stream<Path> kept = Files.list(folder.resolve("cache"))) {
      assertFalse(kept.anyMatch(file -> file.getFileName().toString().startsWith("accumulation")));
    }
  }

  @Test
  void aDeviceWithAWrongFdtdFieldIsRefusedAfterTheBuildIsAnnounced() throws Exception {
    Cli.spawn(
            withWrongKernel("fdtd.cl", "rows, air_u, air_v,", "rows, 0.9f * air_u, air_v,"),
            "fdtd",
            Cli.OFFICE,
            "--frequency",
            "300MHz",
            "--pixel",
            "0.1",
            "--engine",
            "opencl",
            "--out",
            folder.resolve("out"))
        .failed(1, "building the kernels", Solvers.device().name(), "wrong FDTD field");
  }

  @Test
  void aDeviceWithWrongSumsInThreeDimensionsIsRefused() throws Exception {
    Cli.spawn(
            withWrongKernel("space_walk.cl", "* step * UNITS", "* step * 1.2f * UNITS"),
            "coverage",
            ROOT.resolve("examples/two-storeys.json"),
            "--device",
            Solvers.device().index(),
            "--out",
            folder.resolve("out"))
        .failed(1, Solvers.device().name(), "three dimensions", "--engine java");
  }

  @Test
  void whereNobodyNamedTheDeviceJavaTakesOverFromAWrongOne() throws Exception {
    Map<String, String> wrong =
        withWrongKernel("integrate_elements.cl", "- m.mass * mass", "- 1.1f * m.mass * mass");
    Cli run = Cli.agreeing(folder, wrong, Cli.OFFICE, "--full-wave --frequency 600MHz --pixel 0.1");
    assertContains(
        run.err(), Solvers.device().name(), "wrong full-wave field", "Java does the work");
    assertContains(run.out(), "Java");
    Path sweep = folder.resolve("sweep");
    String flags = "--job run --full-wave --vary frequency=500MHz,600MHz --pixel 0.1";
    Cli.spawn(
            wrong,
            Stream.concat(
                    Stream.of("sweep", Cli.OFFICE, "--out", sweep), Stream.of(flags.split(" ", -1)))
                .toArray())
        .succeeded();
    assertContains(Files.readString(sweep.resolve("index.csv")), "Java");
  }

  @Test
  void aMeshThatOutgrowsTheHeapIsRefusedWithTheWayOut() throws Exception {
    Solvers.device();
    String walls =
        IntStream.range(0, 3600)
            .mapToObj(
                i ->
                    "{'from': [%d, %d], 'to': [%1$d.6, %2$d.3], 'thickness': 0.1, 'material': 'brick'}"
                        .formatted(i % 60, i / 60))
            .collect(Collectors.joining(","));
    Path scene =
        Files.writeString(
            folder.resolve("maze.json"),
            ("{'frequency': 1e9, 'pixel': 1, 'transmitters': [{'position': [0.5, 0.7]}], 'walls': ["
                    + walls
                    + "]}")
                .replace('\'', '"'));
    Cli.spawn(Map.of("-Xmx", "64m"), "run", scene, "--full-wave", "--out", folder.resolve("out"))
        .failed(2, "maze.json", "do not fit", "-Xmx", "--frequency");
  }
}
