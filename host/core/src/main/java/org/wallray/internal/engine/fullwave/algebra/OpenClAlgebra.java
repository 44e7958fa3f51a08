package org.wallray.internal.engine.fullwave.algebra;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.HostMemory;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.dissection.Dissection;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.engine.fullwave.mesh.Basis;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.KernelSource;
import org.wallray.internal.engine.opencl.runtime.Program;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.option.EngineKind;

/** The full-wave solver's algebra on one OpenCL device. */
public final class OpenClAlgebra implements Algebra {
  private static final double USABLE_MEMORY = 0.8;

  private static final List<String> KERNELS =
      List.of(
          "add_children",
          "clear_matrices",
          "integrate_elements",
          "factor_pivots",
          "factor_rows",
          "update_fronts",
          "invert_diagonals",
          "invert_tests",
          "test_elements",
          "set_vector",
          "find_residuals",
          "forward_pivots",
          "forward_rows",
          "back_rows",
          "back_pivots",
          "take_correction");

  private final Context context;
  private final long mostDeviceBytes;

  /** What a failure has shown the device to have left. */
  private long provenBytes = Long.MAX_VALUE;

  private final Map<Precision, Buffer> rules = new EnumMap<>(Precision.class);

  public OpenClAlgebra(Device device) {
    this(device, Tuning.of(device), Long.MAX_VALUE);
  }

  /** Factors beyond so many bytes of the device's memory stay on the host. */
  public OpenClAlgebra(Device device, Tuning tuning, long mostDeviceBytes) {
    context = new Context(device, tuning).withHostPages();
    this.mostDeviceBytes = mostDeviceBytes;
  }

  public static KernelSource source(Tuning tuning) {
    return source(tuning, Precision.SINGLE);
  }

  private static KernelSource source(Tuning tuning, Precision precision) {
    List<String> files =
        new ArrayList<>(
            List.of(
                "shapes.cl",
                "complex.cl",
                "fronts.cl",
                "assemble_fronts.cl",
                "factor_fronts.cl",
                "substitute.cl",
                "estimate_error.cl"));
    if (precision == Precision.DOUBLE) {
      files.add(1, "double_precision.cl");
    }
    return new KernelSource(
        files,
        "-DMOST_POINTS="
            + (Basis.MAX_ORDER + 1)
            + " -DBLOCKS_AN_ITEM="
            + tuning.get(Tunable.BLOCKS_AN_ITEM)
            // Four columns' sums fill a CPU's vector registers, and would overfill a GPU's.
            + " -DCOLUMNS_A_PASS="
            + (tuning.width() > 1 && precision == Precision.SINGLE ? 4 : 2));
  }

  @Override
  public Engine.Description description() {
    return new Engine.Description(
        EngineKind.OPENCL, null, context.device().name(), context.device().type());
  }

  @Override
  public void prepare() {
    rules(Precision.SINGLE);
  }

  /** The quadrature rules on the device. Their first use builds that precision's kernels. */
  private Buffer rules(Precision precision) {
    Buffer known = rules.get(precision);
    if (known != null) {
      return known;
    }
    Buffer table = context.buffer().write(BatchTables.rules(precision));
    KERNELS.forEach(name -> program(precision).kernel(name).warmUpWith(table));
    rules.put(precision, table);
    return table;
  }

  @Override
  public boolean hasDoubles() {
    return context.device().hasDoubles();
  }

  @Override
  public long memoryBytes() {
    long both = deviceBytes() + JavaAlgebra.heapBytes();
    // A device that shares the host's memory draws on the same pages as the heap.
    return context.device().sharesHostMemory()
        ? Math.min(
            both,
            (long)
                (USABLE_MEMORY
                    * (double) (context.allocatedBytes() + HostMemory.now().freeBytes())))
        : both;
  }

  private long deviceBytes() {
    long available =
        Math.min(provenBytes, context.device().availableBytes(context.allocatedBytes()));
    return Math.min(mostDeviceBytes, (long) (USABLE_MEMORY * (double) available));
  }

  @Override
  public boolean makeDoWithLess() {
    provenBytes = Math.min(deviceBytes(), context.bytesAtFailure());
    return true;
  }

  @Override
  public void forgetShortage() {
    provenBytes = Long.MAX_VALUE;
  }

  @Override
  public long bytesFor(Mesh mesh, Dissection tree) {
    List<FrontBatch> batches = batches(tree);
    long largest = 2L * tree.precision().bytes * tree.size();
    long stored = 0;
    for (FrontBatch batch : batches) {
      largest = Math.max(largest, batch.largestBuffer());
      stored += batch.factorBytes + batch.matrixBytes;
    }
    // Kernels count floats in an int.
    long limit =
        Math.min(context.device().maxBufferBytes(), (long) Float.BYTES * Integer.MAX_VALUE);
    long working = workingBytes(mesh, tree, batches);
    return largest > limit || working > deviceBytes() ? Long.MAX_VALUE : working + stored;
  }

  /** What must be on the device at one time: the vectors, the Schur complements and one batch. */
  private static long workingBytes(Mesh mesh, Dissection tree, List<FrontBatch> batches) {
    long largest = 0;
    for (FrontBatch batch : batches) {
      largest = Math.max(largest, batch.factorBytes + batch.matrixBytes);
    }
    return 2L * tree.precision().bytes * (3L * mesh.size() + tree.size())
        + FrontBatch.peakSchurBytes(batches)
        + largest;
  }

  private List<FrontBatch> batches(Dissection tree) {
    return FrontBatch.of(tree, context.tuning().bufferBytes());
  }

  @Override
  public Factors factor(Mesh mesh, Dissection tree, Work work, Progress progress) {
    Buffer table = rules(tree.precision());

    Program program = program(tree.precision());
    context.account(work, Work.Stage.FACTOR);
    List<FrontBatch> batches = batches(tree);
    long room = deviceBytes() - context.allocatedBytes() - workingBytes(mesh, tree, batches);
    DeviceFactors factors = new DeviceFactors(context, program, mesh, tree, batches);
    try (Factoriser factoriser = new Factoriser(context, program, table, batches, progress)) {
      for (FrontBatch batch : batches) {
        DeviceFactors.Stored stored = factors.store(batch);
        factoriser.factor(batch, stored);
        room -= batch.factorBytes + batch.matrixBytes;
        if (room < 0) {
          stored.factors().moveToHost();
          stored.matrices().moveToHost();
        }
      }
      context.finish();
      return factors;
    } catch (RuntimeException | Error failure) {
      factors.close();
      throw failure;
    }
  }

  private Program program(Precision precision) {
    return context.program(source(context.tuning(), precision));
  }

  @Override
  public void close() {
    context.close();
  }
}
