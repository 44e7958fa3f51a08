package org.wallray.internal.analysis.calibrate;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Clutter;
import org.wallray.internal.propagation.space.Emitter;
import org.wallray.internal.propagation.space.Interaction;
import org.wallray.internal.propagation.space.SampleBatch;
import org.wallray.internal.propagation.space.Sampler;
import org.wallray.internal.propagation.space.Space;
import org.wallray.internal.propagation.space.SpaceRay;
import org.wallray.internal.propagation.space.Span;

/**
 * Sends one transmitter's rays past its spots. A ray takes one branch at each stop, with a
 * probability in proportion to its amplitude.
 */
final class PathRecorder {
  private static final int RAYS_A_ROUND = 512;
  private static final int MOST_ROUNDS = 192;
  private static final int MOST_SEGMENTS = 64;

  /** Rounds end when nine spots in ten have this many {@link Spot#effectivePaths}. */
  private static final double ENOUGH_PATHS = 8;

  /** A ray that has lost more than this, 70 dB, is not followed. */
  private static final double FAINTEST = 1e-7;

  /** A ray counts for a spot within this many metres above or below it. */
  private static final double REACH_METRES = 0.6;

  private final Space space;
  private final Grid cells;
  private final int maxInteractions;
  private final boolean flat;

  /** By storey, the spots in each cell and the heights at which rays count for any of them. */
  private final Map<Integer, StoreySpots> storeys = new HashMap<>();

  private record StoreySpots(List<List<Spot>> byCell, double low, double high) {}

  private final Sampler sampler;

  /**
   * The ray on its way: its power is the true one, and {@code weight} makes up for the branches not
   * taken.
   */
  private double weight;

  private Spot.@Nullable Ancestry trail;
  private int scatterings;
  private double scattered;
  private double absorbed;
  private double metres;

  /** In a {@code flat} plan rays are level. {@code cells} is local, and holds the spots. */
  PathRecorder(Space space, Grid cells, int maxInteractions, boolean flat, int seed) {
    this.space = space;
    this.cells = cells;
    this.maxInteractions = maxInteractions;
    this.flat = flat;
    sampler = new Sampler(seed, 0);
  }

  /** Returns the spots, which have heard their paths. */
  List<Spot> record(Emitter emitter, List<Spot> all, Runnable check) {
    all.stream()
        .collect(Collectors.groupingBy(spot -> spot.storey))
        .forEach((storey, own) -> storeys.put(storey, sorted(own)));
    List<Spot> wanting = new ArrayList<>(all);
    for (int round = 0; round < MOST_ROUNDS && wanting.size() > 0.1 * all.size(); round++) {
      check.run();
      for (int i = 0; i < RAYS_A_ROUND; i++) {
        follow(
            SampleBatch.aimed(
                emitter, flat ? 0 : 2 * sampler.next() - 1, (i + sampler.next()) / RAYS_A_ROUND));
      }
      wanting.removeIf(spot -> spot.effectivePaths() >= ENOUGH_PATHS);
    }
    return all;
  }

  private StoreySpots sorted(List<Spot> spots) {
    List<List<Spot>> byCell =
        Stream.<List<Spot>>generate(ArrayList::new).limit(cells.pixels()).toList();
    spots.forEach(spot -> byCell.get(cells.nearest(spot.at.plan())).add(spot));
    DoubleSummaryStatistics heights =
        spots.stream().mapToDouble(spot -> spot.at.z()).summaryStatistics();
    return new StoreySpots(
        byCell, heights.getMin() - REACH_METRES, heights.getMax() + REACH_METRES);
  }

  private void follow(SpaceRay first) {
    weight = 1;
    trail = null;
    scatterings = 0;
    scattered = 0;
    absorbed = 0;
    metres = 0;
    SpaceRay ray = first;
    for (int segment = 0;
        ray != null && segment < MOST_SEGMENTS && ray.power() > FAINTEST;
        segment++) {
      Space.Stop stop = space.next(ray, cells.bounds());
      pass(ray, stop);
      ray = stop.isSurface() && ray.interactions() >= maxInteractions ? null : branch(ray, stop);
    }
  }

  /** Offers the ray to the spots along a segment. */
  private void pass(SpaceRay ray, Space.Stop stop) {
    StoreySpots spots = storeys.get(ray.storey());
    if (spots == null) {
      return;
    }
    Span span =
        Span.within(cells.bounds(), ray.at(), ray.way())
            .meet(Span.between(spots.low, spots.high, ray.at().z(), ray.way().z()))
            .meet(new Span(0, stop.distance()));
    int steps = (int) Math.ceil(span.length() / cells.pixel());
    double chance = sampler.next();
    for (int i = 0; i < steps; i++) {
      double along = span.from() + (i + chance) * span.length() / steps;
      Vec3 at = ray.at().plus(ray.way(), along);
      for (Spot spot : spots.byCell.get(cells.nearest(at.plan()))) {
        if (Math.abs(at.z() - spot.at.z()) < REACH_METRES) {
          // Level rays thin out as 1 / r, where a point source's power falls as 1 / r².
          double power =
              weight
                  * ray.power()
                  * span.length()
                  / steps
                  * (flat
                      ? 1 / Math.max(cells.pixel(), metres + along)
                      : Math.exp(-stop.clutter().extinction() * along));
          double priority = power / (1 - sampler.next());
          if (spot.wants(priority)
              && space
                  .building()
                  .partitions(ray.storey())
                  .isClear(at.plan(), spot.at.plan(), spot.at.z())) {
            spot.keep(
                priority,
                new Spot.Contribution(
                    power,
                    trail,
                    scatterings,
                    scattered + stop.clutter().scattering() * along,
                    absorbed + stop.clutter().absorption() * along));
          }
        }
      }
    }
  }

  /** The ray after a stop, or after clutter has turned it on the way there. */
  private @Nullable SpaceRay branch(SpaceRay ray, Space.Stop stop) {
    Clutter clutter = stop.clutter();
    double free =
        clutter.scattering() > 0
            ? -Math.log(1 - sampler.next()) / clutter.scattering()
            : Double.POSITIVE_INFINITY;
    double distance = Math.min(free, stop.distance());
    metres += distance;
    scattered += clutter.scattering() * distance;
    absorbed += clutter.absorption() * distance;
    SpaceRay arrived = ray.times(Math.exp(-clutter.absorption() * distance / 2));
    if (free < stop.distance()) {
      scatterings++;
      return ray.interactions() < maxInteractions
          ? ray.scattered(free, sampler).times(Math.sqrt(arrived.power()))
          : null;
    }
    if (!stop.isSurface()) {
      return space.beyond(arrived, stop, true);
    }
    Interaction surface = new Interaction(space, arrived, stop);
    double passed = Math.sqrt(surface.power(true));
    double reflected = Math.sqrt(surface.power(false));
    boolean passes = sampler.next() * (passed + reflected) < passed;
    weight *= (passed + reflected) / (passes ? passed : reflected);
    trail =
        new Spot.Ancestry(
            Encounter.of(stop.buildUp(), passes, surface.cosine, surface.split), trail);
    return surface.branch(passes);
  }
}
