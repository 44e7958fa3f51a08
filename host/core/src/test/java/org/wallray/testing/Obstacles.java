package org.wallray.testing;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.IterativeLegendreGaussIntegrator;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Hankel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Wall;

/** The fields round a half-plane and a cylinder, written without the code that they test. */
public final class Obstacles {
  private Obstacles() {}

  /** erfc(e^(-iπ/4) ξ) / 2, by quadrature of the Fresnel integral. */
  public static Complex fresnelStep(double xi) {
    var integrator = new IterativeLegendreGaussIntegrator(16, 1e-9, 1e-9);
    double size = Math.abs(xi);
    Complex integral =
        size == 0
            ? Complex.ZERO
            : new Complex(
                integrator.integrate(1 << 20, t -> Math.cos(t * t), 0, size),
                integrator.integrate(1 << 20, t -> Math.sin(t * t), 0, size));
    return integral
        .times(Complex.polar(-Math.signum(xi) / Math.sqrt(Math.PI), -Math.PI / 4))
        .plus(0.5);
  }

  /**
   * Sommerfeld's half-plane along +x, for a line source, in Clemmow's uniform form: each of the
   * source and its image fades across its shadow boundary by the detour past the edge.
   */
  public static Complex sommerfeld(Vec source, Vec at, double imageSign, double wavenumber) {
    DoubleUnaryOperator positive = angle -> angle < 0 ? angle + 2 * Math.PI : angle;
    double phi = positive.applyAsDouble(at.angle());
    double from = positive.applyAsDouble(source.angle());
    double viaEdge = source.length() + at.length();
    Complex sum = Complex.ZERO;
    for (int side : new int[] {1, -1}) {
      double direct = at.distance(new Vec(source.x(), side * source.y()));
      Complex far =
          Complex.polar(
              1 / Math.sqrt(8 * Math.PI * wavenumber * direct), wavenumber * direct + Math.PI / 4);
      double xi =
          -Math.signum(Math.cos((phi - side * from) / 2))
              * Math.sqrt(wavenumber * Math.max(0, viaEdge - direct));
      Complex edge =
          fresnelStep(Math.abs(xi)).times(far).times(Math.sqrt(2 * direct / (direct + viaEdge)));
      sum = sum.plus((xi > 0 ? edge : far.minus(edge)).times(side > 0 ? 1 : imageSign));
    }
    return sum;
  }

  /** The field of a line source at the origin beside a lossy cylinder, by the Bessel series. */
  public static Function<Vec, Complex> cylinder(
      Vec centre, double radius, Complex eps, boolean magnetic, double wavenumber) {
    double x = wavenumber * radius;
    int orders = (int) x + 15;
    Complex index = eps.sqrt();
    Complex[] onRim = hankels(x, orders);
    Complex[] atSource = hankels(wavenumber * centre.length(), orders);
    Complex[] outside = besselSlopes(Complex.real(x), orders);
    Complex[] inside = besselSlopes(index.times(x), orders);
    Complex[] amplitudes = new Complex[orders];
    for (int n = 0; n < orders; n++) {
      Complex admittance = magnetic ? inside[n].over(index) : inside[n].times(index);
      Complex slope = onRim[n].times(n / x).minus(onRim[n + 1]);
      // The Wronskian gives J, which the upward recurrence loses.
      Complex bessel =
          new Complex(0, 2 / (Math.PI * x)).over(slope.minus(outside[n].times(onRim[n])));
      amplitudes[n] =
          bessel
              .times(admittance.minus(outside[n]))
              .over(slope.minus(admittance.times(onRim[n])))
              .times(atSource[n])
              .times(new Complex(0, n == 0 ? 0.25 : 0.5));
    }
    return at -> {
      Vec way = at.minus(centre);
      Complex[] outgoing = hankels(wavenumber * way.length(), orders);
      Complex sum = Hankel.lineSource(wavenumber * at.length());
      for (int n = 0; n < orders; n++) {
        double angle = way.angle() - centre.angle() - Math.PI;
        sum = sum.plus(amplitudes[n].times(outgoing[n]).times(Math.cos(n * angle)));
      }
      return sum;
    };
  }

  private static Complex[] hankels(double x, int orders) {
    Complex[] h = new Complex[orders + 1];
    h[0] = Hankel.lineSource(x).times(new Complex(0, -4));
    h[1] = Hankel.lineSourceSlope(x).times(new Complex(0, 4));
    for (int n = 1; n < orders; n++) {
      h[n + 1] = h[n].times(2 * n / x).minus(h[n - 1]);
    }
    return h;
  }

  /** J'(z) / J(z) for each order, by downward recurrence. */
  private static Complex[] besselSlopes(Complex z, int orders) {
    Complex[] slopes = new Complex[orders];
    Complex ratio = Complex.ZERO;
    for (int n = orders + 2 * (int) z.abs() + 30; n >= 0; n--) {
      if (n < orders) {
        slopes[n] = Complex.real(n).over(z).minus(ratio);
      }
      ratio = Complex.ONE.over(Complex.real(2 * n).over(z).minus(ratio));
    }
    return slopes;
  }

  /** A regular polygon with a circle's area. */
  public static Wall polygon(Vec centre, double radius, int sides, Complex eps) {
    double step = 2 * Math.PI / sides;
    double reach = radius * Math.sqrt(step / Math.sin(step));
    return new Wall.Solid(
        IntStream.range(0, sides)
            .mapToObj(i -> centre.plus(Vec.atAngle(0.3 + i * step), reach))
            .toList(),
        List.of(),
        new Material.Fixed("body", eps));
  }
}
