package org.wallray.internal.engine.fullwave.mesh;

import org.wallray.internal.math.Complex;

/**
 * The perfectly matched layer. Each ring of boxes stands for a complex width, ten times that of the
 * one before, and absorbs the waves that meet the border ten times as flatly.
 */
final class AbsorbingBorder {
  /** Across a ring. A wave at any angle then enters with an echo of under -90 dB. */
  static final int ORDER = 8;

  /** The first ring's width in wavelengths. */
  private static final Complex FIRST_WIDTH = new Complex(0.6, 1);

  private static final double GROWTH = 10;

  /** By which the echo of the outer rim is weaker than a direct wave: 100 dB. */
  private static final double NEPERS = 11.5;

  private AbsorbingBorder() {}

  /** As many as damp the flattest echo, which runs along a domain of so many wavelengths. */
  static int rings(double length) {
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
  static Complex stretch(int ring, double side) {
    return ring == 0 ? Complex.ONE : width(ring).times(1 / side);
  }

  private static Complex width(int ring) {
    return FIRST_WIDTH.times(Math.pow(GROWTH, ring - 1));
  }
}
