package org.wallray.internal.analysis.storeys;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.coverage.BestServer;
import org.wallray.internal.analysis.coverage.Channels;
import org.wallray.internal.analysis.coverage.Coverage;
import org.wallray.internal.analysis.coverage.Coverage.Effort;
import org.wallray.internal.analysis.coverage.PowerSolver.MapSink;
import org.wallray.internal.analysis.coverage.Receiver;
import org.wallray.internal.analysis.coverage.Service;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.space.SpaceEngine;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Storeys;

/** The best server and its SINR on every storey, with all storeys' transmitters sending at once. */
final class BestServers {
  /** A pixel's best power, server, spread, channel totals and SINR, and one transmitter's sums. */
  static final int BYTES_A_PIXEL = 64;

  /**
   * A transmitter gets few rays where it is below this share of the noise, or of both the third
   * strongest power and the second strongest in its group of channels. It then changes neither the
   * best power nor the SINR.
   */
  private static final double MATTERING_SHARE = 0.1;

  /**
   * In a taller building, a transmitter is mapped only on the storeys where it matters, and one
   * beyond.
   */
  private static final int LOW_BUILDING_STOREYS = 8;

  /**
   * Rough maps may misjudge who is best, so with several transmitters each aims this much lower.
   */
  private static final double SHARED_MARGIN = 0.92;

  private final BuildingModel model;
  private final Scene scene;
  private final Receiver receiver;
  private final SpaceEngine engine;
  private final Job job;
  private final Work work = new Work();
  private final Channels channels;
  private final int cells;
  private final Ranking strongest;
  private final List<BestServer> servers = new ArrayList<>();

  /** By storey and pixel, of the best server; NaN where its gain is too faint to count. */
  private final float[][] spreads;

  BestServers(BuildingModel model, SpaceEngine engine, Job job) {
    this.model = model;
    this.engine = engine;
    this.job = job;
    scene = model.scene();
    int count = scene.storeys().count();
    channels = new Channels(scene);
    MemoryField.checkFits(
        scene.grid(),
        count * (BYTES_A_PIXEL + Double.BYTES * (channels.mostInAGroup() - 1)),
        "use a larger `pixel`");
    double height = Sections.commonHeight(scene);
    receiver = Receiver.of(scene.options().with(Setting.RECEIVER_HEIGHT, height));
    cells = (int) new RoughMap(model.receivers(height).grid()).cells.pixels();
    strongest = new Ranking(3, cells);
    spreads = new float[count][(int) scene.grid().pixels()];
    for (int storey = 0; storey < count; storey++) {
      Arrays.fill(spreads[storey], Float.NaN);
      servers.add(new BestServer(scene, receiver, channels));
      model.mask(new Storeys.VerticalPosition(storey, height));
    }
  }

  Coverage solve(MapSink maps) {
    int count = scene.transmitters().size();
    Map<Integer, Estimate> waiting = new HashMap<>();
    for (int index = 0; index < count; index++) {
      job.check();
      Estimate estimate = new Estimate(model, index, receiver.height(), engine, work);
      strongest.add(estimate.rough(), milliwatts(index));
      waiting.put(index, estimate);
    }
    NoiseBudget budget = new NoiseBudget(strongest, servers.size());
    IntStream.range(0, count)
        .forEach(
            index ->
                budget.add(Objects.requireNonNull(waiting.get(index)).rough(), milliwatts(index)));
    Effort[] efforts = new Effort[count];
    Shortfalls shortfalls = new Shortfalls(model.sampling());
    for (List<Integer> group : channels.groups()) {
      Ranking inGroup = new Ranking(2, cells);
      group.forEach(
          index ->
              inGroup.add(Objects.requireNonNull(waiting.get(index)).rough(), milliwatts(index)));
      for (int index : group) {
        Estimate estimate = Objects.requireNonNull(waiting.remove(index));
        double done = count - waiting.size();
        refine(index, estimate, budget, inGroup, job.part((done - 1) / count, done / count));
        shortfalls.note(scene.transmitters().get(index), estimate);
        efforts[index] = add(index, estimate, maps);
      }
      servers.parallelStream().forEach(BestServer::endGroup);
    }
    List<Integer> storeys = IntStream.range(0, servers.size()).boxed().toList();
    List<Noise> noises = Parallel.map(storeys, storey -> noiseOf(spreads[storey]));
    List<Service> services = Parallel.map(storeys, this::service);
    shortfalls.warnings(Noise.worst(noises)).forEach(job::warn);
    job.watch().markSolve();
    return new Coverage(
        model.sampling().label(),
        model.sampling().settings(),
        engine.description(),
        receiver,
        services,
        work,
        Optional.empty(),
        Optional.of(
            new Coverage.RandomError(
                noises.stream().map(Noise::decibels).toList(),
                Noise.worst(noises),
                List.of(efforts))));
  }

  /** A storey that no transmitter was mapped on still has its walls. */
  private Service service(int storey) {
    PixelMask mask = model.mask(new Storeys.VerticalPosition(storey, receiver.height()));
    servers.get(storey).markWalls(pixel -> !mask.isAir(pixel));
    return servers
        .get(storey)
        .service(model.floorSpace(new Storeys.VerticalPosition(storey, receiver.height())));
  }

  private double milliwatts(int index) {
    return Decibels.toPower(model.eirpDbm(scene.transmitters().get(index)));
  }

  private void refine(
      int index, Estimate estimate, NoiseBudget budget, Ranking inGroup, Progress progress) {
    double milliwatts = milliwatts(index);
    RoughMap own = estimate.rough();
    boolean alone = scene.transmitters().size() == 1;
    double noise = Decibels.toPower(receiver.noiseDbm());
    ToDoubleBiFunction<Integer, Integer> enough =
        (storey, cell) ->
            alone
                ? 0
                : MATTERING_SHARE
                    * Math.max(
                        noise, Math.min(strongest.at(2, storey, cell), inGroup.at(1, storey, cell)))
                    / milliwatts;
    if (servers.size() > LOW_BUILDING_STOREYS) {
      IntStream mattering =
          own.reached().stream()
              .mapToInt(storey -> storey)
              .filter(
                  storey ->
                      IntStream.range(0, (int) own.cells.pixels())
                          .anyMatch(
                              cell ->
                                  own.at(storey, cell)
                                      > Math.max(
                                          Estimate.FAINTEST_GAIN,
                                          enough.applyAsDouble(storey, cell))));
      IntSummaryStatistics range =
          IntStream.concat(
                  mattering,
                  IntStream.of(scene.transmitters().get(index).radio().mounting().storey()))
              .summaryStatistics();
      estimate.keepTo(
          Math.max(0, range.getMin() - 1), Math.min(servers.size() - 1, range.getMax() + 1));
    }
    estimate.refine(
        storey -> budget.goal(own, milliwatts, storey, spreads[storey].length),
        enough,
        model.sampling().toleranceDb() * (alone ? 1 : SHARED_MARGIN),
        engine,
        work,
        progress);
  }

  private Effort add(int index, Estimate estimate, MapSink maps) {
    record Mapped(Raster dbm, Noise noise) {}
    List<Integer> storeys = estimate.storeys();
    double eirpDbm = model.eirpDbm(scene.transmitters().get(index));
    List<Mapped> mapped =
        Parallel.map(
            storeys,
            storey -> {
              Estimate.Gains gains = estimate.gains(storey);
              Raster predicted =
                  model.averaged(
                      Raster.of(
                          scene.grid(), pixel -> eirpDbm + Decibels.ofPower(gains.values()[pixel])),
                      new Storeys.VerticalPosition(storey, receiver.height()));
              Raster dbm = maps.corrected(storey, index, predicted);
              BestServer server = servers.get(storey);
              server.add(index, dbm.values());
              float[] own = gains.spreads();
              for (int pixel = 0; pixel < own.length; pixel++) {
                own[pixel] =
                    gains.values()[pixel] >= Estimate.FAINTEST_GAIN ? own[pixel] : Float.NaN;
                spreads[storey][pixel] =
                    server.at(pixel) == index ? own[pixel] : spreads[storey][pixel];
              }
              return new Mapped(dbm, noiseOf(own));
            });
    job.watch().markSolve();
    for (int i = 0; i < storeys.size(); i++) {
      maps.accept(storeys.get(i), index, mapped.get(i).dbm);
    }
    job.watch().markWrite();
    return new Effort(
        estimate.rays(),
        Noise.worst(mapped.stream().map(Mapped::noise).toList()),
        storeys.get(0),
        storeys.get(storeys.size() - 1));
  }

  private static Noise noiseOf(float[] spreads) {
    Noise noise = new Noise(Noise.MISSING_SHARE);
    for (float spread : spreads) {
      if (!Float.isNaN(spread)) {
        noise.add(spread);
      }
    }
    return noise;
  }
}
