package org.wallray.internal.propagation.diffraction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.propagation.trace.Branch;
import org.wallray.internal.propagation.trace.Fan;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Step;
import org.wallray.internal.propagation.trace.Tracer;

/**
 * Follows a fan's rays as beams, one wall at a time, and finds each pair of neighbours that a wall
 * parts. Only every so many rays are traced; between two that part, it bisects to the very pair.
 */
final class BeamWalk {
  /** A ray of the fan, the wall that it is about to meet, and its {@link Tracer#prominence}. */
  private record SearchRay(int index, Ray ray, @Nullable Hit hit, double prominence) {}

  /** Some rays with one history, on their way to the next wall. */
  static final class Bundle {
    private final Route history;
    private final List<SearchRay> samples = new ArrayList<>();
    private double prominence;

    private Bundle(Route history) {
      this.history = history;
    }

    /** That of its strongest ray. */
    double prominence() {
      return prominence;
    }
  }

  /** Neighbouring rays with one history, whose next steps differ. */
  record Neighbours(Lineage cause, Step one, Step other) {}

  /** The way from a fan to a beam: at each wall, the steps' outcome and the branch taken. */
  private record Route(Fan fan, @Nullable Route before, long outcome, Branch branch) {
    List<Branch> branches() {
      List<Branch> branches = before == null ? new ArrayList<>() : before.branches();
      if (before != null) {
        branches.add(branch);
      }
      return branches;
    }
  }

  private record Taken(int index, Step step) {}

  private final Tracer tracer;
  private final double least;
  private final int spacing;
  private final Deque<Bundle> beams = new ArrayDeque<>();
  private final List<Neighbours> gaps = new ArrayList<>();

  /**
   * @param least the prominence below which rays are not followed
   * @param spacing beyond a wall, a beam keeps its outermost rays and others this many apart
   */
  BeamWalk(Tracer tracer, double least, int spacing) {
    this.spacing = spacing;
    this.tracer = tracer;
    this.least = least;
  }

  /** The beams that wait to be advanced. */
  Deque<Bundle> beams() {
    return beams;
  }

  List<Neighbours> gaps() {
    return gaps;
  }

  /**
   * Adds the beams of every {@code stride}-th ray from {@code first}, up to and with {@code last}.
   */
  void launch(Fan fan, int first, int last, int stride) {
    List<@Nullable SearchRay> samples = new ArrayList<>();
    for (int index = first; index < last + stride; index += stride) {
      samples.add(sample(Math.min(index, last), fan.ray(Math.min(index, last))));
    }
    addStrongParts(new Route(fan, null, 0, Branch.REFLECTED), samples);
  }

  /** Takes a beam to its wall: notes where it parts there, and adds the beams that go on. */
  void advance(Bundle beam) {
    List<Taken> together = new ArrayList<>();
    for (SearchRay sample : beam.samples) {
      extend(together, new Taken(sample.index, tracer.step(sample.ray, sample.hit)), beam.history);
    }
    finish(together, beam.history);
  }

  private @Nullable SearchRay sample(int index, @Nullable Ray ray) {
    if (ray == null) {
      return null;
    }
    Hit hit = tracer.firstHit(ray);
    return new SearchRay(index, ray, hit, tracer.prominence(ray, hit).peak());
  }

  /** A weak ray stays if its neighbour is strong, since a gap may lie between them. */
  private void addStrongParts(Route history, List<@Nullable SearchRay> samples) {
    Bundle beam = new Bundle(history);
    for (int i = 0; i <= samples.size(); i++) {
      SearchRay sample = i < samples.size() ? samples.get(i) : null;
      if (sample != null
          && (isStrong(samples, i - 1) || isStrong(samples, i) || isStrong(samples, i + 1))) {
        beam.samples.add(sample);
        beam.prominence = Math.max(beam.prominence, sample.prominence);
      } else if (!beam.samples.isEmpty()) {
        if (beam.samples.size() > 1) {
          beams.push(beam);
        }
        beam = new Bundle(history);
      }
    }
  }

  private boolean isStrong(List<@Nullable SearchRay> samples, int i) {
    SearchRay sample = i >= 0 && i < samples.size() ? samples.get(i) : null;
    return sample != null && sample.prominence > least;
  }

  /** Adds a step to those with its outcome, bisecting to the very ray where outcomes part. */
  private void extend(List<Taken> together, Taken next, Route history) {
    Taken last = together.isEmpty() ? next : together.get(together.size() - 1);
    if (last.step.outcome() != next.step.outcome()) {
      int middle = (last.index + next.index) / 2;
      Ray between = middle > last.index ? rayAt(history, middle) : null;
      if (between != null && between.zone() == next.step.ray().zone()) {
        extend(together, new Taken(middle, tracer.step(between)), history);
        extend(together, next, history);
        return;
      }
      if (middle == last.index) {
        gaps.add(
            new Neighbours(
                new Lineage(history.fan, last.index, history.branches()), last.step, next.step));
      }
      finish(together, history);
    }
    together.add(next);
  }

  private void finish(List<Taken> together, Route history) {
    if (together.size() > 1 && together.get(0).step.meeting() != null) {
      for (Branch branch : Branch.BOTH) {
        List<@Nullable SearchRay> samples = new ArrayList<>(together.size());
        int due = 0;
        int last = together.get(together.size() - 1).index;
        for (Taken taken : together) {
          if (taken.index >= due || taken.index == last) {
            samples.add(sample(taken.index, taken.step.next(branch)));
            due = taken.index + spacing;
          }
        }
        addStrongParts(
            new Route(history.fan, history, together.get(0).step.outcome(), branch), samples);
      }
    }
    together.clear();
  }

  /** Any ray of the fan, after a history; null if it does not have that history. */
  private @Nullable Ray rayAt(Route history, int index) {
    if (history.before == null) {
      return history.fan.ray(index);
    }
    Ray parent = rayAt(history.before, index);
    Step step = parent == null ? null : tracer.step(parent);
    return step == null || step.outcome() != history.outcome ? null : step.next(history.branch);
  }
}
