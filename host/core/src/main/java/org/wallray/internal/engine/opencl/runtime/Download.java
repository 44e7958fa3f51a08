package org.wallray.internal.engine.opencl.runtime;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_command_queue;
import org.jocl.cl_event;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/**
 * Copies a buffer to the host while later kernels run. A discrete GPU does that only on another
 * queue than the kernels', and into pinned memory. It serves one copy at a time, and its {@link
 * Context} frees it.
 */
public final class Download {
  private static final String ACTION = "a read-back";

  private final Context context;
  private @Nullable cl_command_queue queue;
  private @Nullable cl_mem pinned;
  private ByteBuffer host = ByteBuffer.allocate(0);

  Download(Context context) {
    this.context = context;
  }

  /**
   * Copies the first bytes once the commands so far have ended. The loan's bytes wait for that, and
   * no command may change the buffer until the loan is closed.
   */
  public Buffer.Loan start(Buffer source, int bytes) {
    context.traffic().addBytes(bytes);
    cl_event[] ready = new cl_event[1];
    context.enqueue(
        ACTION,
        false,
        event -> {
          ready[0] = event;
          CL.clEnqueueMarkerWithWaitList(context.queue, 0, null, event);
        });
    cl_command_queue own = queue != null ? queue : context.newQueue();
    queue = own;
    context.run(
        ACTION,
        () -> {
          reserve(own, bytes);
          CL.clEnqueueReadBuffer(
              own, source.memory(), false, 0, bytes, Pointer.to(host), 1, ready, null);
          CL.clFlush(own);
        });
    Runnable await = () -> context.run(ACTION, () -> CL.clFinish(own));
    return new Buffer.Loan(host.slice(0, bytes), await, await);
  }

  private void reserve(cl_command_queue own, int bytes) {
    if (bytes > host.capacity()) {
      freePinned(own);
      pinned = CL.clCreateBuffer(context.id, CL.CL_MEM_ALLOC_HOST_PTR, bytes, null, null);
      long access = CL.CL_MAP_READ | CL.CL_MAP_WRITE;
      host = CL.clEnqueueMapBuffer(own, pinned, true, access, 0, bytes, 0, null, null, null);
    }
  }

  private void freePinned(cl_command_queue own) {
    if (host.capacity() > 0) {
      CL.clEnqueueUnmapMemObject(own, Objects.requireNonNull(pinned), host, 0, null, null);
      host = ByteBuffer.allocate(0);
    }
    CL.clFinish(own);
    if (pinned != null) {
      CL.clReleaseMemObject(pinned);
      pinned = null;
    }
  }

  void release() {
    cl_command_queue own = queue;
    if (own != null) {
      freePinned(own);
      CL.clReleaseCommandQueue(own);
    }
  }
}
