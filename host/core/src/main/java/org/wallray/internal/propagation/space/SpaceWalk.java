package org.wallray.internal.propagation.space;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.building.Rim;

/**
 * Follows one ray of a batch and its branches. A faint branch goes on only by chance, and then
 * counts for more, so no depth limits the mean. Twin of space_walk.cl.
 */
public final class SpaceWalk {
  /** The branches that can wait on a work-item's stack. */
  public static final int MOST_ROOM = 8;

  /** After this many segments a ray splits no more, and after the next number it is cut off. */
  public static final int SPLITTING_SEGMENTS = 256;

  public static final int MOST_SEGMENTS = 2048;

  /** Sums are integers of this many units for a unit of power over a metre. */
  public static final double UNITS = 0x1p34;

  /** Hears each segment. It may draw on the ray's random numbers. */
  public interface SegmentListener {
    void passes(SpaceRay ray, Space.Stop stop, Trail trail, Sampler sampler);
  }

  private record WaitingBranch(SpaceRay ray, Trail trail) {
    WaitingBranch times(double factor) {
      return new WaitingBranch(ray.times(factor), trail);
    }
  }

  private final SampleBatch batch;
  private final Box map;
  private final Sampler sampler;
  private final SegmentListener listener;
  private final List<WaitingBranch> waiting = new ArrayList<>(MOST_ROOM);
  private int segments;

  public SpaceWalk(SampleBatch batch, int index, SegmentListener listener) {
    this.batch = batch;
    this.listener = listener;
    map = batch.receivers().grid().bounds();
    sampler = new Sampler(batch.seed(), index);
    SpaceRay first = batch.ray(index, sampler);
    offer(
        first,
        first.power(),
        new Trail(first.way(), batch.emitter().gain(first.way()), 0, Trail.Course.SPECULAR));
    while (!waiting.isEmpty() && segments < MOST_SEGMENTS) {
      segments++;
      WaitingBranch top = waiting.remove(waiting.size() - 1);
      follow(top.ray, top.trail);
    }
  }

  public int segments() {
    return segments;
  }

  /** The power of the branches that were cut off. */
  public double lost() {
    return waiting.stream().mapToDouble(branch -> branch.ray.power()).sum();
  }

  private void follow(SpaceRay ray, Trail trail) {
    Space space = batch.space();
    Space.Stop stop = space.next(ray, map);
    listener.passes(ray, stop, trail, sampler);
    double extinction = stop.clutter().extinction();
    boolean mayInteract = ray.interactions() < batch.maxInteractions();
    double left = Math.exp(-extinction * stop.distance());
    SpaceRay arrived = ray.times(Math.sqrt(left));
    if (!stop.isSurface()) {
      offer(
          space.beyond(arrived, stop, true),
          arrived.power(),
          trail.on(stop.distance(), left, trail.course()));
    } else if (mayInteract) {
      Interaction surface = new Interaction(space, arrived, stop);
      Trail.Course reflected =
          trail.course() == Trail.Course.SPECULAR && !space.isFacet(ray, stop)
              ? Trail.Course.SPECULAR
              : Trail.Course.MIXED;
      // The stronger waits, so that the shorter tree is finished first and the stack stays low.
      boolean passesMore = surface.power(true) > surface.power(false);
      for (boolean passes : new boolean[] {passesMore, !passesMore}) {
        double power = surface.power(passes);
        offer(
            surface.branch(passes),
            power,
            trail.on(stop.distance(), power / ray.power(), passes ? trail.course() : reflected));
      }
    }
    if (stop.clutter().scattering() > 0 && mayInteract) {
      // One ray stands for all that the segment scatters, from a point drawn as the losses fall.
      double distance =
          Math.min(stop.distance(), -Math.log(1 - sampler.next() * (1 - left)) / extinction);
      double power =
          ray.power() * ray.share(distance) * (1 - left) * stop.clutter().scattering() / extinction;
      offer(
          ray.scattered(distance, sampler).times(Math.sqrt(power)),
          power,
          trail.on(distance, 0, Trail.Course.MIXED));
    }
    if (stop.isSurface() && mayInteract && ray.turns() < SpaceRay.DIFFUSE_TURNS) {
      diffract(arrived, stop, trail);
    }
  }

  private void diffract(SpaceRay arrived, Space.Stop stop, Trail trail) {
    Vec hit = arrived.at().plus(arrived.way(), stop.distance()).plan();
    for (Rim rim : batch.space().rims(arrived.storey()).near(hit, stop.normal().z() != 0)) {
      SpaceRay bent = RimWave.caught(batch.space(), rim, arrived, stop, sampler);
      if (bent != null) {
        offer(
            bent,
            bent.power(),
            trail.on(
                stop.distance(), 0, bent.turns() == 1 ? Trail.Course.ONE_RIM : Trail.Course.MIXED));
      }
    }
  }

  /** Puts a branch on the stack, if it survives Russian roulette. */
  private void offer(@Nullable SpaceRay ray, double power, Trail trail) {
    if (ray == null || !batch.receivers().has(ray.storey())) {
      return;
    }
    double kept = Math.max(power, batch.threshold(ray));
    if (sampler.next() * kept >= power) {
      return;
    }
    WaitingBranch chosen = new WaitingBranch(ray.times(Math.sqrt(kept / power)), trail);
    int room = segments < SPLITTING_SEGMENTS ? batch.room() : 1;
    if (waiting.size() >= room) {
      // The stack is full, so one of this branch and the top one survives. Choosing by amplitude,
      // and not by power, sends more rays into weak rooms.
      WaitingBranch top = waiting.remove(waiting.size() - 1);
      double probability = Math.sqrt(kept) / (Math.sqrt(kept) + Math.sqrt(top.ray.power()));
      chosen =
          sampler.next() < probability
              ? chosen.times(1 / Math.sqrt(probability))
              : top.times(1 / Math.sqrt(1 - probability));
    }
    waiting.add(chosen);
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
