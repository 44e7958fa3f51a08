package org.wallray.internal.engine.fullwave.mesh;

import org.wallray.internal.math.Box;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.value.Limits;

/**
 * Square boxes over the solver's domain, with one ring of absorbing boxes round it. Corners of
 * elements lie on a fine lattice of whole numbers, which makes every geometric test exact.
 *
 * @param boxes in local coordinates, with the ring
 */
public record BoxGrid(Grid boxes) {
  /** Steps of the lattice along a box. */
  static final int STEPS = 1 << 20;

  /** So that a coordinate on the lattice fits an int. */
  public static final int MOST_BOXES_A_SIDE = 2047;

  /**
   * The side of a box in wavelengths. At order 10 it is accurate, and a lone box does not resonate.
   */
  public static final double USUAL_WAVELENGTHS = 1.87;

  /**
   * A corner nearer to a box's side than this share of the box moves onto it, and leaves no sliver.
   */
  private static final double SNAP_SHARE = 1.0 / 8192;

  private static final int SHIFTS_TRIED = 8;

  /** Over a domain, shifted so that the boxes' sides keep clear of the walls' corners. */
  public static BoxGrid covering(Box domain, double side, Geometry geometry) {
    int columns = (int) Math.ceil(domain.width() / side + 0.25);
    int rows = (int) Math.ceil(domain.height() / side + 0.25);
    return new BoxGrid(
        new Grid(
            start(domain.x0(), columns * side - domain.width(), side, geometry, true) - side,
            start(domain.y0(), rows * side - domain.height(), side, geometry, false) - side,
            side,
            columns + 2,
            rows + 2));
  }

  private static double start(
      double low, double spare, double side, Geometry geometry, boolean alongX) {
    double best = low;
    double least = Double.POSITIVE_INFINITY;
    for (int shift = 0; shift < SHIFTS_TRIED; shift++) {
      double start = low - spare * (shift + 0.5) / SHIFTS_TRIED;
      double thinness = 0;
      for (Face face : geometry.faces()) {
        double place = ((alongX ? face.a().x() : face.a().y()) - start) / side;
        thinness += 1 / Math.max(SNAP_SHARE, Math.abs(place - Math.rint(place)));
      }
      best = thinness < least ? start : best;
      least = Math.min(least, thinness);
    }
    return best;
  }

  /** In metres. */
  public double side() {
    return boxes.pixel();
  }

  /** The most by which the mesh moves a face, in metres. */
  public double snapMetres() {
    return Math.max(side() / STEPS, Math.min(SNAP_SHARE * side(), Limits.MIN_THICKNESS_METRES / 8));
  }

  /** The nearest whole coordinate to a real one. */
  int snapped(double steps) {
    double line = Math.rint(steps / STEPS) * STEPS;
    return (int) Math.rint(Math.abs(steps - line) * side() / STEPS <= snapMetres() ? line : steps);
  }

  double metres(double steps) {
    return steps * side() / STEPS;
  }

  boolean absorbsAlongX(int column) {
    return column == 0 || column == boxes.nx() - 1;
  }

  boolean absorbsAlongY(int row) {
    return row == 0 || row == boxes.ny() - 1;
  }
}
