package org.wallray.internal.io.result;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.wallray.internal.io.picture.Underlay;
import org.wallray.internal.model.scene.Scene;

/** Reads each storey's picture once for all maps of a result. */
final class Underlays {
  private final Scene scene;
  private final Consumer<String> warnings;

  /** A tall building's pictures need not all stay in memory. */
  private final Map<Integer, SoftReference<Optional<Underlay>>> known = new HashMap<>();

  Underlays(Scene scene, Consumer<String> warnings) {
    this.scene = scene;
    this.warnings = warnings;
  }

  Optional<Underlay> of(int storey) {
    SoftReference<Optional<Underlay>> kept = known.get(storey);
    Optional<Underlay> picture =
        Objects.requireNonNullElseGet(
            kept == null ? null : kept.get(), () -> Underlay.of(scene, storey, warnings));
    known.put(storey, new SoftReference<>(picture));
    return picture;
  }
}
