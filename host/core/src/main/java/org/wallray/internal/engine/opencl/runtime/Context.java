package org.wallray.internal.engine.opencl.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_event;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Traffic;
import org.wallray.internal.engine.Work;

/**
 * A device in use, with one queue for its kernels. It owns every buffer and program made through
 * it.
 */
public final class Context implements AutoCloseable {
  private final Device device;
  private final Tuning tuning;
  final cl_context id;
  final cl_command_queue queue;
  private final Set<Buffer> buffers = new HashSet<>();
  private final List<Download> downloads = new ArrayList<>();
  private final Map<String, Program> programs = new HashMap<>();
  private final List<Queued> queued = new ArrayList<>();
  private final Buffer zeros = buffer();
  private boolean takesHostPages;
  private long bytesAtFailure;

  /** Those of released buffers, which queued commands may still use. */
  private final List<HostPages> retired = new ArrayList<>();

  private Work work = new Work();
  private Work.Stage stage = Work.Stage.UPLOAD;

  /** A command that may not have ended yet, and what its time counts towards. */
  private record Queued(
      String action, cl_event event, boolean isKernel, Work work, Work.Stage stage) {}

  public Context(Device device) {
    this(device, Tuning.of(device));
  }

  public Context(Device device, Tuning tuning) {
    this.tuning = tuning;
    this.device = device;
    cl_context_properties properties = new cl_context_properties();
    properties.addProperty(CL.CL_CONTEXT_PLATFORM, device.platformId);
    id =
        getGuarded(
            "opening it",
            () ->
                CL.clCreateContext(
                    properties, 1, new cl_device_id[] {device.id}, null, null, null));
    queue = newQueue();
  }

  @SuppressWarnings("deprecation") // clCreateCommandQueue is the only form in OpenCL 1.2.
  cl_command_queue newQueue() {
    return getGuarded(
        "opening it",
        () -> CL.clCreateCommandQueue(id, device.id, CL.CL_QUEUE_PROFILING_ENABLE, null));
  }

  public Device device() {
    return device;
  }

  public Tuning tuning() {
    return tuning;
  }

  /** A buffer that has no memory until it is reserved or written. */
  public Buffer buffer() {
    Buffer buffer = new Buffer(this);
    buffers.add(buffer);
    return buffer;
  }

  public Download download() {
    Download download = new Download(this);
    downloads.add(download);
    return download;
  }

  /** For work with large buffers that come and go: on a CPU, they get {@link HostPages}. */
  public Context withHostPages() {
    takesHostPages = HostPages.suit(device);
    return this;
  }

  /** For a new buffer; null where the runtime is to find its memory. */
  @Nullable HostPages pages(long bytes) {
    if (!takesHostPages || bytes < HostPages.LEAST_BYTES) {
      return null;
    }
    if (!retired.isEmpty()) {
      // Else the old memory and the new would both be held.
      finish();
    }
    return HostPages.of(bytes);
  }

  void retire(HostPages pages) {
    retired.add(pages);
    if (queued.isEmpty()) {
      freeRetired();
    }
  }

  private void freeRetired() {
    retired.forEach(HostPages::free);
    retired.clear();
  }

  /** Lets go of a buffer before the context is closed. */
  public void free(Buffer buffer) {
    buffer.release();
    buffers.remove(buffer);
  }

  /** Built once. */
  public Program program(KernelSource source) {
    return programs.computeIfAbsent(
        source.files() + source.definitions(),
        key -> Signals.guarding(() -> new Program(this, source.text(), source.options())));
  }

  /**
   * From now on, commands count towards a stage of some work. Their times arrive with each wait.
   */
  public void account(Work newWork, Work.Stage newStage) {
    work = newWork;
    stage = newStage;
  }

  Traffic traffic() {
    return work.traffic();
  }

  /** Bytes held in buffers. */
  public long allocatedBytes() {
    return buffers.stream().mapToLong(Buffer::capacity).sum();
  }

  /** Those that were held when a call last failed. */
  public long bytesAtFailure() {
    return bytesAtFailure;
  }

  /** A buffer that holds nothing but zeros, and at least so many bytes. */
  Buffer zeros(int bytes) {
    int words = bytes / Integer.BYTES;
    return zeros.capacity() < bytes ? zeros.write(new int[words], words) : zeros;
  }

  /** Starts a command, and returns at once. Commands run in the order in which they are queued. */
  void enqueue(String action, boolean isKernel, Consumer<cl_event> command) {
    cl_event event = new cl_event();
    run(
        action,
        () -> {
          command.accept(event);
          queued.add(new Queued(action, event, isKernel, work, stage));
          CL.clFlush(queue);
        });
  }

  /** Waits until every queued command has ended. One that failed is reported here. */
  public void finish() {
    traffic().addWait();
    try {
      if (!queued.isEmpty()) {
        // The last ends last, so the host is woken once.
        try {
          CL.clWaitForEvents(1, new cl_event[] {queued.get(queued.size() - 1).event});
        } catch (CLException ignored) {
          // The first command that failed is found and named below.
        }
      }
      queued.forEach(command -> run(command.action, () -> note(command)));
      freeRetired();
    } finally {
      forgetQueued();
    }
  }

  /** Lets the host work while the queued commands run, and then waits for them. */
  public void finishAfter(Runnable hostWork) {
    Work timed = work;
    double before = timed.traffic().kernelSeconds();
    long start = System.nanoTime();
    hostWork.run();
    long worked = System.nanoTime();
    finish();
    double unawaited =
        timed.traffic().kernelSeconds() - before - (System.nanoTime() - worked) * 1e-9;
    timed.traffic().addHiddenSeconds(Math.max(0, Math.min(unawaited, (worked - start) * 1e-9)));
  }

  private void note(Queued command) {
    CL.clWaitForEvents(1, new cl_event[] {command.event});
    if (!device.nameplate.hasEventTimes()) {
      return;
    }
    double seconds =
        (instant(command.event, CL.CL_PROFILING_COMMAND_END)
                - instant(command.event, CL.CL_PROFILING_COMMAND_START))
            * 1e-9;
    command.work.addSeconds(command.stage, seconds);
    command.work.traffic().addKernelSeconds(command.isKernel ? seconds : 0);
  }

  private void forgetQueued() {
    queued.forEach(command -> CL.clReleaseEvent(command.event));
    queued.clear();
  }

  private static long instant(cl_event event, int which) {
    long[] nanoseconds = new long[1];
    CL.clGetEventProfilingInfo(event, which, Long.BYTES, Pointer.to(nanoseconds), null);
    return nanoseconds[0];
  }

  void run(String action, Runnable call) {
    get(
        action,
        () -> {
          call.run();
          return true;
        });
  }

  /** For a call in which the runtime may start its compiler. */
  <T> T getGuarded(String action, Supplier<T> call) {
    return Signals.guarding(() -> get(action, call));
  }

  <T> T get(String action, Supplier<T> call) {
    try {
      return call.get();
    } catch (CLException e) {
      bytesAtFailure = allocatedBytes();
      throw DeviceException.failed(device, action, e);
    }
  }

  @Override
  public void close() {
    run(
        "closing it",
        () -> {
          CL.clFinish(queue);
          forgetQueued();
          downloads.forEach(Download::release);
          buffers.forEach(Buffer::release);
          freeRetired();
          programs.values().forEach(Program::release);
          CL.clReleaseCommandQueue(queue);
          CL.clReleaseContext(id);
        });
  }
}
