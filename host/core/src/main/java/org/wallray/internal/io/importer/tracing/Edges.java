package org.wallray.internal.io.importer.tracing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Limits;

/**
 * The long straight edges of a picture's ink, each with the ink on its left. All lengths are in
 * pixels.
 */
final class Edges {
  /** A border may stray this far from its straight edge. */
  private static final double STRAYING = 1;

  private static final double SHORTEST_METRES = 0.12;

  /** An edge goes on past a gap this wide, where another wall opens into its own. */
  private static final double GAP_METRES = 0.42;

  /** An edge is drawn on at most this far through ink that touches it. */
  private static final double BURIED_METRES = 0.9;

  private static final int MOST_EDGES = 300_000;

  private record Nearby(Bar piece, double distance) {}

  private Edges() {}

  /** The straight pieces of the ink's borders, each at least so long. */
  static List<Bar> pieces(Ink ink, double shortest) {
    List<Bar> pieces = new ArrayList<>();
    Contours.forEach(
        ink,
        border -> {
          if (border.size() > 2 * shortest) {
            addPieces(border, shortest, pieces);
          }
          Limits.check("the picture", "edges for a plan", pieces.size(), MOST_EDGES);
        });
    return pieces;
  }

  /** Pieces in line are joined, and drawn on through ink that touches them. */
  static List<Bar> of(Ink ink, double metre) {
    return joined(pieces(ink, Math.max(4, SHORTEST_METRES * metre)), ink, metre).stream()
        .map(
            edge ->
                edge.part(
                    -buried(edge, -1, ink, metre), edge.length() + buried(edge, 1, ink, metre)))
        .toList();
  }

  /** By Douglas and Peucker's method, from a corner. */
  private static void addPieces(List<Vec> border, double shortest, List<Bar> pieces) {
    Vec any = border.get(0);
    Collections.rotate(
        border,
        -IntStream.range(0, border.size())
            .boxed()
            .max(Comparator.comparingDouble(i -> border.get(i).distance(any)))
            .orElseThrow());
    border.add(border.get(0));
    for (Deque<List<Vec>> waiting = new ArrayDeque<>(List.of(border)); !waiting.isEmpty(); ) {
      List<Vec> points = waiting.pop();
      Vec first = points.get(0);
      Vec last = points.get(points.size() - 1);
      Bar chord = first.equals(last) ? new Bar(first, new Vec(1, 0), 0) : Bar.between(first, last);
      int farthest = 0;
      double most = 0;
      for (int i = 1; i < points.size() - 1; i++) {
        double distance = chord.distance(points.get(i));
        if (distance > most) {
          most = distance;
          farthest = i;
        }
      }
      if (most <= STRAYING) {
        if (chord.length() >= shortest) {
          pieces.add(fitted(points.subList(1, points.size() - 1), chord));
        }
      } else {
        Stream.of(points.subList(0, farthest + 1), points.subList(farthest, points.size()))
            .filter(part -> part.size() > shortest)
            .forEach(waiting::push);
      }
    }
  }

  /** The line of least squares through some points, over the span of a rough one. */
  private static Bar fitted(List<Vec> points, Bar rough) {
    LineFit line = new LineFit();
    points.forEach(point -> line.add(rough.place(point), rough.aside(point), 1));
    return line.over(rough, 0, rough.length());
  }

  /** The longest edges take in the shorter ones that lie in line with them. */
  private static List<Bar> joined(List<Bar> pieces, Ink ink, double metre) {
    double gap = GAP_METRES * metre;
    pieces.sort(Comparator.comparingDouble(piece -> -piece.length()));
    Quadtree left = new Quadtree();
    pieces.forEach(piece -> left.insert(piece.envelope(0), piece));
    List<Bar> edges = new ArrayList<>();
    for (Bar first : pieces) {
      if (!left.remove(first.envelope(0), first)) {
        continue;
      }
      LineFit line = new LineFit();
      line.add(first, first);
      Bar edge = first;
      for (boolean grew = true; grew; ) {
        grew = false;
        for (Bar next : near(edge, BURIED_METRES * 3 * metre, left)) {
          if (continues(edge, next, gap, ink)) {
            left.remove(next.envelope(0), next);
            line.add(first, next);
            edge =
                line.over(
                    first,
                    Math.min(first.start(edge), first.start(next)),
                    Math.max(first.end(edge), first.end(next)));
            grew = true;
          }
        }
      }
      edges.add(edge);
    }
    return edges;
  }

  private static List<Bar> near(Bar edge, double reach, Quadtree index) {
    List<Nearby> found = new ArrayList<>();
    Set<Bar> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Bar end :
        List.of(edge.part(-reach, 1), edge.part(edge.length() - 1, edge.length() + reach))) {
      index.query(
          end.envelope(2),
          item -> {
            if (item instanceof Bar other
                && other.along().dot(edge.along()) > 0.98
                && seen.add(other)) {
              found.add(new Nearby(other, edge.distance(other.middle())));
            }
          });
    }
    found.sort((one, other) -> Double.compare(one.distance, other.distance));
    return found.stream().map(Nearby::piece).toList();
  }

  /** Past ink that touches it, or past a short gap between two long pieces. */
  private static boolean continues(Bar edge, Bar next, double gap, Ink ink) {
    if (Math.max(Math.abs(edge.aside(next.from())), Math.abs(edge.aside(next.to()))) > STRAYING) {
      return false;
    }
    double from = edge.start(next) > 0 ? edge.length() : edge.end(next);
    double to = edge.start(next) > 0 ? edge.start(next) : 0;
    int bare = 0;
    for (double at = from + 0.5; at < to; at++) {
      bare += isBacked(edge, at, ink) ? 0 : 1;
    }
    return bare <= 2 || (bare <= gap && Math.min(edge.length(), next.length()) > gap);
  }

  private static boolean isBacked(Bar edge, double at, Ink ink) {
    return ink.covers(edge.at(at).plus(edge.along().left(), 0.6))
        || ink.covers(edge.at(at).plus(edge.along().left(), 1.2));
  }

  /** How far it runs on through ink, forwards or backwards. */
  private static double buried(Bar edge, int way, Ink ink, double metre) {
    double more = 0;
    while (more < BURIED_METRES * metre
        && isBacked(edge, way > 0 ? edge.length() + more + 0.5 : -more - 0.5, ink)) {
      more += 0.5;
    }
    return more;
  }
}
