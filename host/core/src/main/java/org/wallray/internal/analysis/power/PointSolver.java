package org.wallray.internal.analysis.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.FlatModel;
import org.wallray.internal.analysis.coverage.MapCorrection;
import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.coverage.RayPoints;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.value.Text;

/**
 * Finds the power at some sites: from the rays through them, or else from maps of no more than they
 * need.
 */
public record PointSolver(Function<String, Antenna> antennas, Workspace workspace, Job job) {
  /** Sites that lie further apart than this many pixels get separate maps. */
  private static final int TILE_PIXELS = 2048;

  /** For a scene from {@link PowerMethod#withDefaults}. */
  public PointPower solve(Scene scene, List<Site> sites, Optional<MapCorrection> correction) {
    List<Integer> transmitters = FrequencyBand.chosenTransmitters(scene);
    double[][] dbm = new double[scene.transmitters().size()][sites.size()];
    Stream.of(dbm).forEach(row -> Arrays.fill(row, Double.NaN));
    double average = scene.options().get(Setting.AVERAGE).orElse(0.0);
    boolean needsMaps = PowerMethod.of(scene) != PowerMethod.FLAT_RAYS || average > 0;
    List<List<Integer>> groups =
        groups(sites, needsMaps ? TILE_PIXELS * scene.grid().pixel() : Double.POSITIVE_INFINITY);
    double all = groups.size();
    int done = 0;
    Source source = null;
    for (List<Integer> group : groups) {
      List<Site> own = group.stream().map(sites::get).toList();
      source = needsMaps ? fromMaps(scene, own, average) : fromRays(scene, own);
      job.watch().markSetup();
      Iterator<double[]> answers =
          source.dbm.apply(transmitters, job.part(done / all, ++done / all)).iterator();
      for (int transmitter : transmitters) {
        double[] found = answers.next();
        for (int i = 0; i < found.length; i++) {
          dbm[transmitter][group.get(i)] =
              found[i]
                  + (correction.isPresent() ? correction.get().at(transmitter, own.get(i)) : 0);
        }
      }
      source.warnings.get().forEach(job::warn);
      job.watch().markSolve();
    }
    Objects.requireNonNull(source);
    return new PointPower(source.label.get(), source.engine, scene, sites, dbm);
  }

  /** What gives some transmitters' dBm at some sites of one height. */
  private record Source(
      Engine.Description engine,
      BiFunction<List<Integer>, Progress, List<double[]>> dbm,
      Supplier<String> label,
      Supplier<List<String>> warnings) {}

  private Source fromMaps(Scene scene, List<Site> sites, double average) {
    Box region = PointPower.region(scene.grid(), sites.stream().map(Site::at).toList(), average);
    PowerSolver solver =
        PowerMethod.solver(scene.with(Setting.REGION, region), antennas, workspace, job);
    double height = sites.get(0).vertical().height();
    return new Source(
        solver.prepare(),
        (transmitters, progress) ->
            solver
                .atOneHeight(
                    transmitters.stream()
                        .map(one -> new PowerSolver.Query(one, height, sites))
                        .toList(),
                    new double[] {average},
                    progress)
                .stream()
                .map(byAverage -> byAverage[0])
                .toList(),
        solver::label,
        solver::warnings);
  }

  private Source fromRays(Scene scene, List<Site> sites) {
    FlatModel model = new FlatModel(scene, antennas, workspace::geometryOfPower);
    List<Vec> points = sites.stream().map(Site::at).toList();
    double height = sites.get(0).vertical().height();
    return new Source(
        RayPoints.ENGINE,
        (transmitters, progress) -> {
          List<double[]> found = new ArrayList<>();
          double all = transmitters.size();
          for (int one : transmitters) {
            Progress own = progress.part(found.size() / all, (found.size() + 1) / all);
            found.add(new RayPoints(model).dbm(scene.transmitters().get(one), height, points, own));
          }
          return found;
        },
        model.method()::label,
        List::of);
  }

  /** Says which sites lie in walls, and so get the power beside them. */
  public void warnOfWalls(Scene scene, List<Site> sites) {
    List<Site> inWalls = new ArrayList<>();
    sites.stream()
        .collect(Collectors.groupingBy(Site::vertical, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (level, own) -> {
              Geometry walls = workspace.section(scene, level);
              own.stream().filter(site -> walls.isInWall(site.at())).forEach(inWalls::add);
            });
    if (!inWalls.isEmpty()) {
      job.warn(
          Text.point(inWalls.get(0).at())
              + " is inside a wall, and gets the power of the nearest pixel outside"
              + (inWalls.size() > 1 ? "; so do " + (inWalls.size() - 1) + " more points" : ""));
    }
  }

  /** The indices of the sites that can share a map: those at one height, and near each other. */
  private static List<List<Integer>> groups(List<Site> sites, double tile) {
    Box box = Box.around(sites.stream().map(Site::at).toList());

    Map<List<Double>, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < sites.size(); i++) {
      Site site = sites.get(i);
      List<Double> key =
          List.of(
              site.vertical().height(),
              Math.floor((site.at().x() - box.x0()) / tile),
              Math.floor((site.at().y() - box.y0()) / tile));
      groups.computeIfAbsent(key, any -> new ArrayList<>()).add(i);
    }
    return List.copyOf(groups.values());
  }
}
