package org.wallray;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;

/** A place on the plan, or in a building, in metres. Immutable. */
public final class Point {
  private final Vec value;

  private final OptionalDouble z;

  Point(Vec value) {
    this(value, OptionalDouble.empty());
  }

  Point(Vec value, OptionalDouble z) {
    this.value = value;
    this.z = z;
  }

  /** The point with these coordinates, which must be finite. */
  public static Point of(double x, double y) {
    return new Point(new Vec(Range.COORDINATE.check("x", x), Range.COORDINATE.check("y", y)));
  }

  /**
   * A receiver's place, {@code z} above the lowest floor. Walls and transmitters take only x and y.
   */
  public static Point of(double x, double y, double z) {
    return new Point(of(x, y).value, OptionalDouble.of(Range.COORDINATE.check("z", z)));
  }

  /** Metres to the right. */
  public double x() {
    return value.x();
  }

  /** Metres up the plan. */
  public double y() {
    return value.y();
  }

  /** Metres above the lowest floor; empty for a point of the plan. */
  public OptionalDouble z() {
    return z;
  }

  /** Without a height of its own, it has the receiver's on the chosen storey. */
  Site site(Scene scene) {
    if (z.isPresent()) {
      return new Site(
          value,
          InputException.at(
              "`points`: " + this, () -> scene.storeys().verticalAt(z.getAsDouble())));
    }
    int storey = Sections.storeyToShow(scene);
    return new Site(value, new Storeys.VerticalPosition(storey, Sections.height(scene, storey)));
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
    return other instanceof Point point && value.equals(point.value) && z.equals(point.z);
  }

  @Override
  public int hashCode() {
    return value.hashCode();
  }

  @Override
  public String toString() {
    return Text.point(value, z);
  }
}
