package org.wallray.internal.engine.opencl.runtime;

import java.util.function.DoubleConsumer;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_kernel;

/**
 * A kernel whose first two parameters are {@code int first, int count}: a launch handles that range
 * of items, and any work-item beyond it returns at once.
 */
public final class Kernel {
  /** Windows resets a GPU after about 2 s in one launch. */
  private static final double LAUNCH_SECONDS = 0.1;

  private static final int GROWTH = 8;
  private static final int LANES_A_GROUP = 64;

  /** PoCL compiles a kernel a second time for launches this large. */
  private static final int MAX_SERIAL_ITEMS = 65_000;

  private final Context context;
  private final String name;
  private final cl_kernel id;
  private final int groupSize;
  private final int fewestItems;
  private int itemsALaunch;
  private boolean launched;

  Kernel(Context context, String name, cl_kernel id) {
    this.context = context;
    this.name = name;
    this.id = id;
    Device device = context.device();
    long[] largest = new long[1];
    context.run(
        "loading " + name,
        () ->
            CL.clGetKernelWorkGroupInfo(
                id,
                device.id,
                CL.CL_KERNEL_WORK_GROUP_SIZE,
                Sizeof.size_t,
                Pointer.to(largest),
                null));
    // Items differ in cost, so a CPU's threads balance best when they take them one by one.
    groupSize = device.runsItemsSerially() ? 1 : (int) Math.min(LANES_A_GROUP, largest[0]);
    fewestItems = groupSize * Math.max(1, device.computeUnits());
    forgetPace();
  }

  /** Sets the parameters after the first two: buffers, ints and floats. */
  public Kernel bind(Object... arguments) {
    context.run(
        "preparing " + name,
        () -> {
          for (int i = 0; i < arguments.length; i++) {
            set(i + 2, arguments[i]);
          }
        });
    return this;
  }

  /** For when items may cost much more than they did: the next launch is small again. */
  public void forgetPace() {
    itemsALaunch = fewestItems * (groupSize == 1 ? GROWTH * GROWTH : 1);
  }

  /** Runs all items, in launches sized to about {@link #LAUNCH_SECONDS}, telling the share done. */
  public void run(int items, DoubleConsumer progress) {
    run(items, Integer.MAX_VALUE, progress);
  }

  /** The same, with no launch of many more than {@code mostItems}. */
  public void run(int items, int mostItems, DoubleConsumer progress) {
    int ceiling =
        Math.min(
            Math.max(fewestItems, mostItems),
            groupSize == 1 ? MAX_SERIAL_ITEMS : Integer.MAX_VALUE);
    for (int first = 0; first < items; ) {
      int count = Math.min(items - first, Math.min(itemsALaunch, ceiling));
      long start = System.nanoTime();
      launch(first, count);
      double fitting = count * LAUNCH_SECONDS / ((System.nanoTime() - start + 1) * 1e-9);
      if (count >= itemsALaunch || fitting < itemsALaunch) {
        itemsALaunch =
            (int)
                Math.max(
                    fewestItems,
                    Math.min(fitting, Math.min(1 << 28, (double) GROWTH * itemsALaunch)));
      }
      first += count;
      progress.accept((double) first / items);
    }
  }

  /** An empty launch. Some runtimes finish compiling only then, and that is not solve time. */
  public void warmUp() {
    launch(0, 0);
    context.takeSeconds();
  }

  private void launch(int first, int count) {
    long items = Math.max(1, (count + groupSize - 1L) / groupSize) * groupSize;
    context.timed(
        "running " + name,
        event -> {
          set(0, first);
          set(1, count);
          CL.clEnqueueNDRangeKernel(
              context.queue,
              id,
              1,
              null,
              new long[] {items},
              new long[] {groupSize},
              0,
              null,
              event);
        });
    // A runtime may compile at the first launch, whether or not that is a warm-up.
    if (!launched) {
      launched = true;
      Signals.reclaim();
    }
  }

  private void set(int index, Object argument) {
    if (argument instanceof Buffer buffer) {
      CL.clSetKernelArg(id, index, Sizeof.cl_mem, Pointer.to(buffer.memory()));
    } else if (argument instanceof Integer whole) {
      CL.clSetKernelArg(id, index, Sizeof.cl_int, Pointer.to(new int[] {whole}));
    } else {
      CL.clSetKernelArg(
          id, index, Sizeof.cl_float, Pointer.to(new float[] {((Number) argument).floatValue()}));
    }
  }

  void release() {
    CL.clReleaseKernel(id);
  }
}
