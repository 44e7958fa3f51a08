package org.wallray.internal.propagation.diffraction;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.propagation.trace.Branch;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Step;
import org.wallray.internal.propagation.trace.Tracer;

/** Follows a fan's rays as beams, and finds each pair of neighbours that a wall parts. */
final class BeamWalk {
  /** One ray's segment, and what becomes of it at its end. */
  record Sample(int index, List<Branch> branches, Step step) {}

  /** The branches taken so far, and a way to any ray of the fan that takes them too. */
  private record History(List<Branch> branches, IntFunction<@Nullable Ray> rayAt) {}

  /** Neighbouring rays with one history, whose next steps differ. */
  record Gap(Sample one, Sample other) {}

  private final Tracer tracer;
  private final List<Gap> gaps = new ArrayList<>();

  private BeamWalk(Tracer tracer) {
    this.tracer = tracer;
  }

  /**
   * Walks the rays from {@code first} to {@code last}, looking closer where strides disagree. Beams
   * that {@code tracer} prunes are not followed.
   */
  static List<Gap> gaps(Tracer tracer, Fan fan, int first, int last, int stride) {
    List<Integer> indices = new ArrayList<>();
    List<@Nullable Ray> rays = new ArrayList<>();
    for (int index = first; index < last + stride; index += stride) {
      indices.add(Math.min(index, last));
      rays.add(fan.ray(Math.min(index, last)));
    }
    BeamWalk walk = new BeamWalk(tracer);
    walk.follow(new History(List.of(), fan::ray), indices, rays);
    return walk.gaps;
  }

  /** For rays with one history. */
  private void follow(History history, List<Integer> indices, List<@Nullable Ray> rays) {
    List<Sample> beam = new ArrayList<>();
    int count = rays.size();
    Hit[] hits = new Hit[count];
    boolean[] strong = new boolean[count + 2];
    for (int i = 0; i < count; i++) {
      Ray ray = rays.get(i);
      if (ray != null) {
        hits[i] = tracer.firstHit(ray);
        strong[i + 1] = tracer.keeps(ray, hits[i]);
      }
    }
    for (int i = 0; i < count; i++) {
      Ray ray = rays.get(i);
      if (ray != null && (strong[i] || strong[i + 1] || strong[i + 2])) {
        extend(
            beam, new Sample(indices.get(i), history.branches, tracer.step(ray, hits[i])), history);
      } else {
        finish(beam, history);
      }
    }
    finish(beam, history);
  }

  /** Adds a sample to the beam, bisecting to the very ray where their outcomes part. */
  private void extend(List<Sample> beam, Sample next, History history) {
    Sample last = beam.isEmpty() ? next : beam.get(beam.size() - 1);
    if (last.step.outcome() != next.step.outcome()) {
      int middle = (last.index + next.index) / 2;
      Ray between = middle > last.index ? history.rayAt.apply(middle) : null;
      if (between != null && between.zone() == next.step.ray().zone()) {
        extend(beam, new Sample(middle, history.branches, tracer.step(between)), history);
        extend(beam, next, history);
        return;
      }
      if (middle == last.index) {
        gaps.add(new Gap(last, next));
      }
      finish(beam, history);
    }
    beam.add(next);
  }

  private void finish(List<Sample> beam, History history) {
    List<Sample> done = List.copyOf(beam);
    beam.clear();
    if (done.size() > 1 && done.get(0).step.meeting() != null) {
      Branch.BOTH.forEach(branch -> branch(done, history, branch));
    }
  }

  private void branch(List<Sample> beam, History history, Branch branch) {
    List<Integer> indices = new ArrayList<>(beam.size());
    List<@Nullable Ray> rays = new ArrayList<>(beam.size());
    for (Sample sample : beam) {
      indices.add(sample.index);
      rays.add(sample.step.next(branch));
    }
    List<Branch> branches = new ArrayList<>(history.branches);
    branches.add(branch);
    long outcome = beam.get(0).step.outcome();
    follow(
        new History(branches, index -> rayAfter(history, index, outcome, branch)), indices, rays);
  }

  /** A ray of the fan one step on from a history; null if that step has another outcome. */
  private @Nullable Ray rayAfter(History history, int index, long outcome, Branch branch) {
    Ray parent = history.rayAt.apply(index);
    Step step = parent == null ? null : tracer.step(parent);
    return step == null || step.outcome() != outcome ? null : step.next(branch);
  }
}
