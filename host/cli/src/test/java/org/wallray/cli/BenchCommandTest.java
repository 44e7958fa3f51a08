package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.engine.choice.Engines;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Text;
import org.wallray.option.Accumulation;
import org.wallray.testing.Scenes;
import org.wallray.testing.Solvers;

class BenchCommandTest {
  @TempDir Path folder;

  @Test
  void everyRowHasItsHardwareAndError() throws IOException {
    Solvers.device();
    Cli bench =
        Cli.run(
                "bench",
                Cli.OFFICE,
                "--rays",
                "720",
                "--max-interactions",
                "2",
                "--sweep",
                "pixel=0.1,0.05",
                "--rows",
                "java-1,java,atomic,tiled,limit,drag",
                "--repeats",
                "2",
                "--out",
                folder)
            .succeeded();
    assertContains(bench.out(), Solvers.device().name(), "Java, 1 thread", "pixel 0.05");
    List<Json> rows = Json.read(folder.resolve("bench.json")).get("rows").items();
    assertEquals(16, rows.size());
    // The reference on one thread and on all, then tiled in Java, and both paths on the device.
    List<Json> solves = Stream.of(8, 9, 10, 12, 13).map(rows::get).toList();
    assertEquals("tiled, Java", solves.get(2).get("row").text());
    for (Json row : solves) {
      assertEquals(
          solves.get(0).get("contributions").number(), row.get("contributions").number(), 20);
    }
    // One thread gives the reference's bytes. The reference itself has no error to report.
    assertEquals(0, solves.get(0).get("error-p99").number());
    assertTrue(solves.get(1).find("error-median").isEmpty());
    for (Json row : solves.subList(2, 5)) {
      double median = row.get("error-median").number();
      assertTrue(median > 0 && median < Scenes.AGREEMENT_MEDIAN, () -> "median " + median);
      assertEquals(160, row.get("error-rows").number());
    }
    assertFalse(bench.out().contains("strip"), bench.out());
    String report = Files.readString(folder.resolve("report.md"));
    assertContains(report, Solvers.device().name(), "| passed, 0.", "Host and device");
    assertFalse(report.contains("failed"), report);
    assertEquals(0, solves.get(1).get("launches").number());
    for (Json row : solves.subList(3, 5)) {
      // The map alone is 200 x 160 pixels of 8 bytes.
      assertTrue(row.get("bytes-moved").number() > 256_000 && row.get("host-waits").number() > 0);
      assertTrue(row.get("launches").number() > 2 && row.get("median-launch-items").number() > 0);
      assertTrue(row.get("host-only-s").number() < row.get("max-s").number());
    }
  }

  @Test
  void tiledRowsShowTheColdCommandTheirPruningAndTheirStrip() throws IOException {
    // The strip holds 400,000 pixels: 400 of these 500 rows.
    Path scene =
        Files.writeString(
            folder.resolve("free.json"),
            """
            {"frequency": 2.4e9, "region": [0, 0, 10, 5], "pixel": 0.01, "solver": {"rays": 360},
             "transmitters": [{"position": [1, 1]}]}""");
    Path out = folder.resolve("out");
    String table =
        Cli.run(
                "bench",
                scene,
                "--rows",
                "tiled,accurate",
                "--repeats",
                "1",
                "--device",
                Solvers.device().index(),
                "--out",
                out)
            .succeeded()
            .out();
    String accurate = "tiled --accurate, " + Solvers.device().type();
    assertContains(
        table,
        "solve s   cold s  whole s",
        accurate + ": with --prune 32.",
        accurate + ": the error is from a strip of 400 of the 500 rows.");

    List<Json> rows = Json.read(out.resolve("bench.json")).get("rows").items();
    assertEquals(
        List.of(0.0, 32.0), rows.stream().map(row -> row.get("prune-db").number()).toList());
    for (Json row : rows) {
      double solve = row.get("cold-solve-s").number();
      double whole = row.get("cold-whole-s").number();
      assertTrue(0 < solve && solve < whole, () -> solve + " s of " + whole + " s");
      assertContains(table, Text.format("%9.3f%9.2f", solve, whole));
    }
    assertContains(
        Files.readAllLines(out.resolve("bench.csv")).get(0),
        "error-p99,error-rows,prune-db,cold-solve-s,cold-whole-s");
  }

  @Test
  void eachJobHasItsSpeedUpOverJavaForTheSolveAndTheWholeCommand() throws IOException {
    String type = Solvers.device().type();
    Path out = folder.resolve("out");
    String table =
        Cli.run(
                "bench",
                Cli.OFFICE,
                "--rays",
                "360",
                "--max-interactions",
                "1",
                "--pixel",
                "0.1",
                "--rows",
                "java,atomic",
                "--repeats",
                "1",
                "--device",
                Solvers.device().index(),
                "--out",
                out)
            .succeeded()
            .out();
    List<Json> rows = Json.read(out.resolve("bench.json")).get("rows").items();
    Json java = rows.get(0);
    Json device = rows.get(1);
    assertEquals("atomic, " + type, device.get("row").text());
    Map.of("median-s", "solve", "cold-whole-s", "whole")
        .forEach(
            (seconds, kind) -> {
              double ratio = java.get(seconds).number() / device.get(seconds).number();
              assertEquals(ratio, device.get(kind + "-speed-up-over-java").number(), 0.01 * ratio);
              assertTrue(java.find(kind + "-speed-up-over-java").isEmpty());
            });
    assertContains(table, "| Speed-up over Java", "| atomic  ");
    assertContains(Files.readString(out.resolve("report.md")), "## Speed-ups", "| atomic  ");
    assertTrue(Files.exists(out.resolve("speed-up.png")));
  }

  @Test
  void theDwellingIsComparedWithFdtd() {
    // A long wave and few paths keep this quick.
    Path out = folder.resolve("out");
    Cli.run(
            "bench",
            "--rows",
            "dwelling",
            "--frequency",
            "1 GHz",
            "--pixel",
            "0.025",
            "--max-interactions",
            "2",
            "--prune",
            "15",
            "--region",
            "4,4,6,5",
            "--repeats",
            "1",
            "--device",
            Solvers.device().index(),
            "--out",
            out)
        .succeeded();
    List<Json> rows = Json.read(out.resolve("bench.json")).get("rows").items();
    String type = Solvers.device().type();
    assertEquals(
        List.of("dwelling --accurate, " + type, "dwelling fdtd, " + type),
        rows.stream().map(row -> row.get("row").text()).toList());
    assertEquals(15, rows.get(0).get("prune-db").number());
    double ratio = rows.get(1).get("median-s").number() / rows.get(0).get("median-s").number();
    assertEquals(ratio, rows.get(0).get("speed-up").number(), 0.01 * ratio);
  }

  @Test
  void tuningTriesWhatTheUsersFileLeavesOpenAndADamagedResultIsSaid() throws Exception {
    Solvers.device();
    // A copy keeps the built kernels, and keeps the result from the other tests.
    Path cache = Files.createDirectory(folder.resolve("cache"));
    Engines.open(Options.NONE.with(Setting.ACCUMULATE, Accumulation.TILED), note -> {}).close();
    try (Stream<Path> files = Files.list(Path.of(System.getenv("WALLRAY_CACHE")))) {
      for (Path file :
          files.filter(each -> !each.getFileName().toString().contains(".")).toList()) {
        Files.copy(file, cache.resolve(file.getFileName()));
      }
    }
    Tuning usual = Tuning.of(Solvers.device());
    Path own =
        Files.writeString(
            folder.resolve("tuning.txt"),
            Tuning.text(
                Map.of(
                    Tunable.STRIP_ROWS,
                    usual.rows(),
                    Tunable.VECTOR_WIDTH,
                    usual.width(),
                    Tunable.ITEMS_A_UNIT,
                    usual.get(Tunable.ITEMS_A_UNIT),
                    Tunable.BLOCKS_AN_ITEM,
                    usual.get(Tunable.BLOCKS_AN_ITEM),
                    Tunable.GROUP_SIZE,
                    usual.get(Tunable.GROUP_SIZE)),
                "\n"));
    Map<String, String> environment =
        Map.of("WALLRAY_CACHE", cache.toString(), "WALLRAY_TUNING", own.toString());
    String said =
        Cli.spawn(
                environment,
                "bench",
                Cli.OFFICE,
                "--tune",
                "--pixel",
                "0.1",
                "--rays",
                "720",
                "--repeats",
                "1",
                "--device",
                Solvers.device().index())
            .succeeded()
            .out();
    assertContains(
        said,
        "strip-rows is set in your tuning file",
        "band-bytes = ",
        "panel-columns = ",
        "times as fast",
        "Kept for later runs");

    try (Stream<Path> files = Files.list(cache)) {
      Files.writeString(
          files
              .filter(file -> file.getFileName().toString().startsWith("tuning-"))
              .findFirst()
              .orElseThrow(),
          "something else");
    }
    String flags = "--pixel 0.1 --rays 7200 --accumulate tiled";
    assertContains(
        Cli.agreeing(folder, environment, Cli.OFFICE, flags).err(),
        "the kept tuning is damaged",
        "tune the device again");
    Files.writeString(own, "[all]\ngroup-size = 48");
    Cli.spawn(environment, "run", Cli.OFFICE, "--out", folder.resolve("no"))
        .failed(2, own + ": line 2: group-size", "power of two");
  }

  @Test
  void fullWaveHasItsRowsAndItsShareOfTheBestRate() {
    String table =
        Cli.run(
                "bench",
                Cli.OFFICE,
                "--rows",
                "full-wave",
                "--frequency",
                "600MHz",
                "--pixel",
                "0.1",
                "--repeats",
                "1",
                "--device",
                Solvers.device().index(),
                "--out",
                folder)
            .succeeded()
            .out();
    assertContains(
        table, "full wave, ", "next transmitter, ", "% of the best rate of matrix products");
    List<Json> rows = Json.read(folder.resolve("bench.json")).get("rows").items();
    assertTrue(
        rows.get(0).get("factor-operations").number() > 1e7
            && rows.get(0).get("cold-solve-s").number() > 0);
    assertEquals(0, rows.get(1).get("factor-operations").number());
  }
}
