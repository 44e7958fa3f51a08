package org.wallray.internal.engine.fullwave.mesh;

import org.wallray.internal.math.Box;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;

/**
 * Square boxes over the solver's domain, with rings of absorbing boxes round it. Corners of
 * elements lie on a fine lattice of whole numbers, which makes every geometric test exact.
 *
 * @param boxes in local coordinates, with the rings
 */
public record BoxGrid(Grid boxes, AbsorbingBorder border) {
  /** Steps of the lattice along a box. */
  static final int STEPS = 1 << 30;

  /** Corners that {@link Grading} adds lie on a lattice that is finer by this many bits. */
  static final int FINER_BITS = 16;

  static final long FINE_STEPS = (long) STEPS << FINER_BITS;

  /** With a longer side, a step would be coarser than the walls' own coordinates. */
  static final double LONGEST_SIDE_METRES = 100;

  /** So that a coordinate on the finer lattice fits a long. */
  public static final int MOST_BOXES_A_SIDE = 16_000;

  /**
   * The side of a box in wavelengths. At order 10 it is accurate, and a lone box does not resonate.
   */
  public static final double USUAL_WAVELENGTHS = 1.87;

  /** A corner nearer to a box's side than this many metres moves onto it. */
  private static final double SNAP_METRES = 1e-7;

  /**
   * A sliver that is thinner than this share of a box counts as no worse when boxes are shifted.
   */
  private static final double THINNEST_SHARE = 1e-6;

  private static final int SHIFTS_TRIED = 8;

  /** Over a domain, shifted so that the boxes' sides keep clear of the walls' corners. */
  public static BoxGrid covering(Box domain, double side, Geometry geometry) {
    int columns = (int) Math.ceil(domain.width() / side + 0.25);
    int rows = (int) Math.ceil(domain.height() / side + 0.25);
    AbsorbingBorder border = AbsorbingBorder.of(domain, geometry);
    int rings = border.rings();
    return new BoxGrid(
        new Grid(
            start(domain.x0(), columns * side - domain.width(), side, geometry, true)
                - rings * side,
            start(domain.y0(), rows * side - domain.height(), side, geometry, false) - rings * side,
            side,
            columns + 2 * rings,
            rows + 2 * rings),
        border);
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
        thinness += 1 / Math.max(THINNEST_SHARE, Math.abs(place - Math.rint(place)));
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

  /** The nearest whole coordinate to a real one. */
  long snapped(double steps) {
    double line = Math.rint(steps / STEPS) * STEPS;
    return (long) Math.rint(Math.abs(steps - line) * side() / STEPS <= SNAP_METRES ? line : steps);
  }

  /** Of some steps of the finer lattice. */
  double metres(double fineSteps) {
    return fineSteps * side() / FINE_STEPS;
  }

  /** The ring of the border that a column lies in, from 1 outwards; 0 within the domain. */
  int ringOfColumn(int column) {
    return Math.max(0, border.rings() - Math.min(column, boxes.nx() - 1 - column));
  }

  int ringOfRow(int row) {
    return Math.max(0, border.rings() - Math.min(row, boxes.ny() - 1 - row));
  }
}
