package org.wallray.internal.io.result;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.format.Png;
import org.wallray.internal.io.format.Writing;
import org.wallray.internal.model.value.InputException;

/** Writes one named file whole or not at all, and never loses what was there. */
public final class SingleFile {
  private SingleFile() {}

  /** Refuses a picture's path if something that wallray did not draw is there. */
  public static void checkPicture(Path file) throws IOException {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
        && !(Files.isRegularFile(file) && Png.isOurs(file))) {
      throw stranger(file, "a picture that wallray drew");
    }
  }

  public static void writePicture(Path file, byte[] png) throws IOException {
    checkPicture(file);
    replace(file, png);
  }

  /** Refuses a scene's path if something that is not a scene is there. */
  public static void checkScene(Path file) {
    try {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && Files.size(file) > 0) {
        Json root = Json.read(file);
        root.get(root.find("storeys").isPresent() ? "storeys" : "walls");
      }
    } catch (InputException | IOException notScene) {
      throw stranger(file, "a scene");
    }
  }

  /** Returns the path of the {@link #backUp}, if one was made. */
  public static Optional<Path> writeScene(Path file, JsonObject scene) throws IOException {
    checkScene(file);
    Optional<Path> backup = backUp(file, scene);
    replace(file, scene.toString().getBytes(StandardCharsets.UTF_8));
    return backup;
  }

  /** Copies a file that differs from the scene about to replace it: it may hold someone's edits. */
  public static Optional<Path> backUp(Path file, JsonObject scene) throws IOException {
    boolean differs =
        Files.exists(file)
            && Files.size(file) > 0
            && !Arrays.equals(
                scene.toString().getBytes(StandardCharsets.UTF_8), Files.readAllBytes(file));
    return differs ? Optional.of(Files.copy(file, unused(file, ".bak"))) : Optional.empty();
  }

  /** The first free name of the form stem-1.extension, stem-2.extension, beside a file. */
  public static Path unused(Path beside, String extension) {
    for (int number = 1; ; number++) {
      Path candidate = sibling(beside, "-" + number + extension);
      if (!Files.exists(candidate, LinkOption.NOFOLLOW_LINKS)) {
        return candidate;
      }
    }
  }

  /** The same name with something else in place of its extension. */
  public static Path sibling(Path file, String ending) {
    return file.resolveSibling(
        String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + ending);
  }

  private static InputException stranger(Path file, String expected) {
    return new InputException(
        file.toString(),
        "this is not " + expected + ", and would be overwritten; move it, or choose another name");
  }

  /** For a file that the caller made itself. */
  public static void replace(Path file, byte[] content) throws IOException {
    Path folder =
        Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    Path draft =
        folder.resolve(".wallray-file-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    try {
      Writing.to(file, () -> Files.write(draft, content));
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
