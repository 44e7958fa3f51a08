package org.wallray.internal.engine.fdtd;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.KernelSource;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.math.Complex;
import org.wallray.option.EngineKind;

/** Launches fdtd.cl. */
public final class OpenClStepper implements Stepper {
  /** The rows that a CPU core works on at once should fit a second-level cache of this size. */
  private static final int CACHE_BYTES = 640 << 10;

  private static final int MAX_STEPS_AT_ONCE = 24;

  private final Context context;
  private final YeeGrid grid;
  private final int width;
  private final Kernel kernel;
  private final Buffer u;
  private final Buffer drive;

  public OpenClStepper(Device device, YeeGrid grid) {
    this(device, grid, device.vectorWidth());
  }

  /** Of the kernels, for so many cells a work-item. */
  public static KernelSource source(int width) {
    return new KernelSource(
        List.of("complex.cl", "lanes.cl", "fdtd.cl"),
        "-DWIDTH=" + width + " -DBLOCK=" + Lattice.BLOCK + " -DPML_CELLS=" + Lattice.PML_CELLS);
  }

  /** A width of 1 takes the way of GPUs: one cell a work-item. */
  public OpenClStepper(Device device, YeeGrid grid, int width) {
    this.grid = grid;
    this.width = width;
    context = new Context(device);

    int cells = grid.columns * grid.rows;
    u = zeros(cells);
    drive = context.buffer();
    kernel =
        context
            .program(source(width))
            .kernel(width == 1 ? "half_step" : "many_steps")
            .with("columns", grid.columns)
            .with("rows", grid.rows)
            .with("air_u", grid.airU)
            .with("air_v", grid.airV)
            .with("u", u)
            .with("vx", zeros(cells))
            .with("vy", zeros(cells))
            .with("psi", zeros(grid.psiSize()))
            .with("blocks", context.buffer().write(grid.blocks, grid.blocks.length))
            .with("coefficients", context.buffer().write(new Words(0).add(grid.coefficients)))
            .with("pml", context.buffer().write(new Words(0).add(grid.pml)))
            .with("sources", context.buffer().write(grid.sources, grid.sources.length))
            .with("drive", drive);
    (width == 1 ? halfStep(0) : manySteps(0, 0, 1, false)).warmUp();
  }

  private Buffer zeros(int floats) {
    return context.buffer().clear(floats);
  }

  @Override
  public Engine.Description description() {
    return new Engine.Description(
        EngineKind.OPENCL, null, context.device().name(), context.device().type());
  }

  @Override
  public void advance(List<Complex> values) {
    Words words = new Words(2 * values.size());
    values.forEach(words::add);
    kernel.with("drive", drive.write(words));
    if (width == 1) {
      queueHalfSteps(values.size());
    } else {
      queueBlocksOfSteps(values.size());
    }
    context.finish();
  }

  private void queueHalfSteps(int count) {

    for (int half = 0; half < 2 * count; half++) {
      halfStep(half).runAll(grid.columns * (grid.rows - 1));
    }
  }

  private void queueBlocksOfSteps(int count) {
    int cores = context.device().computeUnits();
    int fitting = Math.min(CACHE_BYTES / (3 * Float.BYTES * grid.columns), grid.rows / (4 * cores));
    int atOnce = Math.max(4, Math.min(MAX_STEPS_AT_ONCE, fitting));
    int bands = Math.max(1, Math.min(4 * cores, grid.rows / (2 * atOnce + 2)));

    for (int step = 0; step < count; step += atOnce) {
      int steps = Math.min(atOnce, count - step);
      manySteps(step, steps, bands, false).runAll(bands);
      manySteps(step, steps, bands, true).runAll(bands + 1);
    }
  }

  private Kernel halfStep(int half) {
    return kernel.with("step", half / 2).with("of_u", half % 2);
  }

  private Kernel manySteps(int firstStep, int steps, int bands, boolean atSeams) {
    return kernel
        .with("first_step", firstStep)
        .with("steps", steps)
        .with("bands", bands)
        .with("at_seams", atSeams);
  }

  @Override
  public void view(Consumer<FloatBuffer> reader) {
    u.view(Float.BYTES * grid.columns * grid.rows, bytes -> reader.accept(bytes.asFloatBuffer()));
  }

  @Override
  public void close() {
    context.close();
  }
}
