package org.wallray.internal.engine.opencl.runtime;

import java.util.function.Supplier;

/**
 * The C library's heap, from which a CPU's runtime takes its buffers. glibc keeps a heap for each
 * thread and holds on to what is freed there, so jobs on new threads would each leave their
 * buffers' memory behind.
 */
public final class NativeHeap {
  // The parameters of mallopt.
  private static final int TRIM_THRESHOLD = -1;
  private static final int MMAP_THRESHOLD = -3;

  private static final int SMALLEST_MAPPED_BYTES = 1 << 18;

  /** What glibc itself raises its threshold to, once such large blocks have been freed. */
  private static final int USUAL_MAPPED_BYTES = 32 << 20;

  private NativeHeap() {}

  /** Makes a call whose buffers get pages of their own, which go back to the system when freed. */
  public static <T> T mapping(Supplier<T> call) {
    callGlibc("mallopt", MMAP_THRESHOLD, SMALLEST_MAPPED_BYTES);
    try {
      return call.get();
    } finally {
      callGlibc("mallopt", MMAP_THRESHOLD, USUAL_MAPPED_BYTES);
      callGlibc("mallopt", TRIM_THRESHOLD, 2 * USUAL_MAPPED_BYTES);
    }
  }

  /** Hands the free pages of all threads' heaps back to the system. */
  public static void trim() {
    callGlibc("malloc_trim", 0L);
  }

  private static void callGlibc(String function, Object... arguments) {
    try {
      if (NativeLibraries.isLinux()) {
        NativeLibraries.callC(function, arguments);
      }
    } catch (UnsatisfiedLinkError ignored) {
      // Other C libraries lack these functions, and the need for them.
    }
  }
}
