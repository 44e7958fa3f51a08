package org.wallray.internal.model.raster;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;

/** What some half-planes have in common, for finding the cells of a grid that it may reach. */
public final class ConvexArea {
  /** Receives the columns {@code first} to {@code last} of a row. */
  public interface SpanVisitor {
    void visit(int row, int first, int last);
  }

  private final List<HalfPlane> sides;
  private final double reach;
  private final double slack;
  private double bottom = Double.POSITIVE_INFINITY;
  private double top = Double.NEGATIVE_INFINITY;

  /**
   * The part of the area within a box.
   *
   * @param reach half the side of the square about a cell's centre that must touch the area
   * @param slack metres by which every side is moved out, against rounding
   */
  public ConvexArea(List<HalfPlane> sides, Box box, double reach, double slack) {
    this.sides = sides;
    this.reach = reach;
    this.slack = slack;
    List<Vec> corners =
        List.of(
            new Vec(box.x0(), box.y0()),
            new Vec(box.x1(), box.y0()),
            new Vec(box.x1(), box.y1()),
            new Vec(box.x0(), box.y1()));
    for (int i = 0; i < sides.size() && !corners.isEmpty(); i++) {
      corners = clip(corners, sides.get(i));
    }
    for (Vec corner : corners) {
      bottom = Math.min(bottom, corner.y() - reach);
      top = Math.max(top, corner.y() + reach);
    }
  }

  public boolean isEmpty() {
    return bottom > top;
  }

  /** Sutherland and Hodgman's step. */
  private List<Vec> clip(List<Vec> corners, HalfPlane side) {
    List<Vec> kept = new ArrayList<>(corners.size() + 1);
    Vec from = corners.get(corners.size() - 1);
    double fromDepth = side.depth(from.x(), from.y()) + slack;
    for (Vec to : corners) {
      double toDepth = side.depth(to.x(), to.y()) + slack;
      if ((fromDepth >= 0) != (toDepth >= 0)) {
        kept.add(from.plus(to.minus(from), fromDepth / (fromDepth - toDepth)));
      }
      if (toDepth >= 0) {
        kept.add(to);
      }
      from = to;
      fromDepth = toDepth;
    }
    return kept;
  }

  /** Visits the rows from {@code firstRow} up to {@code endRow} that have cells in the area. */
  public void forEachSpan(Grid grid, int firstRow, int endRow, SpanVisitor visitor) {
    int from = (int) Math.max(firstRow, Math.ceil((bottom - grid.y0()) / grid.pixel() - 0.5));
    int to = (int) Math.min(endRow - 1, Math.floor((top - grid.y0()) / grid.pixel() - 0.5));
    if (from > to) {
      return;
    }
    // Each side bounds the column from below or above, by a linear function of the row.
    int count = sides.size();
    double[] atRowZero = new double[count];
    double[] perRow = new double[count];
    boolean[] fromBelow = new boolean[count];
    for (int i = 0; i < count; i++) {
      HalfPlane side = sides.get(i);
      double nx = Math.abs(side.normal().x()) < 1e-30 ? 1e-30 : side.normal().x();
      double allowance = slack + reach * (Math.abs(nx) + Math.abs(side.normal().y()));
      atRowZero[i] = -(side.depth(grid.x(0), grid.y(0)) + allowance) / (nx * grid.pixel());
      perRow[i] = -side.normal().y() / nx;
      fromBelow[i] = nx > 0;
    }
    for (int row = from; row <= to; row++) {
      double low = 0;
      double high = grid.nx() - 1;
      for (int i = 0; i < count; i++) {
        double bound = atRowZero[i] + row * perRow[i];
        if (fromBelow[i]) {
          low = bound > low ? bound : low;
        } else {
          high = bound < high ? bound : high;
        }
      }
      if (low <= high && Math.ceil(low) <= high) {
        visitor.visit(row, (int) Math.ceil(low), (int) high);
      }
    }
  }
}
