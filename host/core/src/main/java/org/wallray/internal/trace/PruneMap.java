package org.wallray.internal.trace;

import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.scene.Grid;

/**
 * The power below which a segment may be dropped, over the plan. Twin of prune.cl.
 *
 * @param cells local; points beyond it take the nearest cell
 * @param floors a squared field for each cell, row by row
 * @param zoneCaps for each zone the most that a floor counts, which protects small closed rooms
 */
@SuppressWarnings("ArrayRecordComponent") // Uploaded as they are; never compared.
public record PruneMap(Grid cells, float[] floors, float[] zoneCaps) {
  /** The most places along a segment at which it is compared with the floor. */
  public static final int SAMPLES = 24;

  /** The greatest ratio of a segment's power to the floor, over its length. */
  double prominence(Ray ray, double length, double wavenumber) {
    Box box = cells.bounds();
    Vec d = ray.direction();
    double toBorder =
        Math.min(
            Math.abs(((d.x() > 0 ? box.x1() : box.x0()) - ray.start().x()) / d.x()),
            Math.abs(((d.y() > 0 ? box.y1() : box.y0()) - ray.start().y()) / d.y()));
    double span = length < Double.POSITIVE_INFINITY ? length : toBorder;
    int samples = (int) Math.min(SAMPLES, 1 + Math.floor(span / cells.pixel()));
    double radius = ray.wave().radiusAt(ray.start());
    double most = 0;
    for (int i = 0; i < samples; i++) {
      double distance = (i + 0.5) * span / samples;
      double ratio =
          ray.wave().roughPower(radius + distance, wavenumber)
              / floor(ray.pointAt(distance), ray.zone());
      most = ratio > most ? ratio : most;
    }
    return most;
  }

  private double floor(Vec point, int zone) {
    int column = Math.max(0, Math.min(cells.nx() - 1, cells.column(point.x())));
    int row = Math.max(0, Math.min(cells.ny() - 1, cells.row(point.y())));
    return Math.min(floors[row * cells.nx() + column], zoneCaps[zone]);
  }
}
