package org.wallray.internal.propagation.beam;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.wallray.internal.model.geometry.Hit;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.propagation.trace.Meeting;
import org.wallray.internal.propagation.trace.Ray;
import org.wallray.internal.propagation.trace.Tracer;

/**
 * Traces a group's rays side by side, and separates them wherever their routes differ. It finds the
 * same runs as record_routes.cl and find_runs.cl, which follow each ray by itself.
 */
public final class BeamTracer {
  private static final int RUNS_A_CHECK = 256;

  /** A group's beams, and the segments that they stand for. */
  public record Traced(List<Beam> beams, long segments) {}

  private final Tracer tracer;
  private final Runnable check;
  private final List<Beam> beams = new ArrayList<>();
  private final int[] segmentsOfRay;
  private double launchedSlope;
  private int runs;

  private BeamTracer(Tracer tracer, int rays, Runnable check) {
    this.tracer = tracer;
    this.check = check;
    segmentsOfRay = new int[rays];
  }

  /** {@code check} is run often, and may throw to stop the work. */
  public static Traced trace(Tracer tracer, RayGroup group, Runnable check) {
    BeamTracer walk = new BeamTracer(tracer, group.rays(), check);
    List<RaySegment> launched = new ArrayList<>(group.rays());
    for (int number = 0; number < group.rays(); number++) {
      Ray ray = group.fan().ray(group.first() + number);
      if (ray != null) {
        walk.extend(ray, number, 0, () -> ray, launched);
      }
    }
    walk.launchedSlope = launched.isEmpty() ? 0 : launched.get(0).ray().wave().penumbra().slope();
    walk.followRuns(launched);
    return new Traced(walk.beams, IntStream.of(walk.segmentsOfRay).asLongStream().sum());
  }

  /** Takes a ray to its next wall, and adds that segment to a list unless it is pruned. */
  private void extend(
      Ray ray, int number, long route, Supplier<Ray> withField, List<RaySegment> segments) {
    Hit hit = tracer.firstHit(ray);
    if (tracer.keeps(ray, hit)) {
      if (++segmentsOfRay[number] > Limits.SEGMENTS_A_RAY) {
        throw Tracer.tooManySegments();
      }
      segments.add(new RaySegment(ray, hit, number, route, withField));
    }
  }

  /** For segments, in the order of their launch, whose rays had one route up to their last wall. */
  private void followRuns(List<RaySegment> segments) {
    for (int start = 0, end = 1; end <= segments.size(); end++) {
      if (end == segments.size() || !segments.get(end).continuesRunOf(segments.get(end - 1))) {
        follow(segments.subList(start, end));
        start = end;
      }
    }
  }

  private void follow(List<RaySegment> run) {
    if (++runs % RUNS_A_CHECK == 0) {
      check.run();
    }
    // Each reflection, inside a wall too, reverses the order of the rays and the sign of this
    // slope.
    boolean isMirrored = run.get(0).ray().wave().penumbra().slope() * launchedSlope < 0;
    BeamFit.fit(tracer, run, isMirrored, beams::add);
    if (run.get(0).hit == null || run.get(0).ray().interactionsLeft() == 0) {
      return;
    }
    List<RaySegment> reflected = new ArrayList<>(run.size());
    List<RaySegment> transmitted = new ArrayList<>(run.size());
    for (RaySegment segment : run) {
      split(segment, reflected, transmitted);
    }

    followRuns(reflected);
    followRuns(transmitted);
  }

  private void split(RaySegment segment, List<RaySegment> reflected, List<RaySegment> transmitted) {
    Hit hit = Objects.requireNonNull(segment.hit);
    boolean hasField = tracer.pruning() != null;
    Meeting meeting =
        hasField ? tracer.meet(segment.course, hit) : tracer.meetWithoutField(segment.course, hit);
    Supplier<Meeting> whole = () -> hasField ? meeting : tracer.meet(segment.ray(), hit);
    extend(
        meeting.reflected(),
        segment.number,
        meeting.reflectedRoute(),
        () -> whole.get().reflected(),
        reflected);
    Ray passed = meeting.transmitted();
    if (passed != null) {
      extend(
          passed,
          segment.number,
          meeting.transmittedRoute(),
          () -> Objects.requireNonNull(whole.get().transmitted()),
          transmitted);
    }
  }
}
