package org.wallray.internal.io.importer.shapes;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.value.InputException;

/** Finds the lines of a drawing that run side by side. */
public final class Parallels {
  /** The sine of the angle within which two lines are parallel. */
  static final double PARALLEL = 0.02;

  private static final long MAX_COMPARISONS = 100_000_000;

  /** The strip between two lines, where they face each other; a and b lie on the first. */
  record Between(Vec a, Vec b, Vec fromA, Vec fromB, Stroke one, Stroke other) {
    double length() {
      return a.distance(b);
    }

    double gap() {
      return (fromA.length() + fromB.length()) / 2;
    }

    List<Vec> corners() {
      return List.of(a, b, b.plus(fromB), a.plus(fromA));
    }

    /** A point on the strip's middle, some metres from the first line towards the second. */
    Vec across(double metres) {
      return a.plus(b).times(0.5).plus(fromA.plus(fromB).unit(), metres);
    }
  }

  private Parallels() {}

  /** Visits each pair of lines that are between {@code least} and {@code most} apart, once. */
  static void forEach(List<Stroke> strokes, double least, double most, Consumer<Between> visitor) {
    STRtree index = new STRtree();
    for (int i = 0; i < strokes.size(); i++) {
      index.insert(envelope(strokes.get(i), 0), i);
    }
    long comparisons = 0;
    for (int i = 0; i < strokes.size(); i++) {
      List<Integer> near = Noding.typed(index.query(envelope(strokes.get(i), most)), Integer.class);
      comparisons += near.size();
      if (comparisons > MAX_COMPARISONS) {
        throw new InputException(
            "too many lines lie close together for walls; choose other layers with `layer`, or check `units`");
      }
      for (int j : near) {
        Between strip = j > i ? between(strokes.get(i), strokes.get(j)) : null;
        if (strip != null && strip.gap() > least && strip.gap() <= most) {
          visitor.accept(strip);
        }
      }
    }
  }

  public static Envelope envelope(Stroke stroke, double margin) {
    Envelope envelope =
        new Envelope(Outlines.coordinate(stroke.a()), Outlines.coordinate(stroke.b()));
    envelope.expandBy(margin);
    return envelope;
  }

  /** Null unless two lines are parallel, face each other, and do not cross. */
  static @Nullable Between between(Stroke one, Stroke other) {
    Vec along = one.b().minus(one.a()).unit();
    Vec way = other.b().minus(other.a());
    // Chords at the ends of two arcs differ by up to half a step.
    if (Math.abs(along.cross(way.unit())) > (one.curved() && other.curved() ? 5 : 1) * PARALLEL) {
      return null;
    }
    double start = along.dot(other.a().minus(one.a()));
    double end = start + along.dot(way);
    double from = Math.max(0, Math.min(start, end));
    double to = Math.min(one.length(), Math.max(start, end));
    if (!(to > from)) {
      return null;
    }
    Vec a = one.a().plus(along, from);
    Vec b = one.a().plus(along, to);
    Vec fromA = other.a().plus(way, (from - start) / (end - start)).minus(a);
    Vec fromB = other.a().plus(way, (to - start) / (end - start)).minus(b);
    return fromA.dot(fromB) > 0 ? new Between(a, b, fromA, fromB, one, other) : null;
  }
}
