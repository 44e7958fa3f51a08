package org.wallray.internal.model.geometry;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.Noder;
import org.locationtech.jts.noding.SegmentIntersector;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.snap.SnappingNoder;
import org.locationtech.jts.noding.snapround.SnapRoundingNoder;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/** Cuts the plane into the cells that a tangle of lines encloses. */
public final class Noding {
  /** Corners are rounded to this many metres, far below any wall, which makes cutting exact. */
  static final double RESOLUTION = 1e-7;

  /** How many pairs of nearby lines may be examined for each crossing that is allowed. */
  private static final int PAIRS_A_CROSSING = 40;

  /** Snap-rounding needs the last digits of a double to spare. */
  private static final int SAFE_DIGITS = 14;

  private Noding() {}

  /** The grid that all crossings are rounded to. Only huge coordinates make it coarser. */
  static PrecisionModel precision(Envelope bounds) {
    double farthest =
        Math.max(
            Math.max(Math.abs(bounds.getMinX()), Math.abs(bounds.getMaxX())),
            Math.max(Math.abs(bounds.getMinY()), Math.abs(bounds.getMaxY())));
    return new PrecisionModel(
        Math.min(1 / RESOLUTION, Math.pow(10, SAFE_DIGITS - Math.ceil(Math.log10(farthest)))));
  }

  /** The enclosed cells. Points and lines closer than {@code snapMetres} are joined first. */
  public static List<Polygon> cells(List<Coordinate[]> lines, double snapMetres) {
    refuseTangle(lines);
    Envelope bounds = new Envelope();
    lines.forEach(line -> bounds.expandToInclude(CoordinateArrays.envelope(line)));
    List<Coordinate[]> snapped =
        snapMetres > 0 ? node(new SnappingNoder(snapMetres), lines) : lines;
    Set<LineSegment> seen = new HashSet<>();
    Polygonizer polygonizer = new Polygonizer();
    polygonizer.setCheckRingsValid(false);
    for (Coordinate[] line : node(new SnapRoundingNoder(precision(bounds)), snapped)) {
      for (int i = 1; i < line.length; i++) {
        LineSegment segment = new LineSegment(positiveZero(line[i - 1]), positiveZero(line[i]));
        segment.normalize();
        if (segment.getLength() > 0 && seen.add(segment)) {
          polygonizer.add(segment.toGeometry(Outlines.FACTORY));
        }
      }
    }
    // JTS walks its graph in the order of identity hashes, which differs from run to run.
    List<Polygon> cells = typed(polygonizer.getPolygons(), Polygon.class);
    cells.forEach(Polygon::normalize);
    cells.sort(Polygon::compareTo);
    return cells;
  }

  /** A raw JTS collection as a typed list. */
  public static <T> List<T> typed(Collection<?> raw, Class<T> type) {
    List<T> list = new ArrayList<>(raw.size());
    raw.forEach(item -> list.add(type.cast(item)));
    return list;
  }

  /** JTS holds 0.0 and -0.0 equal, but hashes them apart. */
  private static Coordinate positiveZero(Coordinate c) {
    return new Coordinate(c.x + 0.0, c.y + 0.0);
  }

  private static List<Coordinate[]> node(Noder noder, List<Coordinate[]> lines) {
    noder.computeNodes(strings(lines));
    return typed(noder.getNodedSubstrings(), SegmentString.class).stream()
        .map(SegmentString::getCoordinates)
        .toList();
  }

  private static List<NodedSegmentString> strings(List<Coordinate[]> lines) {
    return lines.stream()
        .filter(line -> line.length > 1)
        .map(line -> new NodedSegmentString(line, null))
        .toList();
  }

  /** Counts crossings before any is stored: n lines can make n squared of them. */
  public static void refuseTangle(List<Coordinate[]> lines) {
    new MCIndexNoder(new CrossingCounter()).computeNodes(strings(lines));
  }

  private static final class CrossingCounter implements SegmentIntersector {
    private long pairs;
    private long crossings;

    @Override
    public void processIntersections(SegmentString a, int i, SegmentString b, int j) {
      if (straddles(a, i, b, j) && straddles(b, j, a, i)) {
        crossings++;
      }
      if (Math.max(crossings, ++pairs / PAIRS_A_CROSSING) > Limits.WALL_CROSSINGS) {
        throw new InputException(
            Text.format(
                "too many crossings between walls; the limit is %,d", Limits.WALL_CROSSINGS));
      }
    }

    private static boolean straddles(SegmentString a, int i, SegmentString b, int j) {
      Vec from = Outlines.point(a.getCoordinate(i));
      Vec along = Outlines.point(a.getCoordinate(i + 1)).minus(from);
      return along.cross(Outlines.point(b.getCoordinate(j)).minus(from))
              * along.cross(Outlines.point(b.getCoordinate(j + 1)).minus(from))
          < 0;
    }

    @Override
    public boolean isDone() {
      return false;
    }
  }
}
