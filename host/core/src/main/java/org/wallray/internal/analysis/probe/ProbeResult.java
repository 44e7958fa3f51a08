package org.wallray.internal.analysis.probe;

import java.util.List;
import java.util.function.Function;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.analysis.storeys.BuildingModel;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;
import org.wallray.option.EngineKind;

/** The paths to some points, and how they were found. */
public record ProbeResult(Scene scene, String label, List<Channel> channels) {
  /** Paths are always traced in Java. */
  public static final Engine.Description ENGINE =
      new Engine.Description(EngineKind.JAVA, null, "all cores", "CPU");

  private static final int MAX_POINTS = 10_000;

  /** A point inside a wall has no paths; at least one must be outside. */
  public static ProbeResult solve(
      Scene scene,
      List<Site> sites,
      Function<String, Antenna> antennas,
      Workspace workspace,
      Job job) {
    Limits.check("`points`", "points", sites.size(), MAX_POINTS);
    PathSearch search =
        PowerMethod.of(scene).hasThreeDimensions()
            ? new BuildingPaths(new BuildingModel(scene, antennas, workspace), job)
            : new PathFinder(scene, workspace.raySet(scene, job), job);
    checkWalls(sites.stream().filter(search::isInWall).map(Site::at).toList(), sites.size(), job);
    List<Channel> channels = search.find(sites);
    job.watch().markSolve();
    return new ProbeResult(scene, search.label(), channels);
  }

  private static void checkWalls(List<Vec> inWalls, int points, Job job) {
    if (inWalls.size() == points) {
      throw new InputException("`points`", Text.point(inWalls.get(0)) + " is inside a wall");
    }
    inWalls.forEach(point -> job.warn(Text.point(point) + " is inside a wall, and has no paths"));
  }
}
