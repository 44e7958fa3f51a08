package org.wallray.internal.io.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.scene.Scene;

/**
 * The pictures and antenna patterns that an import took out of an archive. They lie in a temporary
 * folder until the program ends, and are copied to wherever their scene is saved.
 */
public final class UnpackedFiles {
  private static @Nullable Path folder;

  private UnpackedFiles() {}

  /** {@code name}, such as storey-0.png, must not come from the archive. */
  public static synchronized Path keep(String name, byte[] content) {
    try {
      if (folder == null) {
        folder = Files.createTempDirectory("wallray-import").toAbsolutePath().normalize();
        folder.toFile().deleteOnExit();
      }
      // Named by content, so that importing a project again takes no more room.
      Path file = folder.resolve(digest(content)).resolve(name);
      if (!Files.exists(file)) {
        Files.createDirectories(Objects.requireNonNull(file.getParent())).toFile().deleteOnExit();
        file.toFile().deleteOnExit();
        SingleFile.replace(file, content);
      }
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The scene with its unpacked files copied beside the file that it is about to be saved in. */
  public static Scene beside(Path sceneFile, Scene scene) throws IOException {
    Map<String, String> copies = new HashMap<>();
    for (Path file : usedBy(scene)) {
      copies.put(file.toString(), copy(file, sceneFile.toAbsolutePath().normalize()).toString());
    }
    return moved(scene, copies);
  }

  /** The scene with its unpacked files copied into a result, which will lie at {@code path}. */
  static Scene into(ResultFolder result, Path path, Scene scene) throws IOException {
    Map<String, String> copies = new HashMap<>();
    for (Path file : usedBy(scene)) {
      String name = "scene-" + copies.size() + "-" + file.getFileName();
      Files.copy(file, result.file(name));
      copies.put(file.toString(), path.toAbsolutePath().normalize().resolve(name).toString());
    }
    return moved(scene, copies);
  }

  private static Scene moved(Scene scene, Map<String, String> copies) {
    return copies.isEmpty() ? scene : scene.withFiles(file -> copies.getOrDefault(file, file));
  }

  private static List<Path> usedBy(Scene scene) {
    return scene.files().stream()
        .distinct()
        .map(Path::of)
        .filter(UnpackedFiles::isUnpacked)
        .toList();
  }

  private static synchronized boolean isUnpacked(Path file) {
    return folder != null && file.startsWith(folder);
  }

  /** Takes the first name that is free, or that has these bytes already. Nothing is replaced. */
  private static Path copy(Path file, Path sceneFile) throws IOException {
    String name = String.valueOf(file.getFileName());
    Path usual = SingleFile.sibling(sceneFile, "-" + name);
    Files.createDirectories(Objects.requireNonNull(usual.getParent()));
    for (int number = 0; ; number++) {
      Path copy =
          number == 0
              ? usual
              : SingleFile.sibling(usual, "-" + number + name.substring(name.lastIndexOf('.')));
      if (!Files.exists(copy, LinkOption.NOFOLLOW_LINKS)) {
        return Files.copy(file, copy);
      }
      if (Files.isRegularFile(copy) && Files.isReadable(copy) && Files.mismatch(file, copy) < 0) {
        return copy;
      }
    }
  }

  private static String digest(byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
