package org.wallray.internal.model.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;

/**
 * The exact share of each pixel that walls cover, one row after another. However thin a wall, and
 * however coarse the pixels, it leaves no gap.
 */
public final class WallCover {
  /** Sums of areas leave less than this of rounding in a pixel without walls. */
  private static final double LEAST_SHARE = 1e-9;

  /** The faces near this many rows are picked out together. */
  private static final int BAND_ROWS = 64;

  private final Geometry geometry;
  private final Grid grid;
  private final double[] shares;
  private final double[] largest;
  private final int[] regions;

  /** By column, how much more of it one material covers than of the column to its left. */
  private final double[] steps;

  private Map<Integer, List<Face>> nearFaces = Map.of();
  private int row = -1;

  /** For a grid in the scene's coordinates. */
  public WallCover(Geometry geometry, Grid grid) {
    this.geometry = geometry;
    this.grid = grid.relativeTo(geometry.origin());
    shares = new double[grid.nx()];
    largest = new double[grid.nx()];
    regions = new int[grid.nx()];
    steps = new double[grid.nx() + 1];
  }

  /** Goes on to the next row; the first call goes to the lowest. */
  public void nextRow() {
    if (++row % BAND_ROWS == 0) {
      Box band = grid.bounds(row, BAND_ROWS);
      nearFaces =
          geometry.faces().stream()
              .filter(face -> !Geometry.isAir(face.region()))
              .filter(
                  face ->
                      Math.max(face.a().y(), face.b().y()) > band.y0()
                          && Math.min(face.a().y(), face.b().y()) < band.y1())
              .collect(Collectors.groupingBy(Face::region, TreeMap::new, Collectors.toList()));
    }
    Arrays.fill(shares, 0);
    Arrays.fill(largest, LEAST_SHARE);
    Arrays.fill(regions, 0);
    nearFaces.forEach(this::addMaterial);
  }

  /** From 0 to 1. */
  public double share(int column) {
    return Math.min(1, shares[column]);
  }

  /** That of the material that covers most of a pixel's wall; air's where it has none. */
  public Complex permittivity(int column) {
    return geometry.permittivity(regions[column]);
  }

  private void addMaterial(int region, List<Face> faces) {
    Arrays.fill(steps, 0);
    faces.forEach(face -> addEdge(inPixels(face.a()), inPixels(face.b())));
    double share = 0;
    for (int column = 0; column < shares.length; column++) {
      share += steps[column];
      shares[column] += share > LEAST_SHARE ? share : 0;
      if (share > largest[column]) {
        largest[column] = share;
        regions[column] = region;
      }
    }
  }

  /** From the lower left corner of the row. */
  private Vec inPixels(Vec point) {
    return new Vec(
        (point.x() - grid.x0()) / grid.pixel(), (point.y() - grid.y0()) / grid.pixel() - row);
  }

  /** A material begins right of an edge that runs down, and ends right of one that runs up. */
  private void addEdge(Vec from, Vec to) {
    double startY = Math.max(0, Math.min(1, from.y()));
    double endY = Math.max(0, Math.min(1, to.y()));
    double fall = startY - endY;
    if (fall == 0) {
      return;
    }
    double slope = (to.x() - from.x()) / (to.y() - from.y());
    double startX = from.x() + slope * (startY - from.y());
    double endX = from.x() + slope * (endY - from.y());
    double left = Math.min(startX, endX);
    double right = Math.max(startX, endX);
    if (left == right) {
      addStep(left, fall);
    }
    for (double x = left; x < Math.min(right, shares.length); ) {
      // All that lies left of the map is one piece.
      double next = Math.min(right, Math.max(0, Math.floor(x) + 1));
      addStep((x + next) / 2, fall * (next - x) / (right - left));
      x = next;
    }
  }

  /** For a piece of an edge within one pixel, which has its middle at x. */
  private void addStep(double x, double fall) {
    if (x < shares.length) {
      int column = (int) Math.max(0, x);
      double before = Math.max(0, x - column);
      steps[column] += fall * (1 - before);
      steps[column + 1] += fall * before;
    }
  }
}
