package org.wallray.viewer;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.page.Pages;
import org.wallray.internal.io.result.SingleFile;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.InputException;

/** Saves an edited scene, and keeps a copy of every edit on disk until it has. */
final class Saving {
  private static final String DRAFT_ENDING = ".unsaved.json";

  private final Path opened;

  /** Null for a picture, until its scene is first saved. */
  private @Nullable Path target;

  private Scene saved;
  private Scene seen;
  private @Nullable Path draft;
  private final List<Path> kept = new ArrayList<>();

  Saving(Path opened, Scene scene) {
    this.opened = opened.toAbsolutePath().normalize();
    target = Pages.isPage(opened) ? null : this.opened;
    saved = scene;
    seen = scene;
  }

  boolean isUnsaved() {
    return draft != null;
  }

  /** Call it with the scene as it is now. Returns what the user must be told, if anything. */
  Optional<String> follow(Scene now) {
    if (now.equals(seen)) {
      return Optional.empty();
    }
    seen = now;
    try {
      if (now.equals(saved)) {
        dropDraft();
      } else {
        writeDraft(now);
      }
      return Optional.empty();
    } catch (IOException | InputException e) {
      return Optional.of("No copy of this edit could be kept: " + e.getMessage());
    }
  }

  private void writeDraft(Scene scene) throws IOException {
    try {
      writeDraft(scene, draft != null ? draft : SingleFile.unused(opened, DRAFT_ENDING));
    } catch (IOException | InputException unwritable) {
      writeDraft(scene, Files.createTempFile("wallray-", DRAFT_ENDING));
    }
  }

  private void writeDraft(Scene scene, Path file) throws IOException {
    SingleFile.replace(
        file,
        SceneWriter.toJson(scene, folderOf(file)).toString().getBytes(StandardCharsets.UTF_8));
    draft = file;
  }

  private void dropDraft() throws IOException {
    if (draft != null) {
      Files.deleteIfExists(draft);
    }
    draft = null;
  }

  /**
   * Into the scene that was opened, or a new one beside the picture. Returns what to tell the user.
   */
  String save(Scene scene) {
    Path usual = SingleFile.sibling(opened, ".json");
    Path file =
        target != null ? target : Files.exists(usual) ? SingleFile.unused(opened, ".json") : usual;
    target = file;
    return write(file, scene, scene);
  }

  /** To a new file, with the settings that keys have chosen, which {@code shown} has. */
  String saveCopy(Scene edited, Scene shown) {
    return write(SingleFile.unused(opened, ".json"), edited, shown);
  }

  private String write(Path file, Scene edited, Scene content) {
    try {
      Optional<Path> backup =
          SingleFile.writeScene(file, SceneWriter.toJson(content, folderOf(file)));
      saved = edited;
      seen = edited;
      dropDraft();
      return "Saved "
          + file
          + backup.map(old -> "; what it held is in " + old.getFileName()).orElse("");
    } catch (IOException | InputException e) {
      return "Could not save " + file + ": " + e.getMessage();
    }
  }

  /** The file has changed under the window. Returns the copy of the unsaved edits, which stays. */
  Optional<Path> reloaded(Scene fresh) {
    Optional<Path> left = Optional.ofNullable(draft);
    left.ifPresent(kept::add);
    draft = null;
    saved = fresh;
    seen = fresh;
    return left;
  }

  /** The copies of this window's unsaved edits. */
  List<Path> drafts() {
    return Stream.concat(kept.stream(), Stream.ofNullable(draft)).toList();
  }

  /** The newest copy that an earlier window left. */
  Optional<Path> earlierDraft() {
    String stem = String.valueOf(SingleFile.sibling(opened, "").getFileName());
    try (Stream<Path> files = Files.list(folderOf(opened))) {
      return files
          .filter(
              file ->
                  String.valueOf(file.getFileName())
                      .matches(Pattern.quote(stem) + "-\\d+" + Pattern.quote(DRAFT_ENDING)))
          .max(Comparator.comparingLong(file -> file.toFile().lastModified()));
    } catch (IOException unlisted) {
      return Optional.empty();
    }
  }

  private static Path folderOf(Path file) {
    return Objects.requireNonNull(file.getParent());
  }
}
