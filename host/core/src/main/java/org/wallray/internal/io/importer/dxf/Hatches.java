package org.wallray.internal.io.importer.dxf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wallray.internal.io.importer.shapes.Arcs;
import org.wallray.internal.io.importer.shapes.Stroke;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Perimeter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/** Reads the boundaries of a HATCH. Its pattern does not matter: what is hatched is solid. */
final class Hatches {
  private static final int POLYLINE = 2;
  private static final int TEXT_BOX = 8;

  /** Nesting may take time with the square of this. */
  private static final int MOST_RINGS = 5000;

  private Hatches() {}

  static List<List<Vec>> rings(Sequence groups) {
    List<List<Vec>> rings = new ArrayList<>();
    for (int paths = groups.takeCount(91); paths > 0; paths--) {
      int flags = (int) groups.take(92);
      List<Vec> ring = new ArrayList<>();
      if ((flags & POLYLINE) != 0) {
        addPolyline(groups, ring);
      } else {
        for (int edges = groups.takeCount(93); edges > 0; edges--) {
          addEdge(groups, ring);
        }
      }
      if ((flags & TEXT_BOX) == 0 && ring.size() > 2) {
        rings.add(ring);
      }
    }
    // The style says how deep the hatching goes: 0 into all islands in turn, 1 up to the first, 2
    // over them.
    double style = DoubleStream.of(groups.all(75)).findFirst().orElse(0);
    return style == 0 ? rings : outermost(rings, style == 1 ? 2 : 1);
  }

  /** The rings that fewer than {@code levels} others hold. */
  private static List<List<Vec>> outermost(List<List<Vec>> rings, int levels) {
    Limits.check("a hatch that ignores islands", "outlines", rings.size(), MOST_RINGS);
    List<Box> boxes = rings.stream().map(Box::around).toList();
    BiPredicate<Integer, Integer> holds =
        (outer, inner) ->
            !boxes.get(outer).equals(boxes.get(inner))
                && boxes.get(outer).union(boxes.get(inner)).equals(boxes.get(outer))
                && new Perimeter(rings.get(outer)).contains(rings.get(inner).get(0));
    return IntStream.range(0, rings.size())
        .filter(
            inner ->
                IntStream.range(0, rings.size())
                        .filter(outer -> holds.test(outer, inner))
                        .limit(levels)
                        .count()
                    < levels)
        .mapToObj(rings::get)
        .toList();
  }

  private static void addPolyline(Sequence groups, List<Vec> ring) {
    List<Vec> corners = new ArrayList<>();
    List<Double> bulges = new ArrayList<>();
    for (int count = groups.takeCount(93); count > 0; count--) {
      corners.add(groups.takePoint(10));
      bulges.add(groups.takeIfNext(42, 0));
    }
    for (int i = 0; i < corners.size(); i++) {
      append(
          Stroke.corners(
              Arcs.between(
                  corners.get(i),
                  corners.get((i + 1) % corners.size()),
                  4 * Math.atan(bulges.get(i)),
                  0)),
          ring);
    }
  }

  private static void addEdge(Sequence groups, List<Vec> ring) {
    int kind = (int) groups.take(72);
    append(
        switch (kind) {
          case 1 -> List.of(groups.takePoint(10), groups.takePoint(11));
          case 2 -> arc(groups, groups.takePoint(10), new Vec(groups.take(40), 0), 1);
          case 3 -> arc(groups, groups.takePoint(10), groups.takePoint(11), groups.take(40));
          case 4 -> spline(groups);
          default ->
              throw new InputException("unknown kind of edge " + kind + "; the entity is damaged");
        },
        ring);
  }

  /** Of an ellipse. Its angles are true ones, and count clockwise on a clockwise edge. */
  private static List<Vec> arc(Sequence groups, Vec centre, Vec major, double ratio) {
    double from = parameter(groups.take(50), ratio);
    double to = parameter(groups.take(51), ratio);
    Vec minor = major.left().times(groups.takeIfNext(73, 1) == 0 ? -ratio : ratio);
    return Stroke.corners(Arcs.about(Vec.ZERO, 1, from, Arcs.sweep(from, to), 0)).stream()
        .map(unit -> centre.plus(major, unit.x()).plus(minor, unit.y()))
        .toList();
  }

  private static double parameter(double degrees, double ratio) {
    return Math.atan2(Math.sin(Math.toRadians(degrees)), ratio * Math.cos(Math.toRadians(degrees)));
  }

  private static List<Vec> spline(Sequence groups) {
    int degree = (int) groups.take(94);
    double[] knots = new double[groups.takeCount(95)];
    double[] weights = new double[groups.takeCount(96)];
    Arrays.setAll(knots, i -> groups.take(40));
    List<Vec> controls = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      controls.add(groups.takePoint(10));
      weights[i] = groups.takeIfNext(42, 1);
    }
    return Splines.byControls(degree, knots, controls, weights);
  }

  /** Some programs write an edge backwards. */
  private static void append(List<Vec> edge, List<Vec> ring) {
    Limits.check("a hatch", "points", ring.size(), Limits.DRAWING_SEGMENTS);
    List<Vec> ordered = new ArrayList<>(edge);
    if (!ring.isEmpty()
        && !edge.isEmpty()
        && ring.get(ring.size() - 1).distance(edge.get(edge.size() - 1))
            < ring.get(ring.size() - 1).distance(edge.get(0))) {
      Collections.reverse(ordered);
    }
    ring.addAll(ordered);
  }
}
