package org.wallray.validation.exact;

import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.wallray.internal.math.Complex;
import org.wallray.option.Polarization;

/**
 * The exact field of a line source behind one endless wall, as an integral over plane waves. It
 * shares no wall physics with the engines: layers enter by their characteristic matrices.
 */
public record ExactSlab(double wavenumber, Polarization polarization, List<SlabLayer> sheets) {
  /** A layer, with its thickness in metres. */
  public record SlabLayer(Complex permittivity, double thickness) {}

  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(16);

  /** Sixteen points integrate this much phase to rounding error. */
  private static final double RADIANS_A_PANEL = 6;

  private static final double TAIL_NEPERS = 40;

  /** The field with {@code air} metres of air along the normal, {@code offset} along the wall. */
  public Complex field(double air, double offset) {
    double x = Math.abs(offset);
    // With s = sin w the path runs from -π/2 + i∞ to π/2 - i∞. Its legs are moved in by `inset`,
    // clear of the poles of waves that a lossless wall guides.
    double inset = Math.min(0.05, air / (2 * x + air));
    double edge = Math.PI / 2 - inset;
    double depth =
        sheets.stream()
            .mapToDouble(sheet -> sheet.thickness * sheet.permittivity.sqrt().re())
            .sum();
    double rate = wavenumber * (air + x + 2 * depth);
    double decay = wavenumber * (air * Math.cos(inset) - x * Math.sin(inset));
    double end = Math.log(2 * TAIL_NEPERS / decay + 1);
    Complex middle =
        integrate(
            w -> planeWave(w, 0, air, x), -edge, edge, Math.min(inset, RADIANS_A_PANEL / rate));
    Complex legs =
        integrate(
            u -> planeWave(edge, -u, air, x).plus(planeWave(-edge, u, air, x)),
            0,
            end,
            Math.min(inset, RADIANS_A_PANEL / (rate * Math.cosh(end))));
    return middle.minus(legs.times(Complex.I)).times(new Complex(0, 1 / (4 * Math.PI)));
  }

  /** The transmitted plane wave whose angle of incidence is re + i im. */
  private Complex planeWave(double re, double im, double air, double x) {
    Complex s = new Complex(Math.sin(re) * Math.cosh(im), Math.cos(re) * Math.sinh(im));
    Complex c = new Complex(Math.cos(re) * Math.cosh(im), -Math.sin(re) * Math.sinh(im));
    // The tangential fields, carried from behind the wall to its front. Each matrix is scaled by p
    // to keep it bounded.
    Complex field = Complex.ONE;
    Complex flux = c;
    Complex scale = Complex.ONE;
    for (int i = sheets.size() - 1; i >= 0; i--) {
      SlabLayer sheet = sheets.get(i);
      Complex root = sheet.permittivity.minus(s.squared()).sqrt();
      Complex q = root.im() < 0 ? root.times(-1) : root;
      Complex y = polarization == Polarization.ELECTRIC ? q : q.over(sheet.permittivity);
      Complex p = q.times(wavenumber * sheet.thickness).expI();
      Complex even = p.squared().plus(1).times(0.5);
      Complex odd = Complex.ONE.minus(p.squared()).times(0.5);
      Complex front = even.times(field).plus(odd.times(flux).over(y));
      flux = odd.times(y).times(field).plus(even.times(flux));
      field = front;
      scale = scale.times(p);
    }
    Complex transmission = scale.times(2).over(field.plus(flux.over(c)));
    return transmission.times(c.times(air).plus(s.times(x)).times(wavenumber).expI());
  }

  private static Complex integrate(
      DoubleFunction<Complex> integrand, double from, double to, double widest) {
    int panels = (int) Math.ceil((to - from) / widest);
    double half = (to - from) / panels / 2;
    Complex sum = Complex.ZERO;
    for (int panel = 0; panel < panels; panel++) {
      for (int i = 0; i < GAUSS.getNumberOfPoints(); i++) {
        sum =
            sum.plus(
                integrand
                    .apply(from + half * (2 * panel + 1 + GAUSS.getPoint(i)))
                    .times(half * GAUSS.getWeight(i)));
      }
    }
    return sum;
  }
}
