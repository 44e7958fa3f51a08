package org.wallray.internal.engine.fullwave.mesh;

import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.option.Polarization;

/**
 * What becomes of a material that {@link WaveDomain#conducts conducts}. Where it is thin, it is
 * meshed like any other. Where nothing gets through, its surface impedance stands in for it.
 */
final class Conductors {
  /** A layer that lets less of the field through than this is opaque: -160 dB. */
  private static final double LEAST_TRANSMISSION = 1e-8;

  /** From this ε″ on, a surface absorbs under 0.15% of the field, and is taken to absorb none. */
  private static final double PERFECT_LOSS = 1e6;

  private Conductors() {}

  /** The thickness from which a conductor is opaque, in metres. */
  static double opaqueMetres(Complex permittivity, double wavenumber) {
    // Each of its two faces passes 2 / √n of the field.
    Complex index = permittivity.sqrt();
    return Math.log(4 / index.abs() / LEAST_TRANSMISSION) / (wavenumber * index.im());
  }

  /**
   * The shortest chord of a region through a piece's centre, at right angles to one of its sides.
   */
  static double thickness(Geometry geometry, int region, BoxPiece piece, Vec centre) {
    double least = Double.POSITIVE_INFINITY;
    for (int side = 0; side < 4; side++) {
      if (side != 2 || !piece.isTriangle()) {
        Vec normal = piece.side(side).unit().left();
        Hit ahead = geometry.firstHit(centre, normal, region);
        Hit behind = geometry.firstHit(centre, normal.times(-1), region);
        if (ahead != null && behind != null) {
          least = Math.min(least, ahead.distance() + behind.distance());
        }
      }
    }
    return least;
  }

  static boolean isPerfect(Complex permittivity) {
    return permittivity.im() >= PERFECT_LOSS;
  }

  /** The flux out of an opaque conductor over the field on it, for each radian along its face. */
  static Complex surface(Complex permittivity, Polarization polarization) {
    if (isPerfect(permittivity)) {
      return Complex.ZERO;
    }
    Complex back = new Complex(0, -1);
    return polarization == Polarization.ELECTRIC
        ? back.times(permittivity.sqrt())
        : back.over(permittivity.sqrt());
  }
}
