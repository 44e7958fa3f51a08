package org.wallray.internal.math;

import java.io.Serializable;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;

/** An axis-aligned rectangle, in metres. */
public record Box(double x0, double y0, double x1, double y1) implements Serializable {
  /** The smallest box round one or more points. */
  public static Box around(Collection<Vec> points) {
    Iterator<Vec> each = points.iterator();
    Box box = at(each.next());
    while (each.hasNext()) {
      box = box.union(at(each.next()));
    }
    return box;
  }

  public static Box at(Vec point) {
    return new Box(point.x(), point.y(), point.x(), point.y());
  }

  public double width() {
    return x1 - x0;
  }

  public double height() {
    return y1 - y0;
  }

  public double diagonal() {
    return Math.hypot(width(), height());
  }

  public Vec centre() {
    return new Vec((x0 + x1) / 2, (y0 + y1) / 2);
  }

  public List<Vec> corners() {
    return List.of(new Vec(x0, y0), new Vec(x1, y0), new Vec(x1, y1), new Vec(x0, y1));
  }

  public boolean contains(Vec point) {
    return point.x() >= x0 && point.x() <= x1 && point.y() >= y0 && point.y() <= y1;
  }

  /** Zero inside it. */
  public double distance(Vec point) {
    return point.distance(
        new Vec(Math.max(x0, Math.min(x1, point.x())), Math.max(y0, Math.min(y1, point.y()))));
  }

  public Box union(Box other) {
    return new Box(
        Math.min(x0, other.x0),
        Math.min(y0, other.y0),
        Math.max(x1, other.x1),
        Math.max(y1, other.y1));
  }

  /** Its width or height is negative where the two do not meet. */
  public Box intersection(Box other) {
    return new Box(
        Math.max(x0, other.x0),
        Math.max(y0, other.y0),
        Math.min(x1, other.x1),
        Math.min(y1, other.y1));
  }

  public Box grown(double margin) {
    return new Box(x0 - margin, y0 - margin, x1 + margin, y1 + margin);
  }

  /** The same box in coordinates whose zero is {@code origin}. */
  public Box relativeTo(Vec origin) {
    return new Box(x0 - origin.x(), y0 - origin.y(), x1 - origin.x(), y1 - origin.y());
  }
}
