package org.wallray.internal.engine.opencl.runtime;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.function.Consumer;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.value.Text;

/** Device memory that grows on demand. Its {@link Context} frees it. */
public final class Buffer {
  private final Context context;
  private @Nullable cl_mem memory;
  private long capacity;

  Buffer(Context context) {
    this.context = context;
  }

  long capacity() {
    return capacity;
  }

  cl_mem memory() {
    reserve(1);
    return Objects.requireNonNull(memory);
  }

  /** Makes room for at least so many bytes. Growing loses the contents. */
  public Buffer reserve(long bytes) {
    if (bytes > capacity) {
      if (bytes > context.device().maxBufferBytes()) {
        throw new DeviceException(
            context.device(),
            "a buffer of " + Text.bytes((double) bytes) + " is more than it can hold",
            null);
      }
      release();
      memory =
          context.get(
              "allocating " + (bytes >> 20) + " MiB",
              () -> CL.clCreateBuffer(context.id, CL.CL_MEM_READ_WRITE, bytes, null, null));
      capacity = bytes;
    }
    return this;
  }

  /** Replaces the start of the contents with the first {@code count} 4-byte words. */
  public Buffer write(int[] words, int count) {
    long bytes = (long) Integer.BYTES * count;
    if (count > 0) {
      reserve(bytes);
      context.timed(
          "an upload",
          event ->
              CL.clEnqueueWriteBuffer(
                  context.queue, memory(), true, 0, bytes, Pointer.to(words), 0, null, event));
    }
    return this;
  }

  public Buffer write(Words words) {
    return write(words.array(), words.size());
  }

  /** The first {@code count} 4-byte words. */
  public int[] read(int count) {
    int[] words = new int[count];
    if (count > 0) {
      context.timed(
          "a read-back",
          event ->
              CL.clEnqueueReadBuffer(
                  context.queue,
                  memory(),
                  true,
                  0,
                  (long) Integer.BYTES * count,
                  Pointer.to(words),
                  0,
                  null,
                  event));
    }
    return words;
  }

  /** Lends the first bytes to the host; a device that shares the host's memory copies nothing. */
  public void view(int bytes, Consumer<ByteBuffer> reader) {
    lend(CL.CL_MAP_READ, 0, bytes, reader);
  }

  /** Lets the host overwrite some bytes of what has been reserved. */
  public void fill(long offset, int bytes, Consumer<ByteBuffer> writer) {
    lend(CL.CL_MAP_WRITE, offset, bytes, writer);
  }

  private void lend(long access, long offset, int bytes, Consumer<ByteBuffer> borrower) {
    ByteBuffer[] mapped = new ByteBuffer[1];
    context.timed(
        "a transfer",
        event ->
            mapped[0] =
                CL.clEnqueueMapBuffer(
                    context.queue, memory(), true, access, offset, bytes, 0, null, event, null));
    try {
      borrower.accept(mapped[0].duplicate().order(ByteOrder.LITTLE_ENDIAN));
    } finally {
      context.timed(
          "a transfer",
          event -> CL.clEnqueueUnmapMemObject(context.queue, memory(), mapped[0], 0, null, event));
    }
  }

  void release() {
    if (memory != null) {
      CL.clReleaseMemObject(memory);
      memory = null;
      capacity = 0;
    }
  }
}
