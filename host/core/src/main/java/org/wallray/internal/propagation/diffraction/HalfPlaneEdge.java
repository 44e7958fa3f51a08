package org.wallray.internal.propagation.diffraction;

import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.propagation.diffraction.Corners.ThinEnd;

/**
 * The end of a thin wall, as a half-plane. The passing, the reflected and the transmitted beam each
 * radiate all round it, and the wall's own thickness hides nothing.
 *
 * <p>For metal the pattern is Sommerfeld's 1 / sin(Δ / 2). Its excess over Kirchhoff's cot(Δ / 2)
 * comes from currents that crowd at the edge, which a poor reflector hardly has. So that excess is
 * scaled by the share of power that the material reflects head on.
 */
final class HalfPlaneEdge implements Radiator {

  private final Geometry geometry;
  private final ThinEnd wall;
  private final Vec start;
  private final double toWall;
  private final double reflectance;

  /** {@code start} is in air, beside the boundary's first point. */
  HalfPlaneEdge(Boundary boundary, ThinEnd wall, Vec start, Geometry geometry) {
    this.geometry = geometry;
    this.wall = wall;
    this.start = start;
    toWall = Corners.anticlockwise(boundary.edge().direction(), wall.out().tangent());
    Complex index = geometry.permittivity(wall.out().behind()).sqrt();
    reflectance = index.plus(-1).norm() / index.plus(1).norm();
  }

  @Override
  public double reach(boolean toLeft) {
    return toLeft ? toWall : 2 * Math.PI - toWall;
  }

  @Override
  public Complex coefficient(double angle, double intoShadow) {
    // The sine is zero again a whole turn on. That pole stands for a wave along the wall, which is
    // not modelled, so beyond a half turn the sine is kept away from zero.
    double sine = Math.sin(intoShadow / 2);
    if (Math.abs(intoShadow) > Math.PI) {
      return Complex.real(
          reflectance
              / Math.copySign(Math.max(EdgeConstants.LEAST_FAR_SINE, Math.abs(sine)), intoShadow));
    }
    return Complex.real((reflectance + (1 - reflectance) * Math.cos(intoShadow / 2)) / sine);
  }

  @Override
  public @Nullable Departure departure(double near, double far, Vec direction) {
    int region = wall.end().region();
    Hit hit = geometry.firstHit(start, direction, region);
    if (hit == null || !isOwn(hit.face())) {
      return Departure.from(start);
    }
    Vec point = start;
    for (int layer = 0; hit != null && layer <= Limits.LAYERS; layer++) {
      Face face = hit.face();
      point = face.clamp(point.plus(direction, hit.distance()), geometry.margin());
      if (Geometry.isAir(face.behind())) {
        return isOwn(geometry.twin(face)) ? Departure.from(point) : null;
      }
      hit = geometry.firstHit(point, direction, face.behind());
    }
    return null;
  }

  private boolean isOwn(Face face) {
    return wall.has(face)
        || wall.end().clamp(face.middle(), 0).distance(face.middle()) < geometry.margin();
  }
}
