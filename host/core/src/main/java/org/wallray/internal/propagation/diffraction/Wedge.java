package org.wallray.internal.propagation.diffraction;

import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.propagation.diffraction.Corners.Corner;
import org.wallray.internal.propagation.trace.Penumbra;
import org.wallray.internal.propagation.trace.Tracer;
import org.wallray.internal.propagation.wall.LayerStack;
import org.wallray.internal.propagation.wall.Refraction;
import org.wallray.option.WallModel;

/**
 * A convex corner, by the uniform theory of diffraction (Kouyoumjian and Pathak, Proc. IEEE 62,
 * 1974). For air that spans the angle n π, the coefficient sums four terms cot(Δ / 2n) / n, where Δ
 * is the angle into the shadow of that term's boundary. Two terms belong to the incident wave, and
 * one to each face's reflection, weighted by Fresnel's r. That r is taken at the more grazing of
 * the incident and the diffracted ray's angles, which makes the whole reciprocal.
 *
 * <p>A term whose shadow boundary exists gets rays of its own, since its transition depends on
 * range. The others are smooth, and are added to those terms' rays.
 */
final class Wedge {
  static final int SHADOW_ON_IN = 0;
  static final int SHADOW_ON_OUT = 1;
  static final int REFLECTED_BY_OUT = 2;
  static final int REFLECTED_BY_IN = 3;

  private final Corner corner;
  private final Tracer tracer;
  private final Complex incident;

  /** From the face {@code out} to the direction that the wave comes from. */
  private final double sourceAngle;

  private final double usualScale;
  private final @Nullable Boundary[] boundaries;

  /** {@code boundaries} holds each term's, or null where it has none. */
  Wedge(Corner corner, Boundary arriving, @Nullable Boundary[] boundaries, Tracer tracer) {
    this.corner = corner;
    this.tracer = tracer;
    this.boundaries = boundaries;
    incident = arriving.field();
    // Measured from the bisector, so that a ray along either face cannot wrap round.
    Vec bisector = corner.out().tangent().turned(Vec.atAngle(corner.angle() / 2));
    Vec back = arriving.edge().direction().times(-1);
    sourceAngle = corner.angle() / 2 + Math.atan2(bisector.cross(back), bisector.dot(back));
    usualScale = arriving.usualFresnelScale();
  }

  /** A point in air right beside a corner. */
  static Vec beside(Corner corner, double margin) {
    return corner
        .point()
        .plus(corner.out().tangent().turned(Vec.atAngle(corner.angle() / 2)), margin);
  }

  /** The wave of one term that has a boundary, with the smooth terms that are added to it. */
  Radiator radiator(int term) {
    Boundary boundary = Objects.requireNonNull(boundaries[term]);
    double boundaryAngle =
        switch (term) {
          case SHADOW_ON_IN -> sourceAngle + Math.PI;
          case SHADOW_ON_OUT -> sourceAngle - Math.PI;
          case REFLECTED_BY_OUT -> Math.PI - sourceAngle;
          default -> 2 * corner.angle() - Math.PI - sourceAngle;
        };
    int[] smoothTerms =
        IntStream.range(0, boundaries.length)
            .filter(other -> boundaries[other] == null && carrier(other) == term)
            .toArray();
    Vec start = beside(corner, tracer.geometry().margin());
    return new Radiator() {
      @Override
      public double reach(boolean toLeft) {
        return toLeft ? corner.angle() - boundaryAngle : boundaryAngle;
      }

      @Override
      public Complex coefficient(double angle, double intoShadow) {
        double phi = boundaryAngle + angle;
        Complex sum = weight(term, phi).times(cotangent(intoShadow));
        for (int smoothTerm : smoothTerms) {
          sum =
              sum.plus(
                  weight(smoothTerm, phi).times(smooth(intoShadowOf(smoothTerm, phi), usualScale)));
        }
        return sum.times(incident).over(boundary.field());
      }

      @Override
      public Departure departure(double near, double far, Vec axis) {
        return Departure.from(start);
      }
    };
  }

  /**
   * The size of all four terms, as a share of the field that would come without the wedge, at an
   * angle into a shadow that lies to the left, or the right.
   *
   * @param fresnelScale see {@link Boundary#fresnelScale}
   */
  double share(double intoShadow, boolean toLeft, double fresnelScale) {
    double phi = sourceAngle + (toLeft ? 1 : -1) * (Math.PI + intoShadow);
    Complex sum = Complex.ZERO;
    for (int term = 0; term < boundaries.length; term++) {
      sum = sum.plus(weight(term, phi).times(smooth(intoShadowOf(term, phi), fresnelScale)));
    }
    return sum.abs() / (2 * Math.sqrt(Math.PI) * fresnelScale);
  }

  /** The angle from the shadow boundary to the face in that shadow. */
  double shadow(boolean toLeft) {
    return (toLeft ? corner.angle() - sourceAngle : sourceAngle) - Math.PI;
  }

  /** The term's twin if that has rays, or else the first that has. */
  private int carrier(int term) {
    return boundaries[term ^ 1] != null
        ? term ^ 1
        : IntStream.range(0, boundaries.length)
            .filter(other -> boundaries[other] != null)
            .findFirst()
            .orElseThrow();
  }

  private double intoShadowOf(int term, double phi) {
    return switch (term) {
      case SHADOW_ON_IN -> phi - sourceAngle - Math.PI;
      case SHADOW_ON_OUT -> sourceAngle - phi - Math.PI;
      case REFLECTED_BY_OUT -> phi + sourceAngle - Math.PI;
      default -> 2 * corner.angle() - phi - sourceAngle - Math.PI;
    };
  }

  private double cotangent(double intoShadow) {
    double n = corner.angle() / Math.PI;
    return 1 / (n * Math.tan(intoShadow / (2 * n)));
  }

  /** A term with its transition at one range, which keeps it finite near its pole. */
  private Complex smooth(double intoShadow, double fresnelScale) {
    double fromPole = Math.IEEEremainder(intoShadow, 2 * corner.angle());
    double xi = fresnelScale * Math.sin(Math.min(Math.abs(fromPole), Math.PI) / 2);
    // K(ξ) tends to exp(iπ/4) / (2 √π ξ).
    return xi == 0
        ? Complex.ZERO
        : Penumbra.transition(xi)
            .times(new Complex(1, -1))
            .times(Math.sqrt(2 * Math.PI) * xi * cotangent(fromPole));
  }

  private Complex weight(int term, double phi) {
    if (term < REFLECTED_BY_OUT) {
      return Complex.ONE;
    }
    boolean byOut = term == REFLECTED_BY_OUT;
    Face face = byOut ? corner.out() : corner.in();
    double from = byOut ? sourceAngle : corner.angle() - sourceAngle;
    double to = byOut ? phi : corner.angle() - phi;
    double cosine = Math.abs(Math.sin(Math.min(from, to)));
    Complex r = fresnel(face, cosine);
    Boundary boundary = boundaries[term];
    if (boundary == null) {
      return r;
    }
    // The echoes from inside the wall make the step exact on the boundary, and fade towards
    // grazing.
    double onBoundary = Math.abs(Math.sin(from));
    return r.plus(
        boundary
            .field()
            .over(incident)
            .minus(fresnel(face, onBoundary))
            .times(Math.min(1, cosine / onBoundary)));
  }

  private Complex fresnel(Face face, double cosine) {
    Refraction wall =
        Refraction.of(WallModel.SLAB, tracer.geometry().permittivity(face.behind()), 0, cosine);
    return LayerStack.inAir(wall.cosIncidence())
        .cross(
            Refraction.admittance(tracer.method().polarization(), wall.eps(), wall.normalIndex()))
        .reflection();
  }
}
