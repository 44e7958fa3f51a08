package org.wallray.internal.analysis.storeys;

import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.space.SpaceEngine;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.scene.Transmitter;

/** Received power at some sites of a building, read from pixels like those of its coverage maps. */
public final class SitePower {
  /** One pixel's noise says little, so those this near to a site are judged with it. */
  private static final int NEIGHBOUR_PIXELS = 2;

  private final StoreyModel model;
  private final SpaceEngine engine;
  private final Shortfalls shortfalls;
  private final Work work = new Work();
  private double noiseDb;

  /** For a model whose region holds the sites, as {@link PointPower#region} makes it. */
  public SitePower(StoreyModel model, SpaceEngine engine) {
    this.model = model;
    this.engine = engine;
    shortfalls = new Shortfalls(model.sampling());
  }

  /** Each transmitter's power at each site. Sites at different heights need rays of their own. */
  public static PointPower solve(StoreyModel model, List<Site> sites, SpaceEngine engine, Job job) {
    engine.prepare();
    job.watch().markSetup();
    SitePower power = new SitePower(model, engine);
    double[] average = {model.scene().options().get(Setting.AVERAGE).orElse(0.0)};
    double[][] dbm = new double[model.scene().transmitters().size()][sites.size()];
    Map<Double, List<Integer>> byHeight =
        IntStream.range(0, sites.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> sites.get(i).level().height(), TreeMap::new, Collectors.toList()));
    double all = dbm.length * (double) byHeight.size();
    int done = 0;
    for (int transmitter = 0; transmitter < dbm.length; transmitter++) {
      for (Map.Entry<Double, List<Integer>> level : byHeight.entrySet()) {
        List<Integer> indices = level.getValue();
        double[] found =
            power
                .dbm(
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
    power.warnings().forEach(job::warn);
    job.watch().markSolve();
    return new PointPower(model.sampling().label(), engine.description(), dbm);
  }

  /**
   * One transmitter's power, for each side of a square to average over, at each site.
   *
   * @param height above their floors, which stands for the sites' own
   */
  public double[][] dbm(
      int transmitter, double height, List<Site> sites, double[] averages, Progress progress) {
    Transmitter source = model.scene().transmitters().get(transmitter);
    Grid grid = model.scene().grid();
    MemoryField.checkFits(
        grid,
        model.scene().storeys().count() * StoreyCoverage.BYTES_A_PIXEL,
        "use a larger `pixel`, or points that lie closer together");
    Estimate estimate = new Estimate(model, transmitter, height, engine, work);
    IntSummaryStatistics range =
        Stream.concat(sites.stream(), Stream.of(source.site()))
            .mapToInt(site -> site.level().storey())
            .summaryStatistics();
    estimate.keepTo(
        Math.max(0, range.getMin() - 1),
        Math.min(model.scene().storeys().count() - 1, range.getMax() + 1));
    RoughMap rough = estimate.rough();
    double dimmest =
        sites.stream()
            .mapToDouble(
                site -> rough.at(site.level().storey(), rough.cellOf(grid.nearest(site.at()))))
            .min()
            .orElse(0);
    estimate.refine(
        storey -> new Estimate.Care(pixelsRound(sites, storey, grid), Noise.MISSING_SHARE),
        (storey, cell) -> dimmest,
        model.sampling().toleranceDb(),
        engine,
        work,
        progress);
    shortfalls.note(source, estimate);
    noiseDb = Math.max(noiseDb, estimate.noiseDb());

    double eirpDbm = model.eirpDbm(source);
    double[][] dbm = new double[averages.length][sites.size()];
    for (int storey : sites.stream().mapToInt(site -> site.level().storey()).distinct().toArray()) {
      float[] gains = estimate.gains(storey).values();
      PixelMask mask = model.mask(new Storeys.Level(storey, height));
      List<Vec> centres =
          sites.stream()
              .map(
                  site ->
                      site.level().storey() == storey ? mask.centreSeenFrom(site.at()) : site.at())
              .toList();
      Raster map = Raster.of(grid, pixel -> eirpDbm + Decibels.ofPower(gains[pixel]));
      for (int averaging = 0; averaging < averages.length; averaging++) {
        Raster averaged = mask.rooms().of(map, averages[averaging]);
        for (int i = 0; i < sites.size(); i++) {
          if (sites.get(i).level().storey() == storey) {
            dbm[averaging][i] = PointPower.nearestInAir(averaged, centres.get(i));
          }
        }
      }
    }
    return dbm;
  }

  /** Of all powers so far. */
  public List<String> warnings() {
    return shortfalls.warnings(noiseDb);
  }

  private static int[] pixelsRound(List<Site> sites, int storey, Grid grid) {
    BitSet pixels = new BitSet();
    for (Site site : sites) {
      for (int row = -NEIGHBOUR_PIXELS;
          site.level().storey() == storey && row <= NEIGHBOUR_PIXELS;
          row++) {
        int middle = grid.nearest(site.at()) + row * grid.nx();
        pixels.set(middle - NEIGHBOUR_PIXELS, middle + NEIGHBOUR_PIXELS + 1);
      }
    }
    return pixels.stream().toArray();
  }
}
