package org.wallray.internal.engine.opencl.runtime;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Memory for a CPU's buffer, straight from Linux. A runtime would take it from the C library, which
 * keeps a heap for each thread and holds on to what is freed there. These pages go back at once,
 * and can be huge ones, which spares most page faults.
 */
final class HostPages {
  /** Smaller buffers are left to the runtime. */
  static final long LEAST_BYTES = 1 << 18;

  private static final long HUGE_PAGE_BYTES = 1 << 21;
  private static final int PROT_READ_WRITE = 3;
  private static final int MAP_PRIVATE_ANONYMOUS = 0x22;
  private static final int MADV_HUGEPAGE = 14;

  private final long address;
  private final long length;
  private final ByteBuffer start;

  private HostPages(long address, long bytes) {
    this.address = address;
    length = bytes + HUGE_PAGE_BYTES;
    long aligned = (address + HUGE_PAGE_BYTES - 1) & -HUGE_PAGE_BYTES;
    // A kernel without huge pages refuses this, which does no harm.
    NativeLibraries.callC("madvise", aligned, bytes, MADV_HUGEPAGE);
    start = new Pointer(aligned).getByteBuffer(0, Math.min(bytes, Integer.MAX_VALUE));
  }

  /** Whether a device works in such memory as well as in its own. */
  static boolean suit(Device device) {
    return NativeLibraries.isLinux()
        && Native.POINTER_SIZE == Long.BYTES
        && device.runsItemsSerially();
  }

  /** Null where the system has none to give. */
  static @Nullable HostPages of(long bytes) {
    long address =
        NativeLibrary.getProcess()
            .getFunction("mmap")
            .invokeLong(
                new Object[] {
                  0L, bytes + HUGE_PAGE_BYTES, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS, -1, 0L
                });
    return address == -1 ? null : new HostPages(address, bytes);
  }

  /** All of it, up to 2 GiB. */
  ByteBuffer start() {
    return start;
  }

  /** Once no command uses it any more. */
  void free() {
    NativeLibraries.callC("munmap", address, length);
  }
}
