package org.wallray.internal.propagation.beam;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.propagation.trace.PruneMap;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Tracer;
import org.wallray.internal.propagation.trace.Tube;
import org.wallray.internal.propagation.trace.Wavefront;

/** Describes a run of rays as one beam, from up to five of them. Twin of fit_beams.cl. */
public final class BeamFit {
  /** The share of its field by which a beam may miss a ray before its run is halved. */
  private static final double FIT_TOLERANCE = 2e-3;

  /**
   * A tube has one gain from side to side. Where few rays make the step to the next tube larger
   * than this share, a smooth beam would no longer be the same field.
   */
  private static final double STEP_TOLERANCE = 2e-2;

  // Narrower runs get a straight line, then a constant: rounding would swamp a higher term.
  private static final double QUADRATIC_FROM_RADIANS = 2e-3;
  private static final double LINEAR_FROM_RADIANS = 2e-5;

  /** A parabola through three rays is checked at two more, unless the run is narrower than this. */
  private static final double QUARTERS_FROM_RADIANS = 1e-2;

  // A beam is fitted halfway along its rays, and checked near their start and at their end.
  private static final double FIT_SHARE = 0.5;
  private static final double NEAR_SHARE = 0.1;
  private static final double END_SHARE = 1;

  // An escaping ray has no end. It is checked over this many times its way so far, and this many
  // wavelengths more, by when its field has its far-field form.
  private static final double ESCAPE_FACTOR = 4;
  private static final double ESCAPE_WAVELENGTHS = 40;

  /** Four roundings of a float, as a share of the phase. No fit can be asked to beat that. */
  private static final double PHASE_ROUNDING = 0x1p-22;

  /**
   * Near a null, as at Brewster's angle, a miss counts against this share of the gain on the axis.
   */
  private static final double NULL_SHARE = 0.1;

  /** A smaller gain has a square that a float cannot hold. */
  private static final double NEGLIGIBLE_GAIN = 1e-18;

  /**
   * Thresholds follow the dimmest places near by, so a beam's share of the field is overestimated
   * about this many times.
   */
  private static final double FULL_CARE_SHARE = 3;

  /** The faintest beams may be interpolated with this many times the usual error. */
  private static final double MOST_COARSENING = 50;

  /** What the beam's polynomials must give at one point of a ray. */
  private record FitPoint(double t, double radius, Complex gain, Complex spread) {}

  private final Tracer tracer;
  private final double wavenumber;
  private final List<RaySegment> run;
  private final RaySegment first;
  private final RaySegment last;
  private final Wavefront central;
  private final Vec axis;
  private final Vec source;
  private Parabola gain;
  private Parabola spread;
  private Parabola detune;

  private BeamFit(Tracer tracer, List<RaySegment> run) {
    this.tracer = tracer;
    this.run = run;
    wavenumber = tracer.geometry().wavenumber();
    first = run.get(0);
    last = run.get(run.size() - 1);
    central = run.get((run.size() - 1) / 2).ray().wave();
    axis = central.axis().direction();
    double behind = central.spread().re();
    source = central.axis().origin().plus(axis, -behind);
    gain = Parabola.constant(central.gain().times(Complex.polar(1, -wavenumber * behind)));
    spread = Parabola.constant(new Complex(central.correction(), central.spread().im()));
    detune = Parabola.of(detuneOf(central), Complex.real(central.penumbra().slope()), Complex.ZERO);
  }

  /**
   * Hands on a run's beam; or if none describes it, those of its halves. The rays go anticlockwise,
   * unless they are mirrored.
   */
  static void fit(Tracer tracer, List<RaySegment> run, boolean isMirrored, Consumer<Beam> beams) {
    BeamFit fit = new BeamFit(tracer, run);
    if (run.size() == 1 || fit.interpolate()) {
      beams.accept(fit.beam(isMirrored));
    } else {
      fit(tracer, run.subList(0, run.size() / 2), isMirrored, beams);
      fit(tracer, run.subList(run.size() / 2, run.size()), isMirrored, beams);
    }
  }

  /** Sets the polynomials, and returns whether they are good. */
  private boolean interpolate() {
    FitPoint a = nodeAt(first, FIT_SHARE);
    FitPoint b = nodeAt(last, FIT_SHARE);
    double width = Math.abs(b.t - a.t);
    Complex firstDetune = detuneOf(first.ray().wave());
    Complex lastDetune = detuneOf(last.ray().wave());
    if (run.size() > 2 && width > QUADRATIC_FROM_RADIANS && a.t * b.t < 0) {
      gain = Parabola.through(a.t, a.gain, gain.at(0), b.t, b.gain);
      detune = Parabola.through(a.t, firstDetune, detune.at(0), b.t, lastDetune);
    } else if (width >= LINEAR_FROM_RADIANS) {
      gain = Parabola.line(a.t, a.gain, b.t, b.gain);
      detune = Parabola.line(a.t, firstDetune, b.t, lastDetune);
    }
    if (width >= LINEAR_FROM_RADIANS) {
      spread =
          Parabola.of(
              spread.at(0), Parabola.line(a.t, a.spread, b.t, b.spread).slope(), Complex.ZERO);
    }
    int end = run.size() - 1;
    double radians = Math.abs(first.ray().direction().cross(last.ray().direction()));
    if (!central.penumbra().isEdgeWave()
        && gain.slope().abs() * radians / end > STEP_TOLERANCE * gain.at(0).abs()) {
      return false;
    }
    int[] checked = {0, end, end / 2, end / 4, end - end / 4};
    int count =
        run.size() > 4 && radians > QUARTERS_FROM_RADIANS
            ? checked.length
            : Math.min(run.size(), 3);
    for (int i = 0; i < count; i++) {
      if (!fits(run.get(checked[i]), NEAR_SHARE) || !fits(run.get(checked[i]), END_SHARE)) {
        return false;
      }
    }
    return true;
  }

  /** At a share of the segment's length. */
  private FitPoint nodeAt(RaySegment segment, double share) {
    Wavefront wave = segment.ray().wave();
    double start = wave.axis().along(segment.ray().start());
    double wavelength = tracer.geometry().wavelength();
    Hit hit = segment.hit;
    double length =
        hit != null
            ? hit.distance()
            : ESCAPE_FACTOR * Math.abs(wave.length() + start) + ESCAPE_WAVELENGTHS * wavelength;
    double along = start + share * Math.max(length, wavelength);
    Vec offset = wave.axis().origin().minus(source).plus(wave.axis().direction(), along);
    double radius = offset.length();
    double nearer =
        along - radius + wave.penumbra().sourceDistance() - central.penumbra().sourceDistance();
    return new FitPoint(
        axis.cross(offset) / radius,
        radius,
        wave.gain().times(Complex.polar(1, wavenumber * (along - radius))),
        wave.spread().plus(nearer + wave.correction()));
  }

  private boolean fits(RaySegment segment, double share) {
    FitPoint node = nodeAt(segment, share);
    Complex fitted = gain.at(node.t);
    double sourceDistance = central.penumbra().sourceDistance();
    double whole = node.radius + sourceDistance;
    // To first order in the errors of the spreading length and of the transition's argument.
    Complex miss =
        fitted
            .minus(node.gain)
            .minus(fitted.times(spread.at(node.t).minus(node.spread)).times(0.5 / whole));
    double fittedDetune = detune.at(node.t).re();
    double scale = Math.sqrt(2 * wavenumber * sourceDistance * node.radius / whole);
    double xiMiss =
        scale
            * Math.abs(fittedDetune - segment.ray().wave().penumbra().detune())
            / (1 + scale * Math.abs(fittedDetune));
    double tolerance = FIT_TOLERANCE + PHASE_ROUNDING * wavenumber * node.radius;
    double size = node.gain.abs() + NULL_SHARE * gain.at(0).abs() + NEGLIGIBLE_GAIN;
    return miss.abs() <= tolerance * size && xiMiss <= tolerance;
  }

  private Beam beam(boolean isMirrored) {
    Ray ray = first.ray();
    return new Beam(
        Tube.sides(
            (isMirrored ? last : first).ray().wave().right(),
            (isMirrored ? first : last).ray().wave().left(),
            ray.from(),
            first.hit,
            tracer.geometry().margin()),
        ray.zone(),
        source,
        axis,
        gain,
        spread,
        detune,
        central.penumbra().sourceDistance(),
        central.length() - central.spread().re(),
        nearness());
  }

  /**
   * A miss counts by its share of the local field, so a faint beam may be interpolated more
   * coarsely. The miss falls as the square of the distance from the source.
   */
  private double nearness() {
    PruneMap pruning = tracer.pruning();
    if (pruning == null) {
      return 1;
    }
    double prominence =
        Math.max(
            tracer.peakProminence(first.ray(), first.hit),
            tracer.peakProminence(last.ray(), last.hit));
    double shareOfField = Math.sqrt(prominence * pruning.share());
    return Math.sqrt(Math.max(1 / MOST_COARSENING, Math.min(1, shareOfField / FULL_CARE_SHARE)));
  }

  private static Complex detuneOf(Wavefront wave) {
    return Complex.real(wave.penumbra().detune());
  }

  /** The constants that fit_beams.cl shares with this class, as compiler options. */
  public static String kernelConstants() {
    return Stream.of(
            Map.entry("FIT_TOLERANCE", FIT_TOLERANCE),
            Map.entry("STEP_TOLERANCE", STEP_TOLERANCE),
            Map.entry("QUADRATIC_FROM_RADIANS", QUADRATIC_FROM_RADIANS),
            Map.entry("LINEAR_FROM_RADIANS", LINEAR_FROM_RADIANS),
            Map.entry("QUARTERS_FROM_RADIANS", QUARTERS_FROM_RADIANS),
            Map.entry("FIT_SHARE", FIT_SHARE),
            Map.entry("NEAR_SHARE", NEAR_SHARE),
            Map.entry("END_SHARE", END_SHARE),
            Map.entry("ESCAPE_FACTOR", ESCAPE_FACTOR),
            Map.entry("ESCAPE_WAVELENGTHS", ESCAPE_WAVELENGTHS),
            Map.entry("PHASE_ROUNDING", PHASE_ROUNDING),
            Map.entry("NULL_SHARE", NULL_SHARE),
            Map.entry("NEGLIGIBLE_GAIN", NEGLIGIBLE_GAIN),
            Map.entry("FULL_CARE_SHARE", FULL_CARE_SHARE),
            Map.entry("MOST_COARSENING", MOST_COARSENING))
        .map(constant -> " -D" + constant.getKey() + "=" + constant.getValue() + "f")
        .collect(Collectors.joining());
  }
}
