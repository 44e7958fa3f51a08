package org.wallray.internal.analysis.probe;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.engine.choice.TimeEstimate;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.geometry.Noding;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.raster.ConvexArea;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.propagation.diffraction.EdgeFan;
import org.wallray.internal.propagation.diffraction.Lineage;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Tube;
import org.wallray.internal.propagation.trace.Wavefront;
import org.wallray.option.WallModel;

/** Lists the paths of a plan that reach some points. It traces in Java, in double precision. */
final class PathFinder implements PathSearch {
  /** Up to this many points, testing each costs less than looking them up. */
  private static final int FEW_POINTS = 32;

  /** Progress is reported, and a job can be stopped, between batches. */
  private static final int RAYS_A_BATCH = 4096;

  private final Scene scene;
  private final RaySet plan;
  private final Job job;
  private final Geometry geometry;
  private final STRtree walls = new STRtree();

  private record Indexed(int wall, Outlines.Outline outline) {}

  /** The points in local coordinates, their zones, and their {@link #candidates}. */
  private record Targets(
      List<Vec> points, List<Integer> zones, BiConsumer<Tube, IntConsumer> near) {}

  private record Arrival(int point, RadioPath path) {}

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
    List<Vec> local = points.stream().map(point -> point.minus(geometry.origin())).toList();
    Targets targets =
        new Targets(local, local.stream().map(geometry::regionAt).toList(), candidates(local));
    List<List<RadioPath>> paths =
        Stream.<List<RadioPath>>generate(ArrayList::new).limit(points.size()).toList();
    double done = 0;
    long rays = plan.rays();
    for (Fan fan : plan.fans()) {
      for (int first = 0; first < fan.rays(); first += RAYS_A_BATCH) {
        int end = Math.min(fan.rays(), first + RAYS_A_BATCH);
        IntStream.range(first, end)
            .parallel()
            .boxed()
            .<Arrival>mapMulti((index, arrivals) -> trace(fan, index, targets, arrivals))
            .toList()
            .forEach(arrival -> paths.get(arrival.point).add(arrival.path));
        done += end - first;
        job.update(done / rays);
      }
    }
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

  private void trace(Fan fan, int index, Targets targets, Consumer<Arrival> arrivals) {
    Ray ray = fan.ray(index);
    if (ray != null) {
      plan.tracer().trace(ray, tube -> collect(fan, tube, targets, arrivals));
    }
  }

  private void collect(Fan fan, Tube tube, Targets targets, Consumer<Arrival> arrivals) {
    targets.near.accept(
        tube,
        index -> {
          Vec point = targets.points.get(index);
          if (targets.zones.get(index) == tube.ray().zone()
              && tube.contains(point.x(), point.y())) {
            arrivals.accept(new Arrival(index, describe(fan, tube, point)));
          }
        });
  }

  /** Gives the indices of the points that a tube may hold. */
  private static BiConsumer<Tube, IntConsumer> candidates(List<Vec> points) {
    if (points.size() <= FEW_POINTS) {
      return (tube, visitor) -> {
        for (int i = 0; i < points.size(); i++) {
          visitor.accept(i);
        }
      };
    }
    Box box = Box.around(points).grown(0.01);
    Grid cells = Grid.covering(box, Math.max(box.width(), box.height()) / Math.sqrt(points.size()));
    List<List<Integer>> members =
        Stream.<List<Integer>>generate(ArrayList::new).limit(cells.pixels()).toList();
    for (int i = 0; i < points.size(); i++) {
      members
          .get(cells.row(points.get(i).y()) * cells.nx() + cells.column(points.get(i).x()))
          .add(i);
    }
    return (tube, visitor) ->
        new ConvexArea(tube.sides(), box, cells.pixel() / 2, 1e-9)
            .forEachSpan(
                cells,
                0,
                cells.ny(),
                (row, first, last) ->
                    members
                        .subList(row * cells.nx() + first, row * cells.nx() + last + 1)
                        .forEach(cell -> cell.forEach(visitor::accept)));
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
