package org.wallray.internal.analysis.probe;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.engine.choice.TimeEstimate;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.propagation.diffraction.EdgeFan;
import org.wallray.internal.propagation.diffraction.Lineage;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.internal.propagation.launch.Targets;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.Tube;
import org.wallray.internal.propagation.trace.Wavefront;
import org.wallray.option.WallModel;

/** Lists the paths of a plan that reach some points. It traces in Java, in double precision. */
final class PathFinder implements PathSearch {
  private final Scene scene;
  private final RaySet plan;
  private final Job job;
  private final Geometry geometry;
  private final STRtree walls = new STRtree();

  private record Indexed(int wall, Outlines.Outline outline) {}

  PathFinder(Scene scene, RaySet plan, Job job) {
    this.scene = scene;
    this.job = job;
    plan.warnings().forEach(job::warn);
    this.plan = plan;
    geometry = plan.geometry();
    for (int i = 0; i < scene.walls().size(); i++) {
      for (Outlines.Outline outline :
          Outlines.of(List.of(scene.walls().get(i)), geometry.origin())) {
        walls.insert(outline.polygon().getEnvelopeInternal(), new Indexed(i, outline));
      }
    }
    walls.build();
  }

  @Override
  public String label() {
    return plan.method().label();
  }

  @Override
  public WallModel wallModel() {
    // Where rho-c stands in for a slab, the two change alike with the frequency.
    WallModel model = plan.method().wallModel();
    return model == WallModel.AUTO ? WallModel.SLAB : model;
  }

  @Override
  public boolean isInWall(Site site) {
    return geometry.isInWall(site.at());
  }

  @Override
  public List<Channel> find(List<Site> sites) {
    List<Vec> points = sites.stream().map(Site::at).toList();
    TimeEstimate.warning(plan, Grid.around(points.get(0)), ProbeResult.ENGINE, 1)
        .ifPresent(job::warn);
    List<List<RadioPath>> paths =
        new Targets(geometry, points).arrivals(plan, this::describe, job::update);
    return IntStream.range(0, points.size())
        .mapToObj(
            i ->
                new Channel(
                    points.get(i),
                    OptionalDouble.empty(),
                    paths.get(i).stream()
                        .sorted(Comparator.comparingDouble(path -> -path.gain().norm()))
                        .toList()))
        .toList();
  }

  /** Follows a path back from its last tube, through any edges, to its transmitter. */
  private RadioPath describe(Fan lastFan, Tube last, Vec point) {
    Deque<Vec> corners = new ArrayDeque<>(List.of(point));
    Deque<RadioPath.Event> events = new ArrayDeque<>();
    Fan fan = lastFan;
    Tube tube = last;
    while (tube.previous() != null || fan instanceof EdgeFan) {
      Tube before = tube.previous();
      corners.addFirst(tube.ray().start());
      if (before == null) {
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
        corners.addFirst(entry);
        tube = before;
      }
    }
    corners.addFirst(tube.ray().start());
    Wavefront wave = last.ray().wave();
    double optical = wave.opticalLength() + wave.axis().along(point);
    return new RadioPath(
        scene.transmitters().get(plan.fans().indexOf(fan)).name(),
        plan.contribution(last, point.x(), point.y()),
        optical / Scene.SPEED_OF_LIGHT,
        wave.length() + wave.axis().along(point),
        RadioPath.bearing(tube.ray().direction()),
        RadioPath.bearing(last.ray().direction().times(-1)),
        corners.stream().map(corner -> corner.plus(geometry.origin())).toList(),
        List.copyOf(events),
        null);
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
