package org.wallray.internal.propagation.space;

import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.building.EdgeFrame;
import org.wallray.internal.model.building.Rim;
import org.wallray.internal.propagation.trace.Penumbra;

/**
 * The shortest way round one rim, from a source to a point in its shadow. Heights count from the
 * floor of the rim's storey.
 *
 * @param depth see {@link RimWave}
 * @param exit where it leaves the body
 * @param gain over the field of a straight path as long
 */
public record RimPath(RimWave wave, double depth, Vec3 exit, double metres, Response gain) {
  /** Null where the point is not in the rim's shadow, or the way misses the rim. */
  public static @Nullable RimPath of(Space space, Rim rim, Vec3 source, Vec3 target) {
    EdgeFrame frame = rim.frame();
    Vec back = frame.across(source.minus(frame.origin()));
    Vec ahead = frame.across(target.minus(frame.origin()));
    // The source must light the face, and the point lie to the dark side of the ray that grazes it.
    if (back.y() <= 0 || (back.cross(ahead) >= 0 && ahead.y() <= 0)) {
      return null;
    }
    double radians = rim.towards(ahead);
    double depth = radians - Math.PI - back.angle();
    // Unrolled round the edge, the way is straight.
    double unrolled = back.length() + rim.detour(radians) + ahead.distance(rim.exit(radians));
    double slope = target.minus(source).dot(frame.axis()) / unrolled;
    double along = source.minus(frame.origin()).dot(frame.axis()) + slope * back.length();
    double leaves = along + slope * rim.detour(radians);
    RimWave wave =
        depth > 0
                && radians < rim.reach()
                && Math.min(along, leaves) >= 0
                && Math.max(along, leaves) < rim.length()
            ? RimWave.of(space, rim, along, source)
            : null;
    if (wave == null) {
      return null;
    }
    double metres = unrolled * Math.hypot(1, slope);
    double range = wave.distance() * (metres - wave.distance()) / metres;
    Complex transition =
        Penumbra.transition(
            Math.sqrt(2 * space.wavenumber() * range) * wave.sine() * Math.sin(depth / 2));
    Response pattern = wave.pattern(Math.max(depth, RimWave.LEAST_DEPTH));
    return new RimPath(
        wave,
        depth,
        wave.edge().point(rim.exit(radians)).plus(frame.axis(), leaves - along),
        metres,
        new Response(pattern.te().times(transition), pattern.tm().times(transition)));
  }

  public Vec3 entry() {
    return wave.edge().origin();
  }

  /** A point of the incident ray that is still clear of the rim. */
  public Vec3 approach() {
    return entry().plus(wave.way(), -Rim.CLEARANCE_METRES);
  }

  /**
   * The ray that leaves, with an incident one's field times a gain. Null where it has no way on.
   */
  public @Nullable SpaceRay onward(SpaceRay incident, Response factor) {
    return wave.isOpen(incident.storey(), 0, depth) ? wave.ray(incident, depth, factor, 0) : null;
  }

  /**
   * What reaches a point on an antenna's own storey by one rim and no other surface: the sum of
   * those paths' powers, each over its length squared.
   */
  public static double inSight(Space space, Emitter emitter, Vec3 target) {
    double sum = 0;
    for (Rim rim : space.rims(emitter.storey()).all()) {
      RimPath path = of(space, rim, emitter.at(), target);
      SpaceRay onward = path == null ? null : path.onward(emitter.ray(path.wave.way()), path.gain);
      if (path != null && onward != null && onward.storey() == emitter.storey()) {
        double lit = space.sight(emitter.at(), emitter.storey(), path.approach());
        sum +=
            lit == 0
                ? 0
                : lit
                    * space.sight(onward.at(), emitter.storey(), target)
                    * onward.power()
                    / (path.metres * path.metres);
      }
    }
    return sum;
  }
}
