package org.wallray.internal.propagation.space;

import java.util.List;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.propagation.wall.LayerStack;
import org.wallray.internal.propagation.wall.Refraction;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;

/**
 * What a sheet multiplies one branch of a wave by.
 *
 * @param te for the electric field across the plane of incidence
 * @param tm for the magnetic field across it
 */
public record Response(Complex te, Complex tm) {
  /** Both branches. */
  public record Pair(Response reflected, Response passed) {}

  /** Of some layers. The passed wave's phase is against that of the straight way through air. */
  public static Pair of(List<Wall.Layer> layers, double frequency, WallModel model, double cosine) {
    double wavenumber = 2 * Math.PI * frequency / Scene.SPEED_OF_LIGHT;
    double sine = Math.sqrt(Math.max(0, 1 - cosine * cosine));
    LayerStack te = LayerStack.inAir(cosine);
    LayerStack tm = te;
    double straight = 0;
    for (Wall.Layer each : layers) {
      Refraction layer =
          Refraction.of(model, each.material().permittivity(frequency), sine, cosine);
      te = te.cross(layer.normalIndex()).through(layer, wavenumber, each.thickness());
      tm =
          tm.cross(Refraction.admittance(Polarization.MAGNETIC, layer.eps(), layer.normalIndex()))
              .through(layer, wavenumber, each.thickness());
      straight += each.thickness() * (cosine + sine * layer.slope());
    }
    te = te.cross(Complex.real(cosine));
    tm = tm.cross(Complex.real(cosine));
    Complex lead = Complex.polar(1, -wavenumber * straight);
    return new Pair(
        new Response(te.reflection(), tm.reflection()),
        new Response(
            te.passiveTransmission(model).times(lead), tm.passiveTransmission(model).times(lead)));
  }

  /**
   * Without the phase that both parts share, which no power depends on; {@code te} is then real.
   */
  Response aligned() {
    return new Response(Complex.real(te.abs()), tm.times(Complex.polar(1, -te.arg())));
  }
}
