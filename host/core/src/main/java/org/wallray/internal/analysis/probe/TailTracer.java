package org.wallray.internal.analysis.probe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.analysis.storeys.Sampling;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.propagation.space.Emitter;
import org.wallray.internal.propagation.space.ReceiverLayer;
import org.wallray.internal.propagation.space.SampleBatch;
import org.wallray.internal.propagation.space.Sampler;
import org.wallray.internal.propagation.space.Space;
import org.wallray.internal.propagation.space.SpaceRay;
import org.wallray.internal.propagation.space.SpaceWalk;
import org.wallray.internal.propagation.space.Span;

/**
 * Sends the random rays of a coverage map past some points, until the {@link Tail} of each is known
 * well enough. It traces in Java.
 */
final class TailTracer {
  /**
   * The noise is judged after each round of so many batches, of the fewest rays that one can have.
   */
  private static final int BATCHES_A_ROUND = 8;

  /** With the usual tolerance, the standard error of a delay spread is then 2.5%. */
  private static final double ERROR_A_DB = 0.1;

  /** The work ends after so many segments for each ray of the search: by default after seconds. */
  private static final long SEGMENTS_A_RAY = 400;

  /**
   * A branch faces Russian roulette below this share of the faintest link's power. Faint branches
   * come late, and so weigh more in a delay spread than in a map.
   */
  private static final double ROULETTE_SHARE = 0.01;

  /** Even where a room traps power, strong branches go on for certain. */
  private static final double MOST_THRESHOLD = 0.01;

  /** A link that is 90 dB below free space gets no rays for its own sake. */
  private static final double LEAST_THRESHOLD = 1e-9 * ROULETTE_SHARE;

  private final Space space;
  private final Emitter emitter;
  private final Sampling sampling;
  private final ReceiverLayer everywhere;
  private final LongAdder segments = new LongAdder();

  /** {@code map} is local, and holds the points and the antenna. */
  TailTracer(Space space, Emitter emitter, Sampling sampling, Box map) {
    this.space = space;
    this.emitter = emitter;
    this.sampling = sampling;
    everywhere =
        ReceiverLayer.of(space.building().storeys(), Grid.covering(map, map.diagonal()), 0);
  }

  /** {@code searchRays} are those that have looked for the listed paths. */
  void trace(List<Tail> tails, int seed, int searchRays, Runnable check) {
    List<Tail> open = new ArrayList<>(tails);

    for (int round = 0; !open.isEmpty() && segments.sum() < SEGMENTS_A_RAY * searchRays; round++) {
      check.run();
      float[] thresholds = new float[everywhere.storeys()];
      Arrays.fill(thresholds, (float) threshold(open));
      Neighbourhoods near = new Neighbourhoods(open);
      List<SampleBatch> batches =
          IntStream.range(round * BATCHES_A_ROUND, (round + 1) * BATCHES_A_ROUND)
              .mapToObj(
                  number ->
                      new SampleBatch(
                          space,
                          emitter,
                          everywhere,
                          1,
                          Sampler.derived(seed, number),
                          SpaceWalk.MOST_ROOM,
                          sampling.maxInteractions(),
                          -1,
                          Grid.around(Vec.ZERO),
                          thresholds))
              .toList();
      List<Map<Tail, Tail.Catch>> catches = Parallel.map(batches, batch -> trace(batch, near));
      int each = batches.get(0).rays();
      Tail.Catch nothing = new Tail.Catch();
      Parallel.forEach(
          open.size(),
          i ->
              catches.forEach(
                  found -> open.get(i).add(found.getOrDefault(open.get(i), nothing), each)));

      open.removeIf(tail -> tail.isQuiet(ERROR_A_DB * sampling.toleranceDb()));
    }
  }

  /**
   * A ray's power is its path gain over that of free space, so thresholds are on that scale too.
   */
  private double threshold(List<Tail> open) {
    Storeys storeys = space.building().storeys();
    double least = MOST_THRESHOLD;
    for (Tail tail : open) {
      Vec3 offset =
          tail.at
              .minus(emitter.at())
              .plus(Vec3.UP, storeys.elevation(tail.storey) - storeys.elevation(emitter.storey()));
      least = Math.min(least, ROULETTE_SHARE * tail.power() * offset.dot(offset));
    }
    return Math.max(LEAST_THRESHOLD, least);
  }

  private Map<Tail, Tail.Catch> trace(SampleBatch batch, Neighbourhoods near) {
    Map<Tail, Tail.Catch> catches = new HashMap<>();
    SpaceWalk.SegmentListener listener =
        (ray, stop, trail, sampler) ->
            near.forEachBeside(
                ray,
                stop.distance(),
                tail ->
                    tail.offer(
                        ray,
                        stop,
                        trail,
                        sampler,
                        () -> catches.computeIfAbsent(tail, key -> new Tail.Catch())));
    for (int index = 0; index < batch.rays(); index++) {
      segments.add(new SpaceWalk(batch, index, listener).segments());
    }
    return catches;
  }

  /** Finds the points beside a segment, by steps of one cell over the plan. */
  private static final class Neighbourhoods {
    private final Grid cells;
    private final Box bounds;
    private final List<List<Tail>> members;

    Neighbourhoods(List<Tail> tails) {
      bounds =
          Box.around(tails.stream().map(tail -> tail.at.plan()).toList()).grown(Tail.RADIUS_METRES);
      cells =
          Grid.covering(
              bounds,
              Math.max(Tail.RADIUS_METRES, bounds.diagonal() / Math.sqrt(tails.size()) / 2));
      members = Stream.<List<Tail>>generate(ArrayList::new).limit(cells.pixels()).toList();
      for (Tail tail : tails) {
        // The middle of a step is up to half a cell from the place where it passes the point.
        Box reach = Box.at(tail.at.plan()).grown(Tail.RADIUS_METRES + cells.pixel() / 2);
        cells.forEachIn(reach, cell -> members.get(cell).add(tail));
      }
    }

    /** Each point is visited once, in the step that comes nearest to it. */
    void forEachBeside(SpaceRay ray, double length, Consumer<Tail> visitor) {
      Span span = Span.within(bounds, ray.at(), ray.way()).meet(new Span(0, length));
      int steps = span.length() > 0 ? (int) Math.ceil(span.length() / cells.pixel()) : 0;
      for (int i = 0; i < steps; i++) {
        double step = span.length() / steps;
        for (Tail tail :
            members.get(
                cells.nearest(ray.at().plus(ray.way(), span.from() + (i + 0.5) * step).plan()))) {
          if (tail.storey == ray.storey()
              && i
                  == (int)
                      Math.max(
                          0,
                          Math.min(
                              steps - 1,
                              (tail.at.minus(ray.at()).dot(ray.way()) - span.from()) / step))) {
            visitor.accept(tail);
          }
        }
      }
    }
  }
}
