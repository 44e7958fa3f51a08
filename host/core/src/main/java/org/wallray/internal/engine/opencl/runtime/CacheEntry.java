package org.wallray.internal.engine.opencl.runtime;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/**
 * A file in the user's cache folder. It can always be made again, so no failure here is an error.
 */
public final class CacheEntry {
  private final Path file;

  /** {@code key} is everything that the content depends on. */
  public CacheEntry(String kind, String key) {
    file =
        UserFolders.cache()
            .resolve(
                kind + "-" + Long.toHexString(fingerprint(key.getBytes(StandardCharsets.UTF_8))));
  }

  Path file() {
    return file;
  }

  /** Empty if absent or damaged: a driver may crash on a damaged binary. */
  public Optional<byte[]> read() {
    try {
      byte[] stored = Files.readAllBytes(file);
      if (stored.length < Long.BYTES) {
        return Optional.empty();
      }
      byte[] content = Arrays.copyOfRange(stored, Long.BYTES, stored.length);
      return ByteBuffer.wrap(stored).getLong() == fingerprint(content)
          ? Optional.of(content)
          : Optional.empty();
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  /** Returns whether it could. */
  public boolean write(byte[] content) {
    Path draft =
        file.resolveSibling(
            file.getFileName()
                + "."
                + ProcessHandle.current().pid()
                + "."
                + Thread.currentThread().getId());
    try {
      Files.createDirectories(UserFolders.cache());
      try {
        Files.write(
            draft,
            ByteBuffer.allocate(Long.BYTES + content.length)
                .putLong(fingerprint(content))
                .put(content)
                .array());
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
      return true;
    } catch (IOException ignored) {
      // A read-only or full cache only makes the next start slower.
      return false;
    }
  }

  /** Two different checksums; a cryptographic hash would cost more start-up time than it saves. */
  private static long fingerprint(byte[] bytes) {
    long both = 0;
    for (Checksum checksum : List.of(new CRC32(), new CRC32C())) {
      checksum.update(bytes);
      both = both << 32 | checksum.getValue();
    }
    return both;
  }
}
