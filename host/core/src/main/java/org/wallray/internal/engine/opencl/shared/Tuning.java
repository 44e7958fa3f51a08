package org.wallray.internal.engine.opencl.shared;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.Source;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.propagation.trace.Tracer;

/**
 * How the kernels are built and fed on one device. Tests vary it to reach what other devices get.
 *
 * @param width pixels of a row that one work-item handles at once
 * @param longAtomics whether 64-bit atomic adds are used, and not two 32-bit ones
 * @param limitsLoops whether kernels must look out for loops that the device has cut short
 * @param bufferBytes the most that one band, or the stored beams, may take
 * @param beamsAPass the most beams that a work-item sums in one launch
 * @param pixelsAnItem the most pixels that a ray of the atomic path feeds in one launch
 */
public record Tuning(
    int width,
    boolean longAtomics,
    boolean limitsLoops,
    long bufferBytes,
    int beamsAPass,
    int pixelsAnItem) {
  /** Pixels a side of the bins that list beams. */
  public static final int BIN_SIDE = 64;

  /** The beams that one work-item of bin_beams.cl lists. */
  public static final int BEAMS_A_CHUNK = 256;

  /** Under a second's work on any device. */
  public static final long CONTRIBUTIONS_A_LAUNCH = 1L << 30;

  private static final int MOST_BEAMS_A_PASS = 16_384;
  private static final int GPU_ROWS = 8;

  /** A work-item's ring in trace.cl. With these, the paper's n_max = 5 never starts again. */
  private static final int GPU_RING_RAYS = 6;

  /** A power of two above {@link Limits#INTERACTIONS}. Only the part in use is ever touched. */
  private static final int CPU_RING_RAYS = 64;

  /** A fifth of a second, where each atomic add takes a microsecond. */
  private static final int MOST_GPU_PIXELS_A_RAY = 200_000;

  /** Counts are spread over this many counters, so that work-items seldom wait for one another. */
  public static final int TALLIES = 256;

  /** A 16-million-pixel map of 64-bit complex sums, so that the paper's is traced once. */
  private static final long MAX_BUFFER_BYTES = 1L << 28;

  private static final List<String> TRACING =
      List.of(
          "complex.cl",
          "device.cl",
          "world.cl",
          "geometry.cl",
          "wall_model.cl",
          "wavefront.cl",
          "slab.cl",
          "wall_crossing.cl",
          "prune.cl",
          "trace.cl",
          "beam.cl",
          "lanes.cl",
          "beam_field.cl",
          "band.cl");

  public static Tuning of(Device device) {
    // A launch that fills the device must still be short.
    long share = CONTRIBUTIONS_A_LAUNCH / device.fillingItems();
    return new Tuning(
        device.vectorWidth(),
        device.hasLongAtomics(),
        device.limitsLoops(),
        Math.min(MAX_BUFFER_BYTES, Math.min(device.maxBufferBytes(), device.memoryBytes() / 8)),
        device.limitsLoops() ? 1024 : (int) Math.min(MOST_BEAMS_A_PASS, share / GPU_ROWS),
        device.isFedAsGpu() ? (int) Math.min(MOST_GPU_PIXELS_A_RAY, share) : Integer.MAX_VALUE);
  }

  /** Gives the {@link #source} that a discrete GPU gets, for compilers that need no device. */
  public static Tuning ofTypicalGpu() {
    return new Tuning(1, true, false, MAX_BUFFER_BYTES, MOST_BEAMS_A_PASS, MOST_GPU_PIXELS_A_RAY);
  }

  /** Rows of a strip. A GPU keeps a strip's sums in registers; a CPU keeps them in its L1 cache. */
  public int rows() {
    return width == 1 ? GPU_ROWS : 64;
  }

  /** The shared tracing code followed by some stages. */
  public Source source(List<String> stages) {
    List<String> files = new ArrayList<>(TRACING);
    files.addAll(stages);
    return new Source(
        files,
        "-DWIDTH="
            + width
            + " -DROWS="
            + rows()
            + " -DBIN_SIDE="
            + BIN_SIDE
            + " -DBEAMS_A_CHUNK="
            + BEAMS_A_CHUNK
            + deviceDefinitions()
            + " -DRING_RAYS="
            + (width == 1 ? GPU_RING_RAYS : CPU_RING_RAYS)
            + Tracer.kernelConstants());
  }

  /** What device.cl needs. */
  public String deviceDefinitions() {
    return " -DTALLIES="
        + TALLIES
        + " -DHAS_LONG_ATOMICS="
        + (longAtomics ? 1 : 0)
        + " -DLIMITS_LOOPS="
        + (limitsLoops ? 1 : 0);
  }
}
