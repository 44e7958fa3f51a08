package org.wallray.cli.sweep;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wallray.internal.io.result.SingleFile;
import org.wallray.internal.model.value.Limits;

/**
 * A file that jobs read. The sweep's folder keeps a copy, named by its content, and workers read
 * only that: so an edit during the sweep changes nothing, and other machines need no original.
 *
 * @param path of the original, as the user gave it
 * @param copy its name in the store; empty where the original cannot be read
 */
record Input(String path, String copy) implements Serializable {
  static final String FOLDER = "inputs";

  /** A job that needs an unreadable file fails by itself, and says why. */
  static Input of(Path file) {
    try {
      boolean isReadable = Files.isRegularFile(file) && Files.size(file) <= Limits.PICTURE_BYTES;
      return new Input(
          file.toString(), isReadable ? copyName(file.toString(), Files.readAllBytes(file)) : "");
    } catch (IOException unreadable) {
      return new Input(file.toString(), "");
    }
  }

  /** Readers tell formats by the extension, so a plain one is kept. */
  private static String copyName(String path, byte[] content) {
    Matcher extension = Pattern.compile("\\.[A-Za-z0-9]{1,5}$").matcher(path);
    return FOLDER
        + "/"
        + HexFormat.of().formatHex(sha256(content), 0, 16)
        + (extension.find() ? extension.group().toLowerCase(Locale.ROOT) : "");
  }

  static byte[] sha256(byte[] content) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(content);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  /** What a job's hash takes of it. */
  String identity() {
    return copy.isEmpty() ? path : copy;
  }

  void copyTo(Store store) throws IOException {
    byte[] content = checked(Files.readAllBytes(Path.of(path)), path);
    store.write(copy, out -> out.write(content));
  }

  /** Brings the copy to a worker's own folder, where it has the name that it has in the store. */
  Path fetch(Store store, Path stage) throws IOException {
    if (copy.isEmpty()) {
      return Path.of(path);
    }
    Path local = stage.resolve(copy);
    if (!Files.exists(local)) {
      String stored = store.location() + "/" + copy;
      byte[] content =
          store
              .read(copy)
              .orElseThrow(
                  () ->
                      new IOException(
                          stored + " is missing; --out must be on storage that all workers share"));
      SingleFile.replace(local, checked(content, stored));
    }
    return local;
  }

  private byte[] checked(byte[] content, String place) throws IOException {
    if (!copyName(path, content).equals(copy)) {
      throw new IOException(place + " has changed since the sweep began; run it again");
    }
    return content;
  }
}
