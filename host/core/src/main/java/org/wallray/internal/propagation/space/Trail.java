package org.wallray.internal.propagation.space;

import org.wallray.internal.math.Vec3;

/**
 * The way that a ray has come, which only a channel needs. A device keeps none.
 *
 * @param leaves the direction in which it left the antenna
 * @param power on a specular course, what it would carry if no branch were ever weighted
 */
public record Trail(Vec3 leaves, double power, double metres, Course course) {
  /** What has turned a ray. */
  public enum Course {
    /** Reflections at most. */
    SPECULAR,
    /** One rim, and nothing else. */
    ONE_RIM,
    /** Clutter, a round body's echo, or a rim and more. */
    MIXED
  }

  /** Some metres on, with a share of its power. */
  Trail on(double distance, double share, Course next) {
    return new Trail(leaves, power * share, metres + distance, next);
  }
}
