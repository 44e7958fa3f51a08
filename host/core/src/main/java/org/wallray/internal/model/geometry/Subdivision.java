package org.wallray.internal.model.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines.Outline;
import org.wallray.internal.model.scene.Material;

/**
 * Merges overlapping outlines into watertight regions. Each connected body of air is a region from
 * 0 (the outside) up; material m of {@link #materials} is the region -1 - m.
 */
final class Subdivision {
  private final List<Material> materials = new ArrayList<>();
  private final List<Face> faces = new ArrayList<>();
  private final Map<LineSegment, Integer> cellOnLeft = new LinkedHashMap<>();

  /**
   * Each cell's region. While rooms are being joined, an air cell holds another cell of its room.
   */
  private final int[] regionOfCell;

  private int zones;

  Subdivision(List<Outline> outlines, double frequency, double snapMetres) {
    List<Coordinate[]> rings = new ArrayList<>();
    outlines.forEach(outline -> rings.addAll(rings(outline.polygon())));
    List<Polygon> cells = Noding.cells(rings, snapMetres);
    // Cell 0 is the unbounded outside.
    regionOfCell = new int[cells.size() + 1];
    fill(cells, outlines, frequency);
    numberZones();
    collectFaces();
  }

  List<Material> materials() {
    return materials;
  }

  List<Face> faces() {
    return faces;
  }

  int zones() {
    return zones;
  }

  /** A polygon's rings, each running with the interior on its left. */
  private static List<Coordinate[]> rings(Polygon polygon) {
    List<Coordinate[]> rings = new ArrayList<>();
    for (LinearRing line : Outlines.rings(polygon)) {
      Coordinate[] ring = line.getCoordinates().clone();
      if (Orientation.isCCW(ring) != rings.isEmpty()) {
        CoordinateArrays.reverse(ring);
      }
      rings.add(ring);
    }
    return rings;
  }

  /** Gives each cell the material of the last outline that covers it. */
  private void fill(List<Polygon> cells, List<Outline> outlines, double frequency) {
    STRtree index = new STRtree();
    List<IndexedPointInAreaLocator> locators = new ArrayList<>();
    for (Outline outline : outlines) {
      index.insert(outline.polygon().getEnvelopeInternal(), locators.size());
      locators.add(new IndexedPointInAreaLocator(outline.polygon()));
    }
    // Materials of one permittivity are one region, so that no seam lies between them.
    Map<List<Double>, Integer> regionOfPermittivity = new HashMap<>();
    for (int cell = 1; cell <= cells.size(); cell++) {
      Polygon polygon = cells.get(cell - 1);
      Coordinate inside = polygon.getInteriorPoint().getCoordinate();
      int last = -1;
      for (int candidate : Noding.typed(index.query(new Envelope(inside)), Integer.class)) {
        if (candidate > last && locators.get(candidate).locate(inside) != Location.EXTERIOR) {
          last = candidate;
        }
      }
      regionOfCell[cell] = cell;
      if (last >= 0) {
        Material material = outlines.get(last).material();
        Complex eps = material.permittivity(frequency);
        regionOfCell[cell] =
            regionOfPermittivity.computeIfAbsent(
                List.of(eps.re(), eps.im()),
                permittivity -> {
                  materials.add(material);
                  return -materials.size();
                });
      }
      for (Coordinate[] ring : rings(polygon)) {
        for (int i = 1; i < ring.length; i++) {
          cellOnLeft.put(new LineSegment(ring[i - 1], ring[i]), cell);
        }
      }
    }
  }

  /** Joins touching air cells (union-find, towards the lowest cell), then numbers the rooms. */
  private void numberZones() {
    cellOnLeft.forEach(
        (edge, cell) -> {
          int other = cellLeftOf(edge.p1, edge.p0);
          if (regionOfCell[cell] >= 0 && regionOfCell[other] >= 0) {
            int a = root(cell);
            int b = root(other);
            regionOfCell[Math.max(a, b)] = Math.min(a, b);
          }
        });
    for (int cell = 0; cell < regionOfCell.length; cell++) {
      int parent = regionOfCell[cell];
      if (parent >= 0) {
        regionOfCell[cell] = parent == cell ? zones++ : regionOfCell[parent];
      }
    }
  }

  private int root(int cell) {
    int root = cell;
    while (regionOfCell[root] != root) {
      root = regionOfCell[root];
    }
    return root;
  }

  private int cellLeftOf(Coordinate from, Coordinate to) {
    return cellOnLeft.getOrDefault(new LineSegment(from, to), 0);
  }

  /** Keeps the edges between different regions, joining those that run straight on. */
  private void collectFaces() {
    LineMerger chains = new LineMerger();
    cellOnLeft.forEach(
        (edge, cell) -> {
          int other = cellLeftOf(edge.p1, edge.p0);
          if (cell > other && regionOfCell[cell] != regionOfCell[other]) {
            chains.add(edge.toGeometry(Outlines.FACTORY));
          }
        });
    for (LineString chain : Noding.typed(chains.getMergedLineStrings(), LineString.class)) {
      Coordinate[] points = chain.getCoordinates();
      int left = regionOfCell[cellLeftOf(points[0], points[1])];
      int right = regionOfCell[cellLeftOf(points[1], points[0])];
      if (chain.isClosed()) {
        // The start always survives, so it should be a true corner: the furthest point is one.
        Coordinate start = points[0];
        Coordinate furthest =
            Collections.max(Arrays.asList(points), Comparator.comparingDouble(start::distance));
        CoordinateArrays.scroll(points, CoordinateArrays.indexOf(furthest, points), true);
      }
      Coordinate[] corners =
          Overlays.simplified(Outlines.FACTORY.createLineString(points), 4 * Noding.RESOLUTION)
              .getCoordinates();
      for (int i = 1; i < corners.length; i++) {
        addFaces(Outlines.point(corners[i - 1]), Outlines.point(corners[i]), left, right);
      }
    }
  }

  private void addFaces(Vec a, Vec b, int left, int right) {
    if (a.distance(b) > 0) {
      Vec normal = b.minus(a).unit().left();
      faces.add(new Face(faces.size(), a, b, normal, left, right));
      faces.add(new Face(faces.size(), b, a, normal.times(-1), right, left));
    }
  }
}
