package org.wallray.internal.propagation.diffraction;

import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.Penumbra;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Wavefront;

/**
 * The rays of an edge wave on one side of its shadow boundary. It adds half the missing field on
 * the dark side and takes half away on the lit one, so the sum is continuous. Tubes are finest at
 * the boundary, where the wave is strongest.
 */
public final class EdgeFan implements Fan {
  /** The first tube's width, and what each further one adds, at a fineness of 1. */
  private static final double FIRST_STEP = Math.toRadians(0.4);

  private static final double STEP_GROWTH = Math.toRadians(0.03);

  private final Lineage cause;
  private final double firstStep;
  private final double stepGrowth;
  private final Boundary boundary;
  private final Radiator radiator;
  private final boolean toLeft;
  private final double reach;
  private final double radius;
  private final int rays;

  /** Twice the {@code fineness} gives about twice the rays. */
  EdgeFan(Lineage cause, Boundary boundary, Radiator radiator, boolean toLeft, double fineness) {
    this.cause = cause;
    firstStep = FIRST_STEP / fineness;
    stepGrowth = STEP_GROWTH / (fineness * fineness);
    this.boundary = boundary;
    this.radiator = radiator;
    this.toLeft = toLeft;
    reach = Math.max(0, radiator.reach(toLeft));
    radius = boundary.radius();
    rays =
        (int)
            Math.ceil(
                (Math.sqrt(firstStep * firstStep + 2 * stepGrowth * reach) - firstStep) / stepGrowth
                    - 0.1);
  }

  /** The segment that lights the edge. */
  public Lineage cause() {
    return cause;
  }

  @Override
  public int rays() {
    return rays;
  }

  @Override
  public double step() {
    return reach / rays;
  }

  @Override
  public @Nullable Ray ray(int index) {
    return outward(toLeft ? index : rays - 1 - index);
  }

  /** The ray that is so many tubes from the boundary. */
  @Nullable Ray outward(int tubes) {
    double near = offset(tubes);
    double far = offset(tubes + 1);
    double middle = (near + far) / 2;
    double turn = toLeft ? 1 : -1;
    Vec axis = direction(turn * middle);
    WayOut.Departure departure = radiator.departure(turn * near, turn * far, axis);
    if (departure == null) {
      return null;
    }
    // Past a half turn the sine would fall again, towards a boundary that is not this one.
    double half = Math.min(middle, Math.PI) / 2;
    Penumbra penumbra =
        new Penumbra(radius, Math.sin(half), turn * Math.max(1e-9, Math.cos(half) / 2));
    Complex gain =
        radiator
            .coefficient(turn * middle, toLeft == boundary.litOnLeft() ? -middle : middle)
            .times(boundary.field())
            .times(boundary.cornerPhase(axis, departure.metres()))
            .times(Math.sqrt(radius) * penumbra.detune());
    Wavefront beam = boundary.ray().wave();
    double along = beam.axis().along(boundary.origin()) + departure.metres();
    Wavefront wave =
        Wavefront.from(
                boundary.origin().plus(departure.shift()),
                direction(toLeft ? near : -far),
                axis,
                direction(toLeft ? far : -near),
                gain,
                penumbra)
            .after(beam.length() + along, beam.opticalLength() + along);
    return new Ray(
        wave,
        departure.start(),
        radiator.face(),
        boundary.ray().zone(),
        boundary.ray().interactionsLeft());
  }

  private double offset(int tubes) {
    return tubes == rays ? reach : tubes * (firstStep + stepGrowth * tubes / 2);
  }

  private Vec direction(double angle) {
    return boundary.edge().direction().turned(Vec.atAngle(angle));
  }
}
