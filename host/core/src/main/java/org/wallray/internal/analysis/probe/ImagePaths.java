package org.wallray.internal.analysis.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.storeys.BuildingModel;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.building.Rim;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.propagation.space.Emitter;
import org.wallray.internal.propagation.space.Interaction;
import org.wallray.internal.propagation.space.RimPath;
import org.wallray.internal.propagation.space.Space;
import org.wallray.internal.propagation.space.SpaceRay;

/**
 * Makes one antenna's exact paths: from a sequence of mirrors by the image method, or round a rim.
 */
final class ImagePaths {
  /** Two sheets nearer than this to one plane mirror alike. */
  private static final double SAME_PLANE_METRES = 1e-4;

  /**
   * The points p with p · normal = offset; z counts from the lowest floor. The normal points to the
   * side that a ray comes from.
   */
  record Mirror(Vec3 normal, double offset) {
    Vec3 image(Vec3 point) {
      return point.plus(normal, 2 * (offset - point.dot(normal)));
    }

    boolean isLike(Mirror other) {
      return normal.dot(other.normal) > 1 - 1e-9
          && Math.abs(offset - other.offset) < SAME_PLANE_METRES;
    }
  }

  private final Space space;
  private final Storeys storeys;
  private final Emitter emitter;
  private final String name;
  private final Vec3 source;

  /** With the peak gain and Friis' λ / 4π. */
  private final Complex excitation;

  private final double[] elevations;

  ImagePaths(BuildingModel model, Transmitter transmitter) {
    space = model.space(transmitter);
    storeys = model.scene().storeys();
    emitter = model.emitter(transmitter);
    name = transmitter.name();
    excitation =
        transmitter
            .excitation()
            .times(
                Math.sqrt(Decibels.toPower(model.peakDbi(transmitter)))
                    * space.wavelength()
                    / (4 * Math.PI));
    elevations = IntStream.range(0, storeys.count()).mapToDouble(storeys::elevation).toArray();
    source = emitter.at().plus(Vec3.UP, elevations[emitter.storey()]);
  }

  /** Local, with z above the lowest floor. */
  Vec3 point(SpaceRay ray, double distance) {
    return ray.at().plus(ray.way(), distance).plus(Vec3.UP, elevations[ray.storey()]);
  }

  Mirror mirror(SpaceRay ray, Space.Stop stop) {
    return new Mirror(stop.normal(), point(ray, stop.distance()).dot(stop.normal()));
  }

  /**
   * The path to a local point that reflects off these mirrors and passes all else; null if some
   * mirror is not where it would be met.
   */
  @Nullable RadioPath to(Vec3 target, List<Mirror> mirrors, int maxInteractions, Box map) {
    Vec3 image = target;
    for (int i = mirrors.size() - 1; i >= 0; i--) {
      image = mirrors.get(i).image(image);
    }
    Vec3 unfolded = image.minus(source);
    ImageRoute route = new ImageRoute(maxInteractions, map, 0);
    SpaceRay last = route.follow(emitter.ray(unfolded.unit()), target, mirrors);
    return last == null ? null : route.path(last, unfolded.unit(), target, unfolded.length());
  }

  /**
   * The path round a rim of some storey that passes all else; null if its power over its length
   * squared is below {@code faintest}.
   */
  @Nullable RadioPath round(
      RimPath bend, int storey, Vec3 target, int maxInteractions, Box map, double faintest) {
    double most = Math.max(bend.gain().te().norm(), bend.gain().tm().norm());
    double least = faintest * bend.metres() * bend.metres();
    ImageRoute route = new ImageRoute(maxInteractions, map, least);
    Vec3 floor = Vec3.UP.times(elevations[storey]);
    // The rim's loss is taken first, so that a faint path is given up at its first walls.
    SpaceRay arrived =
        route.follow(
            emitter.ray(bend.wave().way()).times(Math.sqrt(most)),
            bend.approach().plus(floor, 1),
            List.of());
    SpaceRay onward =
        arrived == null || arrived.storey() != storey
            ? null
            : bend.onward(arrived.times(1 / Math.sqrt(most)), bend.gain());
    if (onward == null) {
      return null;
    }
    Rim rim = bend.wave().rim();
    Stream.of(bend.entry(), bend.exit())
        .distinct()
        .forEach(corner -> route.corners.add(corner.plus(floor, 1)));
    route.events.add(
        event(
            RadioPath.EventKind.DIFFRACTION,
            storey,
            rim.wall(),
            rim.frame().normal(),
            rim.buildUp(),
            1));
    SpaceRay last = route.follow(onward, target, List.of());
    return last == null ? null : route.path(last, bend.wave().way(), target, bend.metres());
  }

  /** A ray of a diffuse tail, which brings some power over its length squared, at some phase. */
  RadioPath stray(SpaceRay last, Vec3 leaves, double metres, double power, double radians) {
    return path(
        last,
        leaves,
        metres,
        Complex.polar(Math.sqrt(power / last.power()), radians),
        List.of(),
        List.of());
  }

  /**
   * What decides whether a path is listed: its power in the antenna's own polarisation. Unlike that
   * of both polarisations, it is the same from either end.
   */
  double rank(RadioPath path) {
    RadioPath.Depth depth = Objects.requireNonNull(path.depth());
    Vec3 way =
        Vec3.towards(
                Math.sin(Math.toRadians(depth.arrivalRise())),
                Math.toRadians(path.arrivalDegrees()))
            .times(-1);
    Vec parts = parts(emitter.polarization(way), way);
    return path.gain().times(parts.x()).plus(depth.crossGain().times(parts.y())).norm();
  }

  /** Of a field that travels some way: the part in the scene's polarisation, and the other. */
  private Vec parts(Vec3 field, Vec3 way) {
    Vec3 level = way.across(Vec3.UP);
    Vec both = new Vec(field.dot(level.cross(way)), field.dot(level));
    return emitter.crossed() ? new Vec(both.y(), both.x()) : both;
  }

  /** Local, with z above the lowest floor. */
  Vec3 source() {
    return source;
  }

  /** A path's power is its ray's power over its length squared, times this. */
  double scale() {
    return excitation.norm();
  }

  /** The corners and the events of one path so far. */
  private final class ImageRoute {
    private final List<Vec3> corners = new ArrayList<>(List.of(source));
    private final List<RadioPath.Event> events = new ArrayList<>();
    private final int maxInteractions;
    private final Box map;
    private final double leastPower;

    ImageRoute(int maxInteractions, Box map, double leastPower) {
      this.maxInteractions = maxInteractions;
      this.map = map;
      this.leastPower = leastPower;
    }

    /** The ray as it reaches a point, off some mirrors and through all else; or null. */
    @Nullable SpaceRay follow(SpaceRay start, Vec3 target, List<Mirror> mirrors) {
      int reflections = 0;
      for (SpaceRay ray = start;
          ray != null && events.size() <= maxInteractions && ray.power() > leastPower; ) {
        Space.Stop stop = space.next(ray, map);
        double left = target.minus(point(ray, 0)).dot(ray.way());
        boolean arrives = reflections == mirrors.size() && left <= stop.distance();
        ray =
            ray.times(
                Math.exp(-stop.clutter().extinction() * (arrives ? left : stop.distance()) / 2));
        if (arrives) {
          return left < -space.building().margin() ? null : ray;
        }
        if (!stop.isSurface()) {
          ray = space.beyond(ray, stop, true);
          continue;
        }
        boolean reflects =
            reflections < mirrors.size() && mirror(ray, stop).isLike(mirrors.get(reflections));
        if (reflects && space.isFacet(ray, stop)) {
          return null;
        }
        if (reflects) {
          corners.add(point(ray, stop.distance()));
          reflections++;
        }
        Space.Stop slab = reflects ? stop : space.squarer(ray, stop, map);
        events.add(
            event(
                reflects ? RadioPath.EventKind.REFLECTION : RadioPath.EventKind.TRANSMISSION,
                ray.storey(),
                stop.wall(),
                stop.normal(),
                slab.buildUp(),
                -ray.way().dot(slab.normal())));
        SpaceRay onward = space.beyond(ray, stop, !reflects);
        ray = onward == null ? null : new Interaction(space, ray, slab).exactly(onward, !reflects);
      }
      return null;
    }

    /** The field falls as the path's length, and has its phase. */
    RadioPath path(SpaceRay last, Vec3 leaves, Vec3 target, double metres) {
      corners.add(target);
      return ImagePaths.this.path(
          last,
          leaves,
          metres,
          Complex.polar(1 / metres, space.wavenumber() * metres),
          corners,
          events);
    }
  }

  /** At a face of a storey with some normal. Without a wall it is the floor or the ceiling. */
  private RadioPath.Event event(
      RadioPath.EventKind kind, int storey, int wall, Vec3 normal, int buildUp, double cosine) {
    int floor = storey + (normal.z() < 0 ? 1 : 0);
    List<Wall.Layer> layers = space.building().buildUps().get(buildUp);
    return new RadioPath.Event(
        kind,
        wall >= 0 ? wall + "@" + storey : floor == storeys.count() ? "roof" : "floor@" + floor,
        layers.get(0).material().name(),
        layers,
        cosine);
  }

  private RadioPath path(
      SpaceRay last,
      Vec3 leaves,
      double metres,
      Complex spreading,
      List<Vec3> corners,
      List<RadioPath.Event> events) {
    Complex factor = excitation.times(spreading);
    Vec re = parts(last.re(), last.way());
    Vec im = parts(last.im(), last.way());
    Vec3 back = last.way().times(-1);
    return new RadioPath(
        name,
        new Complex(re.x(), im.x()).times(factor),
        metres / Scene.SPEED_OF_LIGHT,
        metres,
        RadioPath.bearing(leaves.plan()),
        RadioPath.bearing(back.plan()),
        corners.stream().map(corner -> corner.plan().plus(space.building().origin())).toList(),
        events,
        new RadioPath.Depth(
            new Complex(re.y(), im.y()).times(factor),
            rise(leaves),
            rise(back),
            corners.stream().map(Vec3::z).toList()));
  }

  private static double rise(Vec3 way) {
    return Math.toDegrees(Math.atan2(way.z(), way.plan().length()));
  }
}
