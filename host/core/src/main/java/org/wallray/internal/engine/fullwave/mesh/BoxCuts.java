package org.wallray.internal.engine.fullwave.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;

/** The walls' faces, cut at the boxes' sides, in each box's own coordinates on the lattice. */
final class BoxCuts {
  private final BoxGrid grid;
  private final Grid boxes;

  /**
   * By box: x and y of each cut's two ends. A neighbour's corner on its side is a cut of no length.
   */
  private final Map<Integer, List<Integer>> cuts = new HashMap<>();

  /**
   * By row of boxes: the faces that run downwards through it, which have their region on the right.
   */
  private final List<List<Face>> downwards = new ArrayList<>();

  BoxCuts(BoxGrid grid, Geometry geometry) {
    this.grid = grid;
    boxes = grid.boxes();
    for (int row = 0; row < boxes.ny(); row++) {
      downwards.add(new ArrayList<>());
    }
    for (Face face : geometry.faces()) {
      if (face.index() % 2 == 0) {
        cut(face);
      }
      int last = Math.min(boxes.ny() - 1, boxes.row(face.a().y()));
      for (int row = Math.max(0, boxes.row(face.b().y()));
          face.a().y() > face.b().y() && row <= last;
          row++) {
        downwards.get(row).add(face);
      }
    }
  }

  /** Empty for a box that no face touches. */
  List<Integer> of(int column, int row) {
    return cuts.getOrDefault(row * boxes.nx() + column, List.of());
  }

  /** In any one box. */
  int mostCuts() {
    int most = 0;
    for (List<Integer> ends : cuts.values()) {
      most = Math.max(most, ends.size() / 4);
    }
    return most;
  }

  /** At a local point in a row of boxes: that of the nearest face to its left. */
  int regionAt(int row, double x, double y) {
    double nearest = Double.NEGATIVE_INFINITY;
    int region = 0;
    for (Face face : downwards.get(row)) {
      Vec top = face.a();
      Vec bottom = face.b();
      if (y >= bottom.y() && y < top.y()) {
        double crossing =
            bottom.x() + (y - bottom.y()) / (top.y() - bottom.y()) * (top.x() - bottom.x());
        if (crossing <= x && crossing > nearest) {
          nearest = crossing;
          region = face.region();
        }
      }
    }
    return region;
  }

  private void cut(Face face) {
    double[] from = {
      (face.a().x() - boxes.x0()) / grid.side(), (face.a().y() - boxes.y0()) / grid.side()
    };
    double[] to = {
      (face.b().x() - boxes.x0()) / grid.side(), (face.b().y() - boxes.y0()) / grid.side()
    };
    double[] shares = crossings(from, to);
    for (int i = 1; i < shares.length; i++) {
      double middle = (shares[i - 1] + shares[i]) / 2;
      int column = (int) Math.floor(from[0] + middle * (to[0] - from[0]));
      int row = (int) Math.floor(from[1] + middle * (to[1] - from[1]));
      if (column >= 0 && column < boxes.nx() && row >= 0 && row < boxes.ny()) {
        long[] start = point(from, to, shares[i - 1]);
        long[] end = point(from, to, shares[i]);
        add(column, row, start, end);
        share(start);
        share(end);
      }
    }
  }

  /** The ascending shares of the way at which a line, in boxes, starts, crosses a side and ends. */
  private double[] crossings(double[] from, double[] to) {
    double[] shares = new double[boxes.nx() + boxes.ny() + 4];
    int count = 2;
    shares[1] = 1;
    for (int axis = 0; axis < 2; axis++) {
      double high =
          Math.min(Math.max(from[axis], to[axis]), (axis == 0 ? boxes.nx() : boxes.ny()) + 0.5);
      for (double line = Math.max(0, Math.floor(Math.min(from[axis], to[axis])) + 1);
          line < high;
          line++) {
        shares[count++] = (line - from[axis]) / (to[axis] - from[axis]);
      }
    }
    Arrays.sort(shares, 0, count);
    return Arrays.copyOf(shares, count);
  }

  /** Faces that share an end get the very same point for it. */
  private long[] point(double[] from, double[] to, double share) {
    long[] point = new long[2];
    for (int axis = 0; axis < 2; axis++) {
      point[axis] =
          grid.snapped(
              BoxGrid.STEPS
                  * (share == 1 ? to[axis] : from[axis] + share * (to[axis] - from[axis])));
    }
    return point;
  }

  /** Gives a point on a side to both boxes there, so that their elements meet corner to corner. */
  private void share(long[] point) {
    boolean onUpright = point[0] % BoxGrid.STEPS == 0;
    boolean onLevel = point[1] % BoxGrid.STEPS == 0;
    if (onUpright != onLevel) {
      int column = (int) (point[0] / BoxGrid.STEPS);
      int row = (int) (point[1] / BoxGrid.STEPS);
      add(column, row, point, point);
      add(onUpright ? column - 1 : column, onLevel ? row - 1 : row, point, point);
    }
  }

  private void add(int column, int row, long[] start, long[] end) {
    if (column < 0 || column >= boxes.nx() || row < 0 || row >= boxes.ny()) {
      return;
    }
    long x = (long) column * BoxGrid.STEPS;
    long y = (long) row * BoxGrid.STEPS;
    Collections.addAll(
        cuts.computeIfAbsent(row * boxes.nx() + column, box -> new ArrayList<>()),
        (int) (start[0] - x),
        (int) (start[1] - y),
        (int) (end[0] - x),
        (int) (end[1] - y));
  }
}
