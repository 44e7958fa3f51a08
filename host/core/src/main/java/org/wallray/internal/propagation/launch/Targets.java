package org.wallray.internal.propagation.launch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.ConvexArea;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.PruneMap;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Tracer;
import org.wallray.internal.propagation.trace.Tube;
import org.wallray.internal.propagation.trace.Wavefront;

/** Some points, and the tubes of a plan's rays that hold them. It traces in Java, on all cores. */
public final class Targets {
  /** Up to this many points, testing each costs less than looking them up. */
  private static final int FEW_POINTS = 32;

  /** Progress is reported, and a job can be stopped, between batches. */
  private static final int RAYS_A_BATCH = 2048;

  /** Makes something of a tube that holds a local point. Any thread may be asked. */
  public interface Reader<T> {
    T read(Fan fan, Tube tube, Vec point);
  }

  private record RayOfFan(Fan fan, int index) {}

  private record Arrival<T>(int point, T value) {}

  private final List<Vec> points;
  private final int[] zones;
  private final BiConsumer<Tube, IntConsumer> near;

  /** The points are in the scene's coordinates. */
  public Targets(Geometry geometry, List<Vec> inScene) {
    points = inScene.stream().map(point -> point.minus(geometry.origin())).toList();
    zones = points.stream().mapToInt(geometry::regionAt).toArray();
    near = candidates(points);
  }

  /**
   * For each point, what arrives there, in the order of the rays.
   *
   * @param leastShare of the plan's pruning threshold at a point, below which a path is left out
   * @param progress hears the share that is done, and may throw to stop the work
   */
  public <T> List<List<T>> arrivals(
      RaySet plan, double leastShare, Reader<T> reader, DoubleConsumer progress) {
    PruneMap pruning = plan.tracer().pruning();
    double[] least = new double[points.size()];
    for (int i = 0; pruning != null && i < least.length; i++) {
      least[i] =
          Geometry.isAir(zones[i])
              ? leastShare * pruning.threshold(points.get(i), zones[i])
              : Double.POSITIVE_INFINITY;
    }
    List<List<T>> found = Stream.<List<T>>generate(ArrayList::new).limit(points.size()).toList();
    List<RayOfFan> batch = new ArrayList<>();
    long rays = plan.rays();
    long done = 0;
    for (Fan fan : plan.fans()) {
      for (int index = 0; index < fan.rays(); index++) {
        batch.add(new RayOfFan(fan, index));
        if (++done == rays || batch.size() == RAYS_A_BATCH) {
          batch.parallelStream()
              .<Arrival<T>>mapMulti(
                  (launch, sink) -> trace(plan.tracer(), launch, least, reader, sink))
              .toList()
              .forEach(arrival -> found.get(arrival.point).add(arrival.value));
          batch.clear();
          progress.accept((double) done / rays);
        }
      }
    }
    return found;
  }

  private <T> void trace(
      Tracer tracer, RayOfFan launch, double[] least, Reader<T> reader, Consumer<Arrival<T>> sink) {
    Ray ray = launch.fan.ray(launch.index);
    if (ray == null) {
      return;
    }
    double wavenumber = tracer.geometry().wavenumber();
    tracer.trace(
        ray,
        next -> points.size() > FEW_POINTS || mayMatter(next, least, wavenumber),
        tube ->
            near.accept(
                tube,
                index -> {
                  Vec point = points.get(index);
                  if (zones[index] == tube.ray().zone()
                      && tube.contains(point.x(), point.y())
                      && mostPower(tube.ray(), point, wavenumber) >= least[index]) {
                    sink.accept(new Arrival<>(index, reader.read(launch.fan, tube, point)));
                  }
                }));
  }

  /** This only saves time: what follows such a ray would be left out on arrival. */
  private boolean mayMatter(Ray ray, double[] least, double wavenumber) {
    for (int i = 0; i < least.length; i++) {
      if (mostPower(ray, points.get(i), wavenumber) >= least[i]) {
        return true;
      }
    }
    return false;
  }

  /** The squared field that a ray would bring to a point by the shortest way, with no more loss. */
  private static double mostPower(Ray ray, Vec point, double wavenumber) {
    Wavefront wave = ray.wave();
    return wave.roughPower(wave.radiusAt(ray.start()) + ray.start().distance(point), wavenumber);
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
}
