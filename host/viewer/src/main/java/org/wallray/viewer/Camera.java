package org.wallray.viewer;

import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;

/**
 * Which part of the plan the window shows. Screen points are framebuffer pixels from the top left.
 */
record Camera(Vec centre, double metresAPixel, int width, int height) {
  /** Single precision blurs anything finer. */
  private static final double FINEST_METRES = 2e-5;

  private static final double COARSEST_METRES = 5;

  static Camera fitting(Box region, int width, int height) {
    return new Camera(
        region.centre(), Math.max(region.width() / width, region.height() / height), width, height);
  }

  Box visible() {
    return new Box(
        centre.x() - width * metresAPixel / 2,
        centre.y() - height * metresAPixel / 2,
        centre.x() + width * metresAPixel / 2,
        centre.y() + height * metresAPixel / 2);
  }

  /** One map pixel for each of the screen's. */
  Grid grid() {
    return new Grid(visible().x0(), visible().y0(), metresAPixel, width, height);
  }

  Vec toPlan(Vec screen) {
    return new Vec(
        centre.x() + (screen.x() - width / 2.0) * metresAPixel,
        centre.y() - (screen.y() - height / 2.0) * metresAPixel);
  }

  /** Moved so that a point of the plan lies under a point of the screen. */
  Camera holding(Vec point, Vec screen) {
    return new Camera(centre.plus(point.minus(toPlan(screen))), metresAPixel, width, height);
  }

  /** Magnified about a point of the screen. */
  Camera zoomed(double factor, Vec screen) {
    double scale = Math.max(FINEST_METRES, Math.min(COARSEST_METRES, metresAPixel / factor));
    return new Camera(centre, scale, width, height).holding(toPlan(screen), screen);
  }

  Camera resized(int newWidth, int newHeight) {
    return new Camera(centre, metresAPixel, newWidth, newHeight);
  }
}
