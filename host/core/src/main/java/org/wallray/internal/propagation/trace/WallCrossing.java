package org.wallray.internal.propagation.trace;

import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.propagation.wall.AngularCurvature;
import org.wallray.internal.propagation.wall.LayerStack;
import org.wallray.internal.propagation.wall.Refraction;
import org.wallray.option.WallModel;

/** Splits a ray at a wall into a reflected and a transmitted one. Twin of wall_crossing.cl. */
final class WallCrossing {
  /** Faces within this sine of parallel form a slab; a millimetre's rounding in a metre does. */
  static final double PARALLEL = 2e-3;

  /** A passage that loses this many nepers (350 dB) is as good as none. */
  static final double OPAQUE_NEPERS = 40;

  /** The faces that one passage may touch; it covers {@link Limits#LAYERS}. */
  static final int MAX_FACES = 16;

  private final Geometry geometry;
  private final Method method;
  private final WallModels models;
  private final boolean coherent;
  private final boolean straight;
  private final boolean withField;
  private final Ray ray;
  private final Face entry;
  private final Vec entryPoint;
  private long route;

  WallCrossing(Tracer tracer, Ray ray, Hit hit, boolean withField) {
    this.withField = withField;
    geometry = tracer.geometry();
    method = tracer.method();
    models = tracer.models();
    coherent = withField && tracer.coherent();
    straight = tracer.purpose() == Tracer.Purpose.POWER;
    this.ray = ray;
    entry = hit.face();
    entryPoint = landing(ray.start(), ray.direction(), hit);
    route = entry.index();
  }

  /** How far a walk over parallel faces came; {@code end} is the last face it reached. */
  private record Slab(LayerStack stack, Wavefront wave, Face end, Vec point, boolean atCorner) {}

  Meeting meet() {
    Ray transmitted = straight ? passedStraight() : refracted();
    long transmittedRoute = route;
    route = entry.index();
    // Echoes come from the layers straight behind the point, which a reversed ray finds too.
    Complex reflection =
        (entryModel() == WallModel.SLAB ? walk(false).stack : bareFace()).reflection();
    Ray reflected =
        new Ray(
            ray.wave().mirrored(entry, reflection),
            entryPoint,
            entry,
            ray.zone(),
            ray.interactionsLeft() - 1);
    return new Meeting(reflected, transmitted, route, transmittedRoute);
  }

  private WallModel entryModel() {
    return models.of(entry.behind());
  }

  private @Nullable Ray refracted() {
    Slab slab = walk(true);
    if (slab.atCorner) {
      return throughCorner();
    }
    if (!Geometry.isAir(slab.end.behind())) {
      return null;
    }
    return leaving(
        withField ? slab.wave.times(slab.stack.passiveTransmission(entryModel())) : slab.wave,
        slab.point,
        slab.end);
  }

  private @Nullable Ray passedStraight() {
    StraightPassage passage =
        StraightPassage.of(
            geometry, models, method.polarization(), ray.wave().axis(), entry, entryPoint);
    route = passage.route();
    Complex transmission = passage.transmission();
    return transmission == null
        ? null
        : leaving(ray.wave().times(transmission), passage.exit(), passage.face());
  }

  /** The paper's models reflect from the first face alone. */
  private LayerStack bareFace() {
    double cosine = ray.wave().axis().cosine(entry);
    Refraction layer =
        Refraction.of(
            entryModel(),
            geometry.permittivity(entry.behind()),
            ray.wave().axis().sine(entry),
            cosine);
    LayerStack air = LayerStack.inAir(cosine);
    return withField
        ? air.cross(Refraction.admittance(method.polarization(), layer.eps(), layer.normalIndex()))
        : air;
  }

  /** Walks through the wall, refracted or along its normal, for as long as faces are parallel. */
  private Slab walk(boolean refracted) {
    double sinIncidence = ray.wave().axis().sine(entry);
    double cosIncidence = ray.wave().axis().cosine(entry);
    LayerStack stack = LayerStack.inAir(cosIncidence);
    Wavefront wave = ray.wave();
    Face face = entry;
    Vec point = entryPoint;
    double nepers = 0;
    // An edge wave is itself less exact than the term that this adds.
    AngularCurvature curvature =
        refracted && coherent && !wave.penumbra().isEdgeWave() && entryModel() == WallModel.SLAB
            ? AngularCurvature.inAir(sinIncidence, cosIncidence)
            : null;
    for (int step = 1; ; step++) {
      Refraction layer =
          Refraction.of(
              models.of(face.behind()),
              geometry.permittivity(face.behind()),
              sinIncidence,
              cosIncidence);
      if (withField) {
        stack =
            stack.cross(
                Refraction.admittance(method.polarization(), layer.eps(), layer.normalIndex()));
      }
      if (Geometry.isAir(face.behind())) {
        return new Slab(
            stack,
            curvature == null ? wave : wave.corrected(curvature.spreading(geometry.wavenumber())),
            face,
            point,
            false);
      }
      // One unit along this goes one metre deeper.
      Vec inside = entry.tangent().times(refracted ? layer.slope() : 0).minus(entry.normal());
      Hit next = step == MAX_FACES ? null : geometry.firstHit(point, inside, face.behind());
      double nepersAMetre = geometry.wavenumber() * layer.normalIndex().im();
      if (next == null || nepers + nepersAMetre * next.distance() > OPAQUE_NEPERS) {
        return new Slab(stack, wave, face, point, false);
      }
      if (Math.abs(next.face().normal().cross(entry.normal())) > PARALLEL) {
        return new Slab(stack, wave, face, point, true);
      }
      double thickness = thickness(face, next.face());
      if (withField) {
        stack = stack.through(layer, geometry.wavenumber(), thickness);
        wave = refracted ? wave.through(layer, entry, thickness) : wave;
      }
      curvature =
          curvature == null
              ? null
              : curvature.through(
                  method.polarization(), layer.eps(), geometry.wavenumber(), thickness);
      nepers += nepersAMetre * thickness;
      point = landing(point, inside, next);
      face = next.face();
      touch(2L * face.index() + (refracted ? 1 : 0));
    }
  }

  /**
   * The passage where faces are not parallel, as near a junction or a wall's end: Snell's law with
   * the real part of the index, and total reflection where that allows no way out.
   */
  private @Nullable Ray throughCorner() {
    long slabRoute = route;
    touch(-1);
    Wavefront wave = ray.wave();
    Face face = entry;
    Vec point = entryPoint;
    double nepers = 0;
    for (int step = 0; step < MAX_FACES; step++) {
      Complex here = geometry.permittivity(face.region());
      Complex there = geometry.permittivity(face.behind());
      wave = wave.advanced(face, here.sqrt(), geometry.wavenumber());
      double ratio = here.sqrt().re() / there.sqrt().re();
      double sine = wave.axis().sine(face);
      Complex r = fresnel(here, there, here.sqrt().re() * sine);
      boolean passes = Math.abs(ratio * sine) < 1;

      // sqrt(1 - r²) is the same in both directions, which keeps the passage reciprocal.
      wave =
          passes
              ? wave.refracted(face, ratio, Complex.ONE.minus(r.squared()).sqrt())
              : wave.mirrored(face, r);
      int region = passes ? face.behind() : face.region();
      touch(2L * face.index() + (passes ? 1 : 0));
      if (Geometry.isAir(region)) {
        return passes ? leaving(wave, point, face) : null;
      }
      Hit next = geometry.firstHit(point, wave.axis().direction(), region);
      if (next == null) {
        break;
      }
      nepers += geometry.wavenumber() * geometry.permittivity(region).sqrt().im() * next.distance();
      if (nepers > OPAQUE_NEPERS) {
        break;
      }
      point = landing(point, wave.axis().direction(), next);
      face = next.face();
    }
    // All rays that are lost inside have the same outcome, however they wandered.
    route = slabRoute;
    return null;
  }

  /**
   * Fresnel's r, for a wave whose wavenumber along the face is {@code alongFace} times that of air.
   */
  private Complex fresnel(Complex here, Complex there, double alongFace) {
    Complex a =
        Refraction.admittance(
            method.polarization(), here, here.plus(-alongFace * alongFace).sqrt());
    Complex b =
        Refraction.admittance(
            method.polarization(), there, there.plus(-alongFace * alongFace).sqrt());
    Complex sum = a.plus(b);
    return sum.norm() == 0 ? Complex.ZERO : a.minus(b).over(sum);
  }

  /** One value for the pair of faces, so that neighbouring tubes shift their mid-line alike. */
  private static double thickness(Face front, Face back) {
    return Math.abs(
        front.length() < back.length() ? back.height(front.middle()) : front.height(back.middle()));
  }

  /** The hit point, kept off the face's ends so that rounding cannot put it round a corner. */
  private Vec landing(Vec start, Vec direction, Hit hit) {
    return hit.face().clamp(start.plus(direction, hit.distance()), geometry.margin());
  }

  private Ray leaving(Wavefront wave, Vec point, Face face) {
    return new Ray(wave, point, geometry.twin(face), face.behind(), ray.interactionsLeft() - 1);
  }

  private void touch(long event) {
    route = touched(route, event);
  }

  /** A hash of a route and one more event. */
  static long touched(long route, long event) {
    return Long.rotateLeft(route + 1, 23) * 0x9e3779b97f4a7c15L + event;
  }
}
