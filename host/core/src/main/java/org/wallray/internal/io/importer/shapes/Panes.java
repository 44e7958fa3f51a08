package org.wallray.internal.io.importer.shapes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.wallray.internal.io.importer.shapes.LayerWords.Role;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Openings;
import org.wallray.internal.model.geometry.Outlines;

/**
 * Finds where a drawing marks windows and doors, as straight panes from wall to wall. All is in
 * metres.
 */
final class Panes {
  /** Shorter lines are jambs and frames. */
  private static final double SHORTEST = 0.45;

  /**
   * A symbol's lines lie this near to each other across the wall, and a pane's ends this near to
   * what holds it.
   */
  private static final double SYMBOL_DEPTH = 0.4;

  private static final double REACH = 0.3;

  private static final double PARALLEL = 0.03;
  private static final int MOST_LINES = 20_000;

  /** {@code inWall} is for one that is drawn over a wall that goes on beneath it. */
  record Pane(Vec a, Vec b, boolean isDoor, boolean inWall) {
    LineString line() {
      return Outlines.line(List.of(a, b));
    }
  }

  private final IndexedFacetDistance faces;
  private final IndexedPointInAreaLocator body;
  private final List<Pane> found = new ArrayList<>();
  private final Quadtree near = new Quadtree();

  Panes(Geometry walls, List<Swing> swingsAmongWalls, Map<Role, List<Stroke>> marks) {
    faces = new IndexedFacetDistance(walls);
    body = new IndexedPointInAreaLocator(walls);
    Map<Role, List<Swing>> swings = new EnumMap<>(Role.class);
    marks.forEach(
        (role, lines) ->
            swings.put(
                role, Swing.find(lines, false).stream().filter(Swing::isDoorSized).toList()));
    Function<Role, List<Swing>> swingsOf = role -> swings.getOrDefault(role, List.of());
    Function<Role, List<Stroke>> linesOf =
        role -> Swing.without(swingsOf.apply(role), marks.getOrDefault(role, List.of()));
    // A casement swings too, so on a layer of windows the glass is looked for first.
    addSwings(
        Stream.of(swingsAmongWalls, swingsOf.apply(Role.DOOR), swingsOf.apply(Role.OPENING))
            .flatMap(List::stream)
            .toList());
    addSymbols(linesOf.apply(Role.WINDOW), Role.WINDOW);
    addSymbols(linesOf.apply(Role.OPENING), Role.OPENING);
    addSwings(swingsOf.apply(Role.WINDOW));
    addSymbols(linesOf.apply(Role.DOOR), Role.DOOR);
  }

  /**
   * Each has both ends against a wall or another pane; a line with a free end is a leaf, or a sill.
   */
  List<Pane> held() {
    return found.stream()
        .filter(pane -> hold(pane.a, pane).isPresent() && hold(pane.b, pane).isPresent())
        .toList();
  }

  /** The pane's line, drawn on to what holds it. */
  List<Vec> path(Pane pane) {
    return Stream.of(
            hold(pane.a, pane).orElse(pane.a), pane.a, pane.b, hold(pane.b, pane).orElse(pane.b))
        .distinct()
        .toList();
  }

  private void addSwings(List<Swing> swings) {
    Quadtree edges = new Quadtree();
    swings.forEach(
        swing ->
            edges.insert(Openings.envelope(swing.hinge(), swing.hinge(), swing.radius()), swing));
    for (Swing swing : swings) {
      // The two leaves of a double door meet each other.
      Predicate<Vec> isMet =
          end ->
              distanceToWall(end) < REACH
                  || Noding.typed(edges.query(Openings.envelope(end, end, REACH)), Swing.class)
                      .stream()
                      .anyMatch(
                          other ->
                              other.hinge().distance(swing.hinge()) > 1.5 * swing.radius()
                                  && other.shut().stream()
                                      .anyMatch(theirs -> theirs.distance(end) < REACH));
      swing.shut().stream()
          .filter(isMet)
          .findFirst()
          .ifPresent(end -> add(swing.hinge(), end, true));
    }
  }

  private void addSymbols(List<Stroke> strokes, Role role) {
    List<Stroke> lines =
        strokes.stream()
            .filter(stroke -> stroke.length() > SHORTEST / 3)
            .distinct()
            .sorted(Comparator.comparingDouble(stroke -> -stroke.length()))
            .limit(MOST_LINES)
            .toList();
    Quadtree unused = new Quadtree();
    lines.forEach(line -> unused.insert(Parallels.envelope(line, 0), line));
    for (Stroke longest : lines) {
      if (longest.length() >= SHORTEST && unused.remove(Parallels.envelope(longest, 0), longest)) {
        addSymbol(longest, unused, role);
      }
    }
  }

  /**
   * Takes the lines beside one and in line with it, and lays a pane along them where it best meets
   * the walls.
   */
  private void addSymbol(Stroke first, Quadtree unused, Role role) {
    Vec along = first.b().minus(first.a()).unit();
    DoubleSummaryStatistics span = DoubleStream.of(0, first.length()).summaryStatistics();
    SortedSet<Double> offsets = new TreeSet<>(List.of(0.0));
    for (Deque<Stroke> waiting = new ArrayDeque<>(List.of(first)); !waiting.isEmpty(); ) {
      Envelope reach = Parallels.envelope(waiting.pop(), SYMBOL_DEPTH);
      for (Stroke line : Noding.typed(unused.query(reach), Stroke.class)) {
        double one = along.dot(line.a().minus(first.a()));
        double other = along.dot(line.b().minus(first.a()));
        double offset = along.cross(line.a().minus(first.a()));
        if (Math.abs(along.cross(line.b().minus(line.a()).unit())) < PARALLEL
            && Math.abs(offset) < SYMBOL_DEPTH
            && Math.min(one, other) < span.getMax() + REACH / 2
            && Math.max(one, other) > span.getMin() - REACH / 2) {
          unused.remove(Parallels.envelope(line, 0), line);
          waiting.add(line);
          span.accept(one);
          span.accept(other);
          offsets.add(Math.rint(100 * offset) / 100);
        }
      }
    }
    double middle = (offsets.first() + offsets.last()) / 2;
    offsets.add(middle);
    BiFunction<Double, Double, Vec> at =
        (offset, metres) -> first.a().plus(along, metres).plus(along.left(), offset);
    double best =
        Collections.min(
            offsets,
            Comparator.comparingDouble(
                offset ->
                    Math.min(REACH, distanceToWall(at.apply(offset, span.getMin())))
                        + Math.min(REACH, distanceToWall(at.apply(offset, span.getMax())))
                        + 0.1 * Math.abs(offset - middle)));
    Vec a = at.apply(best, span.getMin());
    Vec b = at.apply(best, span.getMax());
    // Glass may turn a corner by itself. Lines of doors that do so show how they fold or lift.
    if (role == Role.WINDOW || Math.max(distanceToWall(a), distanceToWall(b)) < REACH) {
      add(a, b, role == Role.DOOR);
    }
  }

  /** Unless another pane is there already. */
  private void add(Vec a, Vec b, boolean isDoor) {
    List<Vec> samples =
        DoubleStream.of(0.2, 0.35, 0.5, 0.65, 0.8)
            .mapToObj(share -> a.plus(b.minus(a), share))
            .toList();
    Vec along = b.minus(a).unit();
    List<Pane> beside =
        Noding.typed(near.query(Openings.envelope(a, b, SYMBOL_DEPTH)), Pane.class).stream()
            .filter(other -> Math.abs(along.cross(other.b.minus(other.a).unit())) < 10 * PARALLEL)
            .toList();
    if (samples.stream()
            .filter(
                sample ->
                    beside.stream().anyMatch(other -> other.line().distance(point(sample)) < REACH))
            .count()
        < 4) {
      Pane pane =
          new Pane(
              a, b, isDoor, samples.stream().allMatch(sample -> distanceToWall(sample) < 0.01));
      found.add(pane);
      near.insert(Openings.envelope(a, b, 0), pane);
    }
  }

  private Optional<Vec> hold(Vec end, Pane own) {
    if (distanceToWall(end) < 1e-3) {
      return Optional.of(end);
    }
    Stream<Coordinate> onPanes =
        Noding.typed(near.query(Openings.envelope(end, end, REACH)), Pane.class).stream()
            .filter(other -> !other.equals(own))
            .map(
                other ->
                    new LineSegment(Outlines.coordinate(other.a), Outlines.coordinate(other.b))
                        .closestPoint(Outlines.coordinate(end)));
    return Stream.concat(Stream.of(faces.nearestPoints(point(end))[0]), onPanes)
        .map(Outlines::point)
        .min(Comparator.comparingDouble(end::distance))
        .filter(nearest -> nearest.distance(end) < REACH)
        .map(nearest -> nearest.distance(end) < 1e-3 ? end : nearest);
  }

  private double distanceToWall(Vec at) {
    return body.locate(Outlines.coordinate(at)) == Location.EXTERIOR
        ? faces.distance(point(at))
        : 0;
  }

  private static Geometry point(Vec at) {
    return Outlines.FACTORY.createPoint(Outlines.coordinate(at));
  }
}
