package org.wallray.internal.analysis.storeys;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.coverage.Coverage;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.space.SpaceEngine;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Storeys;

/** Received power in a building, by random rays in three dimensions. */
public final class SpacePower implements PowerSolver {
  private final BuildingModel model;
  private final Workspace workspace;
  private final Job job;
  private final Shortfalls shortfalls;
  private final Work work = new Work();
  private @Nullable SpaceEngine opened;
  private double noiseDb;

  /** With no {@code engine}, it takes the one that the scene's settings ask for. */
  public SpacePower(
      BuildingModel model, @Nullable SpaceEngine engine, Workspace workspace, Job job) {
    this.model = model;
    opened = engine;
    this.workspace = workspace;
    this.job = job;
    shortfalls = new Shortfalls(model.sampling());
  }

  private SpaceEngine engine() {
    if (opened == null) {
      opened = workspace.spaceEngine(scene().options(), job);
    }
    return opened;
  }

  @Override
  public Scene scene() {
    return model.scene();
  }

  @Override
  public Engine.Description prepare() {
    engine().prepare();
    return engine().description();
  }

  @Override
  public String label() {
    return model.sampling().label();
  }

  @Override
  public Map<Setting<?>, @Nullable Object> settings() {
    return model.sampling().settings();
  }

  @Override
  public Coverage coverage(MapSink sink) {
    BestServers servers = new BestServers(model, engine(), job);
    prepare();
    job.watch().markSetup();
    return servers.solve(sink);
  }

  /** From a single batch of rays for each transmitter. */
  @Override
  public void roughMaps(double weakestDbm, MapSink sink) {
    double height = Sections.commonHeight(scene());
    for (List<Integer> group :
        Rounds.groups(
            IntStream.range(0, scene().transmitters().size()).boxed().toList(), scene())) {
      List<Estimate> estimates = Estimate.piloted(model, group, height, engine(), work, job);
      List<Rounds> batches = new ArrayList<>();
      for (int i = 0; i < group.size(); i++) {
        double enough =
            Decibels.toPower(weakestDbm - model.eirpDbm(scene().transmitters().get(group.get(i))));
        batches.add(
            new Rounds(
                estimates.get(i),
                storey -> new Estimate.NoiseGoal(new int[0], Noise.MISSING_SHARE),
                (storey, cell) -> enough,
                Double.POSITIVE_INFINITY));
      }
      Rounds.run(batches, engine(), work, job);
      for (int i = 0; i < group.size(); i++) {
        handOver(group.get(i), estimates.get(i), sink);
      }
    }
  }

  private void handOver(int transmitter, Estimate estimate, MapSink sink) {
    double eirpDbm = model.eirpDbm(scene().transmitters().get(transmitter));
    for (int storey : estimate.storeys()) {
      float[] gains = estimate.gains(storey).values();
      sink.accept(
          storey,
          transmitter,
          model.averaged(
              Raster.of(scene().grid(), pixel -> eirpDbm + Decibels.ofPower(gains[pixel])),
              new Storeys.VerticalPosition(storey, estimate.receivers().height())));
    }
  }

  @Override
  public List<double[][]> atOneHeight(List<Query> queries, double[] averages, Progress progress) {
    MemoryField.checkFits(
        scene().grid(),
        scene().storeys().count() * BestServers.BYTES_A_PIXEL,
        "use a larger `pixel`, or points that lie closer together");
    List<double[][]> found = new ArrayList<>();
    double all = queries.size();
    for (List<Query> group : Rounds.groups(queries, scene())) {
      List<Estimate> estimates =
          Estimate.piloted(
              model,
              group.stream().map(Query::transmitter).toList(),
              group.get(0).height(),
              engine(),
              work,
              Progress.NONE);
      List<SiteEstimate> sought =
          IntStream.range(0, group.size())
              .mapToObj(i -> new SiteEstimate(group.get(i), estimates.get(i), averages))
              .toList();
      Rounds.run(
          sought.stream().map(SiteEstimate::rounds).toList(),
          engine(),
          work,
          progress.part(found.size() / all, (found.size() + group.size()) / all));
      for (int i = 0; i < group.size(); i++) {
        shortfalls.note(scene().transmitters().get(group.get(i).transmitter()), estimates.get(i));
        noiseDb = Math.max(noiseDb, estimates.get(i).noiseDb());
        found.add(sought.get(i).dbm());
      }
    }
    return found;
  }

  @Override
  public List<String> warnings() {
    return shortfalls.warnings(noiseDb);
  }
}
