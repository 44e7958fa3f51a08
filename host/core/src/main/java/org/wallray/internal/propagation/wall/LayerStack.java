package org.wallray.internal.propagation.wall;

import org.wallray.internal.math.Complex;
import org.wallray.option.WallModel;

/**
 * The scattering matrix of the parallel faces and layers passed so far. Unlike a product of
 * transfer matrices it holds only decaying exponentials, so thick metal cannot overflow it. Twin of
 * LayerStack in wall_model.cl.
 *
 * @param admittance of the medium that has been reached
 * @param reflection back into the air in front
 * @param transmission from that air into the medium reached
 * @param roundTrip the transmission there times the transmission back
 * @param backReflection for a wave that comes from behind
 */
public record LayerStack(
    Complex admittance,
    Complex reflection,
    Complex transmission,
    Complex roundTrip,
    Complex backReflection) {

  /** Nothing passed yet, for a ray that meets the wall at some angle. */
  public static LayerStack inAir(double cosIncidence) {
    return new LayerStack(
        Complex.real(cosIncidence), Complex.ZERO, Complex.ONE, Complex.ONE, Complex.ZERO);
  }

  /** Across a face into a medium of another admittance. Eq. 2 gives the forward coefficient. */
  public LayerStack cross(Complex next) {
    Complex inverseSum = Complex.ONE.over(admittance.plus(next));
    Complex r = admittance.minus(next).times(inverseSum);
    Complex forward = admittance.times(inverseSum).times(2);
    Complex both = forward.times(next.times(inverseSum).times(2));
    Complex echoes = Complex.ONE.over(Complex.ONE.minus(backReflection.times(r)));
    return new LayerStack(
        next,
        reflection.plus(roundTrip.times(r).times(echoes)),
        transmission.times(forward).times(echoes),
        roundTrip.times(both).times(echoes.squared()),
        both.times(backReflection).times(echoes).minus(r));
  }

  /** Through a layer. The paper's models forget the echoes inside it. */
  public LayerStack through(Refraction layer, double wavenumber, double thickness) {
    Complex there = layer.opticalLength(thickness).times(wavenumber).expI();
    Complex andBack =
        layer.model() == WallModel.SLAB
            ? layer.normalIndex().times(2 * wavenumber * thickness).expI()
            : Complex.ZERO;
    return times(there, andBack);
  }

  /** With the factors of one way through a layer, and of the way there and back. */
  LayerStack times(Complex there, Complex andBack) {
    return new LayerStack(
        admittance,
        reflection,
        transmission.times(there),
        roundTrip.times(andBack),
        backReflection.times(andBack));
  }

  /**
   * The transmission once air is reached again. Without its echoes a thin lossy wall could pass on
   * more than it did not reflect, so the paper's models are held to that.
   */
  public Complex passiveTransmission(WallModel model) {
    double spare = Math.max(0, 1 - reflection.norm());
    boolean gains = model != WallModel.SLAB && transmission.norm() > spare;
    return gains ? transmission.times(Math.sqrt(spare / transmission.norm())) : transmission;
  }
}
