package org.wallray.internal.analysis.probe;

import java.util.List;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.storeys.StoreyModel;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.choice.Forecast;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.RayPlan;
import org.wallray.internal.propagation.launch.RayPlanner;
import org.wallray.option.EngineKind;

/** The paths to some points, and how they were found. */
public record ProbeResult(Scene scene, String label, List<Channel> channels) {
  /** Paths are always traced in Java. */
  public static final Engine.Description ENGINE =
      new Engine.Description(EngineKind.JAVA, null, "all cores", "CPU");

  private static final int MAX_POINTS = 10_000;

  /** A point inside a wall has no paths; at least one must be outside. */
  public static ProbeResult solve(Scene scene, List<Vec> points, Workspace workspace, Job job) {
    Limits.check("`points`", "points", points.size(), MAX_POINTS);
    Geometry geometry = workspace.geometry(scene);
    job.watch().markSetup();
    RayPlan plan = RayPlanner.field(scene, geometry, job::check);
    plan.warnings().forEach(job::warn);
    PathFinder finder = new PathFinder(scene, plan);
    checkWalls(points.stream().filter(finder::isInWall).toList(), points.size(), job);
    Forecast.warning(plan, Grid.around(points.get(0)), ENGINE, 1).ifPresent(job::warn);
    List<Channel> channels = finder.find(points, job);
    job.watch().markSolve();
    return new ProbeResult(scene, plan.method().label(), channels);
  }

  /** The same in a building. */
  public static ProbeResult solve(StoreyModel model, List<Site> sites, Job job) {
    Limits.check("`points`", "points", sites.size(), MAX_POINTS);
    job.watch().markSetup();
    BuildingPaths finder = new BuildingPaths(model, job);
    checkWalls(sites.stream().filter(finder::isInWall).map(Site::at).toList(), sites.size(), job);
    List<Channel> channels = finder.find(sites);
    job.watch().markSolve();
    return new ProbeResult(model.scene(), finder.label(), channels);
  }

  private static void checkWalls(List<Vec> inWalls, int points, Job job) {
    if (inWalls.size() == points) {
      throw new InputException("`points`", Text.point(inWalls.get(0)) + " is inside a wall");
    }
    inWalls.forEach(point -> job.warn(Text.point(point) + " is inside a wall, and has no paths"));
  }
}
