package org.wallray.internal.engine.opencl.tiled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.Program;
import org.wallray.internal.engine.opencl.runtime.Struct;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.engine.opencl.shared.DeviceWorld;
import org.wallray.internal.engine.opencl.shared.RayBatch;
import org.wallray.internal.engine.opencl.shared.Tuning;
import org.wallray.internal.propagation.launch.RayPlan;

/** Launches record_routes.cl, find_runs.cl and fit_beams.cl: rays in, beams out. */
final class BeamTracer {
  private static final Struct RUN = Struct.declaredIn("fit_beams.cl", "Run");
  private static final Struct MARK = Struct.declaredIn("find_runs.cl", "Mark");
  private static final int MARK_ROUTE = MARK.offset("ulong", "route");
  private static final int MARK_RAY = MARK.offset("int", "ray");
  private static final int MARK_BITS = MARK.offset("int", "bits");

  private static final int MAX_BATCH_RAYS = 1 << 16;
  private static final int RUNS_A_FIT = 1 << 16;

  /** The whole tree of the paper's n_max = 5. */
  private static final int FIRST_CAPACITY = 64;

  private static final int MOST_SPARE_CAPACITY = 2048;

  /** Its words, twice while they grow, and its area for binning. */
  private static final int HEAP_BYTES_A_BEAM = 900;

  private static final int FIRST_RUN_CAPACITY = 1 << 14;

  /** Bits of a mark in find_runs.cl. */
  private static final int RUN_BEGINS = 1;

  private static final int RUN_ENDS = 2;

  /** Two binary searches for each of this many segments stay within llvmpipe's loop limit. */
  private static final int MAX_SEGMENTS_WITH_LOOP_LIMIT = 2000;

  private final Device device;
  private final Tuning tuning;
  private final DeviceWorld world;
  private final Buffer launches;
  private final Buffer routes;
  private final Buffer segments;
  private final Buffer runs;
  private final Buffer runCount;
  private final Buffer fitted;
  private int capacity = FIRST_CAPACITY;
  private int runCapacity = FIRST_RUN_CAPACITY;
  private long segmentsTraced;

  /** Neighbouring rays with one route. The order is that of the sum, whatever the batches were. */
  private record Run(long route, int firstRay, int rays) implements Comparable<Run> {
    @Override
    public int compareTo(Run other) {
      return firstRay != other.firstRay
          ? Integer.compare(firstRay, other.firstRay)
          : Long.compare(route, other.route);
    }
  }

  private record Mark(long route, int ray, int bits) implements Comparable<Mark> {
    @Override
    public int compareTo(Mark other) {
      return route != other.route
          ? Long.compare(route, other.route)
          : Integer.compare(ray, other.ray);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Shared by many; never compared.
  private record Fit(Run run, int[] readBack, int index) {}

  BeamTracer(Context context, Tuning tuning, DeviceWorld world) {

    device = context.device();
    this.tuning = tuning;
    this.world = world;
    launches = context.buffer();
    routes = context.buffer();
    segments = context.buffer();
    runs = context.buffer();
    runCount = context.buffer();
    fitted = context.buffer();
  }

  void prepare(Program program) {
    recordKernel(program, 0).warmUp();
    findKernel(program, 0).warmUp();
    fitKernel(program).warmUp();
  }

  /** The segments that the last {@link #trace} followed. */
  long segments() {
    return segmentsTraced;
  }

  Beams trace(Program program, RayPlan plan, Progress progress) {
    Beams beams = new Beams();
    segmentsTraced = 0;
    capacity = FIRST_CAPACITY;
    long mostBeams =
        Math.min(
            Math.min(device.maxBufferBytes(), Integer.MAX_VALUE)
                / ((long) Integer.BYTES * Beams.WORDS),
            Runtime.getRuntime().maxMemory() / HEAP_BYTES_A_BEAM);
    RayBatch batch = new RayBatch(plan);
    while (batch.next(
        (int) Math.min(MAX_BATCH_RAYS, tuning.bufferBytes() / 4 / Long.BYTES / capacity))) {
      if (record(program, batch, batch.within(progress))) {
        fit(program, findRuns(program, batch.size()), beams, batch.within(progress));
        if (beams.count() > mostBeams) {
          throw tooManyBeams(device);
        }
      } else {
        batch.rewind();
      }
    }
    return beams;
  }

  static DeviceException tooManyBeams(Device device) {
    return new DeviceException(
        device,
        "the tiled path has too many beams to hold; `accumulate(ATOMIC)` holds none, and `prune` makes fewer",
        null);
  }

  /** Returns false, with more room for next time, where a ray's routes did not fit. */
  private boolean record(Program program, RayBatch batch, Progress progress) {
    launches.write(batch.words());
    routes.reserve((long) Long.BYTES * capacity * batch.size());
    segments.reserve((long) Integer.BYTES * batch.size());
    recordKernel(program, batch.size()).forgetPace();
    recordKernel(program, batch.size()).run(batch.size(), progress::update);
    int[] counts = segments.read(batch.size());
    long total = RayBatch.total(counts);
    int most = 0;
    for (int count : counts) {
      most = Math.max(most, count);
    }
    if (total < 0 || (device.limitsLoops() && most > MAX_SEGMENTS_WITH_LOOP_LIMIT)) {
      throw DeviceException.loopLimit(device);
    }
    if (most > capacity) {
      capacity = most + Math.min(most / 2, MOST_SPARE_CAPACITY);
      return false;
    }
    segmentsTraced += total;
    return true;
  }

  private List<Run> findRuns(Program program, int rays) {
    int found;
    do {
      runs.reserve(MARK.bytes() * runCapacity);
      runCount.write(new int[1], 1);
      findKernel(program, rays).run(rays, fraction -> {});
      found = runCount.read(1)[0];
    } while (growRuns(found));
    int[] words = runs.read(MARK.words() * found);
    Mark[] marks = new Mark[found];
    for (int i = 0, at = 0; i < found; i++, at += MARK.words()) {
      marks[i] =
          new Mark(
              Integer.toUnsignedLong(words[at + MARK_ROUTE])
                  | (long) words[at + MARK_ROUTE + 1] << 32,
              words[at + MARK_RAY],
              words[at + MARK_BITS]);
    }
    Arrays.sort(marks);
    List<Run> list = new ArrayList<>(found);
    int first = 0;
    for (Mark mark : marks) {
      first = (mark.bits & RUN_BEGINS) != 0 ? mark.ray : first;
      if ((mark.bits & RUN_ENDS) != 0) {
        list.add(new Run(mark.route, first, mark.ray - first + 1));
      }
    }
    return list;
  }

  private boolean growRuns(int needed) {
    boolean overflowed = needed > runCapacity;
    runCapacity = overflowed ? needed + needed / 2 : runCapacity;
    return overflowed;
  }

  /** Halves each run that one beam cannot describe. A single ray always can be. */
  private void fit(Program program, List<Run> found, Beams beams, Progress progress) {
    List<Fit> fits = new ArrayList<>(found.size());
    List<Run> waiting = new ArrayList<>(found);
    for (int done = 0; done < waiting.size(); ) {
      List<Run> round =
          List.copyOf(waiting.subList(done, Math.min(waiting.size(), done + RUNS_A_FIT)));
      done += round.size();
      progress.update(1);
      int[] readBack = fitRound(program, round);
      for (int i = 0; i < round.size(); i++) {
        Run run = round.get(i);
        if (Beams.fits(readBack, i, device)) {
          fits.add(new Fit(run, readBack, i));
        } else if (run.rays > 1) {
          waiting.add(new Run(run.route, run.firstRay, run.rays / 2));
          waiting.add(new Run(run.route, run.firstRay + run.rays / 2, run.rays - run.rays / 2));
        }
      }
    }
    fits.sort((a, b) -> a.run.compareTo(b.run));
    fits.forEach(fit -> beams.add(fit.readBack, fit.index));
  }

  private int[] fitRound(Program program, List<Run> round) {
    Words words = new Words(RUN.words() * round.size());
    for (Run run : round) {
      RUN.appendTo(words)
          .bits("route", run.route)
          .whole("first_ray", run.firstRay)
          .whole("rays", run.rays)
          .end();
    }
    runs.write(words);
    fitted.reserve((long) Integer.BYTES * Beams.WORDS * round.size());
    fitKernel(program).run(round.size(), fraction -> {});
    return fitted.read(Beams.WORDS * round.size());
  }

  private Kernel recordKernel(Program program, int rays) {
    return program
        .kernel("record_routes")
        .bind(world.geometry(), world.method(), launches, rays, capacity, routes, segments);
  }

  private Kernel findKernel(Program program, int rays) {
    return program
        .kernel("find_runs")
        .bind(launches, rays, routes, segments, runCapacity, runs, runCount);
  }

  private Kernel fitKernel(Program program) {
    return program
        .kernel("fit_beams")
        .bind(world.geometry(), world.method(), launches, runs, fitted);
  }
}
