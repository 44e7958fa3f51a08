package org.wallray.spark;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.wallray.cli.sweep.LocalStore;
import org.wallray.cli.sweep.Store;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.model.value.InputException;

/**
 * A sweep's folder on any of Hadoop's file systems. Where a rename is not atomic, as on object
 * stores, a kill may leave part of a result; its record shows that, and the job is done again.
 */
final class HadoopStore implements Store {
  private static final Duration DRAFT_LIFE = Duration.ofDays(1);

  /**
   * Remote storage takes up to half a second to close a file, however small, so several go at once.
   */
  private static final ExecutorService UPLOADS =
      Executors.newFixedThreadPool(
          16,
          task -> {
            Thread thread = new Thread(task, "wallray-upload");
            thread.setDaemon(true);
            return thread;
          });

  private final FileSystem files;
  private final Path root;
  private final String location;

  private HadoopStore(Path folder, String location, Configuration hadoop) throws IOException {
    if (folder.toUri().getScheme().equals("file")) {
      files = new PlainLocalFileSystem();
      files.initialize(URI.create("file:///"), hadoop);
    } else {
      files = folder.getFileSystem(hadoop);
    }
    root = files.makeQualified(folder);
    this.location = location;
  }

  /** From a URL, or from a path of this machine, which all executors must have mounted too. */
  static HadoopStore named(String out, Configuration hadoop) throws IOException {
    Path folder =
        Store.isUrl(out)
            ? new Path(out)
            : new Path("file", null, Paths.get(out).toAbsolutePath().normalize().toUri().getPath());
    try {
      return new HadoopStore(folder, out, hadoop);
    } catch (IOException | RuntimeException e) {
      throw new InputException(out, "Hadoop cannot open this: " + e.getMessage());
    }
  }

  static HadoopStore at(URI folder, Configuration hadoop) throws IOException {
    return new HadoopStore(new Path(folder), folder.toString(), hadoop);
  }

  URI uri() {
    return root.toUri();
  }

  @Override
  public String location() {
    return location;
  }

  private Path path(String name) {
    return name.isEmpty() ? root : new Path(root, name);
  }

  @Override
  public List<String> list(String folder) throws IOException {
    return entries(folder).stream().map(entry -> entry.getPath().getName()).toList();
  }

  private List<FileStatus> entries(String folder) throws IOException {
    try {
      return List.of(files.listStatus(path(folder)));
    } catch (FileNotFoundException missing) {
      return List.of();
    }
  }

  @Override
  public long size(String file) throws IOException {
    try {
      return files.getFileStatus(path(file)).getLen();
    } catch (FileNotFoundException missing) {
      return -1;
    }
  }

  @Override
  public Optional<byte[]> read(String file) throws IOException {
    try (InputStream in = files.open(path(file))) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException missing) {
      return Optional.empty();
    }
  }

  @Override
  public void write(String file, Content content) throws IOException {
    Path draft = newDraft();
    try (OutputStream out = files.create(draft)) {
      content.writeTo(out);
    }
    Path target = path(file);
    files.mkdirs(target.getParent());
    Path from = files.resolvePath(draft);
    Path to = new Path(files.resolvePath(target.getParent()), target.getName());
    // Atomic on HDFS and on a disk. Elsewhere Hadoop deletes the old file first.
    FileUtil.rename(holding(from), from, to, Options.Rename.OVERWRITE);
  }

  /**
   * The file system of a resolved path. Under viewfs that is the mounted one, since viewfs itself
   * neither tells the free room nor replaces a file in one step.
   */
  private FileSystem holding(Path resolved) throws IOException {
    return files instanceof PlainLocalFileSystem ? files : resolved.getFileSystem(files.getConf());
  }

  @Override
  public boolean add(java.nio.file.Path local, String folder) throws IOException {
    Path draft = newDraft();
    upload(local, draft);
    Path target = path(folder);
    files.mkdirs(target.getParent());
    if (!files.exists(target) && renamed(draft, target)) {
      // If another attempt has just made the folder, the rename has put this draft inside it.
      return !files.delete(new Path(target, draft.getName()), true);
    }
    files.delete(draft, true);
    if (!files.exists(target)) {
      throw cannotRename(draft, target);
    }
    return false;
  }

  private void upload(java.nio.file.Path local, Path draft) throws IOException {
    files.mkdirs(draft);
    List<Callable<Long>> copies = new ArrayList<>();
    for (String name : ResultFolder.filesIn(local)) {
      copies.add(
          () -> {
            try (OutputStream out = files.create(new Path(draft, name))) {
              return Files.copy(local.resolve(name), out);
            }
          });
    }
    try {
      for (Future<Long> copy : UPLOADS.invokeAll(copies)) {
        copy.get();
      }
    } catch (ExecutionException e) {
      throw new IOException(draft + " could not be written", e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the job was cancelled");
    }
  }

  private boolean renamed(Path from, Path to) throws IOException {
    try {
      return files.rename(from, to);
    } catch (FileAlreadyExistsException taken) {
      return false;
    }
  }

  private static IOException cannotRename(Path draft, Path target) {
    return new IOException(draft + " could not be renamed to " + target);
  }

  private Path newDraft() {
    return new Path(path(DRAFTS), "." + UUID.randomUUID());
  }

  @Override
  public long freeBytes() throws IOException {
    Path host = root;
    while (!host.isRoot() && !files.exists(host)) {
      host = host.getParent();
    }
    if (!files.getFileStatus(host).isDirectory()) {
      throw new InputException(location, "cannot be a sweep's folder, as " + host + " is a file");
    }
    Path real = files.resolvePath(host);
    FileSystem holder = holding(real);
    long free = holder.getStatus(real).getRemaining();
    return free == Long.MAX_VALUE ? free : free / Math.max(1, holder.getDefaultReplication(real));
  }

  /** Only a mounted disk has locks. Elsewhere, recent drafts may be another sweep's, and stay. */
  @Override
  public Closeable claim() throws IOException {
    if (files instanceof PlainLocalFileSystem disk) {
      return new LocalStore(disk.pathToFile(root).toPath()).claim();
    }
    removeOldDrafts();
    return this::removeOldDrafts;
  }

  private void removeOldDrafts() throws IOException {
    long limit = System.currentTimeMillis() - DRAFT_LIFE.toMillis();
    for (FileStatus draft : entries(DRAFTS)) {
      if (draft.getModificationTime() < limit) {
        files.delete(draft.getPath(), true);
      }
    }
  }
}
