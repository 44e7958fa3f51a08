package org.wallray.internal.analysis.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.MapCorrection;
import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.value.Text;

/** Finds the power at some sites, from maps of no more than they need. */
public record PointSolver(Function<String, Antenna> antennas, Workspace workspace, Job job) {
  /** Sites that lie further apart than this many pixels get separate maps. */
  private static final int TILE_PIXELS = 2048;

  /** The scene with its pixels shifted, so that one has its centre at a point. */
  public static Scene centredOn(Scene scene, Vec point) {
    Grid grid = scene.grid();
    Vec shift = point.minus(new Vec(grid.x(grid.column(point.x())), grid.y(grid.row(point.y()))));
    return scene.with(Setting.REGION, scene.region().relativeTo(shift.times(-1)));
  }

  /** For a scene from {@link PowerMethod#withDefaults}. */
  public PointPower solve(Scene scene, List<Site> sites, Optional<MapCorrection> correction) {
    List<Integer> transmitters = FrequencyBand.chosenTransmitters(scene);
    double[][] dbm = new double[scene.transmitters().size()][sites.size()];
    Stream.of(dbm).forEach(row -> Arrays.fill(row, Double.NaN));
    double[] average = {scene.options().get(Setting.AVERAGE).orElse(0.0)};
    List<List<Integer>> groups = groups(scene.grid(), sites);
    double all = (double) groups.size() * transmitters.size();
    int done = 0;
    PowerSolver solver = null;
    for (List<Integer> group : groups) {
      List<Site> own = group.stream().map(sites::get).toList();
      Box region = PointPower.region(scene.grid(), own.stream().map(Site::at).toList(), average[0]);
      solver = PowerMethod.solver(scene.with(Setting.REGION, region), antennas, workspace, job);
      solver.prepare();
      job.watch().markSetup();
      for (int transmitter : transmitters) {
        double[] found =
            solver
                .atSites(
                    transmitter,
                    own.get(0).vertical().height(),
                    own,
                    average,
                    job.part(done / all, ++done / all))[0];
        for (int i = 0; i < found.length; i++) {
          dbm[transmitter][group.get(i)] =
              found[i]
                  + (correction.isPresent() ? correction.get().at(transmitter, own.get(i)) : 0);
        }
      }
      solver.warnings().forEach(job::warn);
      job.watch().markSolve();
    }
    Objects.requireNonNull(solver);
    return new PointPower(solver.label(), solver.prepare(), scene, sites, dbm);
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
  private static List<List<Integer>> groups(Grid grid, List<Site> sites) {
    Box box = Box.around(sites.stream().map(Site::at).toList());
    double tile = TILE_PIXELS * grid.pixel();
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
