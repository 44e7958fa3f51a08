package org.wallray.internal.propagation.diffraction;

import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.propagation.trace.Line;
import org.wallray.internal.propagation.trace.Penumbra;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Wavefront;
import org.wallray.internal.propagation.wall.Refraction;

/**
 * A place where a beam of rays stops short sideways: a shadow boundary that starts at a wall.
 *
 * @param ray the beam's outermost ray
 * @param edge the boundary, from its first point
 * @param litOnLeft which side the beam is on
 * @param field the step in the field there
 * @param radius s' of the cylindrical wave that the step is taken for, in metres
 * @param toCorner from the boundary's first point to the corner that causes it. A tube's side
 *     misses that by up to half its width.
 */
record Boundary(
    Ray ray,
    Line edge,
    boolean litOnLeft,
    Complex field,
    double radius,
    Vec toCorner,
    double wavenumber) {

  /** The boundary on one side of a ray's tube, from {@code distance} metres along that side. */
  static Boundary of(Ray ray, boolean onLeft, ToDoubleFunction<Line> distance, double wavenumber) {
    Wavefront wave = ray.wave();
    Line side = onLeft ? wave.left() : wave.right();
    Vec start = side.origin().plus(side.direction(), distance.applyAsDouble(side));
    // An edge wave is not quite cylindrical. The one that stands in for it has its strength here,
    // and both its strength and its phase at the usual range.
    double phase = 2 * Math.PI * EdgeConstants.USUAL_RANGE_WAVELENGTHS;
    double range = phase / wavenumber;
    Vec end = start.plus(side.direction(), range);
    Complex far = ray.wave().fieldAt(end.x(), end.y(), wavenumber);
    double fall = ray.wave().fieldAt(start.x(), start.y(), wavenumber).norm() / far.norm() - 1;
    double least = Math.max(wave.radiusAt(start), 1 / wavenumber);
    double most = least + wave.penumbra().sourceDistance();
    double radius = fall > range / most ? Math.max(least, range / fall) : most;
    return new Boundary(
        ray,
        new Line(start, side.direction()),
        !onLeft,
        far.times(Complex.polar(Math.sqrt(1 + range / radius), -phase)),
        radius,
        Vec.ZERO,
        wavenumber);
  }

  /** The boundary on one side of a ray's tube, from where that side passes a corner. */
  static Boundary at(Vec corner, Ray ray, boolean onLeft, double wavenumber) {
    Boundary near = of(ray, onLeft, side -> side.along(corner), wavenumber);
    return new Boundary(
        ray,
        near.edge,
        near.litOnLeft,
        near.field,
        near.radius,
        corner.minus(near.origin()),
        wavenumber);
  }

  /** The boundary of a ray that has just left a face. */
  static Boundary leaving(Ray ray, boolean onLeft, double wavenumber) {
    Face face = Objects.requireNonNull(ray.from());
    return of(
        ray,
        onLeft,
        side ->
            -face.height(side.origin())
                / Math.max(side.direction().dot(face.normal()), Refraction.MIN_COSINE),
        wavenumber);
  }

  /** Gives a wave the phase that it would have from the corner, after creeping some metres. */
  Complex cornerPhase(Vec direction, double crept) {
    return Complex.polar(1, wavenumber * (crept - toCorner.dot(direction)));
  }

  /** √(2 k L) at some metres from the edge: the transition's argument over sin(Δ / 2). */
  double fresnelScale(double metres) {
    return Math.sqrt(2 * wavenumber / (1 / radius + 1 / metres));
  }

  double usualFresnelScale() {
    return fresnelScale(EdgeConstants.USUAL_RANGE_WAVELENGTHS * 2 * Math.PI / wavenumber);
  }

  Vec origin() {
    return edge.origin();
  }

  /** Whether another beam begins exactly where this one ends. */
  boolean abuts(Boundary other, double margin) {
    return litOnLeft != other.litOnLeft
        && origin().distance(other.origin()) < margin
        && edge.direction().distance(other.edge.direction()) < 1e-6;
  }

  Boundary times(double factor) {
    return new Boundary(ray, edge, litOnLeft, field.times(factor), radius, toCorner, wavenumber);
  }

  /** With its line turned to the left about its first point. */
  Boundary turned(double radians) {
    Line line = new Line(origin(), edge.direction().turned(Vec.atAngle(radians)));
    return new Boundary(ray, line, litOnLeft, field, radius, toCorner, wavenumber);
  }

  /**
   * From where it meets the line of a face that leaves the corner, unless they are nearly parallel.
   * Its wave then leaves no dark strip along that face.
   */
  Boundary meeting(Vec along) {
    double sine = edge.direction().cross(along);
    if (Math.abs(sine) < EdgeConstants.GRAZING_SINE) {
      return this;
    }
    Vec shift = edge.direction().times(toCorner.cross(along) / sine);
    Line line = new Line(origin().plus(shift), edge.direction());
    return new Boundary(ray, line, litOnLeft, field, radius, toCorner.minus(shift), wavenumber);
  }

  /**
   * The boundary that its edge wave has at a further corner, without its phase.
   *
   * @param share of the field that would come there without the wall
   */
  Boundary carriedTo(Vec corner, Vec direction, double share) {
    double metres = corner.distance(origin());
    double come = ray.wave().length() + ray.wave().axis().along(origin()) + metres;
    Wavefront wave =
        Wavefront.from(corner, direction, direction, direction, field, Penumbra.NONE)
            .after(come, come);
    // Near its own boundary an edge wave still spreads as the wave that lit the edge.
    double spreading = metres + radius * Math.min(1, 4 * share * share);
    return new Boundary(
        new Ray(wave, corner, null, ray.zone(), ray.interactionsLeft()),
        new Line(corner, direction),
        litOnLeft,
        field.times(share * Math.sqrt(radius / (radius + metres))),
        spreading,
        Vec.ZERO,
        wavenumber);
  }

  /** What is left of the step with such a neighbour. */
  Boundary less(Boundary other) {
    return new Boundary(
        ray, edge, litOnLeft, field.minus(other.field), radius, toCorner, wavenumber);
  }
}
