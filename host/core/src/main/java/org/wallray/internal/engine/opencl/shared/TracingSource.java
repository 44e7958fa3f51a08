package org.wallray.internal.engine.opencl.shared;

import java.util.List;
import java.util.stream.Stream;
import org.wallray.internal.engine.opencl.runtime.KernelSource;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.propagation.trace.Tracer;

/** The source of a program that traces rays in the plane. */
public final class TracingSource {
  /** Pixels a side of the bins that list beams. */
  public static final int BIN_SIDE = 64;

  /** The beams that one work-item of bin_beams.cl lists. */
  public static final int BEAMS_A_CHUNK = 256;

  /** A work-item's ring in trace.cl. With these, the paper's n_max = 5 never starts again. */
  private static final int GPU_RING_RAYS = 6;

  /** A power of two above {@link Limits#INTERACTIONS}. Only the part in use is ever touched. */
  private static final int CPU_RING_RAYS = 64;

  private static final List<String> TRACING =
      List.of(
          "complex.cl",
          "device.cl",
          "lanes.cl",
          "world.cl",
          "geometry.cl",
          "wall_model.cl",
          "wavefront.cl",
          "slab.cl",
          "wall_crossing.cl",
          "prune.cl",
          "trace.cl",
          "beam.cl",
          "beam_field.cl",
          "band.cl");

  private TracingSource() {}

  /** The shared tracing code followed by some stages, which may have definitions of their own. */
  public static KernelSource of(Tuning tuning, List<String> stages, String definitions) {
    return new KernelSource(
        Stream.concat(TRACING.stream(), stages.stream()).toList(),
        "-DWIDTH="
            + tuning.width()
            + " -DRING_RAYS="
            + (tuning.width() == 1 ? GPU_RING_RAYS : CPU_RING_RAYS)
            + tuning.deviceDefinitions()
            + Tracer.kernelConstants()
            + definitions);
  }
}
