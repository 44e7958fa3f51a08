package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.FLAT;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Sweeps.children;
import static org.wallray.testing.Sweeps.column;
import static org.wallray.testing.Sweeps.index;
import static org.wallray.testing.Sweeps.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.io.format.Json;
import org.wallray.testing.Processes;

/** What a sweep does with a folder that an earlier one has left. */
class SweepResumeTest {
  @TempDir Path folder;
  private Path out;
  private Path scene;
  private Path antenna;

  @BeforeEach
  void writeInputs() throws IOException {
    out = folder.resolve("sweep");
    antenna = Files.copy(FLAT.resolve("sector.msi"), folder.resolve("sector.msi"));
    scene =
        Files.writeString(
            folder.resolve("office.json"),
            Files.readString(Path.of(Cli.OFFICE))
                .replace("\"name\": \"tx\"", "\"antenna\": \"sector.msi\""));
  }

  private Object[] words(int sites, Object... more) {
    return Stream.concat(
            Stream.of(
                "sweep",
                scene,
                "--sites",
                sites,
                "--pixel",
                0.5,
                "--rays",
                90,
                "--engine",
                "java",
                "--out",
                out),
            Stream.of(more))
        .toArray();
  }

  private String sweep(int sites, Object... more) {
    return Cli.run(words(sites, more)).succeeded().out();
  }

  private List<String> records(List<Path> results) throws IOException {
    List<String> records = new ArrayList<>();
    for (Path result : results) {
      records.add(Files.readString(result.resolve("coverage.json")));
    }
    return records;
  }

  @Test
  void afterAKillOnlyTheMissingJobsAreDone() throws Exception {
    Process process = Cli.process(Map.of(), words(120)).start();
    try {
      while (process.isAlive() && results(out).size() < 5) {
        Thread.sleep(5);
      }
      Cli.run(words(120)).failed(2, "another sweep is writing here");
    } finally {
      Processes.await(process.destroyForcibly());
    }
    List<Path> survivors = results(out);
    List<String> before = records(survivors);
    assertTrue(column(out, "status").contains("pending"));
    assertContains(
        sweep(120),
        "Solved " + (120 - survivors.size()) + " jobs",
        survivors.size() + " already done");
    // A record holds its job's times, so one that was written again would differ.
    assertEquals(before, records(survivors));
    assertEquals(results(out), column(out, "folder").stream().map(out::resolve).sorted().toList());
    assertFalse(Files.exists(out.resolve(".wallray-drafts")));
  }

  @Test
  void aKillBetweenDeletingTheRecordAndRenamingItsDraftLosesNothing() throws IOException {
    sweep(2);
    Files.move(
        out.resolve("sweep.json"),
        Files.createDirectory(out.resolve(".wallray-drafts")).resolve(".draft"));
    assertContains(sweep(2), "2 already done");
  }

  @Test
  void aLargerSweepKeepsWhatASmallerOneMade() throws IOException {
    sweep(2, "--frequency", "2.4GHz");
    List<Map<String, String>> before = index(out);
    assertContains(
        sweep(3, "--vary", "frequency=2400MHz,5GHz"), "Already there: 2.", "Solved 4 jobs");
    before
        .get(1)
        .forEach(
            (name, value) ->
                assertEquals(value, assertDoesNotThrow(() -> index(out)).get(1).get(name), name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"scene", "antenna", "--seed=2", "--power=3", "--rasters", "--pictures"})
  void resultsOfChangedInputsAreNeverListed(String change) throws IOException {
    sweep(2);
    List<String> before = column(out, "folder");
    if (change.equals("scene")) {
      Files.writeString(scene, Files.readString(scene).replace("5.24", "5.25"));
    } else if (change.equals("antenna")) {
      Files.writeString(antenna, "COMMENT measured again\n" + Files.readString(antenna));
    }
    Cli again = Cli.run(words(2, change.startsWith("--") ? change : "--verbose")).succeeded();
    assertContains(again.err(), "also holds 2 results of other inputs");
    assertTrue(Collections.disjoint(before, column(out, "folder")));
    assertEquals(4, results(out).size());
  }

  @Test
  void damagedResultsAreMadeAgainAndOtherFilesStay() throws IOException {
    sweep(4);
    List<Path> results = results(out);
    byte[] whole = Files.readAllBytes(results.get(0).resolve("sinr.npy"));
    Files.write(results.get(0).resolve("sinr.npy"), Arrays.copyOf(whole, 200));
    Path note = Files.writeString(results.get(0).resolve("note.txt"), "mine");
    Files.delete(results.get(1).resolve("power-0.npy"));
    Files.writeString(results.get(2).resolve("job.json"), "{");
    assertContains(sweep(4), "Solved 3 jobs");
    assertArrayEquals(whole, Files.readAllBytes(results.get(0).resolve("sinr.npy")));
    assertEquals("mine", Files.readString(note));
    assertContains(sweep(4), "Solved 0 jobs");
  }

  @Test
  void aResultsSceneFindsItsAntennaOnceTheOriginalIsGone() throws IOException {
    sweep(1);
    byte[] pattern = Files.readAllBytes(antenna);
    Files.delete(antenna);
    Path result = results(out).get(0);
    String named =
        Json.read(result.resolve("coverage.json"))
            .get("scene")
            .get("transmitters")
            .items()
            .get(0)
            .get("antenna")
            .text();
    assertArrayEquals(pattern, Files.readAllBytes(result.resolve(named)));
    Cli.run(words(1)).failed(1, antenna + ": no such file");
  }

  @Test
  void aStrangersIndexIsNotOverwritten() throws IOException {
    Path index = Files.writeString(Files.createDirectory(out).resolve("index.csv"), "mine");
    Cli.run(words(1)).failed(2, "index.csv: this is not from an earlier sweep");
    assertEquals(List.of(index), children(out).toList());
  }
}
