package org.wallray.internal.propagation.space;

import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.building.Partitions;

/** A stretch of a ray, in metres from its start. It is empty where its length is not positive. */
public record Span(double from, double to) {
  /** Where one coordinate lies between two values. */
  public static Span between(double low, double high, double at, double way) {
    double per = Partitions.inverse(way);
    return new Span(((per > 0 ? low : high) - at) * per, ((per > 0 ? high : low) - at) * per);
  }

  /** Where the ray is over a box. */
  public static Span within(Box box, Vec3 at, Vec3 way) {
    return between(box.x0(), box.x1(), at.x(), way.x())
        .meet(between(box.y0(), box.y1(), at.y(), way.y()));
  }

  public Span meet(Span other) {
    return new Span(Math.max(from, other.from), Math.min(to, other.to));
  }

  public double length() {
    return to - from;
  }
}
