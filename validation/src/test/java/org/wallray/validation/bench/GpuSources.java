package org.wallray.validation.bench;

import org.wallray.internal.engine.fdtd.OpenClStepper;
import org.wallray.internal.engine.fullwave.algebra.OpenClAlgebra;
import org.wallray.internal.engine.fullwave.pixels.DevicePainter;
import org.wallray.internal.engine.opencl.atomic.AtomicAccumulator;
import org.wallray.internal.engine.opencl.runtime.KernelSource;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.engine.opencl.tiled.TiledAccumulator;
import org.wallray.internal.engine.space.OpenClSpaceEngine;

/** Lists the programs that a GPU is given, for scripts/check-gpu-builds. */
public final class GpuSources {
  private GpuSources() {}

  /** Prints a line for each: its name, files and options, with tabs between. */
  public static void main(String[] arguments) {
    Tuning tuning = Tuning.ofTypicalGpu();
    print("tiled", TiledAccumulator.source(tuning));
    print("atomic", AtomicAccumulator.source(tuning));
    print("space", OpenClSpaceEngine.source(tuning));
    print("fdtd", OpenClStepper.source(tuning.width()));
    print("full-wave", OpenClAlgebra.source(tuning));
    print("wave-pixels", DevicePainter.source(tuning));
    print("product-limit", ProductLimit.source(tuning));
    print("limit", LimitKernel.source(tuning));
  }

  private static void print(String name, KernelSource source) {
    System.out.println(name + "\t" + String.join(" ", source.files()) + "\t" + source.options());
  }
}
