package org.wallray.internal.io.importer.tracing;

import org.locationtech.jts.geom.Envelope;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Openings;

/** A straight piece with a direction: an edge of ink, or a wall's centre line. */
record Bar(Vec from, Vec along, double length) {
  static Bar between(Vec a, Vec b) {
    return new Bar(a, b.minus(a).unit(), a.distance(b));
  }

  Vec to() {
    return at(length);
  }

  Vec at(double distance) {
    return from.plus(along, distance);
  }

  Vec middle() {
    return at(length / 2);
  }

  /** How far along it a point lies. */
  double place(Vec point) {
    return along.dot(point.minus(from));
  }

  /** How far to its left a point lies. */
  double aside(Vec point) {
    return along.cross(point.minus(from));
  }

  double distance(Vec point) {
    return point.distance(at(Math.max(0, Math.min(length, place(point)))));
  }

  Bar part(double start, double end) {
    return new Bar(at(start), along, end - start);
  }

  /** The first and the last place of another's ends. */
  double start(Bar other) {
    return Math.min(place(other.from), place(other.to()));
  }

  double end(Bar other) {
    return Math.max(place(other.from), place(other.to()));
  }

  Envelope envelope(double margin) {
    return Openings.envelope(from, to(), margin);
  }
}
