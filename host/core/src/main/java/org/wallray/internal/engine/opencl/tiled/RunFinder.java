package org.wallray.internal.engine.opencl.tiled;

import java.util.List;
import java.util.function.BiConsumer;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.Program;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.engine.opencl.shared.DeviceWorld;
import org.wallray.internal.engine.opencl.shared.RayBatch;
import org.wallray.internal.engine.opencl.shared.RayBatches;
import org.wallray.internal.propagation.launch.RaySet;

/** Launches record_routes.cl and find_runs.cl: rays in, runs out, one batch at a time. */
final class RunFinder {

  /** Gets the device going early, and is cheap to trace again if its trees need more room. */
  private static final int FIRST_CPU_BATCH_RAYS = 1 << 12;

  /** The most routes that one group of rays may record; a group of larger trees is divided. */
  private static final int MAX_GROUP_ROUTES = 1 << 22;

  /** The whole tree of the paper's n_max = 5. */
  private static final int FIRST_CAPACITY = 64;

  private static final int MOST_SPARE_CAPACITY = 2048;
  private static final int FIRST_MARK_CAPACITY = 1 << 17;

  /** Two binary searches for each of this many segments stay within llvmpipe's loop limit. */
  private static final int MAX_SEGMENTS_WITH_LOOP_LIMIT = 2000;

  private final Device device;
  private final Tuning tuning;
  private final DeviceWorld world;
  private final Buffer launches;
  private final Buffer routes;
  private final Buffer segments;
  private final Buffer marks;
  private final Buffer markCount;

  /** The routes that each ray has room for. */
  private int capacity = FIRST_CAPACITY;

  private int markCapacity = FIRST_MARK_CAPACITY;

  RunFinder(Context context, Tuning tuning, DeviceWorld world) {
    device = context.device();
    this.tuning = tuning;
    this.world = world;
    launches = context.buffer();
    routes = context.buffer();
    segments = context.buffer();
    marks = context.buffer();
    markCount = context.buffer();
  }

  /** The rays of the batch whose runs were last handed on. */
  Buffer launches() {
    return launches;
  }

  void prepare(Program program) {
    recordKernel(program, 0).warmUp();
    findKernel(program, 0).warmUp();
  }

  /**
   * Hands each batch's runs to the visitor, with its part of the progress. Returns the segments.
   */
  long find(
      Program program, RaySet plan, BiConsumer<List<RayRun>, Progress> visitor, Progress progress) {
    long traced = 0;
    capacity = FIRST_CAPACITY;
    int firstRays = device.isFedAsGpu() ? tuning.get(Tunable.BATCH_RAYS) : FIRST_CPU_BATCH_RAYS;
    for (RayBatches batches = new RayBatches(plan.fans(), firstRays); batches.hasNext(); ) {
      RayBatch batch = batches.next(batchRays(), MAX_GROUP_ROUTES / capacity);
      Progress own = batch.within(progress);
      int[] counts = record(program, batch, own.part(0, 0.5));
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
        batches.rewindTo(batch);
      } else {
        traced += total;
        visitor.accept(
            Marks.runs(findMarks(program, batch.size()), batch.size()), own.part(0.5, 1));
      }
    }
    return traced;
  }

  private int batchRays() {
    long fitting = tuning.bufferBytes() / Long.BYTES / capacity;
    return (int)
        Math.min(tuning.get(Tunable.BATCH_RAYS), device.isFedAsGpu() ? fitting : fitting / 4);
  }

  /** Returns each ray's segments, which may be more than were recorded. */
  private int[] record(Program program, RayBatch batch, Progress progress) {
    launches.write(batch.words());
    routes.reserve((long) Long.BYTES * capacity * batch.size());
    segments.reserve((long) Integer.BYTES * batch.size());
    Kernel kernel = recordKernel(program, batch.size());
    kernel.forgetPace();
    kernel.runPaced(batch.size(), progress::update);
    return segments.read(batch.size());
  }

  private int[] findMarks(Program program, int rays) {
    while (true) {
      marks.reserve(Marks.MARK.bytes() * markCapacity);
      markCount.clear(1);
      findKernel(program, rays).runAll(rays);
      int found = markCount.read(1)[0];
      if (found <= markCapacity) {
        return marks.read(Marks.MARK.words() * found);
      }
      markCapacity = found + found / 2;
    }
  }

  private Kernel recordKernel(Program program, int rays) {
    return program
        .kernel("record_routes")
        .with("geometry", world.geometry())
        .with("method", world.method())
        .with("launches", launches)
        .with("rays", rays)
        .with("capacity", capacity)
        .with("routes", routes)
        .with("segments", segments);
  }

  private Kernel findKernel(Program program, int rays) {
    return program
        .kernel("find_runs")
        .with("launches", launches)
        .with("rays", rays)
        .with("routes", routes)
        .with("segments", segments)
        .with("capacity", markCapacity)
        .with("marks", marks)
        .with("mark_count", markCount);
  }
}
