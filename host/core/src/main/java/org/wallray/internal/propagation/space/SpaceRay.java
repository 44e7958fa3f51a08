package org.wallray.internal.propagation.space;

import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;

/**
 * A ray with its complex electric field {@code re + i im}, whose square is the power that it
 * carries. Twin of space_ray.cl.
 *
 * @param at local, with z above its storey's floor
 */
public record SpaceRay(Vec3 at, Vec3 way, Vec3 re, Vec3 im, int storey, int interactions) {
  /** A field split at a sheet. {@code across} is the unit vector out of the plane of incidence. */
  public record Split(Vec3 across, Complex te, Complex tm) {
    /** What one branch carries. */
    public double power(Response response) {
      return te.norm() * response.te().norm() + tm.norm() * response.tm().norm();
    }
  }

  public double power() {
    return re.dot(re) + im.dot(im);
  }

  public SpaceRay times(double factor) {
    return new SpaceRay(at, way, re.times(factor), im.times(factor), storey, interactions);
  }

  /** The field along a unit vector. */
  public Complex along(Vec3 unit) {
    return new Complex(re.dot(unit), im.dot(unit));
  }

  public Split split(Vec3 normal) {
    Vec3 across = way.across(normal);
    return new Split(across, along(across), along(across.cross(way)));
  }

  /** This branch with the field that a sheet gives it, one interaction later. */
  public SpaceRay after(Split split, Response response) {
    Complex te = split.te.times(response.te());
    Complex tm = split.tm.times(response.tm());
    Vec3 within = split.across.cross(way);
    return new SpaceRay(
        at,
        way,
        split.across.times(te.re()).plus(within, tm.re()),
        split.across.times(te.im()).plus(within, tm.im()),
        storey,
        interactions + 1);
  }

  /**
   * A ray of unit power that clutter sends off from some way along: any direction, any
   * polarisation.
   */
  public SpaceRay scattered(double distance, Sampler sampler) {
    Vec3 onward = Vec3.towards(2 * sampler.next() - 1, 2 * Math.PI * sampler.next());
    Vec3 across = onward.across(Vec3.UP);
    Vec turn = Vec.atAngle(2 * Math.PI * sampler.next());
    return new SpaceRay(
        at.plus(way, distance),
        onward,
        across.times(turn.x()).plus(across.cross(onward), turn.y()),
        Vec3.ZERO,
        storey,
        interactions + 1);
  }
}
