package org.wallray.internal.propagation.space;

import org.wallray.internal.model.raster.Grid;

/** Adds each ray's power times its length to the pixels that it crosses. Twin of deposit. */
public record PixelSums(SampleBatch batch, Sums sums) implements SpaceWalk.SegmentListener {
  /** Hears what a ray adds to a pixel; the storeys of the receiver layer follow each other. */
  public interface Sums {
    void add(int pixel, long units);
  }

  /** At even steps of at most a pixel, from a random start. */
  @Override
  public void passes(SpaceRay ray, Space.Stop stop, Trail trail, Sampler sampler) {
    ReceiverLayer receivers = batch.receivers();
    Span span = receivers.crossing(ray, stop.distance());
    if (span.length() <= 0 || !batch.isCounted(ray)) {
      return;
    }
    Grid grid = receivers.grid();
    double extinction = stop.clutter().extinction();
    int steps = 1 + (int) (span.length() * ray.way().plan().length() / grid.pixel());
    double step = span.length() / steps;
    double chance = sampler.next();
    double first = span.from() + chance * step;
    double units = ray.power() * step * SpaceWalk.UNITS * Math.exp(-extinction * first);
    double fading = Math.exp(-extinction * step);
    int storey = (ray.storey() - receivers.firstStorey()) * receivers.pixels();
    for (int i = 0; i < steps; i++, units *= fading) {
      // The chance also rounds, so that the faintest rays are neither lost nor inflated.
      sums.add(
          storey + grid.nearest(ray.at().plus(ray.way(), first + i * step).plan()),
          (long) (units * ray.share(first + i * step) + chance));
    }
  }
}
