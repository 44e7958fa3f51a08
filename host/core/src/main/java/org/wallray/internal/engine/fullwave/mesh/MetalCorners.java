package org.wallray.internal.engine.fullwave.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.WaveDomain;
import org.wallray.internal.model.raster.Grid;

/**
 * The corners at which metal juts out. The field there goes as a root of the distance, which
 * polynomials follow badly: their error falls only as a side's length over its order squared.
 */
final class MetalCorners {
  /** A corner that turns by less than this sine, as on a curve, is hardly singular. */
  private static final double LEAST_TURN = 0.3;

  /** The order of a side that starts at a corner, and is one wavelength long. */
  private static final double ORDER_AT_CORNER = 14;

  /**
   * Beyond this many wavelengths from a corner, the order needed falls as the root of the distance.
   */
  private static final double NEAR_WAVELENGTHS = 0.04;

  private final Grid boxes;
  private final double wavelength;
  private final Map<Integer, List<Vec>> nearBox = new HashMap<>();

  MetalCorners(BoxGrid grid, Geometry geometry) {
    boxes = grid.boxes();
    wavelength = geometry.wavelength();
    Map<Vec, Face> byStart = new LinkedHashMap<>();
    for (Face face : geometry.faces()) {
      if (WaveDomain.conducts(geometry.permittivity(face.behind()))) {
        byStart.put(face.a(), face);
      }
    }
    for (Face face : byStart.values()) {
      Face next = byStart.get(face.b());
      // Metal lies on the right, so it juts out where its outline turns right.
      double turn = next == null ? -1 : face.normal().cross(next.normal());
      if (next == null
          || turn < -LEAST_TURN
          || (turn < 0 && face.normal().dot(next.normal()) < 0)) {
        add(face.b());
      }
    }
  }

  private void add(Vec corner) {
    for (int near = 0; near < 9; near++) {
      int column = boxes.column(corner.x()) + near % 3 - 1;
      int row = boxes.row(corner.y()) + near / 3 - 1;
      if (column >= 0 && column < boxes.nx()) {
        nearBox.computeIfAbsent(row * boxes.nx() + column, box -> new ArrayList<>()).add(corner);
      }
    }
  }

  boolean areNear(int column, int row) {
    return nearBox.containsKey(row * boxes.nx() + column);
  }

  /** The order that they ask of a side in a box that they {@link #areNear}. */
  int order(int column, int row, Vec from, Vec to, Orders orders) {
    Vec along = to.minus(from);
    double nearest = Double.POSITIVE_INFINITY;
    for (Vec corner : nearBox.getOrDefault(row * boxes.nx() + column, List.of())) {
      double share = Math.max(0, Math.min(1, corner.minus(from).dot(along) / along.dot(along)));
      nearest = Math.min(nearest, corner.distance(from.plus(along, share)));
    }
    double wavelengths =
        along.length() / wavelength / (1 + nearest / wavelength / NEAR_WAVELENGTHS);
    return (int)
        Math.min(
            Basis.MAX_ORDER,
            Math.ceil((ORDER_AT_CORNER + 2 * orders.extra()) * Math.sqrt(wavelengths)));
  }
}
