package org.wallray.internal.propagation.diffraction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  private final Geometry geometry;
  private final Map<Vec, List<Face>> starting = new HashMap<>();
  private final Map<Vec, List<Face>> ending = new HashMap<>();

  Corners(Geometry geometry) {
    this.geometry = geometry;
    for (Face face : geometry.faces()) {
      if (Geometry.isAir(face.region())) {
        starting.computeIfAbsent(face.a(), point -> new ArrayList<>(1)).add(face);
        ending.computeIfAbsent(face.b(), point -> new ArrayList<>(1)).add(face);
      }
    }
  }

  /** The corner at a face's end a, or else b. */
  Corner at(Face face, boolean atA) {
    Corner narrowest = new Corner(face, face, 2 * Math.PI);
    for (Face other :
        (atA
            ? ending.getOrDefault(face.a(), List.<Face>of())
            : starting.getOrDefault(face.b(), List.<Face>of()))) {
      Face in = atA ? other : face;
      Face out = atA ? face : other;
      double angle = anticlockwise(out.tangent(), in.tangent().times(-1));
      narrowest = angle < narrowest.angle ? new Corner(in, out, angle) : narrowest;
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
