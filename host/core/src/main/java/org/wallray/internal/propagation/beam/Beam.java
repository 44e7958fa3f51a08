package org.wallray.internal.propagation.beam;

import java.util.List;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.HalfPlane;
import org.wallray.internal.propagation.trace.Penumbra;

/**
 * Neighbouring tubes with one route, as a virtual source and a slowly changing amplitude. Twin of
 * beam.cl.
 *
 * <p>The polynomials are in t, the sine of the angle to the left of the axis. At r metres from the
 * source, the field is gain(t) exp(i k r) K / sqrt(r + sourceDistance + spread(t)), where K is the
 * {@link Penumbra#transition} of an edge wave, and else 1.
 *
 * @param sides the right and the left mid-line, and then the walls left and met, if any
 * @param detune its real part is {@link Penumbra#detune}
 * @param sourceDistance as in {@link Penumbra}
 * @param length for spreading out of the plane, less r
 * @param nearness the share of the usual least radius from which it may be interpolated
 */
public record Beam(
    List<HalfPlane> sides,
    int zone,
    Vec source,
    Vec axis,
    Parabola gain,
    Parabola spread,
    Parabola detune,
    double sourceDistance,
    double length,
    double nearness) {

  public boolean isEdgeWave() {
    return sourceDistance > 0;
  }
}
