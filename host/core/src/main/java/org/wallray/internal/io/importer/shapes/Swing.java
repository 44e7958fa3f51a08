package org.wallray.internal.io.importer.shapes;

import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.index.strtree.STRtree;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Openings;
import org.wallray.internal.model.geometry.Outlines;

/**
 * The arc that a door's edge sweeps, and the lines of its leaf.
 *
 * @param shut where its edge may be when it is closed, the likelier first
 * @param strokes the arc's and the leaf's
 */
record Swing(Vec hinge, double radius, List<Vec> shut, boolean hasLeaf, List<Stroke> strokes) {
  private static final double NARROWEST_METRES = 0.45;
  private static final double WIDEST_METRES = 1.5;

  /**
   * As shares of the radius: a leaf's lines lie this near to its axis, and a hinge this near to its
   * wall's end.
   */
  private static final double LEAF_SHARE = 0.08;

  private static final double HINGE_SHARE = 0.25;

  /** Chords of one arc turn by less than this, in radians. */
  private static final double MOST_TURN = Math.toRadians(25);

  private static final int MOST_NEIGHBOURS = 2000;

  /**
   * Whatever has the shape of one, at any scale. Among walls, a curve needs more to tell it from a
   * rounded corner.
   */
  static List<Swing> find(List<Stroke> strokes, boolean amongWalls) {
    STRtree index = new STRtree();
    strokes.forEach(stroke -> index.insert(Parallels.envelope(stroke, 0), stroke));
    List<Swing> swings = new ArrayList<>();
    for (int from = 0, to = 1; to <= strokes.size(); to++) {
      if (to == strokes.size() || !continues(strokes.get(to - 1), strokes.get(to))) {
        if (to - from >= 3) {
          of(strokes.subList(from, to), index, amongWalls).ifPresent(swings::add);
        }
        from = to;
      }
    }
    return swings;
  }

  /** For one in metres. */
  boolean isDoorSized() {
    return radius >= NARROWEST_METRES && radius <= WIDEST_METRES;
  }

  static List<Stroke> without(List<Swing> swings, List<Stroke> strokes) {
    Set<Stroke> gone =
        swings.stream().flatMap(swing -> swing.strokes.stream()).collect(Collectors.toSet());
    return strokes.stream().filter(stroke -> !gone.contains(stroke)).toList();
  }

  /** Exporters also write arcs as short straight lines of one length. */
  private static boolean continues(Stroke one, Stroke next) {
    double cosine = one.b().minus(one.a()).unit().dot(next.b().minus(next.a()).unit());
    return one.b().distance(next.a()) < 1e-3 * one.length()
        && cosine > Math.cos(MOST_TURN)
        && ((one.curved() && next.curved())
            || (cosine < 0.99999 && Math.abs(one.length() / next.length() - 1) < 0.05));
  }

  private static Optional<Swing> of(List<Stroke> arc, STRtree index, boolean amongWalls) {
    List<Vec> points = Stroke.corners(arc);
    Vec first = points.get(0);
    Vec middle = points.get(points.size() / 2);
    Vec last = points.get(points.size() - 1);
    Vec hinge =
        Outlines.point(
            Triangle.circumcentre(
                Outlines.coordinate(first),
                Outlines.coordinate(middle),
                Outlines.coordinate(last)));
    double radius = hinge.distance(first);
    double degrees = Math.toDegrees(arc.stream().mapToDouble(Stroke::length).sum() / radius);
    boolean bothWays = Math.abs(degrees - 180) < 10;
    if (!(bothWays || (degrees > 25 && degrees < 115))
        || points.stream().anyMatch(point -> Math.abs(point.distance(hinge) / radius - 1) > 0.03)) {
      return Optional.empty();
    }
    List<Stroke> near =
        Noding.typed(index.query(Openings.envelope(hinge, hinge, 2 * radius)), Stroke.class)
            .stream()
            .limit(MOST_NEIGHBOURS)
            .filter(stroke -> !arc.contains(stroke))
            .toList();
    List<Stroke> strokes = new ArrayList<>(arc);
    List<Vec> shut = new ArrayList<>();
    List<Vec> open = new ArrayList<>();
    for (Vec end :
        bothWays
            ? List.of(
                first,
                last,
                hinge.plus(
                    middle.minus(hinge).unit().dot(last.minus(first).left()) > 0
                        ? last.minus(first).left()
                        : first.minus(last).left(),
                    0.5))
            : List.of(first, last)) {
      List<Stroke> leaf =
          near.stream()
              .filter(
                  stroke ->
                      distance(stroke.a(), hinge, end) < LEAF_SHARE * radius
                          && distance(stroke.b(), hinge, end) < LEAF_SHARE * radius)
              .toList();
      boolean isLeaf = leaf.stream().anyMatch(stroke -> stroke.length() > 0.7 * radius);
      (isLeaf ? open : shut).add(end);
      strokes.addAll(isLeaf ? leaf : List.of());
    }
    boolean hasLeaf = !open.isEmpty();
    if (amongWalls
        && !hasLeaf
        && (degrees < 75 || bothWays || !looksLikeOne(hinge, radius, near))) {
      return Optional.empty();
    }
    shut.addAll(open);
    return Optional.of(new Swing(hinge, radius, shut, hasLeaf, strokes));
  }

  /** A wall ends at its hinge, and no other curve runs beside it as a wall's second face would. */
  private static boolean looksLikeOne(Vec hinge, double radius, List<Stroke> near) {
    return near.stream()
            .anyMatch(
                stroke ->
                    !stroke.curved()
                        && Math.min(stroke.a().distance(hinge), stroke.b().distance(hinge))
                            < HINGE_SHARE * radius)
        && near.stream()
                .filter(
                    stroke ->
                        stroke.curved()
                            && Math.abs(stroke.a().distance(hinge) - stroke.b().distance(hinge))
                                < 1e-3 * radius
                            && Math.abs(stroke.a().distance(hinge) / radius - 1) > 0.03)
                .count()
            < 3;
  }

  private static double distance(Vec point, Vec from, Vec to) {
    return Line2D.ptSegDist(from.x(), from.y(), to.x(), to.y(), point.x(), point.y());
  }
}
