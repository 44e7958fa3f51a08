package org.wallray.internal.propagation.space;

import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.building.EdgeFrame;
import org.wallray.internal.model.building.Rim;
import org.wallray.internal.model.building.Sheet;
import org.wallray.internal.model.scene.Storeys;

/**
 * The wave that a rim sends into its shadow, from one point source. Twin of rim_wave.cl.
 *
 * <p>Its rays lie on Keller's cone. Each has a depth: its angle Δ into the shadow, round the edge.
 * Its field is the incident wave's, times Fresnel's transition K(ξ) with ξ = √(2kL) sin β sin(Δ/2),
 * times the {@link #pattern}. β is the angle between ray and edge, and L = s s' / (s + s') for the
 * distances s' from the source and s to the receiver.
 *
 * @param edge the rim's frame, at the point where the wave meets it
 * @param way the incident ray's direction
 * @param distance s', in metres
 * @param from the radians from the lit face to the source
 */
public record RimWave(
    Space space, Rim rim, EdgeFrame edge, Vec3 way, double distance, double from) {
  /** A face seen at a smaller cosine would give its few rays too much weight. */
  static final double LEAST_COSINE = 0.02;

  /** Keeps the pattern from dividing zero by zero on the shadow's boundary, in radians. */
  static final double LEAST_DEPTH = 1e-4;

  /** At some metres along a rim. Null where that is no silhouette, as seen from the source. */
  public static @Nullable RimWave of(Space space, Rim rim, double along, Vec3 source) {
    EdgeFrame edge = rim.frame().at(rim.frame().origin().plus(rim.frame().axis(), along));
    Vec3 back = source.minus(edge.origin());
    double from = edge.across(back).angle();
    return from > 0 && from < rim.angle() - Math.PI - LEAST_DEPTH
        ? new RimWave(space, rim, edge, back.unit().times(-1), back.length(), from)
        : null;
  }

  /**
   * One ray that stands for all that a rim diffracts of a ray which has struck the face beside it.
   * Null where the rim does not catch that ray.
   *
   * @param arrived starts where its segment does, and has lost what clutter took on the way
   */
  static @Nullable SpaceRay caught(
      Space space, Rim rim, SpaceRay arrived, Space.Stop stop, Sampler sampler) {
    Vec3 hit = arrived.at().plus(arrived.way(), stop.distance());
    if (!rim.isOnFace(hit, stop.normal(), space.building().margin())) {
      return null;
    }
    Vec3 offset = hit.minus(rim.frame().origin());
    double radius = arrived.radius() + stop.distance();
    RimWave wave = of(space, rim, offset.dot(rim.frame().axis()), hit.plus(arrived.way(), -radius));
    if (wave == null
        || (rim.isRound()
            && rim.frame().across(offset).cross(Vec.atAngle(wave.from)) >= rim.catching())) {
      return null;
    }
    // The rays that a metre of the rim catches, over those that pass a square metre at the rim.
    double cosine = rim.isRound() ? wave.sine() : -arrived.way().dot(stop.normal());
    double area =
        rim.catching() * Math.max(cosine, LEAST_COSINE) * Math.pow(wave.distance / radius, 2);
    return wave.drawn(
        arrived,
        offset.dot(rim.frame().inward()),
        arrived.share(stop.distance()) / area,
        sampler.next());
  }

  /** Depths are drawn with a density of 1 / (Δ + Δ₀), so that deep shadows get rays too. */
  private @Nullable SpaceRay drawn(SpaceRay incident, double struck, double flux, double chance) {
    double wavenumber = space.wavenumber() * sine() * sine();
    double narrowest = Math.sqrt(2 / (Math.PI * wavenumber * distance));
    double spread = Math.log(1 + deepest() / narrowest);
    double depth = Math.max(LEAST_DEPTH, narrowest * (Math.exp(chance * spread) - 1));
    // |K|² is taken as 1 / 4 (1 + π ξ²), which is within 1 dB of it.
    double penumbra =
        1 / (1 / distance + 2 * Math.PI * wavenumber * Math.pow(Math.sin(depth / 2), 2));
    SpaceRay ray =
        isOpen(incident.storey(), struck, depth)
            ? ray(incident, depth, pattern(depth), penumbra)
            : null;
    return ray == null
        ? null
        : ray.times(sine() * Math.sqrt(flux * penumbra / 4 * (depth + narrowest) * spread));
  }

  /** The greatest depth. */
  public double deepest() {
    return rim.reach() - Math.PI - from;
  }

  /** sin β. */
  public double sine() {
    return edge.across(way).length();
  }

  /** The angle round the edge at which the ray of some depth leaves. */
  public double radians(double depth) {
    return from + Math.PI + depth;
  }

  /**
   * Whether no wall stands on the way from a place on the face, some metres in, round the rim to
   * where the ray of some depth starts. Only a level rim can be crossed aslant by a wall.
   */
  boolean isOpen(int storey, double metres, double depth) {
    if (edge.axis().z() != 0) {
      return true;
    }
    Vec3 outside = edge.point(new Vec(-Rim.CLEARANCE_METRES, Rim.SKIN_METRES));
    double behind = Rim.CLEARANCE_METRES + (radians(depth) > rim.angle() ? rim.width() : 0);
    return space.sight(edge.point(new Vec(metres, Rim.SKIN_METRES)), storey, outside) > 0
        && (rim.beyond() != Sheet.NOTHING
            || space.sight(outside, storey, outside.plus(edge.normal(), -behind - Rim.SKIN_METRES))
                > 0);
  }

  /**
   * The ray at some depth, with an incident ray's field times a pattern. Null beyond the storeys.
   */
  public @Nullable SpaceRay ray(
      SpaceRay incident, double depth, Response pattern, double penumbra) {
    Vec3 onward =
        edge.vector(Vec.atAngle(radians(depth)).times(sine()))
            .plus(edge.axis(), way.dot(edge.axis()));
    Vec3 start = edge.point(rim.start(radians(depth)));
    Storeys storeys = space.building().storeys();
    double ceiling = storeys.get(incident.storey()).height();
    int storey = incident.storey() + (start.z() < 0 ? -1 : start.z() > ceiling ? 1 : 0);
    if (storey < 0 || storey >= storeys.count()) {
      return null;
    }
    double lift = start.z() < 0 ? storeys.get(storey).height() : start.z() > ceiling ? -ceiling : 0;
    SpaceRay.Split split = incident.split(edge.axis());
    return new SpaceRay(
            start.plus(Vec3.UP, lift),
            onward,
            Vec3.ZERO,
            Vec3.ZERO,
            storey,
            incident.interactions(),
            incident.turns() + 1,
            0,
            penumbra)
        .after(new SpaceRay.Split(onward.across(edge.axis()), split.te(), split.tm()), pattern);
  }

  /**
   * The wave over that of an opaque knife edge by Fresnel's theory. Its {@code te} is for the
   * electric field across the edge (the hard case), and its {@code tm} for that along it (soft).
   */
  public Response pattern(double depth) {
    return rim.isRound() ? creeping(depth) : wedge(depth);
  }

  /** Keller's coefficient, with the faces' reflection at the more grazing of the two rays. */
  private Response wedge(double depth) {
    double wavenumber = space.wavenumber() * sine();
    double clear = rim.angle() - radians(depth);
    // A short face cannot cancel a ray that grazes it, since the wave reaches round its far end.
    double dark =
        Math.max(clear, Math.min(fresnelAngle(wavenumber * rim.width()), deepest() - depth));
    double lit =
        Math.max(from, Math.min(fresnelAngle(wavenumber * rim.face()), Math.PI - depth - dark));
    double n = 1 + (depth + lit + dark) / Math.PI;
    double common = Math.sin(depth / 2) * Math.sin((depth + lit + dark) / n) / n;
    double direct = common / (Math.sin(depth / (2 * n)) * Math.sin((depth / 2 + lit + dark) / n));
    double mirrored = common / (Math.sin((depth / 2 + lit) / n) * Math.sin((depth / 2 + dark) / n));
    double cosine = sine() * Math.sin(Math.min(lit, dark));
    Vec step = step(cosine);
    Response echo = echo(rim.buildUp(), cosine);
    Response other = echo(rim.beyond(), cosine);
    // Beyond the next face, the wave is diffracted again at that face's far corner.
    double across = wavenumber * rim.width();
    double bulk = across * Math.pow(Math.min(0, clear) * (depth + clear) / depth, 2);
    double soft = 1 / (1 + bulk);
    double hard =
        clear < 0 ? 1 / Math.sqrt(1 + 3 * across / (across + Math.PI) + 2 * Math.PI * bulk) : 1;
    return new Response(
        echo.te()
            .minus(other.te())
            .times(mirrored)
            .plus(step.x() * direct)
            .times(step.x() > 0 ? blend(soft, hard, echo) : 0),
        echo.tm()
            .minus(other.tm())
            .times(mirrored)
            .plus(step.y() * direct)
            .times(step.y() > 0 ? soft : 0));
  }

  /**
   * Fock's wave round a cylinder, by its variable (k a / 2)^⅓ Δ. The exponents are those of the
   * first creeping wave, and the factors before them join that to the knife edge within 2 dB.
   */
  private Response creeping(double depth) {
    double size = Math.cbrt(space.wavenumber() * sine() * rim.radius() / 2);
    // In the penumbra the body's bulk already counts, as if the ray lay at the penumbra's edge.
    double fock = size * Math.sqrt(depth * depth + 4 / (Math.PI * space.wavenumber() * distance));
    double straightening = 2 * Math.sin(depth / 2) / depth;
    double soft = (1 + 1.3 * fock) * Math.exp(-2.025 * fock);
    double hard = (1 + 2.7 * fock) * Math.exp(-0.882 * fock);
    // The wave skims the surface at an angle of about 1 / size.
    double cosine = sine() / Math.max(1, size);
    Vec step = step(cosine).times(straightening);
    return new Response(
        Complex.real(step.x() * blend(soft, hard, echo(rim.buildUp(), cosine))),
        Complex.real(step.y() * soft));
  }

  /** Only a good conductor is hard. Other walls turn both polarisations over at grazing angles. */
  private static double blend(double soft, double hard, Response echo) {
    return soft + (hard - soft) * Math.max(0, echo.te().re());
  }

  /** By how much the field falls into the shadow: hard as x, and soft as y. */
  private Vec step(double cosine) {
    return passed(rim.beyond(), cosine).minus(passed(rim.buildUp(), cosine));
  }

  private Vec passed(int buildUp, double cosine) {
    if (buildUp == Sheet.NOTHING) {
      return new Vec(1, 1);
    }
    Response passed = space.response(buildUp, cosine, true);
    return new Vec(passed.tm().abs(), passed.te().re());
  }

  /**
   * Hard and soft, as in the pattern. The table has no phases, and the soft echo is turned over.
   */
  private Response echo(int buildUp, double cosine) {
    if (buildUp == Sheet.NOTHING) {
      return new Response(Complex.ZERO, Complex.ZERO);
    }
    Response reflected = space.response(buildUp, cosine, false);
    return new Response(reflected.tm().times(-1), reflected.te().times(-1));
  }

  /** The angle within which a face of so many radians of phase is not resolved. */
  private static double fresnelAngle(double phase) {
    return 1 / Math.sqrt(2 * Math.PI * Math.max(phase, 1e-6));
  }

  /** The constants that the kernels share with this class, as compiler options. */
  static String kernelConstants() {
    return " -DLEAST_COSINE="
        + LEAST_COSINE
        + "f -DLEAST_DEPTH="
        + LEAST_DEPTH
        + "f -DROUNDNESS_METRES="
        + Rim.ROUNDNESS_METRES
        + "f -DCATCHING_METRES="
        + Rim.CATCHING_METRES
        + "f -DCLEARANCE_METRES="
        + Rim.CLEARANCE_METRES
        + "f -DSKIN_METRES="
        + Rim.SKIN_METRES
        + "f -DDIFFUSE_TURNS="
        + SpaceRay.DIFFUSE_TURNS;
  }
}
