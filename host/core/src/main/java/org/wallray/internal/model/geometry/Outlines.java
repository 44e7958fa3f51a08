package org.wallray.internal.model.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.Limits;

/** Turns walls as drawn into valid polygons of one material each. */
public final class Outlines {
  /** A polygon and what it is made of. */
  public record Outline(Polygon polygon, Material material) {}

  public static final GeometryFactory FACTORY = new GeometryFactory();

  /** A join whose tip would lie further than this many half thicknesses away is bevelled. */
  private static final double MITRE_LIMIT = 6;

  private final Vec origin;
  private final List<Outline> outlines = new ArrayList<>();

  private Outlines(Vec origin) {
    this.origin = origin;
  }

  /** The walls' polygons, in order, in coordinates whose zero is {@code origin}. */
  public static List<Outline> of(List<Wall> walls, Vec origin) {
    Outlines builder = new Outlines(origin);
    for (Wall wall : walls) {
      if (wall instanceof Wall.Solid solid) {
        builder.addSolid(solid);
      } else {
        builder.addRun((Wall.Run) wall);
      }
    }
    return builder.outlines;
  }

  /** The polygons within any JTS geometry. */
  public static List<Polygon> polygons(org.locationtech.jts.geom.Geometry geometry) {
    List<Polygon> polygons = new ArrayList<>();
    PolygonExtracter.getPolygons(geometry, polygons);
    polygons.removeIf(Polygon::isEmpty);
    return polygons;
  }

  /** The lines within any JTS geometry. */
  public static List<LineString> lines(org.locationtech.jts.geom.Geometry geometry) {
    return Noding.typed(LineStringExtracter.getLines(geometry), LineString.class).stream()
        .filter(line -> line.getLength() > 0)
        .toList();
  }

  /** A polygon's outline, and then its holes. */
  public static List<LinearRing> rings(Polygon polygon) {
    return Stream.concat(
            Stream.of(polygon.getExteriorRing()),
            IntStream.range(0, polygon.getNumInteriorRing()).mapToObj(polygon::getInteriorRingN))
        .toList();
  }

  public static List<Vec> points(org.locationtech.jts.geom.Geometry line) {
    return Arrays.stream(line.getCoordinates()).map(Outlines::point).toList();
  }

  public static LineString line(List<Vec> points) {
    return FACTORY.createLineString(
        points.stream().map(Outlines::coordinate).toArray(Coordinate[]::new));
  }

  /** A polygon as a wall. */
  public static Wall solid(Polygon polygon, Material material) {
    List<List<Vec>> rings =
        rings(polygon).stream().map(ring -> points(ring).subList(1, ring.getNumPoints())).toList();
    return new Wall.Solid(rings.get(0), rings.subList(1, rings.size()), material);
  }

  /** The convex hull; a line or a point where the points span no area. */
  public static org.locationtech.jts.geom.Geometry hull(Stream<Vec> points) {
    return new ConvexHull(
            points.distinct().map(Outlines::coordinate).toArray(Coordinate[]::new), FACTORY)
        .getConvexHull();
  }

  public static Coordinate coordinate(Vec point) {
    return new Coordinate(point.x(), point.y());
  }

  public static Vec point(Coordinate coordinate) {
    return new Vec(coordinate.x, coordinate.y);
  }

  /** A closed ring through three or more points. */
  public static LinearRing ring(List<Vec> points) {
    Coordinate[] closed = new Coordinate[points.size() + 1];
    Arrays.setAll(closed, i -> coordinate(points.get(i % points.size())));
    return FACTORY.createLinearRing(closed);
  }

  private void addSolid(Wall.Solid solid) {
    LinearRing[] holes =
        solid.holes().stream().map(hole -> ring(local(hole))).toArray(LinearRing[]::new);
    add(FACTORY.createPolygon(ring(local(solid.points())), holes), solid.material());
  }

  private void add(Polygon polygon, Material material) {
    polygons(Overlays.repaired(polygon)).forEach(part -> outlines.add(new Outline(part, material)));
  }

  private List<Vec> local(List<Vec> points) {
    return points.stream().map(point -> point.minus(origin)).toList();
  }

  private void addRun(Wall.Run run) {
    List<Vec> line = new ArrayList<>();
    for (Vec point : local(run.points())) {
      if (line.isEmpty()
          || point.distance(line.get(line.size() - 1)) >= Limits.MIN_THICKNESS_METRES / 2) {
        line.add(point);
      }
    }
    int pieces = line.size() - 1;
    boolean closed =
        pieces > 2 && line.get(0).distance(line.get(pieces)) < Limits.MIN_THICKNESS_METRES;
    double half = run.thickness() / 2;
    for (int i = 0; i < pieces; i++) {
      Vec a = line.get(i);
      Vec b = line.get(i + 1);
      Vec before = i > 0 ? line.get(i - 1) : closed ? line.get(pieces - 1) : null;
      Vec after = i + 1 < pieces ? line.get(i + 2) : closed ? line.get(1) : null;
      Vec side = b.minus(a).unit().left();
      Vec mitreA = before == null ? null : mitre(before, a, b, half);
      Vec mitreB = after == null ? null : mitre(a, b, after, half);
      if (after != null && mitreB == null) {
        addJoin(b, side, after.minus(b).unit().left(), run);
      }
      Vec sideA = Objects.requireNonNullElse(mitreA, side);
      Vec sideB = Objects.requireNonNullElse(mitreB, side);
      double left = half;
      for (Wall.Layer layer : run.layers()) {
        double right = left - layer.thickness();
        List<Vec> corners =
            List.of(
                a.plus(sideA, right),
                b.plus(sideB, right),
                b.plus(sideB, left),
                a.plus(sideA, left));
        outlines.add(new Outline(FACTORY.createPolygon(ring(corners)), layer.material()));
        left = right;
      }
    }
  }

  /**
   * The step from a corner to its mitre's tip, for each metre of offset to the left. Null where the
   * tip is too far, or where the inner cut would take more than half of either piece.
   */
  private static @Nullable Vec mitre(Vec before, Vec corner, Vec after, double half) {
    Vec in = corner.minus(before).unit();
    Vec tip = tip(in.left(), after.minus(corner).unit().left());
    double shorter = Math.min(corner.distance(before), corner.distance(after));
    return tip != null && Math.abs(tip.dot(in)) * half < shorter / 2 ? tip : null;
  }

  private static @Nullable Vec tip(Vec sideIn, Vec sideOut) {
    double onePlusCos = 1 + sideIn.dot(sideOut);
    return onePlusCos * MITRE_LIMIT * MITRE_LIMIT < 2
        ? null
        : sideIn.plus(sideOut).times(1 / onePlusCos);
  }

  /** Fills the outer wedge between two pieces that end square at a corner. */
  private void addJoin(Vec corner, Vec sideIn, Vec sideOut, Wall.Run run) {
    boolean outerIsLeft = sideIn.cross(sideOut) < 0;
    double reach = (outerIsLeft ? 1 : -1) * run.thickness() / 2;
    List<Vec> wedge =
        new ArrayList<>(List.of(corner.plus(sideOut, reach), corner, corner.plus(sideIn, reach)));
    Vec tip = tip(sideIn, sideOut);
    if (tip != null) {
      wedge.add(corner.plus(tip, reach));
    }
    add(
        FACTORY.createPolygon(ring(wedge)),
        run.layers().get(outerIsLeft ? 0 : run.layers().size() - 1).material());
  }
}
