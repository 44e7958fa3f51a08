package org.wallray.internal.propagation.space;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.building.Rim;
import org.wallray.internal.model.building.Rims;
import org.wallray.internal.model.raster.Grid;

/**
 * Follows one ray of a batch and its branches. Each adds its power times its length to the pixels
 * that it crosses. A faint branch goes on only by chance, and then counts for more, so no depth
 * limits the mean. Twin of space_walk.cl.
 */
public final class SpaceWalk {
  /** The branches that can wait on a work-item's stack. */
  public static final int MOST_ROOM = 8;

  /** After this many segments a ray splits no more, and after the next number it is cut off. */
  public static final int SPLITTING_SEGMENTS = 256;

  public static final int MOST_SEGMENTS = 2048;

  /** Sums are integers of this many units for a unit of power over a metre. */
  public static final double UNITS = 0x1p34;

  /** Hears what a ray adds to a pixel; the storeys of the receiver layer follow each other. */
  public interface Sums {
    void add(int pixel, long units);
  }

  private final SampleBatch batch;
  private final Box map;
  private final List<Rims> rims;
  private final Sampler sampler;
  private final Sums sums;
  private final List<SpaceRay> waiting = new ArrayList<>(MOST_ROOM);
  private int segments;

  public SpaceWalk(SampleBatch batch, int index, Sums sums) {
    this.batch = batch;
    this.sums = sums;
    rims = batch.space().rims();
    map = batch.receivers().grid().bounds();
    sampler = new Sampler(batch.seed(), index);
    SpaceRay first = batch.ray(index, sampler);
    offer(first, first.power());
    while (!waiting.isEmpty() && segments < MOST_SEGMENTS) {
      segments++;
      follow(waiting.remove(waiting.size() - 1));
    }
  }

  public int segments() {
    return segments;
  }

  /** The power of the branches that were cut off. */
  public double lost() {
    return waiting.stream().mapToDouble(SpaceRay::power).sum();
  }

  private void follow(SpaceRay ray) {
    Space space = batch.space();
    Space.Stop stop = space.next(ray, map);
    double extinction = stop.clutter().extinction();
    if (batch.isCounted(ray)) {
      deposit(ray, stop.distance(), extinction);
    }
    boolean mayInteract = ray.interactions() < batch.maxInteractions();
    double left = Math.exp(-extinction * stop.distance());
    SpaceRay arrived = ray.times(Math.sqrt(left));
    if (!stop.isSurface()) {
      offer(space.beyond(arrived, stop, true), arrived.power());
    } else if (mayInteract) {
      Interaction surface = new Interaction(space, arrived, stop);
      // The stronger waits, so that the shorter tree is finished first and the stack stays low.
      boolean passesMore = surface.power(true) > surface.power(false);
      for (boolean passes : new boolean[] {passesMore, !passesMore}) {
        offer(surface.branch(passes), surface.power(passes));
      }
      if (ray.turns() < SpaceRay.DIFFUSE_TURNS) {
        diffract(arrived, stop);
      }
    }
    if (stop.clutter().scattering() > 0 && mayInteract) {
      // One ray stands for all that the segment scatters, from a point drawn as the losses fall.
      double distance =
          Math.min(stop.distance(), -Math.log(1 - sampler.next() * (1 - left)) / extinction);
      double power =
          ray.power() * ray.share(distance) * (1 - left) * stop.clutter().scattering() / extinction;
      offer(ray.scattered(distance, sampler).times(Math.sqrt(power)), power);
    }
  }

  private void diffract(SpaceRay arrived, Space.Stop stop) {
    Vec hit = arrived.at().plus(arrived.way(), stop.distance()).plan();
    for (Rim rim : rims.get(arrived.storey()).near(hit, stop.normal().z() != 0)) {
      SpaceRay bent = RimWave.caught(batch.space(), rim, arrived, stop, sampler);
      if (bent != null) {
        offer(bent, bent.power());
      }
    }
  }

  /** Puts a branch on the stack, if it survives Russian roulette. */
  private void offer(@Nullable SpaceRay branch, double power) {
    if (branch == null || !batch.receivers().has(branch.storey())) {
      return;
    }
    double kept = Math.max(power, batch.threshold(branch));
    if (sampler.next() * kept >= power) {
      return;
    }
    SpaceRay chosen = branch.times(Math.sqrt(kept / power));
    int room = segments < SPLITTING_SEGMENTS ? batch.room() : 1;
    if (waiting.size() >= room) {
      // The stack is full, so one of this branch and the top one survives. Choosing by amplitude,
      // not
      // by power, sends more rays into weak rooms.
      SpaceRay top = waiting.remove(waiting.size() - 1);
      double probability = Math.sqrt(kept) / (Math.sqrt(kept) + Math.sqrt(top.power()));
      chosen =
          sampler.next() < probability
              ? chosen.times(1 / Math.sqrt(probability))
              : top.times(1 / Math.sqrt(1 - probability));
    }
    waiting.add(chosen);
  }

  /** At even steps of at most a pixel, from a random start. */
  private void deposit(SpaceRay ray, double length, double extinction) {
    ReceiverLayer receivers = batch.receivers();
    Span span = receivers.crossing(ray, length);
    if (span.length() <= 0) {
      return;
    }
    Grid grid = receivers.grid();
    int steps = 1 + (int) (span.length() * ray.way().plan().length() / grid.pixel());
    double step = span.length() / steps;
    double chance = sampler.next();
    double first = span.from() + chance * step;
    double units = ray.power() * step * UNITS * Math.exp(-extinction * first);
    double fading = Math.exp(-extinction * step);
    int storey = (ray.storey() - receivers.firstStorey()) * receivers.pixels();
    for (int i = 0; i < steps; i++, units *= fading) {
      // The chance also rounds, so that the faintest rays are neither lost nor inflated.
      sums.add(
          storey + grid.nearest(ray.at().plus(ray.way(), first + i * step).plan()),
          (long) (units * ray.share(first + i * step) + chance));
    }
  }

  /** The constants that the kernels share with this package, as compiler options. */
  public static String kernelConstants() {
    return " -DMOST_ROOM="
        + MOST_ROOM
        + " -DSPLITTING_SEGMENTS="
        + SPLITTING_SEGMENTS
        + " -DMOST_SEGMENTS="
        + MOST_SEGMENTS
        + " -DUNITS="
        + Double.toHexString(UNITS)
        + "f -DTILE_SIDE="
        + SampleBatch.TILE_SIDE
        + " -DFLATTENING="
        + SampleBatch.FLATTENING
        + "f -DANGLES="
        + Space.ANGLES
        + " -DOVERSTEP_METRES="
        + Space.OVERSTEP_METRES
        + "f -DDEGREES="
        + GainPattern.DEGREES
        + RimWave.kernelConstants();
  }
}
