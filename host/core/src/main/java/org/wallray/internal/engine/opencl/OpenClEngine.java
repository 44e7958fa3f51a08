package org.wallray.internal.engine.opencl;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.opencl.atomic.AtomicAccumulator;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.engine.opencl.shared.Accumulator;
import org.wallray.internal.engine.opencl.shared.TracingSource;
import org.wallray.internal.engine.opencl.tiled.TiledAccumulator;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;

/** Solves in single precision on one or more OpenCL devices, which share the map's bands. */
public final class OpenClEngine implements Engine {
  /** With several devices, each should get a few bands, so that a faster one can take more. */
  private static final int BANDS_A_DEVICE = 4;

  private final List<Context> contexts = new ArrayList<>();
  private final List<Accumulator> accumulators = new ArrayList<>();
  private final Accumulation accumulation;

  public OpenClEngine(Device device, Accumulation accumulation) {
    this(List.of(device), accumulation, Tuning::of);
  }

  /** {@code accumulation} is atomic or tiled. */
  public OpenClEngine(
      List<Device> devices, Accumulation accumulation, Function<Device, Tuning> tunings) {
    this.accumulation = accumulation;
    for (Device device : devices) {
      Context context = new Context(device, tunings.apply(device));
      contexts.add(context);

      accumulators.add(
          accumulation == Accumulation.ATOMIC
              ? new AtomicAccumulator(context)
              : new TiledAccumulator(context));
    }
  }

  /**
   * Changes with the driver, the kernels, their tuning or the release, when what was measured may
   * no longer hold.
   */
  public static String identity(Device device) {
    Tuning tuning = Tuning.of(device);
    return device.identity()
        + OpenClEngine.class.getPackage().getImplementationVersion()
        + tuning
        + AtomicAccumulator.source(tuning).text()
        + TiledAccumulator.source(tuning).text();
  }

  @Override
  public Description description() {
    return new Description(
        EngineKind.OPENCL,
        accumulation,
        contexts.stream()
            .map(context -> context.device().name())
            .collect(Collectors.joining(" + ")),
        contexts.stream()
            .map(context -> context.device().type())
            .distinct()
            .collect(Collectors.joining(" + ")));
  }

  /** Bytes held on the devices. */
  public long allocatedBytes() {
    return contexts.stream().mapToLong(Context::allocatedBytes).sum();
  }

  @Override
  public void prepare() {
    accumulators.forEach(Accumulator::prepare);
  }

  @Override
  public Work solve(RaySet plan, Grid grid, Consumer<Band> sink, Progress progress) {
    Solve solve = new Solve(plan, grid.relativeTo(plan.geometry().origin()), sink, progress);
    List<CompletableFuture<Void>> others =
        accumulators.stream()
            .skip(1)
            .map(
                accumulator ->
                    CompletableFuture.runAsync(
                        () -> solve.workOn(accumulator),
                        task -> new Thread(task, "wallray-device").start()))
            .toList();
    solve.workOn(accumulators.get(0));
    // Even when interrupted: the caller may close the devices next.
    others.forEach(CompletableFuture::join);
    return solve.result();
  }

  @Override
  public int plansAtOnce(int rays, Grid grid) {
    return accumulators.size() == 1 && accumulators.get(0) instanceof AtomicAccumulator atomic
        ? atomic.mapsAtOnce(rays, grid)
        : 1;
  }

  @Override
  public Work solveTogether(
      List<RaySet> plans, Grid grid, ObjIntConsumer<Band> sink, Progress progress) {
    if (plans.size() > 1 && accumulators.get(0) instanceof AtomicAccumulator atomic) {
      return atomic.renderTogether(
          plans, grid.relativeTo(plans.get(0).geometry().origin()), sink, progress);
    }
    return Engine.super.solveTogether(plans, grid, sink, progress);
  }

  @Override
  public void close() {
    contexts.forEach(Context::close);
  }

  /** The bands of one map, handed out to whichever device is free. */
  private final class Solve {
    private final RaySet plan;
    private final Grid grid;
    private final Consumer<Band> sink;
    private final Progress progress;
    private final Work work = new Work();

    private int nextRow;
    private double rowsDone;
    private @Nullable Throwable failure;

    Solve(RaySet plan, Grid grid, Consumer<Band> sink, Progress progress) {
      this.plan = plan;
      this.grid = grid;
      this.sink = sink;
      this.progress = progress;
    }

    private int bandRows(Accumulator accumulator) {
      int rows = accumulator.bandRows(plan, grid);
      int share =
          TracingSource.BIN_SIDE
              * Math.max(
                  1, grid.ny() / (BANDS_A_DEVICE * accumulators.size() * TracingSource.BIN_SIDE));
      return accumulators.size() == 1 ? rows : Math.min(rows, share);
    }

    void workOn(Accumulator accumulator) {
      try {
        accumulator.band().discard();
        double loadShare = accumulator.loadShare();
        accumulator.load(plan, grid, work, fraction -> advance(0, loadShare * fraction, loadShare));
        int bandRows = bandRows(accumulator);
        for (int first = takeBand(bandRows); first < grid.ny(); first = takeBand(bandRows)) {
          int rows = Math.min(bandRows, grid.ny() - first);
          double[] reported = {0};
          accumulator.render(
              first,
              rows,
              this::deliver,
              work,
              fraction -> {
                advance(rows * (fraction - reported[0]), loadShare, loadShare);
                reported[0] = fraction;
              });
        }
        accumulator.band().flush();
      } catch (RuntimeException | Error e) {
        fail(e);
      }
    }

    private synchronized int takeBand(int bandRows) {
      int first = failure == null ? nextRow : grid.ny();
      nextRow = (int) Math.min(grid.ny(), (long) first + bandRows);
      return first;
    }

    private synchronized void advance(double moreRows, double loaded, double loadShare) {
      if (failure != null) {
        throw new CancellationException("another device has failed");
      }
      rowsDone += moreRows;
      progress.update(loaded + (1 - loadShare) * rowsDone / grid.ny());
    }

    private synchronized void deliver(Band band) {
      sink.accept(band);
    }

    synchronized void fail(Throwable cause) {
      failure = failure == null ? cause : failure;
    }

    synchronized Work result() {
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      return work;
    }
  }
}
