package org.wallray.internal.io.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.model.value.InputException;
import org.wallray.option.EngineKind;
import org.wallray.testing.JavaProcess;

class ResultFolderTest {
  @TempDir Path root;

  private static void write(Path path, String content, String... names) throws IOException {
    try (ResultFolder folder = new ResultFolder(path, "run.json", 0)) {
      for (String name : names) {
        Files.writeString(folder.file(name), content);
      }
      folder.commit(ResultFolder.newRecord("test"));
    }
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> listing = Files.list(folder)) {
      return listing.map(path -> path.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void aNewResultReplacesOnlyTheOldOnesFiles() throws IOException {
    Path out = root.resolve("deep/out");
    write(out, "old", "a", "b");
    Files.writeString(out.resolve("notes.txt"), "mine");
    write(out, "new", "a");
    assertEquals(List.of("a", "notes.txt", "run.json"), names(out));
    assertEquals("new", Files.readString(out.resolve("a")));
    assertContains(
        assertThrows(InputException.class, () -> write(out, "newer", "a", "notes.txt"))
            .getMessage(),
        "notes.txt",
        "overwritten");
    assertEquals(
        "new mine",
        Files.readString(out.resolve("a")) + " " + Files.readString(out.resolve("notes.txt")));
    assertEquals(List.of("a", "notes.txt", "run.json"), names(out));
  }

  /** Writes results into one folder on two threads, each with a file of its own. */
  public static void main(String[] arguments) {
    Stream.of("1", "2")
        .map(thread -> ProcessHandle.current().pid() + "-" + thread)
        .map(
            name ->
                CompletableFuture.runAsync(
                    () -> writeOften(name), task -> new Thread(task).start()))
        .toList()
        .forEach(CompletableFuture::join);
  }

  private static void writeOften(String name) {
    try {
      for (int round = 0; round < 150; round++) {
        write(Path.of("../out"), name, "shared", name);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void commandsThatShareAFolderAllSucceedAndLeaveOneWholeResult() throws Exception {
    List<Callable<String>> commands = new ArrayList<>();
    for (String name : List.of("first", "second")) {
      Path own = Files.createDirectory(root.resolve(name));
      commands.add(() -> JavaProcess.run(own, Map.of(), ResultFolderTest.class.getName()));
    }
    ExecutorService threads = Executors.newCachedThreadPool();
    for (Future<String> command : threads.invokeAll(commands)) {
      assertEquals("", command.get());
    }
    threads.shutdown();
    String last = Files.readString(root.resolve("out/shared"));
    assertEquals(List.of(last, "run.json", "shared"), names(root.resolve("out")));
    assertEquals(List.of("first", "out", "second"), names(root));
  }

  @Test
  void onlyDraftsThatNobodyHoldsAreRemoved() throws IOException {
    Path killed = Files.createDirectory(root.resolve(".wallray-draft-1"));
    Files.createFile(root.resolve(".wallray-draft-1.lock"));
    try (ResultFolder slow = new ResultFolder(root.resolve("slow"), "run.json", 0)) {
      assertFalse(Files.exists(killed));
      Path file = Files.writeString(slow.file("a"), "slow");
      write(root.resolve("quick"), "quick", "a");
      assertTrue(Files.exists(file));
    }
    assertEquals(List.of("quick"), names(root));
  }

  @Test
  void aRecordCannotNameFilesOutsideItsFolder() throws IOException {
    Path out = Files.createDirectory(root.resolve("out"));
    Files.writeString(root.resolve("precious"), "x");
    Files.writeString(
        out.resolve("run.json"), "{\"program\": \"wallray\", \"files\": [\"../precious\"]}");
    write(out, "new", "a");
    assertTrue(Files.exists(root.resolve("precious")));
  }

  @Test
  void aFailedSolveLeavesTheEarlierResultAndNoNewFolder() throws IOException {
    Simulation scene =
        Simulation.load(ROOT.resolve("examples/slab.json"))
            .pixel(0.1)
            .rays(360)
            .engine(EngineKind.JAVA);
    Session failing =
        new Session()
            .onProgress(
                fraction -> {
                  throw new DeviceException("lost");
                });
    Path out = root.resolve("out");
    assertThrows(DeviceException.class, () -> failing.fieldTo(scene, out));
    assertEquals(List.of(), names(root));
    scene.solveTo(out);
    byte[] before = Files.readAllBytes(out.resolve("field.npy"));
    assertThrows(DeviceException.class, () -> failing.fieldTo(scene.pixel(0.2), out));
    assertArrayEquals(before, Files.readAllBytes(out.resolve("field.npy")));
    assertEquals(List.of("field.npy", "map.png", "run.json"), names(out));
  }

  @Test
  void aDraftThatAShutdownHasRemovedIsNeverCommitted(@TempDir Path parent) throws IOException {
    try (ResultFolder result = new ResultFolder(parent.resolve("out"), "run.json", 0)) {
      Files.writeString(result.file("a"), "lost");
      result.discard();
      assertThrows(CancellationException.class, () -> result.file("b"));
      assertThrows(CancellationException.class, () -> result.commit(new JsonObject()));
    }
    assertEquals(List.of(), ResultFolder.filesIn(parent));
  }

  @Test
  void aCommitThatWasCutShortIsFinishedByTheNextReader() throws IOException {
    Path out = root.resolve("out");
    write(out, "old", "a", "b");
    write(root.resolve("next"), "new", "a", "b");
    Files.move(root.resolve("next"), out.resolve(".wallray-ready"));
    Files.move(
        out.resolve(".wallray-ready/a"), out.resolve("a"), StandardCopyOption.REPLACE_EXISTING);
    ResultFolder.finishPending(out);
    assertEquals(List.of("a", "b", "run.json"), names(out));
    assertEquals("newnew", Files.readString(out.resolve("a")) + Files.readString(out.resolve("b")));
  }

  @Test
  void aResultLargerThanTheDiskIsRefusedAtOnce() {
    assertContains(
        assertThrows(
                InputException.class,
                () -> new ResultFolder(root.resolve("out"), "run.json", 1L << 60))
            .getMessage(),
        "free");
  }

  @Test
  void aSceneThatIsReplacedIsKeptAndOtherFilesAreRefused() throws IOException {
    Path file = Files.writeString(root.resolve("plan.json"), "{\"walls\": []} // edited");
    Path backup =
        SingleFile.writeScene(file, new JsonObject().put("walls", List.of())).orElseThrow();
    assertContains(Files.readString(backup), "edited");
    Path other = Files.writeString(root.resolve("plan.png"), "a photograph");
    assertThrows(InputException.class, () -> SingleFile.writeScene(other, new JsonObject()));
    assertThrows(InputException.class, () -> SingleFile.writePicture(other, new byte[1]));
  }

  @Test
  void namesStayTextInASpreadsheet() {
    CsvWriter table = new CsvWriter("=1+1", "@x");
    table.row(" -cmd|' /C'!A0", -1.5);
    assertEquals("'=1+1,'@x\n' -cmd|' /C'!A0,-1.5\n", table.toString());
  }
}
