package org.wallray.cli.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A sweep's folder, on a disk or on a cluster's storage. Names are relative to it, with forward
 * slashes. Several threads and machines may use it at once.
 */
public interface Store {
  /** Holds what is not yet whole. */
  String DRAFTS = ".wallray-drafts";

  /** Writes a file's bytes. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Whether a location has a scheme. A Windows drive's single letter is none. */
  static boolean isUrl(String location) {
    return location.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:/.*");
  }

  /** As the user would name it. */
  String location();

  /** The names in a folder; none where it is missing. */
  List<String> list(String folder) throws IOException;

  /** In bytes; -1 for a missing file. */
  long size(String file) throws IOException;

  /** Empty for a missing file. */
  Optional<byte[]> read(String file) throws IOException;

  /** Makes or replaces a file, whole or not at all. */
  void write(String file, Content content) throws IOException;

  /**
   * Moves or copies a folder of this machine in, whole or not at all.
   *
   * @return false if the name is taken, as when another attempt at the same job came first
   */
  boolean add(Path local, String folder) throws IOException;

  /** {@link Long#MAX_VALUE} where that is not known. */
  long freeBytes() throws IOException;

  /**
   * Makes the folder, and removes the drafts of a sweep that was killed. Closing the claim removes
   * this sweep's own.
   */
  Closeable claim() throws IOException;
}
