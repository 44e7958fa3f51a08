package org.wallray.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.cli.sweep.Store;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.model.value.InputException;
import org.wallray.testing.Sweeps;

class HadoopStoreTest {
  @TempDir Path folder;

  /**
   * Renames as Hadoop specifies it and HDFS does it: into a folder that exists, and never onto a
   * file. It can also let another attempt win just before.
   */
  public static final class LikeHdfs extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("like-hdfs:///");
    }

    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      Path target = pathToFile(to).toPath();
      if (to.getName().equals("raced")) {
        Files.writeString(Files.createDirectory(target).resolve("map"), "rival");
      }
      Path meant = Files.isDirectory(target) ? target.resolve(from.getName()) : target;
      return !Files.exists(meant) && pathToFile(from).renameTo(meant.toFile());
    }

    @Override
    @SuppressWarnings("deprecation") // HDFS overrides it too.
    protected void rename(
        org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to, Options.Rename... options)
        throws IOException {
      assertEquals(List.of(Options.Rename.OVERWRITE), List.of(options));
      Files.move(
          pathToFile(from).toPath(), pathToFile(to).toPath(), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public boolean delete(org.apache.hadoop.fs.Path path, boolean recursive) throws IOException {
      assertNotEquals("index.csv", path.getName(), "a kill now would leave no such file");
      return super.delete(path, recursive);
    }
  }

  private Store store(String scheme) throws IOException {
    Configuration hadoop = new Configuration();
    hadoop.set("fs.like-hdfs.impl", LikeHdfs.class.getName());
    hadoop.set("fs.viewfs.impl.disable.cache", "true");
    hadoop.set("fs.viewfs.mounttable.cluster.link./data", "like-hdfs://" + folder);
    if (scheme.equals("viewfs:")) {
      return HadoopStore.named("viewfs://cluster/data/50% #1", hadoop);
    }
    return HadoopStore.named(scheme + folder.resolve("50% #1"), hadoop);
  }

  private Path result(String content) throws IOException {
    Path result = Files.createTempDirectory(folder, "result");
    Files.writeString(result.resolve("map"), content);
    return result;
  }

  private static String text(Store store, String file) throws IOException {
    return new String(store.read(file).orElseThrow(), StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "file:", "like-hdfs:", "viewfs:"})
  void theFirstWholeResultStaysAndFilesAreReplaced(String scheme) throws IOException {
    Store store = store(scheme);
    assertTrue(store.freeBytes() > 0 && store.freeBytes() <= folder.toFile().getTotalSpace());
    assertEquals(List.of(), store.list(""));
    assertEquals(Optional.empty(), store.read("index.csv"));
    assertEquals(-1, store.size("index.csv"));
    try (Closeable unused = store.claim()) {
      assertTrue(store.add(result("first"), "jobs/a"));
      assertFalse(store.add(result("second"), "jobs/a"));
      store.write("index.csv", out -> out.write('1'));
      store.write("index.csv", out -> out.write('2'));
      assertThrows(
          IOException.class,
          () ->
              store.write(
                  "index.csv",
                  out -> {
                    throw new IOException("the disk is full");
                  }));
      // Where there is no lock, only age shows that a draft has been given up.
      Sweeps.children(folder.resolve("50% #1").resolve(Store.DRAFTS))
          .forEach(draft -> assertTrue(draft.toFile().setLastModified(0)));
    }
    assertEquals("first", text(store, "jobs/a/map"));
    assertEquals("2", text(store, "index.csv"));
    assertEquals(
        List.of("index.csv", "jobs/a/map"), ResultFolder.filesIn(folder.resolve("50% #1")));
  }

  @Test
  void anAttemptThatLosesAtTheLastMomentLeavesNothing() throws IOException {
    Store store = store("like-hdfs:");
    assertFalse(store.add(result("late"), "jobs/raced"));
    assertEquals(List.of("map"), store.list("jobs/raced"));
    assertEquals("rival", text(store, "jobs/raced/map"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "like-hdfs:"})
  void aSecondSweepLeavesTheFirstOnesDraftsAlone(String scheme) throws IOException {
    Store first = store(scheme);
    try (Closeable unused = first.claim()) {
      first.write(
          "index.csv",
          out -> {
            if (scheme.isEmpty()) {
              assertThrows(InputException.class, () -> store(scheme).claim());
            } else {
              store(scheme).claim().close();
            }
            out.write('1');
          });
    }
    assertEquals("1", text(first, "index.csv"));
  }

  @Test
  void anUnknownSchemeIsRefusedByName() {
    assertTrue(
        assertThrows(InputException.class, () -> store("nonesuch:"))
            .getMessage()
            .contains("scheme \"nonesuch\""));
  }
}
