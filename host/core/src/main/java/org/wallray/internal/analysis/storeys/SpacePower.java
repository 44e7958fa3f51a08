package org.wallray.internal.analysis.storeys;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.coverage.Coverage;
import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.space.SpaceEngine;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;

/** Received power in a building, by random rays in three dimensions. */
public final class SpacePower implements PowerSolver {
  /** One pixel's noise says little, so those this near to a site are judged with it. */
  private static final int NEIGHBOUR_PIXELS = 2;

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
  public double[][] atSites(
      int transmitter, double height, List<Site> sites, double[] averages, Progress progress) {

    Transmitter source = model.scene().transmitters().get(transmitter);
    Grid grid = model.scene().grid();
    MemoryField.checkFits(
        grid,
        model.scene().storeys().count() * BestServers.BYTES_A_PIXEL,
        "use a larger `pixel`, or points that lie closer together");
    Estimate estimate =
        Estimate.piloted(model, List.of(transmitter), height, engine(), work, Progress.NONE).get(0);
    IntSummaryStatistics range =
        Stream.concat(sites.stream(), Stream.of(source.site()))
            .mapToInt(site -> site.vertical().storey())
            .summaryStatistics();
    estimate.keepTo(
        Math.max(0, range.getMin() - 1),
        Math.min(model.scene().storeys().count() - 1, range.getMax() + 1));
    if (DoubleStream.of(averages).allMatch(side -> side == 0)) {
      double[] dbm = atPoints(source, estimate, sites, progress);
      return DoubleStream.of(averages).mapToObj(side -> dbm).toArray(double[][]::new);
    }
    refine(source, estimate, sites, progress);
    return averaged(model.eirpDbm(source), estimate, sites, averages);
  }

  private double[] atPoints(
      Transmitter source, Estimate estimate, List<Site> sites, Progress progress) {
    record Place(int storey, Vec local) {}
    double height = estimate.receivers().height();
    List<Place> places =
        sites.stream()
            .map(
                site ->
                    new Place(
                        site.vertical().storey(),
                        model
                            .mask(new Storeys.VerticalPosition(site.vertical().storey(), height))
                            .inAir(site.at())))
            .toList();
    List<Double> exact =
        Parallel.map(places, place -> estimate.exactGain(place.storey, place.local));
    float[] byPixel = new float[estimate.receivers().pixels()];
    for (int i = 0; i < sites.size(); i++) {
      for (int pixel :
          pixelsRound(
              sites.subList(i, i + 1), source.radio().mounting().storey(), scene().grid())) {
        byPixel[pixel] = exact.get(i).floatValue();
      }
    }
    estimate.keepToPoints(byPixel);
    refine(source, estimate, sites, progress);
    return IntStream.range(0, sites.size())
        .mapToDouble(
            i -> exact.get(i) + estimate.tracedGain(places.get(i).storey, places.get(i).local))
        .map(gain -> model.eirpDbm(source) + Decibels.ofPower(gain))
        .toArray();
  }

  private void refine(Transmitter source, Estimate estimate, List<Site> sites, Progress progress) {
    Grid grid = scene().grid();
    RoughMap rough = estimate.rough();
    double dimmest =
        sites.stream()
            .mapToDouble(
                site -> rough.at(site.vertical().storey(), rough.cellOf(grid.nearest(site.at()))))
            .min()
            .orElse(0);
    Rounds rounds =
        new Rounds(
            estimate,
            storey -> new Estimate.NoiseGoal(pixelsRound(sites, storey, grid), Noise.MISSING_SHARE),
            (storey, cell) -> dimmest,
            model.sampling().toleranceDb());
    Rounds.run(List.of(rounds), engine(), work, progress);
    shortfalls.note(source, estimate);
    noiseDb = Math.max(noiseDb, estimate.noiseDb());
  }

  private double[][] averaged(
      double eirpDbm, Estimate estimate, List<Site> sites, double[] averages) {
    double[][] dbm = new double[averages.length][sites.size()];
    for (int storey :
        sites.stream().mapToInt(site -> site.vertical().storey()).distinct().toArray()) {
      float[] gains = estimate.gains(storey).values();
      PixelMask mask =
          model.mask(new Storeys.VerticalPosition(storey, estimate.receivers().height()));
      List<Vec> centres =
          sites.stream()
              .map(
                  site ->
                      site.vertical().storey() == storey
                          ? mask.centreSeenFrom(site.at())
                          : site.at())
              .toList();
      Raster map = Raster.of(scene().grid(), pixel -> eirpDbm + Decibels.ofPower(gains[pixel]));
      for (int averaging = 0; averaging < averages.length; averaging++) {
        Raster averaged = mask.rooms().of(map, averages[averaging]);
        for (int i = 0; i < sites.size(); i++) {
          if (sites.get(i).vertical().storey() == storey) {
            dbm[averaging][i] = PointPower.nearestInAir(averaged, centres.get(i));
          }
        }
      }
    }
    return dbm;
  }

  @Override
  public List<String> warnings() {
    return shortfalls.warnings(noiseDb);
  }

  private static int[] pixelsRound(List<Site> sites, int storey, Grid grid) {
    BitSet pixels = new BitSet();
    for (Site site : sites) {
      for (int row = -NEIGHBOUR_PIXELS;
          site.vertical().storey() == storey && row <= NEIGHBOUR_PIXELS;
          row++) {
        int middle = grid.nearest(site.at()) + row * grid.nx();
        pixels.set(middle - NEIGHBOUR_PIXELS, middle + NEIGHBOUR_PIXELS + 1);
      }
    }
    return pixels.stream().toArray();
  }
}
