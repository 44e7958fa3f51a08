package org.wallray.internal.propagation.space;

import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;

/**
 * A ray with its complex electric field {@code re + i im}, whose square is the power that it
 * carries. Twin of space_ray.cl.
 *
 * @param at local, with z above its storey's floor
 * @param turns the interactions that have changed its direction
 * @param radius the metres that it has come from its source, or from the last rim
 * @param penumbra after a rim, the metres at which half its power counts; else 0. See {@link
 *     #share}.
 */
public record SpaceRay(
    Vec3 at,
    Vec3 way,
    Vec3 re,
    Vec3 im,
    int storey,
    int interactions,
    int turns,
    double radius,
    double penumbra) {
  /**
   * A ray that has turned this often is one of many from all sides. Those fill shadows by
   * themselves, and diffracting them would only add power to a room that echoes for long.
   */
  public static final int DIFFUSE_TURNS = 3;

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
    return new SpaceRay(
        at, way, re.times(factor), im.times(factor), storey, interactions, turns, radius, penumbra);
  }

  /**
   * The share of its power that counts some metres on. Near the shadow's boundary a diffracted wave
   * is no stronger than a quarter of the incident one, where its rays alone would grow without
   * limit towards the rim (Fresnel's transition).
   */
  public double share(double distance) {
    return penumbra == 0 ? 1 : (radius + distance) / (radius + distance + penumbra);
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
        interactions + 1,
        turns,
        radius,
        penumbra);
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
        interactions + 1,
        turns + DIFFUSE_TURNS,
        0,
        0);
  }
}
