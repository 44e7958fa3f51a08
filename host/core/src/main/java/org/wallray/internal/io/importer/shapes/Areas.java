package org.wallray.internal.io.importer.shapes;

import java.util.List;
import java.util.function.IntPredicate;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.construct.MaximumInscribedCircle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.geometry.Overlays;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/** Filled areas and clips as JTS geometry. */
public final class Areas {
  /** A filled area that holds a wider circle is a floor's finish or a room's colour. */
  public static final double ROOM_METRES = 2.4;

  /** Far beyond any drawing, in its own units, and still far from where a square overflows. */
  private static final double FARTHEST = 1e12;

  private static final long MOST_COMPARISONS = 200_000_000;

  private Areas() {}

  /** What lies within an odd number of the rings: the even-odd rule. */
  public static Geometry within(List<List<Vec>> rings) {
    return filled(rings, turns -> turns % 2 != 0);
  }

  /** What the rings go round more often one way than the other: the nonzero rule. */
  public static Geometry wound(List<List<Vec>> rings) {
    return filled(rings, turns -> turns != 0);
  }

  /** The sides of its outlines and holes. */
  public static List<Stroke> sides(Geometry area) {
    return Outlines.polygons(area).stream()
        .flatMap(polygon -> Outlines.rings(polygon).stream())
        .flatMap(ring -> Stroke.along(Outlines.points(ring), false).stream())
        .toList();
  }

  /** Whether it holds a circle of more than some metres across. */
  public static boolean isWiderThan(Polygon area, double metres) {
    return 2 * area.getArea() / area.getLength() >= metres / 8
        && 2 * MaximumInscribedCircle.getRadiusLine(area, 0.05 + area.getLength() / 1e4).getLength()
            > metres;
  }

  /** The rings cut the plane into cells, and the rule takes each by its winding number. */
  private static Geometry filled(List<List<Vec>> points, IntPredicate rule) {
    if (!points.stream().flatMap(List::stream).allMatch(point -> point.length() < FARTHEST)) {
      throw new InputException("a filled area or a clip lies impossibly far from the origin");
    }
    List<LinearRing> rings =
        points.stream().filter(ring -> ring.size() > 2).map(Outlines::ring).toList();
    if (rings.size() == 1 && rings.get(0).isValid()) {
      return Outlines.FACTORY.createPolygon(rings.get(0));
    }
    List<Coordinate[]> lines = rings.stream().map(LinearRing::getCoordinates).toList();
    STRtree sides = new STRtree();
    for (Coordinate[] line : lines) {
      for (int i = 1; i < line.length; i++) {
        sides.insert(new Envelope(line[i - 1], line[i]), new LineSegment(line[i - 1], line[i]));
      }
    }
    long[] comparisons = {0};
    return Overlays.joined(
        Noding.cells(lines, 0).stream()
            .filter(
                cell -> {
                  Coordinate point = cell.getInteriorPoint().getCoordinate();
                  List<?> level = sides.query(new Envelope(point.x, FARTHEST, point.y, point.y));
                  comparisons[0] += level.size();
                  Limits.check(
                      "a filled area",
                      "pairs of sides and cells",
                      comparisons[0],
                      MOST_COMPARISONS);
                  return rule.test(turns(point, Noding.typed(level, LineSegment.class)));
                })
            .toList());
  }

  /** The winding number, from the sides that pass to the right of a point. */
  private static int turns(Coordinate point, List<LineSegment> sides) {
    int turns = 0;
    for (LineSegment side : sides) {
      int upwards = Boolean.compare(side.p1.y > point.y, side.p0.y > point.y);
      turns += Orientation.index(side.p0, side.p1, point) == upwards ? upwards : 0;
    }
    return turns;
  }
}
