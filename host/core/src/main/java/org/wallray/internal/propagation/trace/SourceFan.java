package org.wallray.internal.propagation.trace;

import java.util.Map;
import java.util.function.DoubleFunction;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;

/**
 * The rays all round a transmitter.
 *
 * @param position local, and in air
 * @param pattern the excitation at an angle anticlockwise from +x, in radians
 * @param moved by the ray on its right, the direction of each mid-line that is not halfway
 */
public record SourceFan(
    Vec position,
    int zone,
    int rays,
    int interactions,
    double wavenumber,
    DoubleFunction<Complex> pattern,
    Map<Integer, Vec> moved)
    implements Fan {
  private static final Complex EIGHTH_TURN = Complex.polar(1, Math.PI / 4);

  /** The same source with another number of rays. */
  public SourceFan withRays(int count) {
    return new SourceFan(position, zone, count, interactions, wavenumber, pattern, Map.of());
  }

  public SourceFan withMidLines(Map<Integer, Vec> directions) {
    return new SourceFan(position, zone, rays, interactions, wavenumber, pattern, directions);
  }

  @Override
  public double step() {
    return 2 * Math.PI / rays;
  }

  /** Index {@code rays} is ray 0 again. */
  @Override
  public Ray ray(int index) {
    // Eq. 1: (i/4) H0(k r) tends to exp(i (k r + π/4)) / sqrt(8 π k r).
    Complex gain =
        pattern
            .apply(index * step())
            .times(EIGHTH_TURN)
            .times(1 / Math.sqrt(8 * Math.PI * wavenumber));
    Wavefront wave =
        Wavefront.from(
            position,
            midLine(index + rays - 1),
            Vec.atAngle(index % rays * step()),
            midLine(index),
            gain,
            Penumbra.NONE);
    return new Ray(wave, position, null, zone, interactions);
  }

  private Vec midLine(int leftOf) {
    Vec own = moved.isEmpty() ? null : moved.get(leftOf % rays);
    return own != null ? own : Vec.atAngle((leftOf % rays + 0.5) * step());
  }
}
