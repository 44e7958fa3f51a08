package org.wallray.internal.propagation.trace;

import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.propagation.wall.Refraction;

/**
 * The piece of a wave that one ray owns: the tube between the mid-lines to its neighbours. Both
 * neighbours carry a shared mid-line through the same arithmetic, so tubes neither gap nor overlap.
 * Twin of wavefront.cl.
 *
 * <p>At a distance t along the axis from its origin the field is gain exp(i k t) / sqrt(spread +
 * t), which is eq. 1.
 *
 * @param spread the spreading length R̄ at the axis' origin, in metres
 * @param correction metres more of spreading length that leave the wavefront's radius alone
 * @param length the length for spreading out of the plane, which corners do not focus
 * @param opticalLength the speed of light times the delay at the axis' origin
 */
public record Wavefront(
    Line axis,
    Line right,
    Line left,
    Complex gain,
    Complex spread,
    double correction,
    double length,
    double opticalLength,
    Penumbra penumbra) {

  /** The far-field form has no value at its source; nearer than this phase it is held still. */
  public static final double NEAREST_RADIANS = 0.05;

  /** A wave that leaves a point between two directions. */
  public static Wavefront from(
      Vec source, Vec right, Vec axis, Vec left, Complex gain, Penumbra penumbra) {
    return new Wavefront(
        new Line(source, axis),
        new Line(source, right),
        new Line(source, left),
        gain,
        Complex.ZERO,
        0,
        0,
        0,
        penumbra);
  }

  /** For a wave that has already come some way when it starts. */
  public Wavefront after(double travelled, double travelledOptically) {
    return new Wavefront(
        axis, right, left, gain, spread, correction, travelled, travelledOptically, penumbra);
  }

  /** The complex field at a point in the tube. */
  public Complex fieldAt(double x, double y, double wavenumber) {
    double dx = x - axis.origin().x();
    double dy = y - axis.origin().y();
    double along = spread.re() + dx * axis.direction().x() + dy * axis.direction().y();
    double across = dy * axis.direction().x() - dx * axis.direction().y();
    double radius =
        Math.max(Math.sqrt(along * along + across * across), NEAREST_RADIANS / wavenumber);
    Complex wave = gain.times(Complex.polar(1, wavenumber * (radius - spread.re())));
    if (penumbra.isEdgeWave()) {
      wave = wave.times(penumbra.factor(wavenumber, radius, across / radius));
    }
    double whole = radius + penumbra.sourceDistance();
    // The correction is the start of a series in 1 / R, and means nothing once it rivals R.
    return wave.over(new Complex(Math.max(whole + correction, whole / 2), spread.im()).sqrt());
  }

  /** The radius of the wavefront at a point of the axis. */
  public double radiusAt(Vec point) {
    return spread.re() + axis.along(point);
  }

  /** Roughly the squared field on the axis, where the wavefront has a radius. */
  public double roughPower(double radius, double wavenumber) {
    double held = Math.max(radius, NEAREST_RADIANS / wavenumber);
    return gain.norm() * penumbra.roughPower(wavenumber, held) / (held + penumbra.sourceDistance());
  }

  Wavefront mirrored(Face face, Complex reflection) {
    return new Wavefront(
        axis.mirrored(face),
        left.mirrored(face),
        right.mirrored(face),
        gain.times(reflection),
        spread,
        correction,
        length,
        opticalLength,
        penumbra.mirrored());
  }

  /** Shifted and lengthened by a layer that is parallel to {@code entry}. */
  Wavefront through(Refraction layer, Face entry, double thickness) {
    Complex added = layer.spreading(thickness);
    return new Wavefront(
        shifted(axis, layer.slope(), entry, thickness),
        shifted(right, slopeOf(right, layer, entry), entry, thickness),
        shifted(left, slopeOf(left, layer, entry), entry, thickness),
        gain,
        spread.plus(added),
        correction,
        length + added.re(),
        opticalLength + layer.opticalLength(thickness).re(),
        penumbra);
  }

  private static double slopeOf(Line line, Refraction layer, Face entry) {
    return Refraction.of(layer.model(), layer.eps(), line.sine(entry), line.cosine(entry)).slope();
  }

  private static Line shifted(Line line, double slope, Face entry, double thickness) {
    return new Line(
        line.origin().plus(entry.normal(), -thickness).plus(entry.tangent(), thickness * slope),
        line.direction());
  }

  /** With the spreading length of {@link AngularCurvature} added. */
  Wavefront corrected(Complex more) {
    return new Wavefront(
        axis,
        right,
        left,
        gain,
        new Complex(spread.re(), spread.im() + more.im()),
        correction + more.re(),
        length,
        opticalLength,
        penumbra);
  }

  Wavefront times(Complex factor) {
    return new Wavefront(
        axis, right, left, gain.times(factor), spread, correction, length, opticalLength, penumbra);
  }

  /** With its axis' origin moved on to a face, through a medium of complex refractive index. */
  Wavefront advanced(Face face, Complex index, double wavenumber) {
    double t = axis.distanceTo(face);
    // An edge wave's axis can lie beside its ray, and so beyond the face. Going back must not undo
    // loss.
    double radians = wavenumber * t;
    Complex phase = new Complex(index.re() * radians, index.im() * Math.max(0, radians));
    return new Wavefront(
        new Line(axis.origin().plus(axis.direction(), t), axis.direction()),
        right,
        left,
        gain.times(phase.expI()),
        spread.plus(t / index.re()),
        correction,
        length + t / index.re(),
        opticalLength + t * index.re(),
        penumbra);
  }

  /**
   * Bent at the face it has {@link #advanced} to. The tube's power is kept as its width changes.
   */
  Wavefront refracted(Face face, double ratio, Complex transmission) {
    Line bent = axis.refracted(face, ratio);
    double widening = bent.cosine(face) / axis.cosine(face);
    return new Wavefront(
        bent,
        right.refracted(face, ratio),
        left.refracted(face, ratio),
        gain.times(transmission).times(Math.sqrt(widening)),
        spread.times(widening * widening),
        correction * widening * widening,
        length,
        opticalLength,
        penumbra.widened(widening));
  }
}
