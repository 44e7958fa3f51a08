package org.wallray.viewer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.importer.PictureScenes;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Wall;

/** Traces a storey's picture on a thread of its own, since that takes seconds. */
final class Tracing {
  private record TracedWalls(
      int storey, Backdrops.Backdrop picture, List<Wall> walls, String warning) {}

  private @Nullable CompletableFuture<TracedWalls> running;

  boolean isRunning() {
    return running != null;
  }

  void start(ViewState session) {
    int storey = session.storey;
    Backdrops.Backdrop picture = Backdrops.of(session.scene).on(storey).orElse(null);
    session.message =
        picture == null ? "There is no picture to trace." : "Tracing the picture's walls...";
    if (picture != null && running == null) {
      running =
          CompletableFuture.supplyAsync(
              () -> {
                List<String> warnings = new ArrayList<>();
                List<Wall> walls = PictureScenes.traced(picture, warnings::add);
                return new TracedWalls(storey, picture, walls, String.join("; ", warnings));
              });
    }
  }

  /** Once they are found, the walls take the place of the storey's own. */
  void finish(ViewState session) {
    CompletableFuture<TracedWalls> done = running;
    if (done == null || !done.isDone()) {
      return;
    }
    running = null;
    try {
      TracedWalls found = done.join();
      if (!Backdrops.of(session.scene).all().contains(found.picture)) {
        session.message = "The scale changed meanwhile; G traces again.";
        return;
      }
      session.editor.reset();
      session.message =
          found.walls.size() + " walls were traced, as brick; Z takes them back. " + found.warning;
      session.edit(
          () ->
              new Edits(session.history.now(), found.storey)
                  .withParts(found.walls.stream().map(Storey.Part::whole).toList()));
    } catch (CompletionException e) {
      session.message = String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
    }
  }
}
