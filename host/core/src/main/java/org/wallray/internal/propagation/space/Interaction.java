package org.wallray.internal.propagation.space;

import org.jspecify.annotations.Nullable;

/** A ray that has reached a surface, and the two branches that leave it. */
public final class Interaction {
  private final Space space;
  private final SpaceRay arrived;
  private final Space.Stop stop;

  /** The field, split across the plane of incidence and within it. */
  public final SpaceRay.Split split;

  /** Of the angle of incidence. */
  public final double cosine;

  /** {@code arrived} starts where its segment does, and has lost what clutter took on the way. */
  public Interaction(Space space, SpaceRay arrived, Space.Stop stop) {
    this.space = space;
    this.arrived = arrived;
    this.stop = stop;
    split = arrived.split(stop.normal());
    cosine = -arrived.way().dot(stop.normal());
  }

  /** Of the branch that passes, or else of the reflected one. */
  public double power(boolean passes) {
    return split.power(space.response(stop.buildUp(), cosine, passes));
  }

  /** That branch; null where it leaves the building. */
  public @Nullable SpaceRay branch(boolean passes) {
    SpaceRay onward = space.beyond(arrived, stop, passes);
    return onward == null
        ? null
        : onward.after(split, space.response(stop.buildUp(), cosine, passes));
  }

  /** Gives a branch its field with the true phase, from the very angle and not from the table. */
  public SpaceRay exactly(SpaceRay onward, boolean passes) {
    Response.Pair pair = space.exact(stop.buildUp(), cosine);
    return onward.after(split, passes ? pair.passed() : pair.reflected());
  }
}
