package org.wallray.internal.propagation.wall;

import org.wallray.internal.math.Complex;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;

/**
 * A plane wave inside one material, for a ray that came from air at the angle θi from the wall's
 * normal. Twin of Refraction in wall_model.cl. Formulae write s for sin θi, c for cos θi, d for the
 * thickness in metres, and θt for the complex angle asin(s / √ε).
 *
 * @param normalIndex q = sqrt(ε - s²) with Im q ≥ 0: the wavenumber across the wall over that of
 *     air
 */
public record Refraction(
    WallModel model, Complex eps, double sinIncidence, double cosIncidence, Complex normalIndex) {
  /** Keeps a grazing ray from dividing by zero; it is the smallest cosine a float resolves. */
  public static final double MIN_COSINE = 1e-7;

  public static Refraction of(
      WallModel model, Complex eps, double sinIncidence, double cosIncidence) {
    double cosine = Math.max(Math.abs(cosIncidence), MIN_COSINE);
    // ε - 1 + c² keeps its digits at grazing incidence, where ε - s² would not.
    return new Refraction(
        model, eps, sinIncidence, cosine, eps.plus(-1).plus(cosine * cosine).sqrt());
  }

  /** What Fresnel's formulae compare across a face: q, or q / ε for a vertical magnetic field. */
  public static Complex admittance(Polarization polarization, Complex eps, Complex normalIndex) {
    return polarization == Polarization.ELECTRIC ? normalIndex : normalIndex.over(eps);
  }

  /** The sideways shift for each metre of thickness: Re(s / q), or tan(Re θt). */
  public double slope() {
    if (model == WallModel.SLAB) {
      return sinIncidence * normalIndex.re() / normalIndex.norm();
    }
    // tan(Re θt) = Re(sin θt) / Re(cos θt), with sin θt = s / √ε and cos θt = q / √ε.
    Complex index = eps.sqrt();
    return sinIncidence
        * index.re()
        / (normalIndex.re() * index.re() + normalIndex.im() * index.im());
  }

  /**
   * The path length in the wall, in metres. Conventionally it is ρ = d / cos(Re θt). Sato and
   * Shirai's eq. 8 is ρc = d / cos|θt|, which is longer in a lossy wall.
   */
  public double pathLength(double thickness) {
    double tangent = Math.abs(slope());
    double cosReal = 1 / Math.sqrt(1 + tangent * tangent);
    if (model == WallModel.RHO) {
      return thickness / cosReal;
    }
    double real = Math.atan(tangent);
    double sinhImaginary = Math.abs(sinIncidence * eps.sqrt().im()) / eps.abs() / cosReal;
    double imaginary = Math.log(sinhImaginary + Math.sqrt(1 + sinhImaginary * sinhImaginary));
    // cos|θt| as cos(Re θt + excess), which is exact for a lossless wall even at grazing incidence.
    double excess =
        imaginary == 0
            ? 0
            : imaginary * imaginary / (Math.sqrt(real * real + imaginary * imaginary) + real);
    return thickness
        / Math.max(MIN_COSINE, cosReal * (Math.cos(excess) - tangent * Math.sin(excess)));
  }

  /** Metres from entry to exit such that the passage multiplies the field by exp(i k length). */
  public Complex opticalLength(double thickness) {
    return model == WallModel.SLAB
        ? normalIndex.times(thickness).plus(sinIncidence * slope() * thickness)
        : eps.sqrt().times(pathLength(thickness));
  }

  /** What the wall adds to the spreading length R̄ of eq. 3. */
  public Complex spreading(double thickness) {
    if (model == WallModel.SLAB) {
      return Complex.real(
          thickness
              * cosIncidence
              * cosIncidence
              * Math.max(0, eps.over(normalIndex.squared()).over(normalIndex).re()));
    }
    return eps.sqrt()
        .over(normalIndex.squared())
        .times(pathLength(thickness) * cosIncidence * cosIncidence);
  }
}
