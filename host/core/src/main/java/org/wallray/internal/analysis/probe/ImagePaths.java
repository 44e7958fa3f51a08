package org.wallray.internal.analysis.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.storeys.BuildingModel;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.propagation.space.Emitter;
import org.wallray.internal.propagation.space.Interaction;
import org.wallray.internal.propagation.space.Space;
import org.wallray.internal.propagation.space.SpaceRay;

/** Makes one exact path from a sequence of mirrors, by the image method. */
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
  private final Complex excitation;
  private final double[] elevations;

  ImagePaths(BuildingModel model, Transmitter transmitter) {
    space = model.space(transmitter);
    storeys = model.scene().storeys();
    emitter = model.emitter(transmitter);
    name = transmitter.name();
    excitation =
        transmitter.excitation().times(Math.sqrt(Decibels.toPower(model.peakDbi(transmitter))));
    elevations = IntStream.range(0, storeys.count()).mapToDouble(storeys::elevation).toArray();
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
    Vec3 source = emitter.at().plus(Vec3.UP, elevations[emitter.storey()]);
    Vec3 unfolded = image.minus(source);
    List<Vec3> corners = new ArrayList<>(List.of(source));
    List<RadioPath.Event> events = new ArrayList<>();
    for (SpaceRay ray = emitter.ray(unfolded.unit());
        ray != null && events.size() <= maxInteractions; ) {
      Space.Stop stop = space.next(ray, map);
      int reflections = corners.size() - 1;
      double left = target.minus(point(ray, 0)).dot(ray.way());
      boolean arrives = reflections == mirrors.size() && left <= stop.distance();
      ray =
          ray.times(
              Math.exp(-stop.clutter().extinction() * (arrives ? left : stop.distance()) / 2));
      if (arrives) {
        corners.add(target);
        return left < -space.building().margin() ? null : path(ray, unfolded, corners, events);
      }
      if (!stop.isSurface()) {
        ray = space.beyond(ray, stop, true);
        continue;
      }
      boolean reflects =
          reflections < mirrors.size() && mirror(ray, stop).isLike(mirrors.get(reflections));
      if (reflects) {
        corners.add(point(ray, stop.distance()));
      }
      events.add(event(ray, stop, reflects));
      ray = new Interaction(space, ray, stop).exactBranch(!reflects);
    }
    return null;
  }

  private RadioPath.Event event(SpaceRay ray, Space.Stop stop, boolean reflects) {
    int floor = ray.storey() + Math.max(0, stop.climb());
    List<Wall.Layer> layers = space.building().buildUps().get(stop.buildUp());
    return new RadioPath.Event(
        reflects ? RadioPath.EventKind.REFLECTION : RadioPath.EventKind.TRANSMISSION,
        stop.climb() == 0
            ? stop.wall() + "@" + ray.storey()
            : floor == storeys.count() ? "roof" : "floor@" + floor,
        layers.get(0).material().name(),
        layers,
        -ray.way().dot(stop.normal()));
  }

  /** Its gain is Friis' λ / 4πr, times the field that is left and the phase of its length. */
  private RadioPath path(
      SpaceRay last, Vec3 unfolded, List<Vec3> corners, List<RadioPath.Event> events) {
    double length = unfolded.length();
    Complex spreading =
        excitation.times(
            Complex.polar(
                space.wavelength() / (4 * Math.PI * length),
                2 * Math.PI * length / space.wavelength()));
    Vec3 level = last.way().across(Vec3.UP);
    Vec3 upright = level.cross(last.way());
    Vec3 back = last.way().times(-1);
    return new RadioPath(
        name,
        last.along(emitter.crossed() ? level : upright).times(spreading),
        length / Scene.SPEED_OF_LIGHT,
        length,
        RadioPath.bearing(unfolded.plan()),
        RadioPath.bearing(back.plan()),
        corners.stream().map(corner -> corner.plan().plus(space.building().origin())).toList(),
        events,
        new RadioPath.Depth(
            last.along(emitter.crossed() ? upright : level).times(spreading),
            rise(unfolded),
            rise(back),
            corners.stream().map(Vec3::z).toList()));
  }

  private static double rise(Vec3 way) {
    return Math.toDegrees(Math.atan2(way.z(), way.plan().length()));
  }
}
