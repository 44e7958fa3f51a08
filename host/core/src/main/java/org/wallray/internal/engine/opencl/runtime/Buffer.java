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
  /** In bytes. */
  private static final int MOST_ZEROS = 1 << 18;

  private final Context context;
  private @Nullable cl_mem memory;
  private @Nullable HostPages pages;
  private long capacity;

  Buffer(Context context) {
    this.context = context;
  }

  public long capacity() {
    return capacity;
  }

  cl_mem memory() {
    reserve(1);
    return Objects.requireNonNull(memory);
  }

  /** Makes room for at least so many bytes. Growing loses the contents. */
  public Buffer reserve(long bytes) {
    if (bytes > capacity) {
      allocate(bytes, null, blank -> {});
    }
    return this;
  }

  /**
   * Replaces the contents with the first {@code count} 4-byte words. They go into new memory, so
   * the host need not wait for commands that still use the old. Kernels must be bound again.
   */
  public Buffer write(int[] words, int count) {
    if (count > 0) {
      allocate(
          (long) Integer.BYTES * count,
          Pointer.to(words),
          bytes -> bytes.asIntBuffer().put(words, 0, count));
      context.traffic().addBytes(capacity);
    }
    return this;
  }

  public Buffer write(float[] values) {
    allocate(
        (long) Float.BYTES * values.length,
        Pointer.to(values),
        bytes -> bytes.asFloatBuffer().put(values));
    context.traffic().addBytes(capacity);
    return this;
  }

  public Buffer write(Words words) {
    return write(words.array(), words.size());
  }

  /**
   * Makes room for so many 4-byte words, and sets them to zero. Apple's runtime fills buffers
   * wrongly (clEsperanto/CLIc, issue 213), so a few zeros are copied in, and then doubled.
   */
  public Buffer clear(long count) {
    long bytes = Integer.BYTES * count;
    reserve(bytes);
    for (long done = 0; done < bytes; ) {
      long start = done;
      long length = Math.min(bytes - done, Math.max(done, MOST_ZEROS));
      cl_mem from = (done == 0 ? context.zeros((int) length) : this).memory();
      context.enqueue(
          "clearing a buffer",
          false,
          event ->
              CL.clEnqueueCopyBuffer(
                  context.queue, from, memory(), 0, start, length, 0, null, event));
      done += length;
    }
    return this;
  }

  /** The first {@code count} 4-byte words, once all queued commands have ended. */
  public int[] read(int count) {
    int[] words = new int[count];
    if (count > 0) {
      view(Integer.BYTES * count, bytes -> bytes.asIntBuffer().get(words));
    }
    return words;
  }

  /** The same, as floats. */
  public float[] readFloats(int count) {
    float[] values = new float[count];
    view(Math.multiplyExact(Float.BYTES, count), bytes -> bytes.asFloatBuffer().get(values));
    return values;
  }

  /** Lends the first bytes to the host, once all queued commands have ended. */
  public void view(int bytes, Consumer<ByteBuffer> reader) {
    try (Loan loan = lend(bytes)) {
      context.finish();
      reader.accept(loan.bytes());
    }
  }

  /** Queues a loan of the first bytes, so that one {@link Context#finish} can serve several. */
  public Loan lend(int bytes) {
    context.traffic().addBytes(bytes);
    // JOCL awaits each unmapping in a thread of its own, and Oclgrind is not safe for threads.
    return context.device().isSimulator() ? copy(bytes) : map(bytes);
  }

  private Loan copy(int bytes) {
    ByteBuffer copied = ByteBuffer.allocateDirect(bytes);
    context.enqueue(
        "a read-back",
        false,
        event ->
            CL.clEnqueueReadBuffer(
                context.queue, memory(), true, 0, bytes, Pointer.to(copied), 0, null, event));
    return new Loan(copied, () -> {}, () -> {});
  }

  private Loan map(int bytes) {
    ByteBuffer[] mapped = new ByteBuffer[1];
    context.enqueue(
        "a read-back",
        false,
        event ->
            mapped[0] =
                CL.clEnqueueMapBuffer(
                    context.queue,
                    memory(),
                    false,
                    CL.CL_MAP_READ,
                    0,
                    bytes,
                    0,
                    null,
                    event,
                    null));
    return new Loan(mapped[0], () -> {}, () -> unmap(mapped[0]));
  }

  private void unmap(ByteBuffer mapped) {
    context.enqueue(
        "a read-back",
        false,
        event -> CL.clEnqueueUnmapMemObject(context.queue, memory(), mapped, 0, null, event));
  }

  /**
   * Bytes for the host to read. A device that shares the host's memory copies nothing. No Java
   * array is pinned during the wait, which would stop the garbage collector.
   */
  public static final class Loan implements AutoCloseable {
    private final ByteBuffer lent;
    private final Runnable awaitCopy;
    private final Runnable giveBack;

    Loan(ByteBuffer lent, Runnable awaitCopy, Runnable giveBack) {
      this.awaitCopy = awaitCopy;
      this.lent = lent;
      this.giveBack = giveBack;
    }

    /** Valid from the next {@link Context#finish}. */
    public ByteBuffer bytes() {
      awaitCopy.run();
      return lent.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public void close() {
      giveBack.run();
    }
  }

  /**
   * The contents are given both ways: for the runtime to copy, and as what fills pages of our own.
   */
  private void allocate(long bytes, @Nullable Pointer contents, Consumer<ByteBuffer> fill) {
    if (bytes > context.device().maxBufferBytes()) {
      throw new DeviceException(
          context.device(),
          "a buffer of " + Text.bytes((double) bytes) + " is more than it can hold",
          null);
    }
    release();
    pages = contents != null && bytes > Integer.MAX_VALUE ? null : context.pages(bytes);
    if (pages != null) {
      fill.accept(pages.start());
    }
    long flags =
        CL.CL_MEM_READ_WRITE
            | (pages != null
                ? CL.CL_MEM_USE_HOST_PTR
                : contents != null ? CL.CL_MEM_COPY_HOST_PTR : 0);
    Pointer host = pages != null ? Pointer.to(pages.start()) : contents;
    memory =
        context.get(
            "allocating " + (bytes >> 20) + " MiB",
            () -> {
              context.device().checkStandInHolds(() -> context.allocatedBytes() + bytes);
              return CL.clCreateBuffer(context.id, flags, bytes, host, null);
            });
    capacity = bytes;
  }

  /** The runtime keeps the memory for as long as a queued command uses it. */
  public void release() {
    if (memory != null) {
      CL.clReleaseMemObject(memory);
      memory = null;
      capacity = 0;
    }
    if (pages != null) {
      context.retire(pages);
      pages = null;
    }
  }
}
