package org.wallray.internal.engine.fullwave.algebra;

import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;

/**
 * Floats that a device has made. They stay there, or move to the host and visit it for each use.
 */
final class StoredBuffer {
  private final Buffer buffer;
  private final long bytes;
  private int @Nullable [] onHost;

  StoredBuffer(Buffer buffer, long bytes) {
    this.buffer = buffer.reserve(bytes);
    this.bytes = bytes;
  }

  /** For some launches, after which {@link #endUse} must be called. */
  Buffer use() {
    return onHost == null ? buffer : buffer.write(onHost, onHost.length);
  }

  /** Waits for the launches where that frees the device's memory. */
  void endUse(Context context) {
    if (onHost != null) {
      context.finish();
      buffer.release();
    }
  }

  void moveToHost() {
    onHost = buffer.read(Math.toIntExact(bytes / Integer.BYTES));
    buffer.release();
  }
}
