package org.wallray.viewer;

import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Scene;

/** Makes the pictures. It is used by one background thread only. */
interface PictureSource extends AutoCloseable {
  /**
   * What the window wants to see.
   *
   * @param plan the scene if it is flat, or else its {@code storey}
   */
  record PictureRequest(Scene scene, int storey, Scene plan, Grid grid, boolean coverage) {
    /** Whether its rays have three dimensions. A field has two even in a building. */
    boolean isInSpace() {
      return coverage && PowerMethod.of(scene).hasThreeDimensions();
    }

    /** The whole building, or the flat plan that is shown. */
    Scene solved() {
      return isInSpace() ? scene : plan;
    }
  }

  /** A quick, coarse picture. It is never cancelled, so that a drag always shows something. */
  Picture draft(PictureRequest request);

  /** The picture at the screen's resolution. {@code check} throws once it is no longer wanted. */
  Picture finished(PictureRequest request, Runnable check);

  @Override
  void close();
}
