package org.wallray.internal.propagation.diffraction;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.Meeting;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Tracer;

/** Follows a fan's rays as beams, and finds each pair of neighbours that a wall parts. */
final class BeamWalk {
  /** One ray's segment, and what becomes of it at its end. */
  record Sample(int index, String branches, Ray ray, @Nullable Hit hit, @Nullable Meeting meeting) {
    long outcome() {
      return hit == null ? -1 : meeting == null ? hit.face().index() : meeting.route();
    }
  }

  /** The branches taken, as in {@link Lineage}, and a way to any ray that takes them too. */
  private record History(String branches, IntFunction<@Nullable Ray> rayAt) {}

  private final Tracer tracer;
  private final BiConsumer<Sample, Sample> parted;

  /** Beams that {@code tracer} prunes are not followed. */
  BeamWalk(Tracer tracer, BiConsumer<Sample, Sample> parted) {
    this.tracer = tracer;
    this.parted = parted;
  }

  /** Walks the rays from {@code first} to {@code last}, looking closer where strides disagree. */
  void walk(Fan fan, int first, int last, int stride) {
    List<Integer> indices = new ArrayList<>();
    List<@Nullable Ray> rays = new ArrayList<>();
    for (int index = first; index < last + stride; index += stride) {
      indices.add(Math.min(index, last));
      rays.add(fan.ray(Math.min(index, last)));
    }
    follow(new History("", fan::ray), indices, rays);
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
        extend(beam, sample(history, indices.get(i), ray, hits[i]), history);
      } else {
        finish(beam, history);
      }
    }
    finish(beam, history);
  }

  /** Adds a sample to the beam, bisecting to the very ray where their outcomes part. */
  private void extend(List<Sample> beam, Sample next, History history) {
    Sample last = beam.isEmpty() ? next : beam.get(beam.size() - 1);
    if (last.outcome() != next.outcome()) {
      int middle = (last.index + next.index) / 2;
      Ray between = middle > last.index ? history.rayAt.apply(middle) : null;
      if (between != null && between.zone() == next.ray.zone()) {
        extend(beam, sample(history, middle, between, tracer.firstHit(between)), history);
        extend(beam, next, history);
        return;
      }
      if (middle == last.index) {
        parted.accept(last, next);
      }
      finish(beam, history);
    }
    beam.add(next);
  }

  private void finish(List<Sample> beam, History history) {
    List<Sample> done = List.copyOf(beam);
    beam.clear();
    if (done.size() > 1 && done.get(0).meeting != null) {
      branch(done, history, 'R', Meeting::reflected);
      branch(done, history, 'T', Meeting::transmitted);
    }
  }

  private void branch(
      List<Sample> beam, History history, char letter, Function<Meeting, @Nullable Ray> child) {
    List<Integer> indices = new ArrayList<>(beam.size());
    List<@Nullable Ray> rays = new ArrayList<>(beam.size());
    for (Sample sample : beam) {
      indices.add(sample.index);
      rays.add(child.apply(Objects.requireNonNull(sample.meeting)));
    }
    long outcome = beam.get(0).outcome();
    follow(
        new History(
            history.branches + letter,
            index -> {
              Ray parent = history.rayAt.apply(index);
              Sample sample =
                  parent == null ? null : sample(history, index, parent, tracer.firstHit(parent));
              return sample == null || sample.meeting == null || sample.outcome() != outcome
                  ? null
                  : child.apply(sample.meeting);
            }),
        indices,
        rays);
  }

  private Sample sample(History history, int index, Ray ray, @Nullable Hit hit) {
    return new Sample(
        index,
        history.branches,
        ray,
        hit,
        hit == null || ray.interactionsLeft() == 0 ? null : tracer.meet(ray, hit));
  }
}
