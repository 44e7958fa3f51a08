package org.wallray.internal.engine.opencl.tiled;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.Program;
import org.wallray.internal.engine.opencl.shared.Accumulator;
import org.wallray.internal.engine.opencl.shared.DeviceBand;
import org.wallray.internal.engine.opencl.shared.DeviceWorld;
import org.wallray.internal.engine.opencl.shared.Tuning;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.propagation.launch.RayPlan;

/** Launches accumulate_tiled.cl. A plan is traced once, however many bands and views follow. */
public final class TiledAccumulator implements Accumulator {
  /** The share of a path's field that interpolation along a strip may miss, at the worst angle. */
  private static final double INTERPOLATION_ERROR = 1e-3;

  /**
   * On a CPU a band should still be in the cache when it is written; a GPU needs larger launches.
   */
  private static final int CPU_BAND_BYTES = 1 << 24;

  private static final int GPU_BAND_BYTES = 1 << 27;

  /** Under a second's work on any device. */
  private static final long CONTRIBUTIONS_A_LAUNCH = 1L << 30;

  private final Context context;
  private final Tuning tuning;
  private final DeviceWorld world;
  private final DeviceBand band;
  private final BeamTracer tracer;
  private final Buffer beamBuffer;
  private final Buffer binBuffer;
  private @Nullable Traced traced;
  private @Nullable View view;

  private record Traced(RayPlan plan, Beams beams) {}

  private record View(RayPlan plan, Grid grid, BeamBins bins) {}

  public TiledAccumulator(Context context, Tuning tuning) {
    this.context = context;
    this.tuning = tuning;
    world = new DeviceWorld(context);
    band = new DeviceBand(context);
    tracer = new BeamTracer(context, tuning, world);
    beamBuffer = context.buffer();
    binBuffer = context.buffer();
  }

  @Override
  public void prepare(Method method) {
    tracer.prepare(program(method));
    kernel(method, 0, share -> 0).warmUp();
  }

  @Override
  public int bandRows(RayPlan plan, Grid grid) {
    long bytes =
        Math.min(tuning.bufferBytes(), context.device().isGpu() ? GPU_BAND_BYTES : CPU_BAND_BYTES);
    return Tuning.BIN_SIDE
        * (int) Math.max(1, bytes / Band.BYTES_A_PIXEL / Tuning.BIN_SIDE / grid.nx());
  }

  @Override
  public double loadShare() {
    return 0.2;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Only the very same plan is known to have the same beams.
  public void load(RayPlan plan, Grid grid, Work work, Progress progress) {
    if (traced == null || traced.plan != plan) {
      traced = null;
      world.load(plan);
      work.addSeconds(Work.Stage.UPLOAD, context.takeSeconds());
      Beams beams = tracer.trace(program(plan.method()), plan, progress);
      beamBuffer.write(beams.words());
      work.addSeconds(Work.Stage.TRACE, context.takeSeconds());
      traced = new Traced(plan, beams);
    }
    work.traced(tracer.segments(), traced.beams.count());
    view = new View(plan, grid, new BeamBins(traced.beams, grid, plan.geometry().margin()));
  }

  @Override
  public void render(int firstRow, int rows, Consumer<Band> sink, Work work, Progress progress) {
    View shown = Objects.requireNonNull(view);
    int[] table =
        shown.bins.table(
            firstRow,
            rows,
            rows > Tuning.BIN_SIDE ? tuning.bufferBytes() / Integer.BYTES : Integer.MAX_VALUE - 8);
    if (table == null) {
      renderHalves(firstRow, rows, sink, work, progress);
      return;
    }
    band.load(shown.plan.geometry(), shown.grid, firstRow, rows);
    binBuffer.write(table, table.length);
    work.addSeconds(Work.Stage.UPLOAD, context.takeSeconds());
    int strips =
        (shown.grid.nx() + tuning.width() - 1)
            / tuning.width()
            * ((rows + tuning.rows() - 1) / tuning.rows());
    int longest = BeamBins.longestList(table);
    int passes = Math.max(1, (longest + tuning.beamsAPass() - 1) / tuning.beamsAPass());
    for (int pass = 0; pass < passes; pass++) {
      Kernel kernel =
          kernel(shown.plan.method(), pass, share -> farRadius(shown, tuning.rows() / share));
      // Empty strips say nothing of the pace of full ones, so the longest list bounds a launch too.
      long mostStrips =
          CONTRIBUTIONS_A_LAUNCH
              / ((long) tuning.width()
                  * tuning.rows()
                  * Math.max(1, Math.min(longest, tuning.beamsAPass())));
      kernel.run(
          strips,
          (int) Math.min(strips, mostStrips),
          progress.part((double) pass / passes, (pass + 1.0) / passes)::update);
    }
    work.addSeconds(Work.Stage.ACCUMULATE, context.takeSeconds());
    band.deliver(sink, work);
  }

  /** Where a band's lists of beams are too long for one buffer. */
  private void renderHalves(
      int firstRow, int rows, Consumer<Band> sink, Work work, Progress progress) {
    if (rows <= Tuning.BIN_SIDE) {
      throw BeamTracer.tooManyBeams(context.device());
    }
    int lower = (rows / 2 + Tuning.BIN_SIDE - 1) / Tuning.BIN_SIDE * Tuning.BIN_SIDE;
    render(firstRow, lower, sink, work, progress.part(0, 0.5));
    render(firstRow + lower, rows - lower, sink, work, progress.part(0.5, 1));
  }

  /**
   * How far from its source a beam may be interpolated over some rows. Over a half-length a, a
   * parabola misses the square of the phase's curvature, (k a² / 2r)² / 8, and cubic terms of about
   * 0.3 k a³ / r².
   */
  private double farRadius(View shown, int rows) {
    if (shown.plan.reception() != null) {
      return Double.POSITIVE_INFINITY;
    }
    double k = shown.plan.geometry().wavenumber();
    double a = rows * shown.grid.pixel() / 2;
    double radius =
        Math.sqrt((Math.pow(k * a * a / 2, 2) / 8 + 0.3 * k * a * a * a) / INTERPOLATION_ERROR);
    // The amplitude's own curvature, and the strip's corner nearest to the source.
    return Math.max(radius, 10 * a) + (tuning.rows() + tuning.width()) * shown.grid.pixel() / 2;
  }

  /**
   * {@code radius} is the least for interpolating over a whole strip (1), a half (2) and a quarter.
   */
  private Kernel kernel(Method method, int pass, IntToDoubleFunction radius) {
    return program(method)
        .kernel("accumulate_tiles")
        .bind(
            world.geometry(),
            world.method(),
            beamBuffer,
            binBuffer,
            pass * tuning.beamsAPass(),
            tuning.beamsAPass(),
            band.layout,
            radius.applyAsDouble(1),
            radius.applyAsDouble(2),
            radius.applyAsDouble(4),
            band.field,
            band.tallies);
  }

  private Program program(Method method) {
    return tuning.program(
        context,
        method.maxInteractions(),
        "record_routes.cl",
        "find_runs.cl",
        "fit_beams.cl",
        "strip.cl",
        "strip_sum.cl",
        "accumulate_tiled.cl");
  }
}
