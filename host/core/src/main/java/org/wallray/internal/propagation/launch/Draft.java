package org.wallray.internal.propagation.launch;

import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;

/** A quick first picture of a scene, to show while the real one is solved. */
public final class Draft {
  /** The viewer's usual window, in pixels. */
  public static final int WINDOW_WIDTH = 1200;

  public static final int WINDOW_HEIGHT = 860;

  private static final int RAYS = 1800;
  private static final int INTERACTIONS = 4;
  private static final int PIXELS_ACROSS = 4;

  private Draft() {}

  /** With few rays, and neither pruning nor edge waves, which both need a survey first. */
  public static Scene of(Scene scene) {
    Method method = Method.of(scene);
    Options quick =
        scene
            .options()
            .with(Setting.RAYS, Math.min(RAYS, method.rays()))
            .with(Setting.MAX_INTERACTIONS, Math.min(INTERACTIONS, method.maxInteractions()))
            .with(Setting.DIFFRACTION, false)
            .with(Setting.PRUNE, 0.0);
    return scene.withOptions(quick);
  }

  /** The same area in larger pixels. */
  public static Grid grid(Grid fine) {
    return Grid.covering(fine.bounds(), PIXELS_ACROSS * fine.pixel());
  }
}
