package org.wallray.internal.engine.fullwave.mesh;

import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;

/**
 * The perfectly matched layer. Each ring of boxes stands for a complex width, ten times that of the
 * one before, and absorbs the waves that meet the border ten times as flatly.
 *
 * @param rings how many there are
 * @param isEased whether the first ring is hardly stretched. A wall that runs obliquely into a
 *     stretch is bent there, and scatters; such a ring bends it only a little, and damps the echo
 *     of the next bend.
 */
public record AbsorbingBorder(int rings, boolean isEased) {
  /** Across a ring. A wave at any angle then enters with an echo of under -90 dB. */
  static final int ORDER = 8;

  /** The first ring's width in wavelengths. */
  private static final Complex FIRST_WIDTH = new Complex(0.6, 1);

  private static final double GROWTH = 10;

  private static final Complex EASING_STRETCH = new Complex(1, 0.16);

  /** A wall whose direction has a smaller part along the border meets it squarely. */
  private static final double SQUARE_SINE = 0.02;

  /** By which the echo of the outer rim is weaker than a direct wave: 100 dB. */
  private static final double NEPERS = 11.5;

  /** Round a domain in local coordinates. */
  static AbsorbingBorder of(Box domain, Geometry geometry) {
    boolean isEased = false;
    for (Face face : geometry.faces()) {
      isEased |=
          !domain.contains(face.a())
              && Math.abs(face.normal().x() * face.normal().y()) > SQUARE_SINE;
    }
    double length = Math.max(domain.width(), domain.height()) / geometry.wavelength();
    return new AbsorbingBorder(absorbingRings(length) + (isEased ? 1 : 0), isEased);
  }

  /** Whether a ring, from 1 outwards, is the one that waves run through as in the domain. */
  boolean eases(int ring) {
    return isEased && ring == 1;
  }

  /** As many as damp the flattest echo, which runs along a domain of so many wavelengths. */
  private static int absorbingRings(double length) {
    Complex width = Complex.ZERO;
    int rings = 0;
    Complex path;
    do {
      width = width.plus(width(++rings));
      path = width.times(2).squared().plus(length * length).sqrt();
    } while (2 * Math.PI * path.im() < NEPERS || rings < 2);
    return rings;
  }

  /**
   * The factor by which a ring, from 1 outwards, stretches a box of some wavelengths; 1 for ring 0.
   */
  Complex stretch(int ring, double side) {
    if (ring == 0) {
      return Complex.ONE;
    }
    return eases(ring) ? EASING_STRETCH : width(ring - (isEased ? 1 : 0)).times(1 / side);
  }

  private static Complex width(int ring) {
    return FIRST_WIDTH.times(Math.pow(GROWTH, ring - 1));
  }
}
