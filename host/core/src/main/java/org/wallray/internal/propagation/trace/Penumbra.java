package org.wallray.internal.propagation.trace;

import org.wallray.internal.math.Complex;

/**
 * Where an edge wave's ray lies relative to the shadow boundary that the wave smooths over. Twin of
 * transition and gain_at in beam_field.cl.
 *
 * @param sourceDistance the incident wave's radius s' at the edge, in metres; 0 for other waves
 * @param detune |sin(Δ / 2)|, for a ray launched at Δ from the boundary
 * @param slope the change of {@code detune} for each radian to the left. It is never 0, so its sign
 *     also tells whether a tube has been mirrored.
 */
public record Penumbra(double sourceDistance, double detune, double slope) {
  public static final Penumbra NONE = new Penumbra(0, 0, 1);

  // The coefficients of 2 K(ξ) ≈ (1 + A1 ξ + A2 ξ²) / (1 + B1 ξ + B2 ξ² + B3 ξ³). They are a
  // minimax fit to Faddeeva's function w(e^(iπ/4) ξ), which equals 2 K (Abramowitz and Stegun
  // 7.1.3). For
  // ξ ≥ -0.4 it is within 0.04%; DiffractionTest checks that against the Fresnel integral.
  public static final Complex A1 = new Complex(0.531507, -0.597578);
  public static final Complex A2 = new Complex(-0.025110, -0.246769);
  public static final Complex B1 = new Complex(1.330692, -1.394753);
  public static final Complex B2 = new Complex(-0.079098, -1.419324);
  public static final Complex B3 = new Complex(-0.340750, -0.277809);

  /** Keeps a point outside a tube clear of that form's poles. */
  public static final double LOWEST_XI = -0.8;

  public boolean isEdgeWave() {
    return sourceDistance > 0;
  }

  /** K(ξ) = exp(-iξ²) erfc(e^(-iπ/4) ξ) / 2: one half on a shadow boundary, then falling as 1/ξ. */
  public static Complex transition(double xi) {
    Complex numerator = A2.times(xi).plus(A1).times(xi).plus(1);
    Complex denominator = B3.times(xi).plus(B2).times(xi).plus(B1).times(xi).plus(1);
    return numerator.over(denominator).times(0.5);
  }

  /** K at {@code distance} metres from the edge and {@code angle} radians left of the ray. */
  public Complex factor(double wavenumber, double distance, double angle) {
    return transition(
        Math.max(
            LOWEST_XI, Math.sqrt(fresnelScale(wavenumber, distance)) * (detune + slope * angle)));
  }

  /** A cheap stand-in for |K|² on the ray, right at ξ = 0 and for large ξ. */
  public double roughPower(double wavenumber, double distance) {
    return isEdgeWave()
        ? 0.25 / (1 + Math.PI * fresnelScale(wavenumber, distance) * detune * detune)
        : 1;
  }

  /** 2 k L, where L = s s' / (s + s') is the distance parameter of the uniform theory. */
  private double fresnelScale(double wavenumber, double distance) {
    return 2 * wavenumber * distance * sourceDistance / (distance + sourceDistance);
  }

  public Penumbra mirrored() {
    return new Penumbra(sourceDistance, detune, -slope);
  }

  /** After a refraction that widens the tube by a factor. */
  public Penumbra widened(double factor) {
    return new Penumbra(sourceDistance * factor * factor, detune / factor, slope);
  }
}
