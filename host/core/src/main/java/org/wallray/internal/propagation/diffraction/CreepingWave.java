package org.wallray.internal.propagation.diffraction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.propagation.diffraction.Corners.Corner;
import org.wallray.internal.propagation.trace.Penumbra;
import org.wallray.internal.propagation.trace.Tracer;
import org.wallray.internal.propagation.wall.Refraction;

/**
 * The edge wave of a round body's silhouette. It creeps along the outline, and each ray leaves from
 * the corner at which it is tangent. Its field is a knife edge's, with {@link Fock}'s function for
 * the curve, so the number of facets has no say in it.
 */
final class CreepingWave implements Radiator {
  /** The curve's radius is taken over this many radians to either side of the silhouette. */
  private static final double RADIUS_TURN = 0.5;

  /** Beyond this ξ, even the wave of the magnetic polarisation on metal has lost 35 dB. */
  private static final double LAST_XI = 5;

  private static final Complex THREE_EIGHTHS_TURN = Complex.polar(1, 3 * Math.PI / 4);

  /**
   * A corner on the wave's way.
   *
   * @param metres along the outline from the silhouette
   * @param until the angle into the shadow up to which rays leave from it
   */
  private record TangentPoint(Corner corner, double metres, double until) {}

  private final Vec ahead;
  private final boolean toLeft;

  private final double wavenumber;
  private final double margin;
  private final double usualScale;
  private final double radius;

  /** Fock's m = (k a / 2)^(1/3). */
  private final double sharpness;

  private final Fock fock;
  private final List<TangentPoint> outline = new ArrayList<>();
  private final double reach;

  /** For a boundary that touches the curve at a corner. */
  CreepingWave(Boundary boundary, Corner silhouette, Corners corners, Tracer tracer) {
    ahead = boundary.edge().direction();
    toLeft = !boundary.litOnLeft();

    wavenumber = boundary.wavenumber();
    margin = tracer.geometry().margin();
    usualScale = boundary.usualFresnelScale();
    radius = radiusAt(silhouette, corners);
    sharpness = Math.cbrt(wavenumber * radius / 2);
    Complex eps = tracer.geometry().permittivity(silhouette.onward(toLeft).behind());
    fock =
        new Fock(
            Refraction.admittance(tracer.method().polarization(), eps, eps.plus(-1).sqrt())
                .times(new Complex(0, sharpness)));
    Vec way = silhouette.way(toLeft);
    double first = Math.atan2((toLeft ? 1 : -1) * ahead.cross(way), ahead.dot(way));
    double most = Math.min(Math.PI, LAST_XI / sharpness);
    TangentPoint last = new TangentPoint(silhouette, 0, first);
    outline.add(last);
    for (Corner next = corners.next(silhouette, toLeft);
        last.until < most && corners.isRound(next);
        next = corners.next(next, toLeft)) {
      last =
          new TangentPoint(
              next, last.metres + last.corner.onward(toLeft).length(), last.until + next.turn());
      outline.add(last);
    }
    reach = Math.min(most, last.until);
  }

  /** The length of the facets near a corner, over the angle by which they turn. */
  private static double radiusAt(Corner middle, Corners corners) {
    double metres = 0;
    double radians = 0;
    for (boolean toLeft : new boolean[] {false, true}) {
      double turned = 0;
      for (Corner corner = middle, next = corners.next(corner, toLeft);
          turned < RADIUS_TURN && corners.isRound(next);
          corner = next, next = corners.next(next, toLeft)) {
        metres += corner.onward(toLeft).length();
        turned += (corner.turn() + next.turn()) / 2;
      }
      radians += turned;
    }
    return metres / radians;
  }

  /** The corner beyond which the outline runs straight, unless the wave dies before that. */
  Optional<Corner> end() {
    TangentPoint last = outline.get(outline.size() - 1);
    return last.until <= reach ? Optional.of(last.corner) : Optional.empty();
  }

  @Override
  public double reach(boolean left) {
    return left == toLeft ? reach : Math.PI;
  }

  /**
   * Its share of the field that would come without the body, and without the phase of its way.
   *
   * @param fresnelScale see {@link Boundary#fresnelScale}
   */
  private Complex share(double intoShadow, double fresnelScale) {
    double xi = sharpness * intoShadow;
    Complex ofCurve = THREE_EIGHTHS_TURN.times(2 * sharpness / (Math.sqrt(Math.PI) * fresnelScale));
    if (intoShadow < 0) {
      // On the lit side the curve's term turns into the reflected wave, which the facets give.
      return Penumbra.transition(fresnelScale * Math.sin(-intoShadow / 2))
          .times(-Math.cos(intoShadow / 2))
          .plus(ofCurve.times(fock.at(0)).times(Math.exp(xi / 2)));
    }
    Complex knifeEdge = Penumbra.transition(fresnelScale * intoShadow / 2);
    Complex curve = fock.at(xi);
    // Near the boundary the two terms add. Deeper in they all but cancel, and what would be left of
    // the transition is an error, so there the attenuation is a factor.
    Complex sum = knifeEdge.plus(ofCurve.times(curve));
    Complex product = knifeEdge.times(curve.times(new Complex(0, 2 * xi)).plus(1));
    return product.plus(sum.minus(product).times(Math.exp(-xi * xi / 4)));
  }

  /**
   * The size of that share, for a sum of powers. Behind the middle of a body the waves from its two
   * sides have come equally far, and so add by their fields.
   */
  double meanShare(double intoShadow, double fresnelScale) {
    double own = share(intoShadow, fresnelScale).abs();
    double width = 2 * wavenumber * radius;
    double partners = 2 * width / (fresnelScale * fresnelScale) - intoShadow;
    if (partners < 0 || end().isPresent()) {
      return own;
    }
    double other = share(partners, fresnelScale).abs();
    double phase = width * (intoShadow - partners) / 2;
    return own
        * Math.sqrt(
            1 + Math.exp(-phase * phase / 2) * 2 * own * other / (own * own + other * other));
  }

  @Override
  public Complex coefficient(double angle, double intoShadow) {
    double sine = Math.sin(Math.abs(intoShadow) / 2);
    return share(intoShadow, usualScale).over(Penumbra.transition(usualScale * sine).times(sine));
  }

  @Override
  public Departure departure(double near, double far, Vec axis) {
    Vec silhouette = outline.get(0).corner.point();
    if ((far > 0) != toLeft) {
      return new Departure(Wedge.beside(outline.get(0).corner, margin), Vec.ZERO, 0);
    }
    TangentPoint middle = tangent((near + far) / 2);
    Vec first = tangent(near).corner.point();
    // The tube's two sides are tangents, so it shares them with its neighbours.
    Vec nearSide = ahead.turned(Vec.atAngle(near));
    Vec farSide = ahead.turned(Vec.atAngle(far));
    Vec apex =
        first.plus(
            nearSide,
            tangent(far).corner.point().minus(first).cross(farSide) / nearSide.cross(farSide));
    return new Departure(
        apex.plus(axis.left(), toLeft ? -margin : margin),
        apex.minus(silhouette),
        middle.metres + axis.dot(apex.minus(middle.corner.point())));
  }

  private TangentPoint tangent(double angle) {
    int index = 0;
    while (index < outline.size() - 1 && outline.get(index).until < Math.abs(angle)) {
      index++;
    }
    return outline.get(index);
  }
}
