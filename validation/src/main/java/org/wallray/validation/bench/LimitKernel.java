package org.wallray.validation.bench;

import java.util.List;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.KernelSource;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.engine.opencl.shared.TracingSource;
import org.wallray.internal.model.scene.Scene;

/** Launches limit.cl: as many contributions as a map has, each evaluated by itself. */
final class LimitKernel implements AutoCloseable {
  /** The paper scene's paths a pixel. */
  private static final int PATHS = 38;

  static final List<String> STAGES = List.of("limit.cl");

  private final Context context;
  private final Kernel kernel;
  private final int items;
  private final long contributions;

  LimitKernel(Device device, Scene scene, long wanted) {
    context = new Context(device);
    Tuning tuning = context.tuning();
    long anItem = (long) PATHS * tuning.width() * tuning.rows();
    items = Math.toIntExact(Math.max(1, (wanted + anItem - 1) / anItem));
    contributions = anItem * items;
    Buffer checksums = context.buffer().reserve((long) Float.BYTES * tuning.width() * items);
    kernel =
        context
            .program(source(tuning))
            .kernel("sum_only")
            .with("paths", PATHS)
            .with("wavenumber", scene.wavenumber())
            .with("pixel", scene.grid().pixel())
            .with("checksums", checksums);
    kernel.warmUp();
  }

  static KernelSource source(Tuning tuning) {
    return TracingSource.of(tuning, STAGES, " -DMERGES_TUBES=1 -DROWS=" + tuning.rows());
  }

  Work run() {
    Work work = new Work();
    context.account(work, Work.Stage.ACCUMULATE);
    kernel.runPaced(items, fraction -> {});
    context.finish();
    work.addContributions(contributions);

    return work;
  }

  @Override
  public void close() {
    context.close();
  }
}
