package org.wallray.internal.engine.opencl.tiled;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.KernelSource;
import org.wallray.internal.engine.opencl.runtime.Program;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.engine.opencl.shared.Accumulator;
import org.wallray.internal.engine.opencl.shared.DeviceBand;
import org.wallray.internal.engine.opencl.shared.DeviceWorld;
import org.wallray.internal.engine.opencl.shared.TracingSource;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.beam.BeamFit;
import org.wallray.internal.propagation.beam.Interpolation;
import org.wallray.internal.propagation.launch.RaySet;

/**
 * Merges rays into beams, and sums those over strips of pixels. Where all of a plan's beams fit in
 * the store, it is traced once, however many bands and views follow. Otherwise each band traces it
 * again, and sums the store whenever that is full.
 */
public final class TiledAccumulator implements Accumulator {
  /** The share of a solve that tracing usually takes, for showing progress. */
  private static final double TRACING_SHARE = 0.4;

  private final Context context;
  private final Tuning tuning;
  private final KernelSource source;
  private final DeviceWorld world;
  private final DeviceBand band;
  private final BeamStore store;
  private final RunFinder finder;
  private final BeamFitter fitter;
  private final StripSums sums;

  private @Nullable RaySet loaded;

  /** Whether that plan has more beams than the store can hold. */
  private boolean overflows;

  private Grid grid = new Grid(0, 0, 1, 1, 1);
  private long segments;

  public static KernelSource source(Tuning tuning) {
    return TracingSource.of(
        tuning,
        List.of(
            "record_routes.cl",
            "find_runs.cl",
            "fit_beams.cl",
            "bin_beams.cl",
            "strip.cl",
            "strip_sum.cl",
            tuning.width() == 1 ? "strip_narrow.cl" : "strip_wide.cl",
            "accumulate_tiled.cl"),
        " -DMERGES_TUBES=1 -DROWS="
            + tuning.rows()
            + " -DBIN_SIDE="
            + TracingSource.BIN_SIDE
            + " -DBEAMS_A_CHUNK="
            + TracingSource.BEAMS_A_CHUNK
            + " -DLEAST_SPANS="
            + Interpolation.LEAST_SPANS
            + "f"
            + BeamFit.kernelConstants());
  }

  public TiledAccumulator(Context context) {
    this.context = context;
    tuning = context.tuning();
    source = source(tuning);
    world = new DeviceWorld(context);
    band = new DeviceBand(context);
    store = new BeamStore(context, tuning.bufferBytes());
    finder = new RunFinder(context, tuning, world);
    fitter = new BeamFitter(context, world, finder.launches(), store);
    sums = new StripSums(context, tuning, world, store, band);
  }

  @Override
  public void prepare() {
    finder.prepare(program());
    fitter.prepare(program());
    sums.prepare(program());
  }

  @Override
  public int bandRows(RaySet plan, Grid grid) {
    // A plan that each band must trace again gets as few bands as can be.
    long wanted = overflows ? Long.MAX_VALUE : tuning.get(Tunable.BAND_BYTES);
    long bytes = Math.min(tuning.bufferBytes(), wanted);
    return TracingSource.BIN_SIDE
        * (int) Math.max(1, bytes / Band.BYTES_A_PIXEL / TracingSource.BIN_SIDE / grid.nx());
  }

  @Override
  public DeviceBand band() {
    return band;
  }

  @Override
  public double loadShare() {
    return TRACING_SHARE;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Only the very same plan is known to have the same beams.
  public void load(RaySet plan, Grid newGrid, Work work, Progress progress) {
    grid = newGrid;
    if (loaded != plan) {
      loaded = null;
      context.account(work, Work.Stage.UPLOAD);
      world.load(List.of(plan));
      context.account(work, Work.Stage.TRACE);
      try {
        trace(
            plan,
            () -> {
              throw new StoreIsFull();
            },
            progress);
        overflows = false;
      } catch (StoreIsFull e) {
        overflows = true;
      }
      loaded = plan;
    }
    if (!overflows) {
      work.traced(segments, store.count());
      context.account(work, Work.Stage.ACCUMULATE);
      sums.aimAt(program(), grid);
    }
  }

  private void trace(RaySet plan, Runnable whenFull, Progress progress) {
    Program program = program();
    store.clear();
    segments =
        finder.find(
            program, plan, (runs, own) -> fitter.fit(program, runs, whenFull, own), progress);
  }

  @Override
  public void render(int firstRow, int rows, Consumer<Band> sink, Work work, Progress progress) {
    RaySet plan = Objects.requireNonNull(loaded);
    context.account(work, Work.Stage.UPLOAD);
    band.load(plan.geometry(), grid, firstRow, rows, 1);
    if (overflows) {
      traceAndSum(plan, work, progress);
    } else {
      context.account(work, Work.Stage.ACCUMULATE);
      sums.add(program(), plan, grid, false, progress);
    }
    band.deliver((part, map) -> sink.accept(part), work);
  }

  private void traceAndSum(RaySet plan, Work work, Progress progress) {
    Program program = program();
    long[] summed = {0};
    double[] done = {0};
    Runnable sumStore =
        () -> {
          context.account(work, Work.Stage.ACCUMULATE);
          sums.aimAt(program, grid);
          sums.add(program, plan, grid, summed[0] > 0, progress.part(done[0], done[0]));
          context.account(work, Work.Stage.TRACE);
          summed[0] += store.count();
          store.clear();
        };
    context.account(work, Work.Stage.TRACE);
    trace(
        plan,
        sumStore,
        fraction -> {
          done[0] = fraction;
          progress.update(fraction);
        });
    sumStore.run();
    work.traced(segments, summed[0]);
  }

  private Program program() {
    return context.program(source);
  }

  /** Ends the attempt to store all of a plan's beams. */
  private static final class StoreIsFull extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
