package org.wallray.internal.propagation.diffraction;

import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;

/**
 * A step in the field that leaves a flat face, as behind a junction. It radiates into the half
 * plane before that face, by the Rayleigh-Sommerfeld integral. In a room's corner the other wall
 * then reflects part of it like any other ray.
 */
final class Aperture implements Radiator {
  private final double boundaryAngle;
  private final Vec start;
  private final Face face;

  Aperture(Boundary boundary, Face face, double margin) {
    this.face = face;
    boundaryAngle =
        Math.acos(Math.max(-1, Math.min(1, face.tangent().dot(boundary.edge().direction()))));
    start = face.clamp(boundary.origin(), 2 * margin).plus(face.normal(), margin / 2);
  }

  @Override
  public double reach(boolean toLeft) {
    return toLeft ? Math.PI - boundaryAngle : boundaryAngle;
  }

  @Override
  public Complex coefficient(double angle, double intoShadow) {
    double obliquity = Math.sin(boundaryAngle + angle);
    return Complex.real(
        obliquity / (Math.sin(boundaryAngle + angle / 2) * Math.sin(intoShadow / 2)));
  }

  @Override
  public Departure departure(double near, double far, Vec axis) {
    return Departure.from(start);
  }

  /** In air, beside the boundary's first point. */
  Vec start() {
    return start;
  }

  @Override
  public Face face() {
    return face;
  }
}
