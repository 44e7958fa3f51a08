package org.wallray.internal.io.importer.tracing;

import java.util.Collection;
import java.util.List;
import org.locationtech.jts.geom.Polygon;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;

/**
 * A stretch that may be a wall, in pixels.
 *
 * @param isSolid whether it is all ink, and not two lines
 * @param rgb of its ink
 * @param clean the share of its length where both edges have ink behind them and paper before them
 */
record WallCandidate(Bar axis, double thickness, boolean isSolid, int rgb, double clean) {
  double length() {
    return axis.length();
  }

  WallCandidate on(Bar other) {
    return new WallCandidate(other, thickness, isSolid, rgb, clean);
  }

  boolean isParallelTo(WallCandidate other) {
    return axis.isParallelTo(other.axis);
  }

  static double length(Collection<WallCandidate> some) {
    return some.stream().mapToDouble(WallCandidate::length).sum();
  }

  static double totalArea(Collection<WallCandidate> some) {
    return some.stream().mapToDouble(WallCandidate::area).sum();
  }

  double area() {
    return length() * thickness;
  }

  List<Vec> corners() {
    double half = thickness / 2;
    return List.of(
        axis.at(0, -half), axis.at(length(), -half), axis.at(length(), half), axis.at(0, half));
  }

  Polygon outline() {
    return Outlines.FACTORY.createPolygon(Outlines.ring(corners()));
  }

  /** From a point to its rectangle. */
  double distance(Vec point) {
    double place = axis.place(point);
    return Math.hypot(
        Math.max(0, Math.max(-place, place - length())),
        Math.max(0, Math.abs(axis.aside(point)) - thickness / 2));
  }

  /** Whether another lies on its line, and is about as thick. */
  boolean isInLineWith(WallCandidate other) {
    return isParallelTo(other)
        && Math.abs(thickness - other.thickness) < 1 + 0.3 * Math.max(thickness, other.thickness)
        && Math.abs(axis.aside(other.axis.middle())) < 1 + thickness / 4;
  }

  /** Between their nearest ends, along it; negative where they overlap. */
  double gapTo(WallCandidate other) {
    return Math.max(axis.start(other.axis) - length(), -axis.end(other.axis));
  }
}
