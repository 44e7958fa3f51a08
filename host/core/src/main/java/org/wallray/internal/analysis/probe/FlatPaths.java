package org.wallray.internal.analysis.probe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.choice.TimeEstimate;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.option.WallModel;

/**
 * The paths of a flat plan's links at one frequency. Each transmitter is traced by itself, so that
 * none is pruned against another. A trace has a budget of edge waves, which it spends as seen from
 * its source. So with diffraction each point is traced too, and a link is the mean of both ways.
 *
 * <p>For the viewer's window, they are instead the very paths that its map sums.
 */
final class FlatPaths implements PathSearch {
  /** Of a trace's time, as measured on examples/office.json. */
  private static final double SEARCH_SHARE = 0.3;

  /**
   * Paths this far below the pruning threshold at their end are left out. On three plans that saves
   * 20 to 45% of the time, and the error against full wave stays; at 1 it grows by up to a tenth.
   */
  private static final double LEAST_SHARE = 0.3;

  private final Scene scene;
  private final int searches;
  private final Workspace workspace;
  private final Job job;
  private final Geometry geometry;
  private final PathFinder finder;
  private Method method;

  /**
   * {@code searches} like this one are to come, for a warning of their time; 0 once it is given.
   */
  FlatPaths(Scene given, int searches, Workspace workspace, Job job) {
    scene = isOfMap(given) ? given : withDefaults(given);
    this.searches = searches;
    this.workspace = workspace;
    this.job = job;
    method = Method.of(scene);
    geometry = workspace.geometry(scene);
    finder = new PathFinder(scene, geometry, isOfMap(scene) ? 0 : LEAST_SHARE);
    scene.transmitters().forEach(transmitter -> RayLauncher.position(transmitter, geometry));
  }

  /**
   * A large plan's map needs more rays, for its pixels. A path is evaluated at its very point, and
   * an edge wave starts where the rays' shadow does, so paths gain nothing by them.
   */
  private static Scene withDefaults(Scene given) {
    Scene accurate =
        given.withOptions(given.options().over(Options.NONE.with(Setting.ACCURATE, true)));
    return Method.of(accurate).diffraction()
        ? accurate.withOptions(
            accurate.options().over(Options.NONE.with(Setting.RAYS, Method.DIFFRACTION_RAYS)))
        : accurate;
  }

  private static boolean isOfMap(Scene scene) {
    return scene.options().get(Setting.WINDOW).isPresent();
  }

  @Override
  public String label() {
    return method.label();
  }

  @Override
  public WallModel wallModel() {
    // Where rho-c stands in for a slab, the two change alike with the frequency.
    return method.wallModel() == WallModel.AUTO ? WallModel.SLAB : method.wallModel();
  }

  @Override
  public boolean isInWall(Site site) {
    return geometry.isInWall(site.at());
  }

  @Override
  public List<Channel> find(List<Site> sites) {
    List<Vec> points = sites.stream().map(Site::at).toList();
    return channels(points, isOfMap(scene) ? outward(scene, points, 1, job) : ofLinks(points));
  }

  /** Each point's channel, with its strongest path first. */
  static List<Channel> channels(List<Vec> points, List<List<RadioPath>> paths) {
    return IntStream.range(0, points.size())
        .mapToObj(
            i ->
                new Channel(
                    points.get(i),
                    OptionalDouble.empty(),
                    paths.get(i).stream()
                        .sorted(Comparator.comparingDouble(path -> -path.power()))
                        .toList()))
        .toList();
  }

  private List<List<RadioPath>> ofLinks(List<Vec> points) {
    List<Transmitter> transmitters = scene.transmitters();
    boolean bothWays = method.diffraction() && !scene.walls().isEmpty();
    int traces = transmitters.size() + (bothWays ? points.size() : 0);
    List<List<List<RadioPath>>> outward = new ArrayList<>();
    for (Transmitter transmitter : transmitters) {
      Scene alone = withSourceAt(transmitter.position());
      outward.add(
          outward(
              alone,
              points,
              outward.isEmpty() ? searches * traces : 0,
              step(outward.size(), traces)));
    }
    List<Vec> ends =
        transmitters.stream()
            .map(one -> RayLauncher.position(one, geometry).plus(geometry.origin()))
            .toList();
    List<List<RadioPath>> paths = new ArrayList<>();
    for (int point = 0; point < points.size(); point++) {
      List<List<RadioPath>> back =
          bothWays && !geometry.isInWall(points.get(point))
              ? inward(points.get(point), ends, step(transmitters.size() + point, traces))
              : null;
      List<RadioPath> own = new ArrayList<>();
      for (int index = 0; index < transmitters.size(); index++) {
        // Only the mean is kept, since many points' paths can fill the memory.
        List<RadioPath> there = outward.get(index).set(point, List.of());
        Transmitter transmitter = transmitters.get(index);
        for (RadioPath path :
            back == null ? there : BothWays.mean(there, back.get(index), geometry.wavelength())) {
          own.add(sentBy(transmitter, path));
        }
      }
      paths.add(own);
    }
    job.update(1);
    return paths;
  }

  private Job step(int trace, int traces) {
    return job.step((double) trace / traces, (trace + 1.0) / traces);
  }

  /** Every trace has a unit source, so that it is the same whichever end of a link that is. */
  private Scene withSourceAt(Vec position) {
    return scene.withTransmitters(List.of(Transmitter.at("", position, "`points`")));
  }

  /**
   * @param tracesToCome like this one, for a warning of their time; 0 where that has been said
   */
  private List<List<RadioPath>> outward(Scene lit, List<Vec> points, int tracesToCome, Job step) {
    RaySet plan = workspace.raySet(lit, step);
    method = plan.method();
    if (tracesToCome > 0) {
      // Most real plans exhaust the budget of edge waves, which a link's defaults must allow for.
      plan.warnings().forEach(isOfMap(scene) ? job::warn : job::note);
      TimeEstimate.ofPaths(plan, tracesToCome).ifPresent(job::warn);
    }
    return new ArrayList<>(finder.find(plan, lit.transmitters(), points, afterSearch(step)));
  }

  private List<List<RadioPath>> inward(Vec point, List<Vec> ends, Job step) {
    Scene lit = withSourceAt(point);
    return finder.find(
        RayLauncher.field(lit, geometry, step::check), lit.transmitters(), ends, afterSearch(step));
  }

  private Progress afterSearch(Job step) {
    return step.part(method.diffraction() ? SEARCH_SHARE : 0, 1);
  }

  private static RadioPath sentBy(Transmitter transmitter, RadioPath path) {
    return new RadioPath(
        transmitter.name(),
        path.gain().times(transmitter.excitation()),
        path.delaySeconds(),
        path.metres(),
        path.departureDegrees(),
        path.arrivalDegrees(),
        path.points(),
        path.events(),
        null);
  }
}
