package org.wallray.internal.io.format;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Writes files so that a failure names its file. Of a full disk, Java says only that it is full.
 */
public final class Writing {
  /** Something that writes. */
  public interface Action {
    void run() throws IOException;
  }

  private Writing() {}

  /** A failure that names no file is blamed on this one. */
  public static void to(Path file, Action action) throws IOException {
    try {
      action.run();
    } catch (FileSystemException named) {
      throw named;
    } catch (IOException bare) {
      FileSystemException named = new FileSystemException(file.toString(), null, bare.getMessage());
      named.initCause(bare);
      throw named;
    }
  }

  /** As UTF-8. */
  public static void text(Path file, CharSequence text) throws IOException {
    to(file, () -> Files.writeString(file, text));
  }
}
