package org.wallray.internal.propagation.wall;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.K;
import static org.wallray.testing.Scenes.assertClose;

import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Hankel;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;

class WallModelTest {
  private static LayerStack wall(
      WallModel model, Polarization polarization, Complex eps, double radians, double d) {
    Refraction layer = Refraction.of(model, eps, Math.sin(radians), Math.cos(radians));
    return LayerStack.inAir(layer.cosIncidence())
        .cross(Refraction.admittance(polarization, eps, layer.normalIndex()))
        .through(layer, K, d)
        .cross(Complex.real(layer.cosIncidence()));
  }

  @Property(seed = "1", tries = 3000)
  void noWallGainsEnergy(
      @ForAll WallModel model,
      @ForAll Polarization polarization,
      @ForAll @DoubleRange(min = -6, max = 2) double logExcess,
      @ForAll @DoubleRange(min = -6, max = 8) double logLoss,
      @ForAll @DoubleRange(min = -7, max = 0.19) double logGrazing,
      @ForAll @DoubleRange(min = -4, max = 0) double logThickness) {
    Complex eps = new Complex(1 + Math.pow(10, logExcess), Math.pow(10, logLoss));
    LayerStack stack =
        wall(
            model,
            polarization,
            eps,
            Math.PI / 2 - Math.pow(10, logGrazing),
            Math.pow(10, logThickness));
    assertTrue(stack.reflection().norm() + stack.passiveTransmission(model).norm() <= 1 + 1e-9);
  }

  @Property(seed = "2", tries = 300)
  void aLosslessSlabKeepsThePower(
      @ForAll Polarization polarization,
      @ForAll @DoubleRange(min = 1, max = 30) double eps,
      @ForAll @DoubleRange(min = 0, max = 1.55) double radians,
      @ForAll @DoubleRange(min = 0.01, max = 1) double d) {
    LayerStack stack = wall(WallModel.SLAB, polarization, Complex.real(eps), radians, d);
    assertEquals(1, stack.reflection().norm() + stack.transmission().norm(), 1e-10);
  }

  @Property(seed = "3", tries = 300)
  void pathLengthsFollowTheComplexAngle(
      @ForAll @DoubleRange(min = 1.1, max = 9) double re,
      @ForAll @DoubleRange(min = 0, max = 5) double im,
      @ForAll @DoubleRange(min = 0, max = 1.55) double radians) {
    var angle =
        new org.hipparchus.complex.Complex(re, im)
            .sqrt()
            .reciprocal()
            .multiply(Math.sin(radians))
            .asin();
    Function<WallModel, Refraction> of =
        model -> Refraction.of(model, new Complex(re, im), Math.sin(radians), Math.cos(radians));
    assertEquals(0.2 / Math.cos(angle.getReal()), of.apply(WallModel.RHO).pathLength(0.2), 1e-10);
    assertEquals(0.2 / Math.cos(angle.norm()), of.apply(WallModel.RHO_C).pathLength(0.2), 1e-10);
    assertEquals(Math.tan(angle.getReal()), of.apply(WallModel.RHO_C).slope(), 1e-10);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.7651976865579665, 0.08825696421567697",
    "10, -0.2459357644513483, 0.05567116728359939",
    "15, -0.014224472826780773, 0.20546429603891825"
  })
  void theHankelFunctionMatchesItsTables(double x, double j0, double y0) {
    assertClose(new Complex(-y0 / 4, j0 / 4), Hankel.lineSource(x), 1e-10, x);
  }
}
