package org.wallray.internal.engine.opencl.atomic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.KernelSource;
import org.wallray.internal.engine.opencl.runtime.Struct;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.engine.opencl.shared.Accumulator;
import org.wallray.internal.engine.opencl.shared.DeviceBand;
import org.wallray.internal.engine.opencl.shared.DeviceWorld;
import org.wallray.internal.engine.opencl.shared.RayBatch;
import org.wallray.internal.engine.opencl.shared.RayBatches;
import org.wallray.internal.engine.opencl.shared.TracingSource;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.internal.propagation.trace.Fan;

/** Launches accumulate_atomic.cl. Every band traces all rays. */
public final class AtomicAccumulator implements Accumulator {

  private static final int SUM_BYTES = 2 * Long.BYTES;
  private static final int RAYS_A_BATCH = 1 << 18;

  /** Rays differ in cost, so a launch needs this many times the items that fill a device. */
  private static final int FILLINGS = 4;

  /** A larger one's tubes would not fit in the 32 kB of local memory that every device has. */
  private static final int LARGEST_GROUP = 128;

  /** For trace_packets.cl: enough to keep its lanes full. */
  private static final int RAYS_AN_ITEM = 64;

  private static final Struct BOOKMARK = Struct.declaredIn("accumulate_atomic.cl", "Bookmark");
  private static final Struct ROUND = Struct.declaredIn("accumulate_atomic.cl", "Round");

  /** Leaves a 64-bit sum room for 128 times the plan's scale, and resolves 337 dB below it. */
  private static final double FIELD_UNITS = 0x1p56;

  /** A path gain reaches 100 on the transmitter itself. */
  private static final double POWER_UNITS = 0x1p52;

  private final Context context;
  private final Tuning tuning;
  private final KernelSource source;
  private final DeviceWorld world;
  private final DeviceBand band;
  private final Buffer launches;
  private final Buffer mapEnds;
  private final Buffer segments;
  private final Buffer bookmarks;
  private final Buffer round;
  private final Buffer sums;
  private final Buffer regions;
  private List<RaySet> plans = List.of();
  private Grid grid = new Grid(0, 0, 1, 1, 1);

  public static KernelSource source(Tuning tuning) {
    // Lanes that share must take every turn together, which a device that cuts loops would break.
    int sharedRows =
        tuning.width() > 1 || tuning.limitsLoops() ? 0 : tuning.get(Tunable.SHARED_ROWS);
    List<String> stages = new ArrayList<>();
    stages.add("tube.cl");
    stages.add(sharedRows > 0 ? "feed_together.cl" : "feed_alone.cl");
    stages.add("accumulate_atomic.cl");
    if (hasPackets(tuning)) {
      stages.addAll(List.of("packet.cl", "packet_walls.cl", "packet_feed.cl", "trace_packets.cl"));
    }
    return TracingSource.of(
        tuning,
        stages,
        " -DMERGES_TUBES=0 -DSHARED_ROWS="
            + sharedRows
            + " -DGROUP="
            + group(tuning)
            + " -DSTRETCH="
            + stretch(tuning));
  }

  private static int group(Tuning tuning) {
    return Math.min(LARGEST_GROUP, tuning.get(Tunable.GROUP_SIZE));
  }

  /** Whether sums of power take trace_packets.cl, which needs wide vectors and never pauses. */
  private static boolean hasPackets(Tuning tuning) {
    return tuning.width() >= 4 && tuning.get(Tunable.GROUP_SIZE) == 1 && neverPauses(tuning);
  }

  private static boolean neverPauses(Tuning tuning) {
    return tuning.get(Tunable.PIXELS_A_RAY) == Integer.MAX_VALUE;
  }

  /** The pixels that one work-item clears or finishes. A CPU pays for each work-item. */
  private static int stretch(Tuning tuning) {
    return tuning.width() * tuning.width();
  }

  public AtomicAccumulator(Context context) {
    // Tubes cross thousands of rows, each of which would else need a page of its own.
    this.context = context.withHostPages();
    tuning = context.tuning();
    source = source(tuning);
    world = new DeviceWorld(context);
    band = new DeviceBand(context);
    launches = context.buffer();
    mapEnds = context.buffer();
    segments = context.buffer();
    bookmarks = context.buffer();
    round = context.buffer();
    sums = context.buffer();
    regions = context.buffer();
  }

  @Override
  public void prepare() {
    clear().warmUp();
    trace(1).warmUp();
    finish(1).warmUp();
    if (hasPackets(tuning)) {
      tracing("trace_packets", 1).with("items_a_map", 1).warmUp();
    }
  }

  @Override
  public int bandRows(RaySet rays, Grid map) {
    return (int) Math.max(1, tuning.bufferBytes() / SUM_BYTES / map.nx());
  }

  @Override
  public DeviceBand band() {
    return band;
  }

  @Override
  public double loadShare() {
    return 0;
  }

  @Override
  public void load(RaySet plan, Grid newGrid, Work work, Progress progress) {
    load(List.of(plan), newGrid, work);
  }

  private void load(List<RaySet> newPlans, Grid newGrid, Work work) {
    plans = newPlans;
    grid = newGrid;
    context.account(work, Work.Stage.UPLOAD);
    world.load(newPlans);
  }

  /** As many as fill the device, while their rays make one batch and their pixels one band. */
  public int mapsAtOnce(int rays, Grid map) {
    long raysAnItem = hasPackets(tuning) ? RAYS_AN_ITEM : 1;
    long wanted = (raysAnItem * FILLINGS * tuning.fillingItems() + rays - 1) / rays;
    long fitting = Math.min(RAYS_A_BATCH / rays, tuning.bufferBytes() / SUM_BYTES / map.pixels());
    return (int) Math.max(1, Math.min(wanted, fitting));
  }

  /** The whole maps of up to {@link #mapsAtOnce} plans, whose rays share their launches. */
  public Work renderTogether(
      List<RaySet> together, Grid local, ObjIntConsumer<Band> sink, Progress progress) {
    Work work = new Work();
    band.discard();
    load(together, local, work);
    renderMaps(0, local.ny(), sink, work, progress);
    band.flush();
    return work;
  }

  @Override
  public void render(int firstRow, int rows, Consumer<Band> sink, Work work, Progress progress) {
    renderMaps(firstRow, rows, (part, map) -> sink.accept(part), work, progress);
  }

  private void renderMaps(
      int firstRow, int rows, ObjIntConsumer<Band> sink, Work work, Progress progress) {
    RaySet loaded = plans.get(0);
    // A power of two, so that scaling rounds nothing.
    double scale =
        Math.scalb(
            loaded.reception() == null ? FIELD_UNITS : POWER_UNITS,
            -(int) Math.ceil(Math.log(loaded.scale()) / Math.log(2)));
    context.account(work, Work.Stage.UPLOAD);
    band.load(loaded.geometry(), grid, firstRow, rows, plans.size());
    // One kernel both traces and accumulates.
    context.account(work, Work.Stage.ACCUMULATE);
    int pixels = band.pixels() * plans.size();
    sums.reserve((long) SUM_BYTES * pixels);
    regions.reserve((long) Integer.BYTES * band.pixels());
    int stretches = rows * plans.size() * ((grid.nx() + stretch(tuning) - 1) / stretch(tuning));
    clear().runAll(stretches);
    long traced = 0;
    List<Fan> fans = plans.stream().flatMap(plan -> plan.fans().stream()).toList();
    for (RayBatches batches = new RayBatches(fans, RAYS_A_BATCH); batches.hasNext(); ) {
      RayBatch batch = batches.next(RAYS_A_BATCH, RAYS_A_BATCH);
      launches.write(batch.words());
      mapEnds.write(mapEnds(batch));
      if (loaded.reception() != null && hasPackets(tuning)) {
        feedInPackets(batch, scale, batch.within(progress));
      } else if (!feed(batch, scale, work, batch.within(progress))) {
        renderHalves(firstRow, rows, sink, work, progress);
        return;
      }
      traced += RayBatch.total(segments.read(batch.size()));
    }
    finish(scale).runAll(stretches);
    work.traced(traced, 0);

    band.deliver(sink, work);
  }

  /**
   * Runs rounds until a batch's rays have fed all their pixels. False if the device cut a loop
   * short.
   */
  private boolean feed(RayBatch batch, double scale, Work work, Progress progress) {
    segments.reserve((long) Integer.BYTES * batch.size());
    bookmarks.clear((long) BOOKMARK.words() * batch.size());
    for (int left = batch.size(), rounds = 0; left > 0; rounds++) {
      round.clear(ROUND.words());
      Kernel trace = trace(scale);
      trace.forgetPace();
      // The number of rounds is not known, so each shows half of what is left.
      double from = 1 - Math.scalb(1.0, -rounds);
      Progress own = neverPauses(tuning) ? progress : progress.part(from, (1 + from) / 2);
      trace.runPaced(batch.size(), own::update);
      int[] outcome = round.read(ROUND.words());
      if (outcome[ROUND.offset("int", "loops_cut")] != 0) {
        return false;
      }
      work.traffic().noteItemPixels(outcome[ROUND.offset("int", "most_fed")]);
      left = outcome[ROUND.offset("int", "unfinished_rays")];
    }
    progress.update(1);
    return true;
  }

  private void feedInPackets(RayBatch batch, double scale, Progress progress) {
    segments.clear(batch.size());
    int itemsAMap = Math.max(1, batch.size() / plans.size() / RAYS_AN_ITEM);
    Kernel trace = tracing("trace_packets", scale).with("items_a_map", itemsAMap);
    trace.forgetPace();
    trace.runPaced(itemsAMap * plans.size(), progress::update);
  }

  /** For each map, the place in a batch that its rays come before. */
  private Words mapEnds(RayBatch batch) {
    int[] ends = new int[plans.size()];
    long end = -batch.raysBefore();
    for (int map = 0; map < ends.length; map++) {
      end += plans.get(map).rays();
      ends[map] = (int) Math.max(0, Math.min(end, batch.size()));
    }
    return new Words(ends.length).add(ends);
  }

  /** Where the device cut a loop short: a ray crosses fewer rows of a lower band. */
  private void renderHalves(
      int firstRow, int rows, ObjIntConsumer<Band> sink, Work work, Progress progress) {
    if (rows == 1) {
      throw DeviceException.loopLimit(context.device());
    }
    renderMaps(firstRow, rows / 2, sink, work, progress.part(0, 0.5));
    renderMaps(firstRow + rows / 2, rows - rows / 2, sink, work, progress.part(0.5, 1));
  }

  private Kernel clear() {
    return kernel("clear_sums")
        .with("band_words", band.layout)
        .with("sums", sums)
        .with("regions", regions);
  }

  private Kernel trace(double scale) {
    return tracing("trace_atomic", scale)
        .inGroupsOf(group(tuning))
        .with("map_count", plans.size())
        .with("pixels", tuning.get(Tunable.PIXELS_A_RAY))
        .with("bookmarks", bookmarks)
        .with("round", round);
  }

  private Kernel tracing(String name, double scale) {
    return kernel(name)
        .with("geometry", world.geometry())
        .with("methods", world.method())
        .with("method_words", world.methodWords())
        .with("map_ends", mapEnds)
        .with("launches", launches)
        .with("band_words", band.layout)
        .with("regions", regions)
        .with("scale", scale)
        .with("sums", sums)
        .with("segments", segments)
        .with("tallies", band.tallies);
  }

  private Kernel finish(double scale) {
    return kernel("finish_sums")
        .with("method", world.method())
        .with("band_words", band.layout)
        .with("sums", sums)
        .with("regions", regions)
        .with("per_scale", 1 / scale)
        .with("field", band.field());
  }

  private Kernel kernel(String name) {
    return context.program(source).kernel(name);
  }
}
