package org.wallray.internal.engine.fullwave.mesh;

import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;

/** The order that a piece needs along each of its sides, whatever its neighbours need. */
final class SideOrders {
  /**
   * At low frequencies the field changes over the walls' own distances. So no wavelength counts as
   * longer than this share of the plan's diagonal.
   */
  private static final double PLAN_SHARE = 0.25;

  private final BoxGrid grid;
  private final Orders orders;
  private final double wavelength;
  private final double longestWave;

  SideOrders(BoxGrid grid, Geometry geometry, Orders orders) {
    this.grid = grid;
    this.orders = orders;
    wavelength = geometry.wavelength();
    longestWave =
        geometry.faces().isEmpty() ? wavelength : PLAN_SHARE * geometry.bounds().diagonal();
  }

  /**
   * For a piece of a box.
   *
   * @param index the refractive index of the shortest waves that run along the piece
   * @param skin that of its material, which counts only across a thin conductor
   * @param thickness of such a conductor, in metres; else 0
   */
  int[] of(BoxPiece piece, int column, int row, Complex index, Complex skin, double thickness) {
    boolean absorbsX = absorbs(grid.ringOfColumn(column));
    boolean absorbsY = absorbs(grid.ringOfRow(row));
    int[] wanted = new int[4];
    for (int side = 0; side < 4; side++) {
      double dx = grid.metres(Math.abs(piece.side(side).x()));
      double dy = grid.metres(Math.abs(piece.side(side).y()));
      double absorbed = Math.max(absorbsX ? dx : 0, absorbsY ? dy : 0) / grid.side();
      double entering =
          (AbsorbingBorder.ORDER + orders.extra()) * Math.sqrt(absorbed * index.abs());
      double metres = new Vec(absorbsX ? 0 : dx, absorbsY ? 0 : dy).length();
      double across = Math.min(Math.sqrt(dx * dx + dy * dy), thickness) * skin.abs();
      int order =
          Math.max(
              orders.along((metres + across / index.abs()) / wavelength, index),
              orders.along(Math.min(BoxGrid.USUAL_WAVELENGTHS, metres / longestWave), Complex.ONE));
      wanted[side] = Math.min(Shape.MAX_ORDER, Math.max(order, (int) Math.ceil(entering)));
    }
    return wanted;
  }

  private boolean absorbs(int ring) {
    return ring > 0 && !grid.border().eases(ring);
  }
}
