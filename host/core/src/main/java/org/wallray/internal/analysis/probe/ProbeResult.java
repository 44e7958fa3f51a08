package org.wallray.internal.analysis.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.analysis.coverage.RayPoints;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.power.PowerMethod;
import org.wallray.internal.analysis.storeys.BuildingModel;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Steering;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;
import org.wallray.option.WallModel;

/** The paths to some points, and how they were found. An array's are those of one element. */
public record ProbeResult(
    Scene scene, String label, WallModel wallModel, List<Site> sites, List<Channel> channels) {
  public static final Engine.Description ENGINE = RayPoints.ENGINE;

  private static final int MAX_POINTS = 10_000;

  /** A point inside a wall has no paths; at least one must be outside. */
  public static ProbeResult solve(
      Scene scene,
      List<Site> sites,
      Function<String, Antenna> antennas,
      Workspace workspace,
      Job job) {
    Limits.check("`points`", "points", sites.size(), MAX_POINTS);
    List<Transmitter> chosen =
        FrequencyBand.chosenTransmitters(scene).stream()
            .map(scene.transmitters()::get)
            .map(one -> one.withRadio(one.radio().withArray(null, Steering.NONE)))
            .toList();
    Map<Double, List<Transmitter>> byFrequency =
        chosen.stream()
            .collect(Collectors.groupingBy(scene::frequencyOf, TreeMap::new, Collectors.toList()));
    double count = byFrequency.size();
    String label = "";
    WallModel wallModel = WallModel.SLAB;
    List<List<Channel>> found = new ArrayList<>();
    for (Map.Entry<Double, List<Transmitter>> group : byFrequency.entrySet()) {
      Scene own = scene.withTransmitters(group.getValue()).with(Setting.FREQUENCY, group.getKey());
      Job step = job.step(found.size() / count, (found.size() + 1) / count);
      PathSearch search =
          PowerMethod.of(own).hasThreeDimensions()
              ? new BuildingPaths(new BuildingModel(own, antennas, workspace), step)
              : new FlatPaths(own, found.isEmpty() ? byFrequency.size() : 0, workspace, step);
      checkWalls(sites.stream().filter(search::isInWall).map(Site::at).toList(), sites.size(), job);
      found.add(search.find(sites));
      label = search.label();
      wallModel = search.wallModel();
    }
    job.watch().markSolve();
    return new ProbeResult(
        scene,
        label,
        wallModel,
        sites,
        IntStream.range(0, sites.size())
            .mapToObj(
                point ->
                    found.stream()
                        .map(channels -> channels.get(point))
                        .reduce(Channel::plus)
                        .orElseThrow())
            .toList());
  }

  private static void checkWalls(List<Vec> inWalls, int points, Job job) {
    if (inWalls.size() == points) {
      throw new InputException("`points`", Text.point(inWalls.get(0)) + " is inside a wall");
    }
    inWalls.forEach(point -> job.warn(Text.point(point) + " is inside a wall, and has no paths"));
  }
}
