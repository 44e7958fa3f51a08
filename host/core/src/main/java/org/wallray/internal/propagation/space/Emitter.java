package org.wallray.internal.propagation.space;

import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Names;
import org.wallray.option.Polarization;

/**
 * A transmitter's antenna in a building.
 *
 * @param at local, with z above its storey's floor
 * @param ahead the boresight
 * @param top the antenna's own upward direction
 * @param field the direction along which its electric field lies
 * @param crossed whether its magnetic field lies that way instead
 */
public record Emitter(
    Vec3 at, int storey, Vec3 ahead, Vec3 top, Vec3 field, GainPattern pattern, boolean crossed) {
  public static Emitter of(
      Transmitter transmitter, Vec origin, GainPattern pattern, Polarization polarization) {
    Transmitter.Radio radio = transmitter.radio();
    Vec3 bearing = Vec3.towards(0, Math.toRadians(90 - radio.azimuthDegrees()));
    double dip = radio.mounting().dipRadians();
    // A mount aims the pattern. An access point on the ceiling still sends an upright field; only
    // a dipole's field must turn with its pattern.
    double lean =
        Names.key(radio.antenna()).equals("dipole")
            ? dip
            : Math.toRadians(radio.mounting().tiltDegrees());
    return new Emitter(
        Vec3.of(transmitter.position().minus(origin), radio.height()),
        radio.mounting().storey(),
        bearing.times(Math.cos(dip)).plus(Vec3.UP, -Math.sin(dip)),
        bearing.times(Math.sin(dip)).plus(Vec3.UP, Math.cos(dip)),
        bearing.times(Math.sin(lean)).plus(Vec3.UP, Math.cos(lean)),
        pattern,
        polarization == Polarization.MAGNETIC);
  }

  /** An isotropic antenna of the same polarisation at another place. */
  public Emitter isotropicAt(Vec3 place, int otherStorey) {
    return new Emitter(place, otherStorey, ahead, top, field, GainPattern.EVEN, crossed);
  }

  /** Over the peak's. */
  public double gain(Vec3 way) {
    return pattern.gain(way.dot(ahead), way.dot(ahead.cross(top)), way.dot(top));
  }

  /** The unit electric field of its wave in some direction. */
  public Vec3 polarization(Vec3 way) {
    Vec3 across = way.across(field);
    return crossed ? across : across.cross(way);
  }

  /** The share of a ray's power that an antenna like this one would take. */
  public double matched(SpaceRay ray) {
    return ray.along(polarization(ray.way())).norm() / ray.power();
  }

  /** The ray in some direction; its power is the gain there. */
  public SpaceRay ray(Vec3 way) {
    return new SpaceRay(
        at, way, polarization(way).times(Math.sqrt(gain(way))), Vec3.ZERO, storey, 0, 0, 0, 0);
  }
}
