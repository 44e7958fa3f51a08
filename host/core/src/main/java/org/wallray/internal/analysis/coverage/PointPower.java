package org.wallray.internal.analysis.coverage;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;

/**
 * The received power at some points, read from the very pixels that a coverage map has there.
 *
 * @param label the method in a few words
 * @param dbm by transmitter, and then by point
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PointPower(String label, Engine.Description engine, double[][] dbm) {
  /** A point inside a wall takes the nearest pixel outside, within this many. */
  private static final int SEARCH_PIXELS = 20;

  /** The scene with its region cut down to what some points need. */
  public static Scene around(Scene scene, List<Vec> points) {
    double average = scene.options().get(Setting.AVERAGE).orElse(0.0);
    return scene.with(Setting.REGION, region(scene.grid(), points, average));
  }

  /**
   * For a solver of a scene from {@link #around}. Sites at different heights need maps of their
   * own.
   */
  public static PointPower solve(PowerSolver solver, List<Site> sites, Job job) {
    Engine.Description engine = solver.prepare();
    job.watch().markSetup();
    Scene scene = solver.scene();
    double[] average = {scene.options().get(Setting.AVERAGE).orElse(0.0)};
    double[][] dbm = new double[scene.transmitters().size()][sites.size()];
    Map<Double, List<Integer>> byHeight =
        IntStream.range(0, sites.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> sites.get(i).vertical().height(), TreeMap::new, Collectors.toList()));
    double all = dbm.length * (double) byHeight.size();
    int done = 0;
    for (int transmitter = 0; transmitter < dbm.length; transmitter++) {
      for (Map.Entry<Double, List<Integer>> level : byHeight.entrySet()) {
        List<Integer> indices = level.getValue();
        double[] found =
            solver
                .atSites(
                    transmitter,
                    level.getKey(),
                    indices.stream().map(sites::get).toList(),
                    average,
                    job.part(done / all, ++done / all))[0];
        for (int i = 0; i < found.length; i++) {
          dbm[transmitter][indices.get(i)] = found[i];
        }
      }
    }
    solver.warnings().forEach(job::warn);
    job.watch().markSolve();
    return new PointPower(solver.label(), engine, dbm);
  }

  /** The box round some points and their squares of {@code average} metres, on a grid's pixels. */
  public static Box region(Grid grid, List<Vec> points, double average) {
    double pixel = grid.pixel();
    Box box = Box.around(points).grown(Math.max((SEARCH_PIXELS + 1) * pixel, average / 2));
    return new Box(
        grid.x(grid.column(box.x0())) - pixel / 2,
        grid.y(grid.row(box.y0())) - pixel / 2,
        box.x1(),
        box.y1());
  }

  /** A point's value in a map of its {@link #region}. */
  public static double nearestInAir(Raster map, Vec point) {
    Grid grid = map.grid();
    int row = grid.row(point.y());
    int column = grid.column(point.x());
    for (int reach = 0; reach < SEARCH_PIXELS; reach++) {
      for (float dbm :
          new float[] {
            map.at(row, column - reach),
            map.at(row, column + reach),
            map.at(row - reach, column),
            map.at(row + reach, column)
          }) {
        if (!Float.isNaN(dbm)) {
          return dbm;
        }
      }
    }
    return Double.NEGATIVE_INFINITY;
  }
}
