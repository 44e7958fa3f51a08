package org.wallray.internal.model.geometry;

import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.CoverageUnion;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/**
 * Every operation that makes new shapes from a plan's shapes. An overlay fails on invalid polygons,
 * and in floating point on edges that nearly coincide. So polygons are repaired first, and
 * crossings are snap-rounded to {@link Noding#precision}.
 */
public final class Overlays {
  private static final BufferParameters SQUARE_CORNERS =
      new BufferParameters(1, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, 2);

  private Overlays() {}

  /** The polygons in some geometries, as one valid area. */
  public static Geometry union(Collection<? extends Geometry> parts) {
    List<Polygon> all =
        parts.stream()
            .flatMap(part -> Outlines.polygons(part).stream())
            .flatMap(polygon -> Outlines.polygons(repaired(polygon)).stream())
            .toList();
    if (all.size() < 2) {
      return area(all);
    }
    Envelope bounds = new Envelope();
    all.forEach(polygon -> bounds.expandToInclude(polygon.getEnvelopeInternal()));
    return area(
        Outlines.polygons(
            UnaryUnionNG.union(List.<Geometry>copyOf(all), Noding.precision(bounds))));
  }

  /** The union of some of {@link Noding#cells}, which is quick since they only share sides. */
  public static Geometry joined(List<Polygon> cells) {
    return cells.size() < 2
        ? repaired(area(cells))
        : repaired(area(Outlines.polygons(CoverageUnion.union(area(cells)))));
  }

  public static Geometry intersection(Geometry shape, Geometry area) {
    return overlay(shape, area, OverlayNG.INTERSECTION);
  }

  /** The {@link #intersection} of any shape with one area, which is checked only once. */
  public static UnaryOperator<Geometry> within(Geometry area) {
    Geometry valid = repaired(area);
    return shape -> overlay(shape, area, valid, OverlayNG.INTERSECTION);
  }

  public static Geometry difference(Geometry shape, Geometry area) {
    return overlay(shape, area, OverlayNG.DIFFERENCE);
  }

  /** One of {@link OverlayNG}'s operations. An area gives only areas, and a line only lines. */
  public static Geometry overlay(Geometry shape, Geometry area, int operation) {
    return overlay(shape, area, repaired(area), operation);
  }

  private static Geometry overlay(
      Geometry shape, Geometry area, Geometry validArea, int operation) {
    Envelope bounds = new Envelope(shape.getEnvelopeInternal());
    bounds.expandToInclude(area.getEnvelopeInternal());
    OverlayNG overlay =
        new OverlayNG(repaired(shape), validArea, Noding.precision(bounds), operation);
    overlay.setStrictMode(true);
    return overlay.getResult();
  }

  /** Wider by a margin, or narrower by a negative one. A line's ends stay where they are. */
  public static Geometry grown(Geometry shape, double margin) {
    return repaired(BufferOp.bufferOp(repaired(shape), margin, SQUARE_CORNERS));
  }

  /** Without corners that lie within a tolerance of a straight line. */
  public static Geometry simplified(Geometry shape, double tolerance) {
    return shape instanceof LineString
        ? DouglasPeuckerSimplifier.simplify(shape, tolerance)
        : repaired(TopologyPreservingSimplifier.simplify(shape, tolerance));
  }

  /** An area that crosses or overlaps itself becomes a valid one. All else stays as it is. */
  static Geometry repaired(Geometry shape) {
    if (!(shape instanceof Polygonal) || shape.isValid()) {
      return shape;
    }
    return shape instanceof Polygon
        ? area(Outlines.polygons(GeometryFixer.fix(shape)))
        : union(List.of(shape));
  }

  private static Geometry area(List<Polygon> polygons) {
    return Outlines.FACTORY.createMultiPolygon(polygons.toArray(Polygon[]::new));
  }
}
