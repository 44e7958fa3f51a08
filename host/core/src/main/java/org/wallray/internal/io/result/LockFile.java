package org.wallray.internal.io.result;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * A lock among threads, processes and the machines that share a disk. Its file exists only while it
 * is held, or after a kill; the system itself releases the lock of a process that has ended.
 */
public final class LockFile implements Closeable {
  private static final long POLL_NANOS = 2_000_000;

  /** A process loses its lock when any of its threads closes that file, so only one may open it. */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final RandomAccessFile file;
  private boolean isEnforced = true;

  private LockFile(Path path) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), "rw");
  }

  /** Waits until it is free. */
  static LockFile take(Path folder, String name) throws IOException {
    while (true) {
      Optional<LockFile> lock = tryTake(folder, name);
      if (lock.isPresent()) {
        return lock.get();
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  /** Empty if someone holds it, or did a moment ago. */
  public static Optional<LockFile> tryTake(Path folder, String name) throws IOException {
    Path path = folder.toRealPath().resolve(name);
    if (!OPEN.add(path)) {
      return Optional.empty();
    }
    boolean isTaken = false;
    try {
      LockFile lock = new LockFile(path);
      isTaken = lock.tryLock();
      if (!isTaken) {
        lock.file.close();
      }
      return isTaken ? Optional.of(lock) : Optional.empty();
    } finally {
      if (!isTaken) {
        OPEN.remove(path);
      }
    }
  }

  private boolean tryLock() {
    try {
      return file.getChannel().tryLock() != null && file.length() == 0;
    } catch (IOException noLocksOnThisDisk) {
      isEnforced = false;
      return true;
    }
  }

  /** False on a disk without locks, where another process may think that it holds this too. */
  boolean isEnforced() {
    return isEnforced;
  }

  @Override
  public void close() throws IOException {
    try (file) {
      // Whoever has opened the deleted file meanwhile sees by its length that it locks nothing.
      if (path.toFile().delete()) {
        file.setLength(1);
      }
    } finally {
      OPEN.remove(path);
    }
  }
}
