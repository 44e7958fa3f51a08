package org.wallray.internal.engine.fullwave.algebra;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.HostMemory;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.dissection.Dissection;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.fullwave.pixels.DevicePainter;
import org.wallray.internal.engine.fullwave.pixels.FieldPainter;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.KernelSource;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.option.EngineKind;

/** The full-wave solver's algebra on one OpenCL device. */
public final class OpenClAlgebra implements Algebra {
  private static final double USABLE_MEMORY = 0.8;

  private final Context context;
  private final long mostDeviceBytes;

  /** What a failure has shown the device to have left. */
  private long provenBytes = Long.MAX_VALUE;

  private final Map<Precision, WaveKernels> built = new EnumMap<>(Precision.class);
  private @Nullable FieldPainter painter;

  public OpenClAlgebra(Device device) {
    this(device, Tuning.of(device), Long.MAX_VALUE);
  }

  /** Factors beyond so many bytes of the device's memory stay on the host. */
  public OpenClAlgebra(Device device, Tuning tuning, long mostDeviceBytes) {
    context = new Context(device, tuning).withHostPages();
    this.mostDeviceBytes = mostDeviceBytes;
  }

  public static KernelSource source(Tuning tuning) {
    return KernelShape.of(tuning, Precision.SINGLE).source();
  }

  @Override
  public Engine.Description description() {
    return new Engine.Description(
        EngineKind.OPENCL, null, context.device().name(), context.device().type());
  }

  @Override
  public void prepare() {
    kernels(Precision.SINGLE);
    painter();
  }

  @Override
  public FieldPainter painter() {
    if (painter == null) {
      painter = new DevicePainter(context);
    }
    return painter;
  }

  private WaveKernels kernels(Precision precision) {
    return built.computeIfAbsent(precision, key -> new WaveKernels(context, precision));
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
    for (FrontBatch batch : batches) {
      largest = Math.max(largest, batch.largestBuffer());
    }
    long working = workingBytes(mesh, tree, batches);
    return largest > largestBuffer(context) || working > deviceBytes()
        ? Long.MAX_VALUE
        : working + stored(batches);
  }

  /** In bytes. Kernels count floats in an int. */
  static long largestBuffer(Context context) {
    return Math.min(context.device().maxBufferBytes(), (long) Float.BYTES * Integer.MAX_VALUE);
  }

  /** What must be on the device at one time: the vectors, the Schur complements and one batch. */
  private static long workingBytes(Mesh mesh, Dissection tree, List<FrontBatch> batches) {
    long largest = 0;
    for (FrontBatch batch : batches) {
      largest = Math.max(largest, batch.factorBytes + batch.matrixBytes);
    }
    return DeviceVectors.bytesOfOne(mesh, tree)
        + 2L * Float.BYTES * mesh.size()
        + FrontBatch.peakSchurBytes(batches)
        + largest;
  }

  private List<FrontBatch> batches(Dissection tree) {
    return FrontBatch.of(tree, context.tuning().bufferBytes());
  }

  @Override
  public Factors factor(Mesh mesh, Dissection tree, Work work, Progress progress) {
    WaveKernels kernels = kernels(tree.precision());
    context.account(work, Work.Stage.FACTOR);
    List<FrontBatch> batches = batches(tree);
    long room = deviceBytes() - context.allocatedBytes() - workingBytes(mesh, tree, batches);
    DeviceFactors factors =
        new DeviceFactors(
            kernels,
            mesh,
            tree,
            batches,
            () -> room < stored(batches) ? 0 : deviceBytes() - context.allocatedBytes());
    try (Factoriser factoriser = new Factoriser(kernels, batches, work.traffic(), progress)) {
      long left = room;
      for (FrontBatch batch : batches) {
        DeviceFactors.Stored stored = factors.store(batch);
        factoriser.factor(batch, stored);
        left -= batch.factorBytes + batch.matrixBytes;
        if (left < 0) {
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

  /** The bytes that are kept. */
  private static long stored(List<FrontBatch> batches) {
    long bytes = 0;
    for (FrontBatch batch : batches) {
      bytes += batch.factorBytes + batch.matrixBytes;
    }
    return bytes;
  }

  @Override
  public void close() {
    context.close();
  }
}
