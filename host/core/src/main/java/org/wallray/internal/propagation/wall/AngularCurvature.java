package org.wallray.internal.propagation.wall;

import java.util.List;
import java.util.function.IntFunction;
import org.wallray.internal.math.Complex;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;

/**
 * A slab's transmission at three nearby angles. A cylindrical wave is a narrow bundle of plane
 * waves, so it passes with T + T'' / (2 i k R), where T'' is the second derivative by angle of what
 * the ray's shift does not already explain. Without that term a wall with a cavity is 0.2 dB off at
 * 80 degrees. Twin of curvature_spreading in slab.cl.
 *
 * @param step radians between the angles
 * @param stacks at one step less, the ray's own angle, and one step more
 */
public record AngularCurvature(
    double sinIncidence, double cosIncidence, double step, List<LayerStack> stacks) {
  /** Small against a cavity's resonances, and large enough for single precision. */
  private static final double MAX_STEP = 0.015;

  /** Before the wall. */
  public static AngularCurvature inAir(double sinIncidence, double cosIncidence) {
    AngularCurvature angles =
        new AngularCurvature(
            sinIncidence, cosIncidence, Math.min(MAX_STEP, cosIncidence / 4), List.of());
    return angles.with(i -> LayerStack.inAir(angles.cosine(i)));
  }

  /** Across a face and through some metres of what lies behind it. */
  public AngularCurvature through(
      Polarization polarization, Complex eps, double wavenumber, double thickness) {
    return with(
        i -> {
          Complex normalIndex =
              Refraction.of(WallModel.SLAB, eps, sinIncidence, cosine(i)).normalIndex();
          return stacks
              .get(i)
              .cross(Refraction.admittance(polarization, eps, normalIndex))
              .times(
                  Complex.real(Math.exp(-wavenumber * thickness * normalIndex.im())),
                  normalIndex.times(2 * wavenumber * thickness).expI());
        });
  }

  /** The term as an addition to the spreading length, once the wave is back in air. */
  public Complex spreading(double wavenumber) {
    List<Complex> t =
        with(i -> stacks.get(i).cross(Complex.real(cosine(i)))).stacks.stream()
            .map(LayerStack::transmission)
            .toList();
    Complex secondDifference = t.get(0).plus(t.get(2)).over(t.get(1)).plus(-2);
    return t.get(1).norm() < 1e-30
        ? Complex.ZERO
        : secondDifference.times(new Complex(0, 1 / (wavenumber * step * step)));
  }

  private double cosine(int index) {
    double turn = (index - 1) * step;
    return cosIncidence * (1 - turn * turn / 2) - sinIncidence * turn;
  }

  private AngularCurvature with(IntFunction<LayerStack> stack) {
    return new AngularCurvature(
        sinIncidence, cosIncidence, step, List.of(stack.apply(0), stack.apply(1), stack.apply(2)));
  }
}
