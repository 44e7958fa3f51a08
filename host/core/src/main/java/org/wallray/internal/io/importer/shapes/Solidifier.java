package org.wallray.internal.io.importer.shapes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.construct.MaximumInscribedCircle;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.io.importer.shapes.Parallels.Between;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.geometry.Overlays;
import org.wallray.internal.model.value.Limits;

/**
 * Finds the solid walls that a drawing's lines outline, all in metres. What lies between close
 * parallel lines is wall, and so is any small enclosed cell: a junction, a pier or a column.
 */
final class Solidifier {
  /** Lines up to this far apart are always of one wall. */
  private static final double NARROW = 0.36;

  private static final double NARROWEST_OPENING = 0.26;

  /** Up to this far they are too, unless the gap is a cupboard between two walls. */
  private static final double WIDEST = 0.705;

  /** A band right round a room is no corridor, so up to this width it is masonry. */
  private static final double WIDEST_RING = 1.5;

  /** A wall has at least this thickness; less is a line of plaster. */
  private static final double THINNEST_WALL = 0.06;

  private static final double LARGEST_JUNCTION_AREA = 0.75;
  private static final double LARGEST_COLUMN_AREA = 4;

  /** Lines that miss by less than this are meant to meet. */
  private static final double SNAP = 0.003;

  private static final int MAX_STRIPS = 200_000;

  private final List<Stroke> strokes;
  private final boolean columns;
  private final Geometry solids;

  /**
   * Filled {@code areas} are solid as they are. {@code columns} says that every small closed shape
   * is solid. Solids that are already {@code standing} close the cells that end against them.
   */
  Solidifier(
      List<Stroke> strokes,
      List<Polygon> areas,
      boolean columns,
      List<Polygon> standing,
      Progress progress) {
    this.strokes = strokes;
    this.columns = columns;
    List<Between> narrow = new ArrayList<>();
    List<Between> wide = new ArrayList<>();
    Parallels.forEach(
        strokes,
        SNAP,
        WIDEST,
        strip -> {
          if (isWallLike(strip)) {
            (strip.gap() <= NARROW ? narrow : wide).add(strip);
            Limits.check(
                "the chosen layers",
                "pairs of parallel lines",
                narrow.size() + (long) wide.size(),
                MAX_STRIPS);
          }
        });
    Noding.refuseTangle(
        Stream.concat(strokes.stream(), areas.stream().flatMap(area -> Areas.sides(area).stream()))
            .map(Solidifier::line)
            .toList());
    progress.update(0.05);
    Geometry thin = union(Stream.concat(narrow.stream().map(Solidifier::polygon), areas.stream()));
    progress.update(0.45);
    Predicate<Coordinate> inThin = inside(thin);
    Predicate<Vec> isThinWall = point -> inThin.test(Outlines.coordinate(point));
    Stream<Polygon> thick =
        wide.stream()
            .filter(strip -> !liesBetweenWalls(strip, isThinWall))
            .map(Solidifier::polygon);
    solids =
        Overlays.simplified(
            withSmallCells(union(Stream.concat(Stream.of(thin), thick)), union(standing.stream())),
            SNAP);
    progress.update(0.9);
  }

  /** The two jambs of a doorway face each other too, but are short beside the gap. */
  private static boolean isWallLike(Between strip) {
    if (strip.length() < SNAP) {
      return false;
    }
    if (strip.gap() <= NARROWEST_OPENING || (strip.one().curved() && strip.other().curved())) {
      return true;
    }
    return strip.gap() <= NARROW
        ? Math.max(strip.one().length(), strip.other().length()) >= strip.gap()
        : strip.length() >= 1.2 * strip.gap();
  }

  /** Whether a wide strip has a real wall along either side, inside or out. */
  private static boolean liesBetweenWalls(Between strip, Predicate<Vec> isWall) {
    double gap = strip.gap();
    boolean first =
        isWall.test(strip.across(-THINNEST_WALL)) || isWall.test(strip.across(THINNEST_WALL));
    boolean second =
        isWall.test(strip.across(gap + THINNEST_WALL))
            || isWall.test(strip.across(gap - THINNEST_WALL));
    return first && second;
  }

  private Geometry withSmallCells(Geometry paired, Geometry standing) {
    List<Coordinate[]> lines = new ArrayList<>(strokes.stream().map(Solidifier::line).toList());
    Stream.of(paired, standing)
        .flatMap(solid -> Outlines.polygons(solid).stream())
        .flatMap(polygon -> Outlines.rings(polygon).stream())
        .forEach(ring -> lines.add(ring.getCoordinates()));
    Predicate<Coordinate> inPaired = inside(paired);
    Predicate<Coordinate> inStanding = inside(standing);
    return Overlays.joined(
        Noding.cells(lines, SNAP).stream()
            .filter(
                cell -> {
                  Coordinate point = cell.getInteriorPoint().getCoordinate();
                  return !inStanding.test(point) && (inPaired.test(point) || isSmall(cell));
                })
            .toList());
  }

  private static Predicate<Coordinate> inside(Geometry solids) {
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(solids);
    return point -> locator.locate(point) != Location.EXTERIOR;
  }

  private boolean isSmall(Polygon cell) {
    if (cell.getNumInteriorRing() == 1
        && 2 * cell.getArea() / cell.getLength() <= WIDEST_RING
        && Outlines.FACTORY.createPolygon(cell.getExteriorRing()).getArea() > 1.5 * cell.getArea()
        && isEvenBand(cell)) {
      return true;
    }
    if (cell.getArea() <= (columns ? LARGEST_COLUMN_AREA : LARGEST_JUNCTION_AREA)) {
      return columns
          || cell.getArea() <= WIDEST * WIDEST
          || cell.getLength() < 4.1 * Math.sqrt(cell.getArea())
          || isNarrow(cell);
    }
    return isNarrow(cell);
  }

  /** Whether it is about as wide everywhere, as the room round a few columns is not. */
  private static boolean isEvenBand(Polygon cell) {
    return MaximumInscribedCircle.getRadiusLine(cell, 0.02).getLength()
        <= 1.25 * cell.getArea() / cell.getLength();
  }

  private static boolean isNarrow(Polygon cell) {
    // Twice the area over the perimeter is at most the width, and rules out rooms cheaply.
    return 2 * cell.getArea() / cell.getLength() <= NARROW
        && 2 * MaximumInscribedCircle.getRadiusLine(cell, 0.02).getLength() <= NARROW;
  }

  List<Polygon> solids() {
    return Outlines.polygons(solids).stream()
        .filter(polygon -> 2 * polygon.getArea() / polygon.getLength() > SNAP / 2)
        .toList();
  }

  /** What is left of the lines outside the solids: walls that are drawn as one line. */
  List<LineString> singleLines() {
    Stencil covered = new Stencil(Overlays.grown(solids, 4 * SNAP));
    List<LineString> lines = new ArrayList<>();
    for (Stroke stroke : strokes) {
      for (Stroke piece : covered.outside(List.of(stroke))) {
        if (piece.equals(stroke)) {
          lines.add(stroke.line());
        } else if (piece.length() > 2 * THINNEST_WALL) {
          lines.add(reachingSolids(piece.line(), stroke.line()));
        }
      }
    }
    return lines;
  }

  /** A piece of a line, lengthened again by the margin that cut it off from a solid. */
  private static LineString reachingSolids(LineString piece, LineString whole) {
    LengthIndexedLine indexed = new LengthIndexedLine(whole);
    double one = indexed.project(piece.getStartPoint().getCoordinate());
    double other = indexed.project(piece.getEndPoint().getCoordinate());
    return (LineString)
        indexed.extractLine(
            Math.max(0, Math.min(one, other) - 8 * SNAP), Math.max(one, other) + 8 * SNAP);
  }

  private static Coordinate[] line(Stroke stroke) {
    return new Coordinate[] {Outlines.coordinate(stroke.a()), Outlines.coordinate(stroke.b())};
  }

  private static Polygon polygon(Between strip) {
    return Outlines.FACTORY.createPolygon(Outlines.ring(strip.corners()));
  }

  private static Geometry union(Stream<? extends Geometry> parts) {
    return Overlays.union(parts.toList());
  }
}
