package org.wallray.internal.analysis.probe;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.probe.ImagePaths.Mirror;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.propagation.space.Emitter;
import org.wallray.internal.propagation.space.Interaction;
import org.wallray.internal.propagation.space.Space;
import org.wallray.internal.propagation.space.SpaceRay;

/**
 * Finds the sequences of mirrors that may lead to some points: those of the rays that pass near
 * them.
 */
final class MirrorSearch {
  /** One ray's tree is cut off here, so that a hall of mirrors cannot take for ever. */
  private static final int MOST_SEGMENTS = 20_000;

  /**
   * A ray is near a point within this many of the rays' mean spacings. A slit or a column's facet
   * may be far narrower than one spacing, so rays further along it must count.
   */
  private static final double NEAR_SPACINGS = 4;

  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  /**
   * A point to reach.
   *
   * @param at local, with z above the lowest floor
   * @param faintest the least power over length squared that a path to it needs
   */
  record Target(int index, int storey, Vec3 at, double faintest) {}

  private record MirroredRay(
      SpaceRay ray, double metres, @Nullable MirroredRay before, @Nullable Mirror last) {}

  private final Space space;
  private final ImagePaths images;
  private final Box map;
  private final int maxInteractions;
  private final Map<Integer, List<Target>> byStorey;
  private final double faintest;

  /** By target, and by the mirrors rounded. */
  private final Map<Integer, Map<List<Long>, List<Mirror>>> found = new ConcurrentHashMap<>();

  private final LongAdder cutTrees = new LongAdder();

  MirrorSearch(Space space, ImagePaths images, Box map, int maxInteractions, List<Target> targets) {
    this.space = space;
    this.images = images;
    this.map = map;
    this.maxInteractions = maxInteractions;
    byStorey = targets.stream().collect(Collectors.groupingBy(Target::storey));
    faintest = targets.stream().mapToDouble(Target::faintest).min().orElseThrow();
  }

  /** The rays lie on a Fibonacci sphere. */
  void run(Emitter emitter, int rays, Runnable check) {
    double spacing = NEAR_SPACINGS * Math.sqrt(4 * Math.PI / rays);
    IntStream.range(0, rays)
        .parallel()
        .forEach(
            i -> {
              check.run();
              Deque<MirroredRay> waiting =
                  new ArrayDeque<>(
                      List.of(
                          new MirroredRay(
                              emitter.ray(Vec3.towards((2 * i + 1.0) / rays - 1, i * GOLDEN_ANGLE)),
                              0,
                              null,
                              null)));
              for (int segments = 0; !waiting.isEmpty() && segments < MOST_SEGMENTS; segments++) {
                follow(waiting.pop(), spacing, waiting);
              }
              cutTrees.add(waiting.isEmpty() ? 0 : 1);
            });
  }

  /** The way without a mirror is always among them. */
  Stream<List<Mirror>> candidates(Target target) {
    return Stream.concat(
        Stream.of(List.of()), found.getOrDefault(target.index, Map.of()).values().stream());
  }

  boolean wasCutShort() {
    return cutTrees.sum() > 0;
  }

  private void follow(MirroredRay branch, double spacing, Deque<MirroredRay> waiting) {
    SpaceRay ray = branch.ray;
    Space.Stop stop = space.next(ray, map);
    if (branch.last != null) {
      notePassing(branch, stop.distance(), spacing);
    }
    double metres = branch.metres + stop.distance();
    SpaceRay arrived = ray.times(Math.exp(-stop.clutter().extinction() * stop.distance() / 2));
    Interaction surface =
        stop.isSurface() && ray.interactions() < maxInteractions
            ? new Interaction(space, arrived, stop)
            : null;
    for (boolean passes : new boolean[] {true, false}) {
      SpaceRay onward =
          surface != null
              ? surface.branch(passes)
              : passes && !stop.isSurface() ? space.beyond(arrived, stop, true) : null;
      if (onward != null && onward.power() > faintest * metres * metres) {
        waiting.push(
            passes
                ? new MirroredRay(onward, metres, branch.before, branch.last)
                : new MirroredRay(onward, metres, branch, images.mirror(ray, stop)));
      }
    }
  }

  private void notePassing(MirroredRay branch, double length, double spacing) {
    Vec3 start = images.point(branch.ray, 0);
    for (Target target : byStorey.getOrDefault(branch.ray.storey(), List.of())) {
      Vec3 offset = target.at.minus(start);
      double along = Math.max(0, Math.min(length, offset.dot(branch.ray.way())));
      Vec3 miss = offset.plus(branch.ray.way(), -along);
      double squared = Math.pow(branch.metres + along, 2);
      if (miss.dot(miss) < spacing * spacing * squared
          && branch.ray.power() > target.faintest * squared) {
        List<Mirror> mirrors = new ArrayList<>();
        for (MirroredRay each = branch; each != null && each.last != null; each = each.before) {
          mirrors.add(0, each.last);
        }
        found
            .computeIfAbsent(target.index, index -> new ConcurrentHashMap<>())
            .putIfAbsent(key(mirrors), mirrors);
      }
    }
  }

  private static List<Long> key(List<Mirror> mirrors) {
    return mirrors.stream()
        .flatMapToDouble(
            mirror ->
                DoubleStream.of(
                    mirror.normal().x(), mirror.normal().y(), mirror.normal().z(), mirror.offset()))
        .mapToObj(value -> Math.round(1e6 * value))
        .toList();
  }
}
