package org.wallray.cli.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.wallray.internal.io.format.Writing;
import org.wallray.internal.io.result.LockFile;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.model.value.InputException;

/** A sweep's folder on a disk of this machine. */
public record LocalStore(Path root) implements Store {
  private static final String LOCK = ".wallray-lock";

  @Override
  public String location() {
    return root.toString();
  }

  @Override
  public List<String> list(String folder) throws IOException {
    if (!Files.isDirectory(root.resolve(folder))) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(root.resolve(folder))) {
      return entries.map(entry -> String.valueOf(entry.getFileName())).toList();
    }
  }

  @Override
  public long size(String file) throws IOException {
    return Files.isRegularFile(root.resolve(file)) ? Files.size(root.resolve(file)) : -1;
  }

  @Override
  public Optional<byte[]> read(String file) throws IOException {
    return size(file) < 0 ? Optional.empty() : Optional.of(Files.readAllBytes(root.resolve(file)));
  }

  @Override
  public void write(String file, Content content) throws IOException {
    Path draft = newDraft();
    Writing.to(
        root.resolve(file),
        () -> {
          try (OutputStream out = Files.newOutputStream(draft)) {
            content.writeTo(out);
          }
        });
    moveIn(draft, file);
  }

  @Override
  public boolean add(Path local, String folder) throws IOException {
    try {
      moveIn(local, folder);
      return true;
    } catch (FileSystemException e) {
      if (Files.isDirectory(root.resolve(folder))) {
        return false;
      }
      throw e;
    }
  }

  private void moveIn(Path draft, String name) throws IOException {
    Path target = root.resolve(name).toAbsolutePath();
    Files.createDirectories(Objects.requireNonNull(target.getParent()));
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  /** An unused path, from which a rename reaches any other in the store. */
  Path newDraft() {
    return root.resolve(DRAFTS).resolve(UUID.randomUUID().toString());
  }

  @Override
  public long freeBytes() {
    return ResultFolder.host(root).toFile().getUsableSpace();
  }

  @Override
  public Closeable claim() throws IOException {
    Files.createDirectories(root);
    LockFile lock =
        LockFile.tryTake(root, LOCK)
            .orElseThrow(
                () ->
                    new InputException(
                        location(),
                        "another sweep is writing here; wait for it, or choose another --out"));
    ResultFolder.remove(root.resolve(DRAFTS));
    Files.createDirectories(root.resolve(DRAFTS));
    return () -> {
      ResultFolder.remove(root.resolve(DRAFTS));
      lock.close();
    };
  }
}
