package org.wallray.internal.math;

import java.io.Serializable;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A point or direction in the plane, in metres. */
public record Vec(double x, double y) implements Serializable {
  public static final Vec ZERO = new Vec(0, 0);

  /** The unit vector at an angle anticlockwise from +x. */
  public static Vec atAngle(double radians) {
    return new Vec(Math.cos(radians), Math.sin(radians));
  }

  public Vec plus(Vec v) {
    return new Vec(x + v.x, y + v.y);
  }

  /** This point moved along a direction. */
  public Vec plus(Vec direction, double distance) {
    return new Vec(x + direction.x * distance, y + direction.y * distance);
  }

  public Vec minus(Vec v) {
    return new Vec(x - v.x, y - v.y);
  }

  public Vec times(double factor) {
    return new Vec(x * factor, y * factor);
  }

  public double dot(Vec v) {
    return x * v.x + y * v.y;
  }

  /** Positive where {@code v} points to the left of this vector. */
  public double cross(Vec v) {
    return x * v.y - y * v.x;
  }

  public double length() {
    return Math.sqrt(x * x + y * y);
  }

  public double distance(Vec v) {
    return minus(v).length();
  }

  public Vec unit() {
    return times(1 / length());
  }

  /** Turned a quarter turn anticlockwise. */
  public Vec left() {
    return new Vec(-y, x);
  }

  /** Turned anticlockwise by the angle of the unit vector {@code turn}. */
  public Vec turned(Vec turn) {
    return new Vec(x * turn.x - y * turn.y, x * turn.y + y * turn.x);
  }

  /** Radians anticlockwise from +x. */
  public double angle() {
    return Math.atan2(y, x);
  }

  /** Eight points evenly round this one. */
  public Stream<Vec> ring(double radius) {
    return IntStream.range(0, 8).mapToObj(i -> plus(atAngle(i * Math.PI / 4), radius));
  }
}
