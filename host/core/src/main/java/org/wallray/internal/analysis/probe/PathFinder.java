package org.wallray.internal.analysis.probe;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.propagation.diffraction.EdgeFan;
import org.wallray.internal.propagation.diffraction.Lineage;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.internal.propagation.launch.Targets;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.Tube;
import org.wallray.internal.propagation.trace.Wavefront;

/** Lists the paths of a plan that reach some points. It traces in Java, in double precision. */
final class PathFinder {
  private final Scene scene;
  private final double leastShare;
  private final Geometry geometry;
  private final STRtree walls = new STRtree();

  private record Indexed(int wall, Outlines.Outline outline) {}

  /** For any plans in these walls. {@link Targets#arrivals} explains {@code leastShare}. */
  PathFinder(Scene scene, Geometry geometry, double leastShare) {
    this.scene = scene;
    this.leastShare = leastShare;
    this.geometry = geometry;
    for (int i = 0; i < scene.walls().size(); i++) {
      for (Outlines.Outline outline :
          Outlines.of(List.of(scene.walls().get(i)), geometry.origin())) {
        walls.insert(outline.polygon().getEnvelopeInternal(), new Indexed(i, outline));
      }
    }
    walls.build();
  }

  /** The paths to each point, for a plan that was made for some transmitters. */
  List<List<RadioPath>> find(
      RaySet plan, List<Transmitter> sources, List<Vec> points, Progress progress) {
    return new Targets(plan.geometry(), points)
        .arrivals(
            plan,
            leastShare,
            (fan, tube, point) -> describe(plan, sources, fan, tube, point),
            progress::update);
  }

  /** Follows a path back from its last tube, through any edges, to its transmitter. */
  private RadioPath describe(
      RaySet plan, List<Transmitter> sources, Fan lastFan, Tube last, Vec point) {
    Wavefront wave = last.ray().wave();
    // An edge wave's tubes are degrees wide, so the point may lie well off the ray.
    Vec source = sourceOf(wave);
    double along = point.distance(source) - wave.spread().re();
    // The angle from the ray to the path itself, in radians. Each reflection swaps the sides.
    double beside = wave.axis().direction().cross(point.minus(source).unit());
    Deque<Vec> corners = new ArrayDeque<>(List.of(point));
    Deque<RadioPath.Event> events = new ArrayDeque<>();
    Fan fan = lastFan;
    Tube tube = last;
    while (tube.previous() != null || fan instanceof EdgeFan) {
      Tube before = tube.previous();
      if (before == null) {
        corners.addFirst(tube.ray().start());
        beside = 0;
        events.addFirst(event(RadioPath.EventKind.DIFFRACTION, tube.ray().start(), 1));
        Lineage cause = ((EdgeFan) fan).cause();
        fan = cause.fan();
        tube = cause.retrace(plan.tracer());
      } else {
        Hit hit = Objects.requireNonNull(before.hit());
        Vec entry = before.ray().pointAt(hit.distance());
        events.addFirst(
            event(
                tube.isReflected()
                    ? RadioPath.EventKind.REFLECTION
                    : RadioPath.EventKind.TRANSMISSION,
                entry,
                Math.abs(before.ray().direction().dot(hit.face().normal()))));
        beside = tube.isReflected() ? -beside : beside;
        Vec shift = alongFace(before.ray().wave(), beside, entry, hit.face().normal());
        corners.addFirst(tube.ray().start().plus(shift));
        corners.addFirst(entry.plus(shift));
        tube = before;
      }
    }
    corners.addFirst(tube.ray().start());
    return new RadioPath(
        sources.get(plan.fans().indexOf(fan)).name(),
        plan.contribution(last, point.x(), point.y()),
        (wave.opticalLength() + along) / Scene.SPEED_OF_LIGHT,
        wave.length() + along,
        RadioPath.bearing(tube.ray().direction().plus(tube.ray().direction().left(), beside)),
        RadioPath.bearing(source.minus(point)),
        corners.stream().map(corner -> corner.plus(plan.geometry().origin())).toList(),
        List.copyOf(events),
        null);
  }

  private static Vec sourceOf(Wavefront wave) {
    return wave.axis().origin().plus(wave.axis().direction(), -wave.spread().re());
  }

  /** From where a ray meets a face to where a path does, that is some radians to its left. */
  private static Vec alongFace(Wavefront wave, double beside, Vec entry, Vec normal) {
    Vec ahead = wave.axis().direction();
    double metres = beside * entry.distance(sourceOf(wave));
    Vec aside = ahead.left().times(metres);
    double cosine = ahead.dot(normal);
    // A ray that grazes the face leaves the place open.
    return Math.abs(cosine) > 2 * Math.abs(beside)
        ? aside.plus(ahead, -aside.dot(normal) / cosine)
        : Vec.ZERO;
  }

  private RadioPath.Event event(RadioPath.EventKind kind, Vec at, double cosine) {
    Point point = Outlines.FACTORY.createPoint(Outlines.coordinate(at));
    Envelope near = new Envelope(point.getCoordinate());
    near.expandBy(0.01 + 4 * geometry.margin());
    Indexed wall =
        Collections.min(
            Noding.typed(walls.query(near), Indexed.class),
            Comparator.<Indexed>comparingDouble(
                    one -> Math.max(2 * geometry.margin(), one.outline.polygon().distance(point)))
                .thenComparingInt(one -> -one.wall));
    return new RadioPath.Event(
        kind, String.valueOf(wall.wall), wall.outline.material().name(), layers(wall), cosine);
  }

  /** A polygon counts as a slab of its mean thickness. */
  private List<Wall.Layer> layers(Indexed wall) {
    Polygon shape = wall.outline.polygon();
    return scene.walls().get(wall.wall) instanceof Wall.Run run
        ? run.layers()
        : List.of(new Wall.Layer(wall.outline.material(), 2 * shape.getArea() / shape.getLength()));
  }
}
