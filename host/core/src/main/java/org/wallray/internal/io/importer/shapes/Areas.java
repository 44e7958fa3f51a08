package org.wallray.internal.io.importer.shapes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/** Filled areas and clips as JTS geometry. */
public final class Areas {
  private static final int MOST_RINGS = 5000;

  /** Far beyond any drawing, in its own units, and still far from where a square overflows. */
  private static final double FARTHEST = 1e12;

  private Areas() {}

  /** What lies within an odd number of the rings. */
  public static Geometry within(List<List<Vec>> rings) {
    Limits.check("a filled area", "outlines", rings.size(), MOST_RINGS);
    if (!rings.stream().flatMap(List::stream).allMatch(point -> point.length() < FARTHEST)) {
      throw new InputException("a filled area or a clip lies impossibly far from the origin");
    }
    if (rings.size() > 1) {
      return OverlayNGRobust.overlay(
          within(rings.subList(0, rings.size() / 2)),
          within(rings.subList(rings.size() / 2, rings.size())),
          OverlayNG.SYMDIFFERENCE);
    }
    if (rings.isEmpty() || rings.get(0).size() < 3) {
      return Outlines.FACTORY.createPolygon();
    }
    LinearRing ring = Outlines.ring(rings.get(0));
    Noding.refuseTangle(List.<Coordinate[]>of(ring.getCoordinates()));
    return polygonal(GeometryFixer.fix(Outlines.FACTORY.createPolygon(ring)));
  }

  /** What rings that run one way enclose, less the holes that run the other. */
  public static Geometry wound(List<List<Vec>> rings) {
    Map<Boolean, List<Geometry>> byWay =
        rings.stream()
            .filter(ring -> ring.size() > 2)
            .limit(MOST_RINGS)
            .collect(
                Collectors.partitioningBy(
                    ring -> Orientation.isCCWArea(Outlines.ring(ring).getCoordinates()),
                    Collectors.mapping(ring -> within(List.of(ring)), Collectors.toList())));
    return polygonal(
        byWay.values().stream()
            .filter(parts -> !parts.isEmpty())
            .map(parts -> polygonal(OverlayNGRobust.union(parts)))
            .reduce(
                Outlines.FACTORY.createPolygon(),
                (one, other) -> OverlayNGRobust.overlay(one, other, OverlayNG.SYMDIFFERENCE)));
  }

  public static Geometry clipped(Geometry area, Geometry clip) {
    return polygonal(OverlayNGRobust.overlay(area, clip, OverlayNG.INTERSECTION));
  }

  public static List<Stroke> clipped(List<Stroke> strokes, PreparedGeometry clip) {
    List<Stroke> inside = new ArrayList<>();
    for (Stroke stroke : strokes) {
      if (!(stroke.a().length() + stroke.b().length() < FARTHEST) || stroke.length() == 0) {
        continue;
      }
      if (clip.covers(stroke.line())) {
        inside.add(stroke);
      } else if (clip.intersects(stroke.line())) {
        for (LineString piece :
            Outlines.lines(
                OverlayNGRobust.overlay(
                    stroke.line(), clip.getGeometry(), OverlayNG.INTERSECTION))) {
          inside.add(
              new Stroke(
                  Outlines.point(piece.getStartPoint().getCoordinate()),
                  Outlines.point(piece.getEndPoint().getCoordinate()),
                  stroke.width(),
                  stroke.curved()));
        }
      }
    }
    return inside;
  }

  /** The sides of its outlines and holes. */
  public static List<Stroke> sides(Geometry area) {
    return Outlines.polygons(area).stream()
        .flatMap(polygon -> Outlines.rings(polygon).stream())
        .flatMap(ring -> Stroke.along(Outlines.points(ring), false).stream())
        .toList();
  }

  /** Without the lines and points that an overlay can leave. */
  private static Geometry polygonal(Geometry geometry) {
    return Outlines.FACTORY.createMultiPolygon(Outlines.polygons(geometry).toArray(Polygon[]::new));
  }
}
