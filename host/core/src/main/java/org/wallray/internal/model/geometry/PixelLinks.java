package org.wallray.internal.model.geometry;

import java.util.BitSet;
import java.util.function.BiConsumer;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;

/** Which neighbouring pixels of a grid have no wall between their centres, however thin. */
public final class PixelLinks {
  private final Grid grid;
  private final BitSet cutToRight = new BitSet();
  private final BitSet cutAbove = new BitSet();

  /** For a grid in the scene's coordinates. */
  public PixelLinks(Geometry geometry, Grid grid) {
    this.grid = grid;
    Vec firstCentre =
        new Vec(grid.x(0), grid.y(0)).minus(geometry.origin()).plus(ZoneRuns.SAMPLE_OFFSET);
    for (Face face : geometry.faces()) {
      if (Geometry.isAir(face.region())) {
        Vec a = face.a().minus(firstCentre).times(1 / grid.pixel());
        Vec b = face.b().minus(firstCentre).times(1 / grid.pixel());
        forEachCrossing(
            a, b, grid.nx(), grid.ny(), (column, row) -> cutToRight.set(row * grid.nx() + column));
        forEachCrossing(
            new Vec(a.y(), a.x()),
            new Vec(b.y(), b.x()),
            grid.ny(),
            grid.nx(),
            (row, column) -> cutAbove.set(row * grid.nx() + column));
      }
    }
  }

  /** Where a segment, in pixels, crosses each row of centres: the column before, and the row. */
  private static void forEachCrossing(
      Vec a, Vec b, int columns, int rows, BiConsumer<Integer, Integer> visitor) {
    double end = Math.min(rows, Math.max(a.y(), b.y()));
    for (int row = (int) Math.max(0, Math.ceil(Math.min(a.y(), b.y()))); row < end; row++) {
      double x = a.x() + (row - a.y()) / (b.y() - a.y()) * (b.x() - a.x());
      if (x >= 0 && x < columns) {
        visitor.accept((int) x, row);
      }
    }
  }

  /** Whether a pixel has a neighbour to its right, or else above it, with no wall between. */
  public boolean isLinked(int pixel, boolean toRight) {
    return toRight
        ? (pixel + 1) % grid.nx() != 0 && !cutToRight.get(pixel)
        : pixel + grid.nx() < grid.pixels() && !cutAbove.get(pixel);
  }

  /** A pixel's neighbour on one of its sides, from 0 to 3; -1 beyond a wall or the grid. */
  public int neighbour(int pixel, int side) {
    boolean inRow = side < 2;
    int other = pixel + (inRow ? 1 : grid.nx()) * (side % 2 == 0 ? 1 : -1);
    return other >= 0 && isLinked(Math.min(pixel, other), inRow) ? other : -1;
  }
}
