package org.wallray.internal.analysis.storeys;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.space.SpaceEngine;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.propagation.space.Emitter;
import org.wallray.internal.propagation.space.ReceiverLayer;
import org.wallray.internal.propagation.space.SampleBatch;
import org.wallray.internal.propagation.space.Sampler;
import org.wallray.internal.propagation.space.SpaceWalk;

/** Adds batches of rays to an {@link Estimate} until it is quiet enough, or they are used up. */
final class Rounds {
  /**
   * A branch with less than this share of the local power survives with a probability in proportion
   * to its power (Russian roulette).
   */
  private static final double ROULETTE_SHARE = 0.08;

  /** Even in a room that traps power, strong branches go on for certain. */
  private static final double MOST_THRESHOLD = 0.5;

  private static final int FIRST_RAYS = 32_768;
  private static final int MOST_RAYS_A_BATCH = 1 << 22;

  /**
   * Early estimates of the noise are rough, so the rays grow by these factors at least and at most.
   */
  private static final double LEAST_GROWTH = 1.15;

  private static final double MOST_GROWTH = 6;

  /** So many transmitters' first batches fill the largest GPU several times over. */
  private static final int MOST_TOGETHER = 16;

  /** Their sums and maps may take this share of the heap. */
  private static final double HEAP_SHARE = 0.1;

  private final Estimate estimate;
  private final List<Estimate.NoiseGoal> goals;
  private final ToDoubleBiFunction<Integer, Integer> enough;
  private final double toleranceDb;
  private final double mostRays;
  private int round = 1;
  private double wanted;
  private boolean isDone;

  /** {@code enough} gives, by storey and cell, a path gain below which the map may be noisy. */
  Rounds(
      Estimate estimate,
      Function<Integer, Estimate.NoiseGoal> goal,
      ToDoubleBiFunction<Integer, Integer> enough,
      double toleranceDb) {
    this.estimate = estimate;
    this.enough = enough;
    this.toleranceDb = toleranceDb;
    estimate.begin();
    goals = Parallel.map(estimate.storeys(), goal);
    mostRays = estimate.model.sampling().mostRays();
    // A loose tolerance may be met by fewer. A search has none, and takes the first batch as it is.
    double fewer =
        Double.isFinite(toleranceDb) ? Math.max(1, Math.min(4, toleranceDb * toleranceDb)) : 1;
    wanted = Math.min(FIRST_RAYS / fewer, mostRays);
  }

  /** Some of a scene's transmitters, in groups that can be refined together. */
  static <T> List<List<T>> groups(List<T> transmitters, Scene scene) {
    double bytes =
        (double) BestServers.BYTES_A_PIXEL * scene.storeys().count() * scene.grid().pixels();
    int size =
        (int)
            Math.max(
                1, Math.min(MOST_TOGETHER, HEAP_SHARE * Runtime.getRuntime().maxMemory() / bytes));
    return IntStream.iterate(0, first -> first < transmitters.size(), first -> first + size)
        .mapToObj(first -> transmitters.subList(first, Math.min(transmitters.size(), first + size)))
        .toList();
  }

  /** Their batches share their launches, but each gets the rays that it would get alone. */
  static void run(List<Rounds> all, SpaceEngine engine, Work work, Progress progress) {
    double shown = 0;
    List<Rounds> left = all;
    while (!left.isEmpty()) {
      List<Rounds> open = left;
      List<SampleBatch> batches = Parallel.map(open, Rounds::nextBatch);
      if (open.get(0).round == 1 && open.get(0).estimate.exactTurns == 0) {
        engine.inSight(batches, (shares, i) -> open.get(i).estimate.setDirect(shares), work);
      }
      double toCome =
          open.stream().mapToDouble(one -> one.expectedRays() - one.estimate.rays()).sum();
      double share = batches.stream().mapToDouble(SampleBatch::rays).sum() / toCome;
      double reached = shown + (1 - shown) * Math.min(0.9, share);
      engine.trace(
          batches,
          (traced, i) -> open.get(i).take(traced, batches.get(i).rays()),
          work,
          progress.part(shown, reached));
      shown = reached;
      left = open.stream().filter(one -> !one.isDone).toList();
    }
    progress.update(1);
  }

  private SampleBatch nextBatch() {
    return new SampleBatch(
        estimate.space,
        estimate.emitter,
        estimate.receivers(),
        SampleBatch.rowsFor(Math.min(MOST_RAYS_A_BATCH, wanted - estimate.rays())),
        Sampler.derived(estimate.seed, round),
        SpaceWalk.MOST_ROOM,
        estimate.model.sampling().maxInteractions(),
        estimate.exactTurns,
        estimate.rough().cells,
        thresholds());
  }

  private void take(SpaceEngine.BatchSums traced, int count) {
    estimate.add(traced, count, goals);
    long rays = estimate.rays();
    isDone = estimate.noiseDb() <= toleranceDb || rays >= mostRays;
    if (!isDone) {
      estimate.updateRough();
      wanted =
          Math.min(
              mostRays, Math.max(LEAST_GROWTH * rays, Math.min(MOST_GROWTH * rays, neededRays())));
      round++;
    }
  }

  /** In all, for showing progress. Before the first batch, nothing tells. */
  private double expectedRays() {
    return round == 1 ? MOST_GROWTH * wanted : Math.max(wanted, Math.min(mostRays, neededRays()));
  }

  /** Noise falls as the root of the rays. */
  private double neededRays() {
    return estimate.rays() * Math.pow(estimate.noiseDb() / toleranceDb, 2);
  }

  /**
   * A ray's power is its path gain over that of free space, so thresholds are on that scale too.
   */
  private float[] thresholds() {
    RoughMap rough = estimate.rough();
    ReceiverLayer receivers = estimate.receivers();
    Emitter emitter = estimate.emitter;
    Grid cells = rough.cells;
    int count = (int) cells.pixels();
    float[] thresholds = new float[receivers.storeys() * count];
    Storeys all = estimate.model.scene().storeys();
    for (int storey : estimate.storeys()) {
      double rise =
          all.elevation(storey)
              + receivers.height()
              - all.elevation(emitter.storey())
              - emitter.at().z();
      double[] dimmest = rough.dimmest(storey);
      for (int cell = 0; cell < count; cell++) {
        Vec offset =
            new Vec(cells.x(cell % cells.nx()), cells.y(cell / cells.nx()))
                .minus(emitter.at().plan());
        double free = estimate.gainAtOneMetre() / Math.max(1, offset.dot(offset) + rise * rise);
        double level =
            Math.max(
                dimmest[cell],
                Math.max(Estimate.FAINTEST_GAIN, enough.applyAsDouble(storey, cell)));
        thresholds[(storey - receivers.firstStorey()) * count + cell] =
            (float) Math.min(MOST_THRESHOLD, ROULETTE_SHARE * level / free);
      }
    }
    return thresholds;
  }
}
