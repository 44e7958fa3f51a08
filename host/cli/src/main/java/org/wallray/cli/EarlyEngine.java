package org.wallray.cli;

import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.scene.Scene;
import org.wallray.internal.solver.Engines;
/** An engine that is opened when first needed; the search for devices starts at once. */
final class EarlyEngine implements AutoCloseable {
  private final Scene scene;
  private final Console console;
  private @Nullable Engine engine;

  EarlyEngine(Scene scene, Console console) {
    this.scene = scene;
    this.console = console;
  }

  Engine get() {
    if (engine == null) {
      engine = Engines.open(scene.options(), console::note);
    }
    return engine;
  }

  @Override
  public void close() {
    if (engine != null) {
      engine.close();
    }
  }
}
