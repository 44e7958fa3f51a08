package org.wallray;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;

/** A place on the plan, in metres. Immutable. */
public final class Point {
  private final Vec value;

  Point(Vec value) {
    this.value = value;
  }

  /** The point with these coordinates, which must be finite. */
  public static Point of(double x, double y) {
    return new Point(new Vec(Range.COORDINATE.check("x", x), Range.COORDINATE.check("y", y)));
  }

  /** Metres to the right. */
  public double x() {
    return value.x();
  }

  /** Metres up the plan. */
  public double y() {
    return value.y();
  }

  Vec value() {
    return value;
  }

  static List<Vec> values(List<Point> points) {
    return points.stream().map(Point::value).toList();
  }

  static List<Point> wrap(List<Vec> values) {
    return values.stream().map(Point::new).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Point point && value.equals(point.value);
  }

  @Override
  public int hashCode() {
    return value.hashCode();
  }

  @Override
  public String toString() {
    return Text.point(value);
  }
}
