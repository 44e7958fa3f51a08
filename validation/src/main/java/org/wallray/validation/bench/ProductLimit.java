package org.wallray.validation.bench;

import java.util.List;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.algebra.KernelShape;
import org.wallray.internal.engine.fullwave.algebra.OpenClAlgebra;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.KernelSource;
import org.wallray.internal.engine.opencl.runtime.Tuning;

/** Launches product_limit.cl: the best rate at which a device multiplies complex blocks. */
final class ProductLimit implements AutoCloseable {
  /** Columns of each operand; both then fit a first-level cache. */
  private static final int DEPTH = 128;

  private static final int REPEATS = 4;
  private static final int LEAST_BLOCKS = 1 << 15;

  private final Context context;
  private final Kernel kernel;
  private final int slices;
  private final int blocks;

  ProductLimit(Device device) {
    context = new Context(device);
    slices = KernelShape.of(context.tuning(), Precision.SINGLE).slices();
    blocks = Math.max(LEAST_BLOCKS, 8 * context.tuning().fillingItems());
    kernel =
        context
            .program(source(context.tuning()))
            .kernel("multiply_only")
            .with("depth", DEPTH)
            .with("repeats", REPEATS)
            .with("operands", context.buffer().clear(4L * Shape.BLOCK * DEPTH))
            .with("blocks", context.buffer().clear(2L * Shape.BLOCK * Shape.BLOCK * blocks));
    kernel.warmUp();
  }

  static KernelSource source(Tuning tuning) {
    return new KernelSource(
        List.of(
            "shapes.cl",
            "complex.cl",
            "teams.cl",
            "fronts.cl",
            "factor_fronts.cl",
            "product_limit.cl"),
        OpenClAlgebra.source(tuning).definitions());
  }

  Work run() {
    Work work = new Work();
    context.account(work, Work.Stage.FACTOR);
    kernel.runPaced(slices * blocks, fraction -> {});
    context.finish();
    work.addOperations(8.0 * Shape.BLOCK * Shape.BLOCK * DEPTH * REPEATS * blocks);
    return work;
  }

  @Override
  public void close() {
    context.close();
  }
}
