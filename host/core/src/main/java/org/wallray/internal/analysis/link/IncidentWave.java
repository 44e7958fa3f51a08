package org.wallray.internal.analysis.link;

import org.wallray.internal.analysis.probe.RadioPath;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.propagation.launch.Reception;
import org.wallray.internal.propagation.trace.Wavefront;

/**
 * One path from a point source of unit power with its element's gain, as it reaches the receiver.
 * Phases are still the fields', of exp(-iωt).
 *
 * @param copolar as {@link RadioPath#gain} is with storeys
 * @param leaves the unit vector from the transmitter
 * @param comesFrom the unit vector from the receiver
 */
record IncidentWave(
    Complex copolar, Complex crossPolar, double seconds, Vec3 leaves, Vec3 comesFrom) {
  /** A building's path already has the antenna's gain, but its delay is that through air. */
  static IncidentWave inBuilding(
      RadioPath path, RadioPath.Depth depth, Complex excitation, double wallSeconds) {
    return new IncidentWave(
        path.gain().over(excitation),
        depth.crossGain().over(excitation),
        path.delaySeconds() + wallSeconds,
        direction(path.departureDegrees(), depth.departureRise()),
        direction(path.arrivalDegrees(), depth.arrivalRise()));
  }

  /**
   * A line source's path, unfolded to a receiver {@code rise} metres higher. Its power is that of
   * {@link Reception#pathGain}.
   */
  static IncidentWave inPlan(
      RadioPath path, LinkEnd source, Complex excitation, double rise, double wavenumber) {
    double metres = Math.max(path.metres(), Wavefront.NEAREST_RADIANS / wavenumber);
    double range = Math.hypot(metres, rise);
    double slope = Math.toDegrees(Math.atan2(rise, metres));
    Vec3 leaves = direction(path.departureDegrees(), slope);
    // A line source's wave is an eighth of a turn ahead of a point's.
    Complex toPoint =
        Complex.polar(
            source.amplitude(leaves) * Math.sqrt(2 * Math.PI * metres / wavenumber) / range,
            wavenumber * (range - metres) - Math.PI / 4);
    return new IncidentWave(
        path.gain().over(excitation).times(toPoint),
        Complex.ZERO,
        path.delaySeconds() + (range - path.metres()) / Scene.SPEED_OF_LIGHT,
        leaves,
        direction(path.arrivalDegrees(), -slope));
  }

  /** What one element of a receiver takes, at the array's centre. */
  Complex takenBy(LinkEnd receiver) {
    Vec3 travel = comesFrom.times(-1);
    Vec3 level = travel.across(Vec3.UP);
    Vec3 matched = receiver.polarization(travel);
    double ofLevel = matched.dot(level);
    double ofUpright = matched.dot(level.cross(travel));
    boolean isLevel = receiver.frame().crossed();
    return copolar
        .times(isLevel ? ofLevel : ofUpright)
        .plus(crossPolar.times(isLevel ? ofUpright : ofLevel))
        .times(receiver.amplitude(comesFrom));
  }

  /** Of both polarisations. */
  double power() {
    return copolar.norm() + crossPolar.norm();
  }

  /** The power that it would take if it matched the wave's polarisation. */
  double offeredTo(LinkEnd receiver) {
    return power() * Math.pow(receiver.amplitude(comesFrom), 2);
  }

  private static Vec3 direction(double degrees, double riseDegrees) {
    return Vec3.towards(Math.sin(Math.toRadians(riseDegrees)), Math.toRadians(degrees));
  }
}
