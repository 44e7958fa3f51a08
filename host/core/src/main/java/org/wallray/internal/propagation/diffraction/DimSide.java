package org.wallray.internal.propagation.diffraction;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.propagation.trace.Penumbra;

/**
 * An edge wave for a sum of powers. On the lit side of its boundary a wave only dims the rays, by
 * its phase, so this one goes into the shadow alone. There it is the whole of the diffracted field.
 *
 * @param way how its rays leave the wall
 * @param reach in radians into the shadow
 * @param share the size of its field at the usual range, over the boundary's, by the angle into the
 *     shadow
 */
record DimSide(Boundary boundary, WayOut way, double reach, DoubleUnaryOperator share)
    implements Radiator {
  @Override
  public double reach(boolean toLeft) {
    return toLeft == boundary.litOnLeft() ? 0 : reach;
  }

  @Override
  public Complex coefficient(double angle, double intoShadow) {
    double sine = Math.sin(Math.min(intoShadow, Math.PI) / 2);
    // Each pixel multiplies this by the transition at its own range.
    double transition = Penumbra.transition(boundary.usualFresnelScale() * sine).abs();
    return Complex.real(share.applyAsDouble(intoShadow) / (transition * sine));
  }

  @Override
  public @Nullable Departure departure(double near, double far, Vec axis) {
    return way.departure(near, far, axis);
  }

  @Override
  public @Nullable Face face() {
    return way.face();
  }
}
