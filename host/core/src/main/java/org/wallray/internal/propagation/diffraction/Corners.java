package org.wallray.internal.propagation.diffraction;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.value.Limits;

/** How the faces that border air join one another. */
final class Corners {

  /** The air at a corner, which spans {@code angle} radians anticlockwise from {@code out}. */
  record Corner(Face in, Face out, double angle) {
    Vec point() {
      return out.a();
    }

    /** By how much the outline turns here, in radians; positive if it is convex. */
    double turn() {
      return angle - Math.PI;
    }

    /** The face by which a wave goes on that bends round this corner to the left, or the right. */
    Face onward(boolean toLeft) {
      return toLeft ? in : out;
    }

    /** The direction of that face, away from the corner. */
    Vec way(boolean toLeft) {
      return toLeft ? in.tangent().times(-1) : out.tangent();
    }

    boolean isConvex() {
      return angle > 1.01 * Math.PI;
    }
  }

  /** The free end of a thin wall. From the end, {@code out} runs along one side of the wall. */
  record ThinEnd(Face in, Face end, Face out) {
    boolean has(Face face) {
      return face.index() == in.index()
          || face.index() == end.index()
          || face.index() == out.index();
    }
  }

  private static final int NO_CURVE = -1;

  /** By a face's index, the lowest index among the faces of its curve. Filled as they are met. */
  private final Map<Integer, Integer> curves = new ConcurrentHashMap<>();

  private final Geometry geometry;

  Corners(Geometry geometry) {
    this.geometry = geometry;
  }

  /** A curve is the faces that gentle corners join, if they are enough to stand for one. */
  private int curveOf(Face face) {
    Integer known = curves.get(face.index());
    if (known != null) {
      return known;
    }
    Set<Integer> faces = new HashSet<>(List.of(face.index()));
    for (boolean toLeft : new boolean[] {false, true}) {
      Corner corner = at(face, toLeft);
      while (isGentle(corner) && faces.add(corner.onward(toLeft).index())) {
        corner = next(corner, toLeft);
      }
    }
    int curve =
        faces.size() > EdgeConstants.FEWEST_ROUND_CORNERS ? Collections.min(faces) : NO_CURVE;
    faces.forEach(index -> curves.put(index, curve));
    return curve;
  }

  /** Whether a neighbour lies in a corner's transition zone, where it cannot diffract by itself. */
  private boolean isGentle(Corner corner) {
    double turn = corner.turn();
    double facet = Math.min(corner.in.length(), corner.out.length());
    return turn > 0
        && turn < EdgeConstants.ROUND_TURN
        && geometry.wavenumber() * facet * turn * turn < EdgeConstants.ROUND_DETOUR;
  }

  /** Whether a corner is one of many that stand for a convex curve. */
  boolean isRound(Corner corner) {
    return isGentle(corner) && curveOf(corner.in) != NO_CURVE;
  }

  boolean areOneCurve(Corner corner, Face face) {
    return isRound(corner) && curveOf(corner.in) == curveOf(face);
  }

  /** The corner that a wave comes to next, as it bends round one to the left, or the right. */
  Corner next(Corner corner, boolean toLeft) {
    return at(corner.onward(toLeft), toLeft);
  }

  /**
   * The corner of a curve that a ray touches, with the body on its left or its right. Facets may be
   * narrower than tubes, so that it lies beyond the last facet that a ray meets.
   */
  Corner tangent(Corner lit, Vec direction, boolean toLeft) {
    Corner corner = lit;
    while (corner.onward(toLeft).normal().dot(direction) < 0 && isRound(next(corner, toLeft))) {
      corner = next(corner, toLeft);
    }
    return corner;
  }

  /** The corner at a face's end a, or else b. */
  Corner at(Face face, boolean atA) {
    Corner narrowest = new Corner(face, face, 2 * Math.PI);
    Vec point = atA ? face.a() : face.b();
    for (Face other : geometry.facesNear(point)) {
      Vec end = atA ? other.b() : other.a();
      if (end.x() == point.x() && end.y() == point.y() && Geometry.isAir(other.region())) {
        Face in = atA ? other : face;
        Face out = atA ? face : other;
        double angle = anticlockwise(out.tangent(), in.tangent().times(-1));
        narrowest = angle < narrowest.angle ? new Corner(in, out, angle) : narrowest;
      }
    }
    return narrowest;
  }

  /** The thin end that a face runs into at its end a, or else b. */
  @Nullable ThinEnd thinEnd(Face side, boolean atA) {
    Corner corner = at(side, atA);
    Face first = atA ? corner.in : corner.out;
    Face last = first;
    // A layered wall's end is several faces in a row.
    for (int piece = 0; corner.isConvex() && piece < Limits.LAYERS; piece++) {
      Corner far = at(last, atA);
      Face beyond = atA ? far.in : far.out;
      Face end =
          new Face(
              first.index(),
              (atA ? last : first).a(),
              (atA ? first : last).b(),
              first.normal(),
              first.region(),
              first.behind());
      if (end.length()
          > Math.min(EdgeConstants.THIN_WAVELENGTHS * geometry.wavelength(), side.length())) {
        return null;
      }
      if (far.isConvex()) {
        return side.normal().dot(beyond.normal()) >= 0
            ? null
            : atA ? new ThinEnd(beyond, end, side) : new ThinEnd(side, end, beyond);
      }
      last = beyond;
    }
    return null;
  }

  /** The thin end that a corner is part of. */
  @Nullable ThinEnd thinEnd(Corner corner) {
    ThinEnd end = thinEnd(corner.out, true);
    return end != null ? end : thinEnd(corner.in, false);
  }

  /** The angle from one direction to another, from 0 to 2π. */
  static double anticlockwise(Vec from, Vec to) {
    double angle = Math.atan2(from.cross(to), from.dot(to));
    return angle < 0 ? angle + 2 * Math.PI : angle;
  }
}
