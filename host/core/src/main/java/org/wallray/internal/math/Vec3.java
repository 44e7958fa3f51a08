package org.wallray.internal.math;

/** A point or a direction in space, with z upwards. */
public record Vec3(double x, double y, double z) {
  public static final Vec3 ZERO = new Vec3(0, 0, 0);
  public static final Vec3 UP = new Vec3(0, 0, 1);

  public static Vec3 of(Vec plan, double z) {
    return new Vec3(plan.x(), plan.y(), z);
  }

  /** The unit vector with a vertical part {@code rise}, at radians anticlockwise from +x. */
  public static Vec3 towards(double rise, double radians) {
    return of(Vec.atAngle(radians).times(Math.sqrt(Math.max(0, 1 - rise * rise))), rise);
  }

  /** As seen from above. */
  public Vec plan() {
    return new Vec(x, y);
  }

  public Vec3 plus(Vec3 direction, double distance) {
    return new Vec3(
        x + direction.x * distance, y + direction.y * distance, z + direction.z * distance);
  }

  public Vec3 minus(Vec3 v) {
    return plus(v, -1);
  }

  public Vec3 times(double factor) {
    return new Vec3(x * factor, y * factor, z * factor);
  }

  public double dot(Vec3 v) {
    return x * v.x + y * v.y + z * v.z;
  }

  public Vec3 cross(Vec3 v) {
    return new Vec3(y * v.z - z * v.y, z * v.x - x * v.z, x * v.y - y * v.x);
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  public Vec3 unit() {
    return times(1 / length());
  }

  /** This direction, reflected off a plane with a unit normal. */
  public Vec3 mirrored(Vec3 normal) {
    return plus(normal, -2 * dot(normal));
  }

  /**
   * A unit vector at right angles to this unit vector and another; any such if they are parallel.
   */
  public Vec3 across(Vec3 other) {
    Vec3 both = cross(other);
    return (both.dot(both) > 1e-8 ? both : Math.abs(z) < 0.5 ? cross(UP) : cross(new Vec3(1, 0, 0)))
        .unit();
  }
}
