package org.wallray.internal.propagation.trace;

import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.raster.Grid;

/**
 * The power below which a segment may be dropped, over the plan. Twin of prune.cl. A segment's
 * <em>prominence</em> is the ratio of its power to that threshold.
 *
 * @param cells local; points beyond it take the nearest cell
 * @param thresholds a squared field for each cell, row by row
 * @param zoneCaps the highest threshold for each zone. A closed room may be too small to have a
 *     cell of its own, and must not be pruned by the level of a bright neighbour.
 * @param share a threshold over the level that it follows
 * @param economy how the thresholds are raised where a plan has more edges than its budget
 */
@SuppressWarnings("ArrayRecordComponent") // Uploaded as they are; never compared.
public record PruneMap(
    Grid cells, float[] thresholds, float[] zoneCaps, double share, Economy economy) {
  /** The most places along a segment at which it is compared with the threshold. */
  public static final int SAMPLES = 24;

  /** The same for edge waves, which are many, and whose thresholds change slowly. */
  public static final int EDGE_SAMPLES = 8;

  /** How many cells from a wall a point must be for its cell to lie wholly on one side. */
  static final double CLEARANCE = 1.05;

  /** A segment's greatest and mean prominence, and its length within the map in metres. */
  public record Prominence(double peak, double mean, double length) {}

  /**
   * Thresholds are multiplied by {@code factor}, and raised to {@code least} at least. For the rays
   * of a source, which alone reach the dimmest rooms, they rise by {@code mostForSources} times at
   * most.
   */
  public record Economy(double factor, double least, double mostForSources) {
    public static final Economy NONE = new Economy(1, 0, 1);

    double raised(double threshold, boolean edge) {
      double raised = factor * threshold > least ? factor * threshold : least;
      return edge || raised < mostForSources * threshold ? raised : mostForSources * threshold;
    }
  }

  public PruneMap with(Economy other) {
    return new PruneMap(cells, thresholds, zoneCaps, share, other);
  }

  /**
   * Looks no further along the segment once its prominence has exceeded {@code enough}.
   *
   * @param asEdge whether any segment is held to the thresholds for edge waves
   */
  Prominence along(Ray ray, @Nullable Hit hit, double wavenumber, boolean asEdge, double enough) {
    Wavefront wave = ray.wave();
    boolean edge = wave.penumbra().isEdgeWave();
    double length = hit == null ? toBorder(ray) : hit.distance();
    int samples = (int) Math.min(edge ? EDGE_SAMPLES : SAMPLES, 1 + length / cells.pixel());
    double radius = wave.radiusAt(ray.start());
    double peak = 0;
    double sum = 0;
    for (int i = 0; i < samples && peak <= enough; i++) {
      double distance = (i + 0.5) * length / samples;
      Vec point =
          clearOf(hit == null ? null : hit.face(), clearOf(ray.from(), ray.pointAt(distance)));
      double ratio =
          wave.roughPower(radius + distance, wavenumber)
              / economy.raised(threshold(point, ray.zone()), edge || asEdge);
      // No power under no threshold gives NaN, which counts as nothing.
      if (ratio > 0) {
        peak = ratio > peak ? ratio : peak;
        sum += ratio;
      }
    }
    return new Prominence(peak, sum / samples, length);
  }

  private double toBorder(Ray ray) {
    Box box = cells.bounds();
    Vec way = ray.direction();
    return Math.min(
        Math.abs(((way.x() > 0 ? box.x1() : box.x0()) - ray.start().x()) / way.x()),
        Math.abs(((way.y() > 0 ? box.y1() : box.y0()) - ray.start().y()) / way.y()));
  }

  /** A point moved out of the cells that a face may cross, which take the level of its dim side. */
  private Vec clearOf(@Nullable Face face, Vec point) {
    double shortBy = face == null ? 0 : CLEARANCE * cells.pixel() - face.height(point);
    // Always a new point, which the compiler then need not allocate.
    return point.plus(face == null ? Vec.ZERO : face.normal(), shortBy > 0 ? shortBy : 0);
  }

  /** At a local point of a zone, before any {@link Economy}. */
  public double threshold(Vec point, int zone) {
    float own = thresholds[cells.nearest(point)];
    return own < zoneCaps[zone] ? own : zoneCaps[zone];
  }
}
