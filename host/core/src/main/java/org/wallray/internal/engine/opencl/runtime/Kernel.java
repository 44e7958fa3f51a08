package org.wallray.internal.engine.opencl.runtime;

import java.util.BitSet;
import java.util.function.DoubleConsumer;
import java.util.function.IntUnaryOperator;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_kernel;
import org.wallray.internal.engine.Work;

/**
 * A kernel whose first two parameters are {@code int first, int count}: a launch handles that range
 * of items, and any work-item beyond it returns at once.
 */
public final class Kernel {

  /** PoCL compiles a kernel a second time for launches this large. */
  private static final int MAX_SERIAL_ITEMS = 65_000;

  private final Context context;
  private final String name;
  private final cl_kernel id;
  private int groupSize;
  private final int fewestItems;
  private final boolean isSerial;
  private final Signature signature;
  private final BitSet bound = new BitSet();
  private final LaunchPace pace;
  private int layers = 1;
  private boolean launched;

  Kernel(Context context, String name, Signature signature, cl_kernel id) {
    this.signature = signature;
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
    isSerial = device.runsItemsSerially();
    groupSize = (int) Math.min(context.tuning().get(Tunable.GROUP_SIZE), largest[0]);
    fewestItems = context.tuning().fillingItems();
    pace =
        new LaunchPace(
            context.tuning(), isSerial, device.isFedAsGpu() && device.sharesHostMemory());
  }

  /** For a kernel that was built for work-groups of one size. */
  public Kernel inGroupsOf(int items) {
    groupSize = items;
    return this;
  }

  /** From now on, each item runs once for each of so many layers, which is its second index. */
  public Kernel inLayers(int count) {
    layers = count;
    return this;
  }

  /** As {@link #runAll}, for whole work-groups. */
  public void runGroups(int groups) {
    enqueue(0, Math.multiplyExact(groups, groupSize));
  }

  /** Sets a parameter, which keeps its value for later launches. */
  public Kernel with(String parameter, Buffer buffer) {
    return set(Signature.BUFFER, parameter, Sizeof.cl_mem, Pointer.to(buffer.memory()));
  }

  public Kernel with(String parameter, int value) {
    return set("int", parameter, Sizeof.cl_int, Pointer.to(new int[] {value}));
  }

  /** As the int 1 or 0. */
  public Kernel with(String parameter, boolean value) {
    return with(parameter, value ? 1 : 0);
  }

  /** As a float. */
  public Kernel with(String parameter, double value) {
    return set("float", parameter, Sizeof.cl_float, Pointer.to(new float[] {(float) value}));
  }

  private Kernel set(String type, String parameter, int bytes, Pointer value) {
    int index = signature.indexOf(type, parameter);
    context.run("preparing " + name, () -> CL.clSetKernelArg(id, index, bytes, value));
    bound.set(index);
    return this;
  }

  /** For when items may cost much more than they did: the next launch is small again. */
  public void forgetPace() {
    pace.forget();
  }

  /**
   * Queues items of unknown cost, in launches sized to {@link Tunable#LAUNCH_MILLISECONDS}, telling
   * the share done. It waits for each launch but the last, to learn their pace.
   */
  public void runPaced(int items, DoubleConsumer progress) {
    run(
        items,
        left -> {
          int inAllLayers = pace.next((int) Math.min(Integer.MAX_VALUE, (long) left * layers));
          // Whole work-groups, so that none but the last has idle lanes.
          return layers == 1
              ? inAllLayers
              : Math.min(left, ((inAllLayers - 1) / layers / groupSize + 1) * groupSize);
        },
        itemsASecond -> notePace(layers * itemsASecond),
        progress);
  }

  /**
   * Queues items of which {@code mostItems} are known to make a short launch. It waits between
   * those.
   */
  public void runBounded(int items, int mostItems, DoubleConsumer progress) {
    int wanted = Math.max(fewestItems, mostItems);
    // A rest too small to fill the device joins the launch before it.
    run(items, left -> left - wanted < fewestItems ? left : wanted, itemsASecond -> {}, progress);
  }

  private void run(
      int items, IntUnaryOperator launchItems, DoubleConsumer rate, DoubleConsumer progress) {
    for (int first = 0; first < items; ) {
      int count = launchItems.applyAsInt(items - first);
      long start = System.nanoTime();
      enqueue(first, count);
      first += count;
      if (first < items) {
        context.finish();
        rate.accept(count / ((System.nanoTime() - start + 1) * 1e-9));
      }
      progress.accept((double) first / items);
    }
  }

  private void notePace(double itemsASecond) {
    pace.note(context.device().isStandIn() ? Double.POSITIVE_INFINITY : itemsASecond);
  }

  /** Queues items that are quick, however many. It never waits. */
  public void runAll(int items) {
    enqueue(0, items);
  }

  /** An empty launch. Some runtimes finish compiling only then, and that is not solve time. */
  public void warmUp() {
    context.account(new Work(), Work.Stage.UPLOAD);
    launch(0, 0);
  }

  /** The same, with one buffer and zeros for all its parameters. */
  public void warmUpWith(Buffer any) {
    for (int index = 0; index < signature.size(); index++) {
      if (signature.isBuffer(index)) {
        with(signature.name(index), any);
      } else {
        with(signature.name(index), 0);
      }
    }
    warmUp();
    bound.clear();
  }

  private void enqueue(int first, int count) {
    int most = isSerial ? MAX_SERIAL_ITEMS / groupSize * groupSize : Integer.MAX_VALUE;
    for (long done = 0; done < count; done += most) {
      launch(first + (int) done, (int) Math.min(most, count - done));
    }
  }

  private void launch(int first, int count) {
    if (launched) {
      queue(first, count);
      return;
    }
    // A runtime may compile at the first launch, whether or not that is a warm-up.
    launched =
        Signals.guarding(
            () -> {
              queue(first, count);
              context.finish();
              return true;
            });
  }

  private void queue(int first, int count) {
    with("first", first).with("count", count);
    if (bound.nextClearBit(0) < signature.size()) {
      throw new IllegalStateException(
          name + " was not given " + signature.name(bound.nextClearBit(0)));
    }
    long items = Math.max(1, (count + groupSize - 1L) / groupSize) * groupSize;
    context.traffic().addLaunch(count * layers);
    context.enqueue(
        "running " + name,
        true,
        event -> {
          CL.clEnqueueNDRangeKernel(
              context.queue,
              id,
              2,
              null,
              new long[] {items, layers},
              new long[] {groupSize, 1},
              0,
              null,
              event);
        });
  }

  void release() {
    CL.clReleaseKernel(id);
  }
}
