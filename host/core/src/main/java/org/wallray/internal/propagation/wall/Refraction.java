package org.wallray.internal.propagation.wall;

import org.wallray.internal.math.Complex;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;

/**
 * A plane wave inside one material, for a ray that came from air at an angle whose sine and cosine
 * are s and c. Twin of Refraction in wall_model.cl.
 *
 * @param q sqrt(ε - s²), with Im q ≥ 0
 */
public record Refraction(WallModel model, Complex eps, double s, double c, Complex q) {
  /** Keeps a grazing ray from dividing by zero; it is the smallest cosine a float resolves. */
  public static final double MIN_COSINE = 1e-7;

  public static Refraction of(WallModel model, Complex eps, double s, double c) {
    double cosine = Math.max(Math.abs(c), MIN_COSINE);
    // ε - 1 + c² keeps its digits at grazing incidence, where ε - s² would not.
    return new Refraction(model, eps, s, cosine, eps.plus(-1).plus(cosine * cosine).sqrt());
  }

  /** What Fresnel's formulae compare across a face: q, or q / ε for a vertical magnetic field. */
  public static Complex admittance(Polarization polarization, Complex eps, Complex q) {
    return polarization == Polarization.ELECTRIC ? q : q.over(eps);
  }

  /** The sideways shift for each metre of thickness: Re(s / q), or tan(Re θt). */
  public double slope() {
    if (model == WallModel.SLAB) {
      return s * q.re() / q.norm();
    }
    // tan(Re θt) = Re(sin θt) / Re(cos θt), with sin θt = s / √ε and cos θt = q / √ε.
    Complex index = eps.sqrt();
    return s * index.re() / (q.re() * index.re() + q.im() * index.im());
  }

  /** The paper's path length in a wall d metres thick: ρ, or ρc of eq. 8. */
  public double pathLength(double d) {
    double tangent = Math.abs(slope());
    double cosReal = 1 / Math.sqrt(1 + tangent * tangent);
    if (model == WallModel.RHO) {
      return d / cosReal;
    }
    double real = Math.atan(tangent);
    double sinhImaginary = Math.abs(s * eps.sqrt().im()) / eps.abs() / cosReal;
    double imaginary = Math.log(sinhImaginary + Math.sqrt(1 + sinhImaginary * sinhImaginary));
    // cos|θt| as cos(Re θt + excess), which is exact for a lossless wall even at grazing incidence.
    double excess =
        imaginary == 0
            ? 0
            : imaginary * imaginary / (Math.sqrt(real * real + imaginary * imaginary) + real);
    return d / Math.max(MIN_COSINE, cosReal * (Math.cos(excess) - tangent * Math.sin(excess)));
  }

  /** Metres from entry to exit such that the passage multiplies the field by exp(i k length). */
  public Complex opticalLength(double d) {
    return model == WallModel.SLAB
        ? q.times(d).plus(s * slope() * d)
        : eps.sqrt().times(pathLength(d));
  }

  /** What the wall adds to the spreading length R̄ of eq. 3. */
  public Complex spreading(double d) {
    if (model == WallModel.SLAB) {
      return Complex.real(d * c * c * Math.max(0, eps.over(q.squared()).over(q).re()));
    }
    return eps.sqrt().over(q.squared()).times(pathLength(d) * c * c);
  }
}
