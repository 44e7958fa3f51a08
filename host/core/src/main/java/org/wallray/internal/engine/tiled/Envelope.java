package org.wallray.internal.engine.tiled;

import org.wallray.internal.math.Complex;
import org.wallray.internal.propagation.beam.Beam;
import org.wallray.internal.propagation.beam.Parabola;
import org.wallray.internal.propagation.trace.Penumbra;
import org.wallray.internal.propagation.trace.Wavefront;

/** A beam's field at many points at once, without its factor exp(i k r). Twin of beam_field.cl. */
final class Envelope {
  /** The most points at once; their arrays stay in the cache. */
  static final int POINTS = 1536;

  private static final Parabola NUMERATOR =
      Parabola.of(Complex.real(0.5), Penumbra.A1.times(0.5), Penumbra.A2.times(0.5));

  /** The transition function's denominator is 1 + ξ times this. */
  private static final Parabola DENOMINATOR = Parabola.of(Penumbra.B1, Penumbra.B2, Penumbra.B3);

  // The caller sets these: metres from the beam's source.
  final float[] dx = new float[POINTS];
  final float[] dy = new float[POINTS];

  final float[] radius = new float[POINTS];
  final Lanes value = new Lanes(POINTS);

  /** The sine of the angle from the beam's axis. */
  private final float[] sine = new float[POINTS];

  private final float[] scratch = new float[POINTS];
  private final Lanes factor = new Lanes(POINTS);

  /** Sets the radius and the value of the first points. */
  void evaluate(Beam beam, double wavenumber, int count) {
    findRadii((float) (Wavefront.NEAREST_RADIANS / wavenumber), count);
    findSines((float) beam.axis().x(), (float) beam.axis().y(), count);
    value.evaluate(beam.gain(), sine, count);
    factor.evaluate(beam.spread(), sine, count);
    addRadii((float) beam.sourceDistance(), count);
    takeInverseRoots(count);
    value.multiply(factor, count);
    if (beam.isEdgeWave()) {
      Parabola detune = beam.detune();
      Lanes.parabola(
          (float) detune.re0(), (float) detune.re1(), (float) detune.re2(), sine, scratch, count);
      detuneToXi(
          (float) beam.sourceDistance(), (float) (2 * wavenumber * beam.sourceDistance()), count);
      factor.evaluate(NUMERATOR, scratch, count);
      value.multiply(factor, count);
      factor.evaluate(DENOMINATOR, scratch, count);
      finishDenominator(count);
      factor.invert(count);
      value.multiply(factor, count);
    }
  }

  private void findRadii(float least, int count) {
    for (int i = 0; i < count; i++) {
      radius[i] = Math.max(least, (float) Math.sqrt(dx[i] * dx[i] + dy[i] * dy[i]));
    }
  }

  private void findSines(float axisX, float axisY, int count) {
    for (int i = 0; i < count; i++) {
      sine[i] = (dy[i] * axisX - dx[i] * axisY) / radius[i];
    }
  }

  /** Turns the factor into the whole spreading length, as in {@link Wavefront#fieldAt}. */
  private void addRadii(float sourceDistance, int count) {
    float[] re = factor.re;
    for (int i = 0; i < count; i++) {
      float whole = radius[i] + sourceDistance;
      re[i] = Math.max(re[i] + whole, 0.5f * whole);
    }
  }

  /** 1 / sqrt(z) = (|z| + conj z) / sqrt(2 |z|² (|z| + Re z)). */
  private void takeInverseRoots(int count) {
    float[] re = factor.re;
    float[] im = factor.im;
    for (int i = 0; i < count; i++) {
      float squared = re[i] * re[i] + im[i] * im[i];
      scratch[i] = squared + squared;
      re[i] += (float) Math.sqrt(squared);
    }
    for (int i = 0; i < count; i++) {
      float scale = 1 / (float) Math.sqrt(scratch[i] * re[i]);
      re[i] *= scale;
      im[i] *= 0 - scale;
    }
  }

  /** The argument of the transition function, as in {@link Penumbra#factor}. */
  private void detuneToXi(float sourceDistance, float scale, int count) {
    for (int i = 0; i < count; i++) {
      float fresnel = (float) Math.sqrt(scale * radius[i] / (radius[i] + sourceDistance));
      scratch[i] = Math.max(fresnel * scratch[i], (float) Penumbra.LOWEST_XI);
    }
  }

  private void finishDenominator(int count) {
    float[] re = factor.re;
    float[] im = factor.im;
    for (int i = 0; i < count; i++) {
      re[i] = re[i] * scratch[i] + 1;
      im[i] *= scratch[i];
    }
  }
}
