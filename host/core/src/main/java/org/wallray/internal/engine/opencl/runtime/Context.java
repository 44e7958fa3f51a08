package org.wallray.internal.engine.opencl.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

/** A device in use, with one queue. It owns every buffer and program made through it. */
public final class Context implements AutoCloseable {
  private final Device device;
  final cl_context id;
  final cl_command_queue queue;
  private final List<Buffer> buffers = new ArrayList<>();
  private final Map<String, Program> programs = new HashMap<>();
  private double busySeconds;

  @SuppressWarnings("deprecation") // clCreateCommandQueue is the only form in OpenCL 1.2.
  public Context(Device device) {
    this.device = device;
    cl_context_properties properties = new cl_context_properties();
    properties.addProperty(CL.CL_CONTEXT_PLATFORM, device.platformId);
    id =
        get(
            "opening it",
            () ->
                CL.clCreateContext(
                    properties, 1, new cl_device_id[] {device.id}, null, null, null));
    queue =
        get(
            "opening it",
            () -> CL.clCreateCommandQueue(id, device.id, CL.CL_QUEUE_PROFILING_ENABLE, null));
    Signals.reclaim();
  }

  public Device device() {
    return device;
  }

  /** A buffer that has no memory until it is reserved or written. */
  public Buffer buffer() {
    Buffer buffer = new Buffer(this);
    buffers.add(buffer);
    return buffer;
  }

  /** The program made of some files of kernels-cl, built once. */
  public Program program(List<String> files, String options) {
    return programs.computeIfAbsent(files + options, key -> new Program(this, files, options));
  }

  /** The device's time, by OpenCL events, on all that was queued since the last call. */
  public double takeSeconds() {
    double seconds = busySeconds;
    busySeconds = 0;
    return seconds;
  }

  /** Bytes held in buffers. */
  public long allocatedBytes() {
    return buffers.stream().mapToLong(Buffer::capacity).sum();
  }

  /** Queues a command, waits for it, and notes its time. */
  void timed(String action, Consumer<cl_event> command) {
    run(
        action,
        () -> {
          cl_event event = new cl_event();
          command.accept(event);
          try {
            CL.clFlush(queue);
            CL.clWaitForEvents(1, new cl_event[] {event});
            busySeconds +=
                (instant(event, CL.CL_PROFILING_COMMAND_END)
                        - instant(event, CL.CL_PROFILING_COMMAND_START))
                    * 1e-9;
          } finally {
            CL.clReleaseEvent(event);
          }
        });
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

  <T> T get(String action, Supplier<T> call) {
    try {
      return call.get();
    } catch (CLException e) {
      throw new DeviceException(
          device, action + " failed with " + CL.stringFor_errorCode(e.getStatus()), e);
    }
  }

  @Override
  public void close() {
    run(
        "closing it",
        () -> {
          CL.clFinish(queue);
          buffers.forEach(Buffer::release);
          programs.values().forEach(Program::release);
          CL.clReleaseCommandQueue(queue);
          CL.clReleaseContext(id);
        });
  }
}
