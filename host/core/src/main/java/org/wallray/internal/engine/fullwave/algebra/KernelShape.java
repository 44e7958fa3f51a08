package org.wallray.internal.engine.fullwave.algebra;

import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.engine.fullwave.mesh.Overlaps;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.engine.opencl.runtime.KernelSource;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Tuning;

/**
 * How the full-wave kernels share out their work on one device; teams.cl explains it.
 *
 * @param lanes the work-items of a team
 * @param sliceRows the rows of a column that one work-item handles at once
 * @param tile the blocks along each side of what one work-group updates
 * @param bundle the right-hand sides that share each reading of the factors
 */
public record KernelShape(Precision precision, int lanes, int sliceRows, int tile, int bundle) {
  /** So many work-items lie over one block. */
  private static final int WARP = 32;

  /** The rows of a vector that one team clears or copies. */
  static final int RUN = 1024;

  private static final List<String> FILES =
      List.of(
          "complex.cl",
          "teams.cl",
          "fronts.cl",
          "integrate_elements.cl",
          "assemble_fronts.cl",
          "factor_fronts.cl",
          "vector_products.cl",
          "substitute.cl",
          "estimate_error.cl",
          "move_vectors.cl");

  public static KernelShape of(Tuning tuning, Precision precision) {
    int lanes = tuning.get(Tunable.FRONT_LANES) < WARP ? 1 : tuning.get(Tunable.FRONT_LANES);
    int vectorRows = tuning.width() * Float.BYTES / (2 * precision.bytes);
    // Four sums for each of a bundle's vectors must stay in registers. Only CPUs with the widest
    // vectors have 32 of those.
    return new KernelShape(
        precision,
        lanes,
        lanes > 1 ? 2 : Math.max(2, vectorRows),
        Integer.highestOneBit((int) Math.sqrt(tuning.get(Tunable.BLOCKS_AN_ITEM))),
        lanes > 1 || tuning.width() == 16 ? 4 : 2);
  }

  /** Of a column. */
  public int slices() {
    return Shape.BLOCK / sliceRows;
  }

  /** Of a quadrature rule, that one work-item handles at once. */
  int points() {
    return lanes > 1 ? 4 : 8;
  }

  /** The work-items that update a tile. */
  int tileLanes() {
    return lanes > 1 ? tile * tile * slices() : 1;
  }

  public KernelSource source() {
    List<String> files = new ArrayList<>(List.of("shapes.cl"));
    if (precision == Precision.DOUBLE) {
      files.add("double_precision.cl");
    }
    files.addAll(FILES);
    return new KernelSource(
        files,
        String.join(
            " ",
            "-DFUNCTIONS=" + WaveKernels.FUNCTIONS,
            "-DBAND=" + Overlaps.BAND,
            "-DPOINTS=" + points(),
            "-DRUN=" + RUN,
            "-DLANES=" + lanes,
            "-DSLICE_ROWS=" + sliceRows,
            "-DTILE=" + tile,
            "-DBUNDLE=" + bundle));
  }
}
