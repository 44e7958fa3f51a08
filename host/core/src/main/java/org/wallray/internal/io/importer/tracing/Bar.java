package org.wallray.internal.io.importer.tracing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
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

  /** So far along it, and so far to its left. */
  Vec at(double distance, double aside) {
    return at(distance).plus(along.left(), aside);
  }

  /** Moved to its left. */
  Bar shifted(double aside) {
    return new Bar(at(0, aside), along, length);
  }

  Bar reversed() {
    return new Bar(to(), along.times(-1), length);
  }

  /** Itself, and reversed: each runs to one of its ends. */
  Stream<Bar> bothWays() {
    return Stream.of(this, reversed());
  }

  boolean isParallelTo(Bar other) {
    return Math.abs(along.cross(other.along)) < 0.12;
  }

  /** The length that another covers, as seen from the side. */
  double overlap(Bar other) {
    return Math.min(length, end(other)) - Math.max(0, start(other));
  }

  /** The share of its length where something holds, tried at each pixel. */
  double share(Predicate<Vec> holds) {
    int count = (int) Math.max(1, length);
    int held = 0;
    for (int i = 0; i < count; i++) {
      held += holds.test(at((i + 0.5) * length / count)) ? 1 : 0;
    }
    return (double) held / count;
  }

  /** Its parts where something holds, tried at each pixel. */
  List<Bar> partsWhere(Predicate<Vec> holds) {
    List<Bar> parts = new ArrayList<>();
    double start = 0;
    for (double at = 0; at < length + 1; at++) {
      if (at >= length || !holds.test(at(at + 0.5))) {
        if (at > start) {
          parts.add(part(start, Math.min(at, length)));
        }
        start = at + 1;
      }
    }
    return parts;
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
