package org.wallray.internal.analysis.storeys;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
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

  /** Of the time, for showing progress. */
  private static final double PILOT_SHARE = 0.05;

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
    for (Estimate estimate :
        Estimate.piloted(
            model,
            IntStream.range(0, count).boxed().toList(),
            receiver.height(),
            engine,
            work,
            job.part(0, PILOT_SHARE))) {
      strongest.add(estimate.rough(), milliwatts(waiting.size()));
      waiting.put(waiting.size(), estimate);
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
      for (List<Integer> together : Rounds.groups(group, scene)) {
        double done = count - waiting.size();
        List<Estimate> estimates =
            together.stream().map(index -> Objects.requireNonNull(waiting.remove(index))).toList();
        Rounds.run(
            IntStream.range(0, together.size())
                .mapToObj(i -> rounds(together.get(i), estimates.get(i), budget, inGroup))
                .toList(),
            engine,
            work,
            job.part(PILOT_SHARE, 1).part(done / count, (done + together.size()) / count));
        Iterator<List<Mapped>> mapped =
            Parallel.map(
                    IntStream.range(0, together.size()).boxed().toList(),
                    i -> mapped(together.get(i), estimates.get(i), maps))
                .iterator();
        for (int i = 0; i < together.size(); i++) {
          int index = together.get(i);
          shortfalls.note(scene.transmitters().get(index), estimates.get(i));
          efforts[index] = add(index, estimates.get(i), mapped.next(), maps);
        }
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

  private Rounds rounds(int index, Estimate estimate, NoiseBudget budget, Ranking inGroup) {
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
    return new Rounds(
        estimate,
        storey -> budget.goal(own, milliwatts, storey, spreads[storey].length),
        enough,
        model.sampling().toleranceDb() * (alone ? 1 : SHARED_MARGIN));
  }

  /** One transmitter on one storey. The spreads are NaN where its gain is too faint to count. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Mapped(Raster dbm, float[] spreads, Noise noise) {}

  private List<Mapped> mapped(int index, Estimate estimate, MapSink maps) {
    double eirpDbm = model.eirpDbm(scene.transmitters().get(index));
    return Parallel.map(
        estimate.storeys(),
        storey -> {
          Estimate.Gains gains = estimate.gains(storey);
          Raster predicted =
              model.averaged(
                  Raster.of(
                      scene.grid(), pixel -> eirpDbm + Decibels.ofPower(gains.values()[pixel])),
                  new Storeys.VerticalPosition(storey, receiver.height()));
          float[] own = gains.spreads();
          for (int pixel = 0; pixel < own.length; pixel++) {
            own[pixel] = gains.values()[pixel] >= Estimate.FAINTEST_GAIN ? own[pixel] : Float.NaN;
          }
          return new Mapped(maps.corrected(storey, index, predicted), own, noiseOf(own));
        });
  }

  private Effort add(int index, Estimate estimate, List<Mapped> mapped, MapSink maps) {
    List<Integer> storeys = estimate.storeys();
    Parallel.forEach(
        storeys.size(),
        i -> {
          BestServer server = servers.get(storeys.get(i));
          server.add(index, mapped.get(i).dbm.values());
          float[] ofBest = spreads[storeys.get(i)];
          float[] own = mapped.get(i).spreads;
          for (int pixel = 0; pixel < own.length; pixel++) {
            ofBest[pixel] = server.at(pixel) == index ? own[pixel] : ofBest[pixel];
          }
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
