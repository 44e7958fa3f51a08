package org.wallray.internal.engine.opencl.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.opencl.runtime.Struct;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Parallel;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.propagation.beam.RayGroup;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.Penumbra;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Tracer;
import org.wallray.internal.propagation.trace.Wavefront;

/** Some of a list of fans' rays, as the Launch records of world.cl. */
public final class RayBatch {
  private static final Struct LAUNCH = Struct.declaredIn("world.cl", "Launch");

  /** Holds the place of a ray that has no room to start. Kernels skip it, as it is in no zone. */
  private static final Ray NO_RAY =
      new Ray(
          Wavefront.from(Vec.ZERO, Vec.ZERO, Vec.ZERO, Vec.ZERO, Complex.ZERO, Penumbra.NONE),
          Vec.ZERO,
          null,
          -1,
          0);

  private final Words words = new Words(0);
  private final FanPlace start;
  private final FanPlace end;
  private final long allRays;

  /** A ray of a fan, and how many rays of all fans come before it. */
  record FanPlace(int fan, int ray, long before) {
    static final FanPlace FIRST = new FanPlace(0, 0, 0);
  }

  /** A group whose last ray is the one before {@code end} in the batch. */
  private record PlacedGroup(RayGroup group, int end) {}

  /** Whole groups from some place on: one, and more while they stay within {@code maxRays}. */
  RayBatch(List<Fan> fans, long allRays, FanPlace start, int maxRays, int maxGroupRays) {
    this.start = start;
    this.allRays = allRays;
    int fan = start.fan;
    int index = start.ray;
    int size = 0;
    List<PlacedGroup> groups = new ArrayList<>();
    while (fan < fans.size()) {
      RayGroup group = RayGroup.from(fans.get(fan), index, maxGroupRays);
      if (size > 0 && size + group.rays() > maxRays) {
        break;
      }
      size += group.rays();
      groups.add(new PlacedGroup(group, size));
      index += group.rays();
      if (index == group.fan().rays()) {
        fan++;
        index = 0;
      }
    }
    end = new FanPlace(fan, index, start.before + size);
    for (Words packed : Parallel.map(groups, RayBatch::pack)) {
      words.add(packed.array(), 0, packed.size());
    }
  }

  FanPlace start() {
    return start;
  }

  FanPlace end() {
    return end;
  }

  public long raysBefore() {
    return start.before;
  }

  public int size() {
    return (int) (end.before - start.before);
  }

  public Words words() {
    return words;
  }

  /** This batch's share of the work on all rays. */
  public Progress within(Progress all) {
    return all.part((double) start.before / allRays, (double) end.before / allRays);
  }

  /** Adds up each ray's segments; negative where the device cut a loop short. */
  public static long total(int[] segments) {
    long total = 0;
    for (int count : segments) {
      if (count > Limits.SEGMENTS_A_RAY) {
        throw Tracer.tooManySegments();
      }
      if (count < 0) {
        return count;
      }
      total += count;
    }
    return total;
  }

  private static Words pack(PlacedGroup placed) {
    RayGroup group = placed.group;
    Words words = new Words(LAUNCH.words() * group.rays());
    for (int index = group.first(); index < group.first() + group.rays(); index++) {
      add(Objects.requireNonNullElse(group.fan().ray(index), NO_RAY), placed.end, words);
    }
    return words;
  }

  private static void add(Ray ray, int groupEnd, Words words) {
    Wavefront wave = ray.wave();
    Penumbra penumbra = wave.penumbra();
    LAUNCH
        .appendTo(words)
        .vector("source", wave.axis().origin())
        .vector("start", ray.start())
        .vector("right", wave.right().direction())
        .vector("axis", ray.direction())
        .vector("left", wave.left().direction())
        .complex("gain", wave.gain())
        .real("source_distance", penumbra.sourceDistance())
        .real("detune", penumbra.detune())
        .real("detune_slope", penumbra.slope())
        .real("length", wave.length())
        .whole("from", ray.from() == null ? -1 : ray.from().index())
        .whole("zone", ray.zone())
        .whole("interactions", ray.interactionsLeft())
        .whole("group_end", groupEnd)
        .end();
  }
}
