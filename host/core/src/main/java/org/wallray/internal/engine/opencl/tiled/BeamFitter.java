package org.wallray.internal.engine.opencl.tiled;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.Program;
import org.wallray.internal.engine.opencl.runtime.Struct;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.engine.opencl.shared.DeviceWorld;

/** Launches fit_beams.cl: runs in, beams out. A run that no one beam describes is halved. */
final class BeamFitter {
  private static final Struct RUN = Struct.declaredIn("fit_beams.cl", "Run");
  private static final int VERDICT_FITS = 1;
  private static final int VERDICT_LOOP_CUT = 2;

  /**
   * A round takes runs for this share of the free slots, which leaves the rest for their halves.
   */
  private static final int SLOTS_A_RUN = 4;

  /** A run traces five paths at most, so this many take well under a second on any device. */
  private static final int RUNS_A_LAUNCH = 1 << 16;

  /** The lanes of a warp stay together if their runs take the same turns, and as many samples. */
  private static final Comparator<RayRun> ALIKE =
      Comparator.comparingLong(RayRun::turns).thenComparingInt(RayRun::rays);

  private final Device device;
  private final boolean hasWarps;
  private final DeviceWorld world;
  private final Buffer launches;
  private final BeamStore store;
  private final Buffer runs;
  private final Buffer verdicts;

  /** A run that fits, and where its beam is. */
  private record Fit(RayRun run, int slot) implements Comparable<Fit> {
    @Override
    public int compareTo(Fit other) {
      return run.compareTo(other.run);
    }
  }

  BeamFitter(Context context, DeviceWorld world, Buffer launches, BeamStore store) {
    device = context.device();
    hasWarps = context.tuning().get(Tunable.GROUP_SIZE) > 1;
    this.world = world;
    this.launches = launches;
    this.store = store;
    runs = context.buffer();
    verdicts = context.buffer();
  }

  void prepare(Program program) {
    kernel(program, 0).warmUp();
  }

  /**
   * Appends the beams of some ordered runs to the store. Their order does not depend on its size.
   *
   * @param whenFull must use the store's beams and clear it
   */
  void fit(Program program, List<RayRun> ordered, Runnable whenFull, Progress progress) {
    List<RayRun> waiting = ordered;
    while (!waiting.isEmpty()) {
      if (store.freeSlots() < SLOTS_A_RUN * Math.min(waiting.size(), 1 + store.count() / 16)) {
        whenFull.run();
      }
      waiting = fitFirst(program, waiting);
      progress.update(1 - Math.min(1, (double) waiting.size() / ordered.size()));
    }
  }

  /** Stores the first of some ordered runs, as many as there is room for, and returns the rest. */
  private List<RayRun> fitFirst(Program program, List<RayRun> waiting) {
    int taken = Math.min(waiting.size(), store.freeSlots() / SLOTS_A_RUN);
    List<Fit> fits = new ArrayList<>(taken);
    List<RayRun> round = waiting.subList(0, taken);
    while (!round.isEmpty() && round.size() <= store.freeSlots()) {
      round = fitRound(program, round, fits);
    }
    List<RayRun> rest = new ArrayList<>(waiting.subList(taken, waiting.size()));
    rest.addAll(round);
    RayRun firstLeft = rest.isEmpty() ? null : Collections.min(rest);
    Collections.sort(fits);
    for (Fit fit : fits) {
      if (firstLeft == null || fit.run.compareTo(firstLeft) < 0) {
        store.append(fit.slot);
      } else {
        // Its turn has not come, and the store may be cleared before then.
        rest.add(fit.run);
      }
    }
    Collections.sort(rest);
    return rest;
  }

  /** Adds the runs that fit to a list, and returns the halves of the others. */
  private List<RayRun> fitRound(Program program, List<RayRun> unordered, List<Fit> fits) {
    List<RayRun> round = hasWarps ? unordered.stream().sorted(ALIKE).toList() : unordered;
    Words words = new Words(RUN.words() * round.size());
    for (RayRun run : round) {
      RUN.appendTo(words)
          .bits("route", run.route())
          .whole("first_ray", run.firstRay())
          .whole("rays", run.rays())
          .end();
    }
    runs.write(words);
    verdicts.reserve((long) Integer.BYTES * round.size());
    int firstSlot = store.take(round.size());
    kernel(program, firstSlot).runBounded(round.size(), RUNS_A_LAUNCH, fraction -> {});
    int[] verdict = verdicts.read(round.size());
    List<RayRun> halves = new ArrayList<>();
    for (int i = 0; i < verdict.length; i++) {
      RayRun run = round.get(i);
      if (verdict[i] == VERDICT_LOOP_CUT) {
        throw DeviceException.loopLimit(device);
      } else if (verdict[i] == VERDICT_FITS) {
        fits.add(new Fit(run, firstSlot + i));
      } else if (run.rays() > 1) {
        halves.addAll(run.halves());
      }
    }
    return halves;
  }

  private Kernel kernel(Program program, int firstSlot) {
    return program
        .kernel("fit_beams")
        .with("geometry", world.geometry())
        .with("method", world.method())
        .with("launches", launches)
        .with("runs", runs)
        .with("first_slot", firstSlot)
        .with("beams", store.beams())
        .with("verdicts", verdicts);
  }
}
