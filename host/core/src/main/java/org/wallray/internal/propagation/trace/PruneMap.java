package org.wallray.internal.propagation.trace;

import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.raster.Grid;

/**
 * The power below which a segment may be dropped, over the plan. Twin of prune.cl.
 *
 * @param cells local; points beyond it take the nearest cell
 * @param thresholds a squared field for each cell, row by row
 * @param zoneCaps the highest threshold for each zone. A closed room may be too small to have a
 *     cell of its own, and must not be pruned by the level of a bright neighbour.
 */
@SuppressWarnings("ArrayRecordComponent") // Uploaded as they are; never compared.
public record PruneMap(Grid cells, float[] thresholds, float[] zoneCaps) {
  /** The most places along a segment at which it is compared with the threshold. */
  public static final int SAMPLES = 24;

  /** How many cells from a wall a point must be for its cell to lie wholly on one side. */
  static final double CLEARANCE = 1.05;

  /** The greatest ratio of a segment's power to the threshold, over its length. */
  double prominence(Ray ray, @Nullable Hit hit, double wavenumber) {
    Box box = cells.bounds();
    Vec d = ray.direction();
    double toBorder =
        Math.min(
            Math.abs(((d.x() > 0 ? box.x1() : box.x0()) - ray.start().x()) / d.x()),
            Math.abs(((d.y() > 0 ? box.y1() : box.y0()) - ray.start().y()) / d.y()));
    double span = hit == null ? toBorder : hit.distance();
    int samples = (int) Math.min(SAMPLES, 1 + Math.floor(span / cells.pixel()));
    double radius = ray.wave().radiusAt(ray.start());
    double most = 0;
    for (int i = 0; i < samples; i++) {
      double distance = (i + 0.5) * span / samples;
      double ratio =
          ray.wave().roughPower(radius + distance, wavenumber)
              / threshold(
                  clearOf(
                      hit == null ? null : hit.face(), clearOf(ray.from(), ray.pointAt(distance))),
                  ray.zone());
      most = ratio > most ? ratio : most;
    }
    return most;
  }

  /**
   * A point moved out of the cells that a face may cross, whose thresholds are those of its dim
   * side.
   */
  private Vec clearOf(@Nullable Face face, Vec point) {
    return face == null
        ? point
        : point.plus(face.normal(), Math.max(0, CLEARANCE * cells.pixel() - face.height(point)));
  }

  private double threshold(Vec point, int zone) {
    int column = Math.max(0, Math.min(cells.nx() - 1, cells.column(point.x())));
    int row = Math.max(0, Math.min(cells.ny() - 1, cells.row(point.y())));
    return Math.min(thresholds[row * cells.nx() + column], zoneCaps[zone]);
  }
}
