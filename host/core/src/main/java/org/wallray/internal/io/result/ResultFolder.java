package org.wallray.internal.io.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.format.Writing;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/**
 * A folder of results that appears whole or not at all.
 *
 * <p>Files are written to a hidden draft. A new folder is that draft, renamed. In an existing one
 * the draft is first renamed to {@value #READY}, and its files are then moved into place; if that
 * is cut short, the next command to touch the folder finishes it. Each result's record lists its
 * files, and no other file is ever replaced or removed. Commands that share a folder take turns at
 * this, and the last one's result stays.
 */
public final class ResultFolder implements AutoCloseable {
  public static final int FORMAT_VERSION = 1;

  private static final String DRAFT = ".wallray-draft-";
  private static final String READY = ".wallray-ready";
  private static final String TURN = ".wallray-turn";

  /** Ends the name of a draft's lock, which shows on any machine that the draft is still wanted. */
  private static final String IN_USE = ".lock";

  /** Room for the small files and the file system's own needs. */
  public static final long SPARE_BYTES = 1 << 20;

  private final Path folder;
  private final String record;
  private Set<String> earlier = Set.of();
  private final Set<String> files = new LinkedHashSet<>();
  private final Path draft;
  private final LockFile inUse;
  private final Thread onInterrupt = new Thread(this::discard);
  private boolean closed;
  private boolean discarded;

  /**
   * Starts a result, refusing at once if it would not fit or would replace a stranger's file.
   *
   * @param record the name of the JSON file that describes it
   * @param bytes about how large it will be
   */
  public ResultFolder(Path folder, String record, long bytes) throws IOException {
    this.folder = folder;
    this.record = record;
    Path host = host(folder);
    if (Files.exists(folder)) {
      inTurn(folder, () -> checkAnew(List.of(record)));
    }
    removeAbandonedDrafts(host);
    long free = host.toFile().getUsableSpace();
    if (bytes + SPARE_BYTES > free) {
      throw new InputException(
          folder.toString(),
          "the result needs "
              + Text.bytes((double) bytes + SPARE_BYTES)
              + ", but the disk has "
              + Text.bytes((double) free)
              + " free; make room, choose another `folder`, or use larger pixels");
    }
    String name = DRAFT + Long.toHexString(ThreadLocalRandom.current().nextLong());
    inUse = LockFile.take(host, name + IN_USE);
    try {
      draft = Files.createDirectory(host.resolve(name));
    } catch (IOException e) {
      inUse.close();
      throw e;
    }
    try {
      Runtime.getRuntime().addShutdownHook(onInterrupt);
    } catch (IllegalStateException shuttingDown) {
      discard();
      throw stopped();
    }
  }

  /** The folder, or the nearest above it that exists. Refuses one that cannot be written. */
  public static Path host(Path folder) {
    Path host = folder.toAbsolutePath().normalize();
    while (!Files.exists(host)) {
      host = Objects.requireNonNull(host.getParent());
    }
    if (!Files.isDirectory(host)) {
      throw new InputException(
          folder.toString(), "cannot be a result folder, as " + host + " is a file");
    }
    if (!Files.isWritable(host)) {
      throw new InputException(folder.toString(), "no permission to write in " + host);
    }
    return host;
  }

  /** The start of a record, which marks it as ours. */
  public static JsonObject newRecord(String command) {
    return new JsonObject()
        .put("version", FORMAT_VERSION)
        .put("program", "wallray")
        .put("command", command);
  }

  /**
   * Where to write one of the result's files, which may lie in a band's or a storey's folder. The
   * program chooses the name, never a user's text.
   */
  public synchronized Path file(String name) {
    checkKept();
    Path file = draft.resolve(name);
    try {
      if (!isOurs(name)) {
        // Another command may have put its result there meanwhile.
        inTurn(folder, () -> checkAnew(List.of(name)));
      }
      files.add(name);
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file;
  }

  /** Writes the record and puts the result in place. */
  public synchronized void commit(JsonObject content) throws IOException {
    checkKept();
    content.put("files", List.copyOf(files)).write(draft.resolve(record));
    if (Files.exists(folder) || !becomesFolder()) {
      inTurn(folder, this::replaceEarlier);
    }
  }

  /** False if another command has just made the folder. */
  private boolean becomesFolder() throws IOException {
    Path target = folder.toAbsolutePath().normalize();
    Files.createDirectories(Objects.requireNonNull(target.getParent()));
    try {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (FileSystemException e) {
      if (Files.isDirectory(target)) {
        return false;
      }
      throw e;
    }
  }

  private void replaceEarlier() throws IOException {
    checkAnew(Stream.concat(Stream.of(record), files.stream()).toList());
    Files.move(draft, folder.resolve(READY), StandardCopyOption.ATOMIC_MOVE);
    moveReadyIn(folder);
    for (String name : earlier) {
      if (!files.contains(name) && !name.equals(record)) {
        Files.deleteIfExists(folder.resolve(name));
        removeIfEmpty(folder, name);
      }
    }
  }

  /** Completes a result whose last steps were cut short, or waits for one that is at them. */
  public static void finishPending(Path folder) throws IOException {
    if (Files.exists(folder.resolve(READY))) {
      inTurn(folder, () -> {});
    }
  }

  /** Acts on a folder that holds a whole result or none, while no other command changes it. */
  private static void inTurn(Path folder, Writing.Action action) throws IOException {
    try (LockFile unused = LockFile.take(folder, TURN)) {
      moveReadyIn(folder);
      action.run();
    }
  }

  private static void moveReadyIn(Path folder) throws IOException {
    Path ready = folder.resolve(READY);
    if (Files.isDirectory(ready, LinkOption.NOFOLLOW_LINKS)) {
      // The old record goes first and the new one comes last, so none ever describes a mixture.
      List<Path> waiting =
          below(ready).stream()
              .filter(file -> !Files.isDirectory(file))
              .map(ready::relativize)
              .sorted(Comparator.comparing(file -> file.toString().endsWith(".json")))
              .toList();
      for (int i = waiting.size() - 1; i >= 0; i--) {
        Files.deleteIfExists(folder.resolve(waiting.get(i)));
      }
      for (Path file : waiting) {
        Path target = folder.resolve(file);
        Files.createDirectories(Objects.requireNonNull(target.toAbsolutePath().getParent()));
        Files.move(ready.resolve(file), target, StandardCopyOption.ATOMIC_MOVE);
      }
      for (Path empty : below(ready)) {
        Files.delete(empty);
      }
    }
  }

  /** The folders that a file was in. One that still holds files stays. */
  private static void removeIfEmpty(Path folder, String name) {
    for (int end = name.lastIndexOf('/'); end > 0; end = name.lastIndexOf('/', end - 1)) {
      var unused = folder.resolve(name.substring(0, end)).toFile().delete();
    }
  }

  /** Reads the folder's record again, and refuses names that would replace a stranger's file. */
  private void checkAnew(List<String> names) {
    earlier = listedFiles(folder.resolve(record));
    for (String name : names) {
      if (!isOurs(name)) {
        throw new InputException(
            folder.resolve(name).toString(),
            "this is not from an earlier result of this command, and would be overwritten; move it, or choose another `folder`");
      }
    }
  }

  private boolean isOurs(String name) {
    Path existing = folder.resolve(name);
    return isPlain(folder, name)
        && (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)
            || (earlier.contains(name) && !Files.isDirectory(existing)));
  }

  /** False where a file or a link stands in the place of one of the name's folders. */
  private static boolean isPlain(Path folder, String name) {
    return IntStream.range(0, name.length())
        .filter(end -> name.charAt(end) == '/')
        .mapToObj(end -> folder.resolve(name.substring(0, end)))
        .allMatch(
            inner ->
                !Files.exists(inner, LinkOption.NOFOLLOW_LINKS)
                    || Files.isDirectory(inner, LinkOption.NOFOLLOW_LINKS));
  }

  /** An earlier record and the plain file names it lists; none if it is not ours. */
  private static Set<String> listedFiles(Path record) {
    if (!Files.isRegularFile(record)) {
      return Set.of();
    }
    Set<String> names = new HashSet<>();
    Json root;
    try {
      root = Json.read(record);
      if (!root.get("program").text().equals("wallray")) {
        return Set.of();
      }
      root.get("files").items().stream()
          .map(Json::text)
          .filter(name -> name.matches("(band-\\d[\\d.]*/)?(storey-\\d+/)?\\w[\\w.-]*"))
          .filter(
              name -> isPlain(Objects.requireNonNull(record.toAbsolutePath().getParent()), name))
          .forEach(names::add);
    } catch (InputException notOurs) {
      return Set.of();
    }
    root.checkVersion(FORMAT_VERSION);
    names.add(String.valueOf(record.getFileName()));
    return names;
  }

  /** Drafts of processes that were killed. */
  private static void removeAbandonedDrafts(Path host) throws IOException {
    try (var drafts =
        Files.newDirectoryStream(
            host, path -> String.valueOf(path.getFileName()).startsWith(DRAFT))) {
      for (Path path : drafts) {
        String name = String.valueOf(path.getFileName());
        if (!name.endsWith(IN_USE)) {
          try (LockFile free = LockFile.tryTake(host, name + IN_USE).orElse(null)) {
            if (free != null && free.isEnforced()) {
              remove(path);
            }
          } catch (IOException ignored) {
            // It is another user's.
          }
        }
      }
    }
  }

  /** A directory's tree, with each directory after what it holds. Links are not followed. */
  private static List<Path> below(Path directory) throws IOException {
    try (Stream<Path> tree = Files.walk(directory)) {
      return tree.sorted(Comparator.reverseOrder()).toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** All files under a folder, relative to it and with forward slashes. */
  public static List<String> filesIn(Path folder) throws IOException {
    return below(folder).stream()
        .filter(Files::isRegularFile)
        .map(file -> folder.relativize(file).toString().replace('\\', '/'))
        .sorted()
        .toList();
  }

  /** Removes a folder that the caller made, with all that it holds, as far as it can. */
  public static void remove(Path draft) {
    try {
      if (Files.isDirectory(draft, LinkOption.NOFOLLOW_LINKS)) {
        for (Path file : below(draft)) {
          Files.deleteIfExists(file);
        }
      }
    } catch (IOException ignored) {
      // It is hidden, and the next run here tries again.
    }
  }

  /** Java's shutdown calls this while the job's thread may still be writing. */
  synchronized void discard() {
    if (!discarded) {
      discarded = true;
      try (inUse) {
        remove(draft);
      } catch (IOException ignored) {
        // The lock ends with the process.
      }
    }
  }

  /** A draft that has lost its files must not be made again from the rest. */
  private void checkKept() {
    if (discarded) {
      throw stopped();
    }
  }

  private static CancellationException stopped() {
    return new CancellationException("stopped, since the program is ending");
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      discard();
      try {
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
      } catch (IllegalStateException ignored) {
        // The program is already ending.
      }
    }
  }
}
