package org.wallray.internal.engine.opencl.runtime;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Ahead;

/**
 * Keeps an OpenCL runtime from replacing Java's signal handlers.
 *
 * <p>Java handles memory faults as part of its normal work, on any thread and at any time. LLVM,
 * inside most runtimes for Linux, installs handlers of its own when it is loaded or first compiles,
 * and the next such fault then aborts the process. Putting Java's handlers back afterwards would
 * leave other threads exposed for the seconds that a build takes.
 *
 * <p>So those calls run on a thread of their own, where a seccomp filter makes {@code sigaction}
 * report success and change nothing. The runtime's worker threads inherit the filter; the program's
 * own threads are untouched. Where Linux refuses the filter, the handlers are put back instead.
 */
final class Signals {
  /** HUP, INT, QUIT, ILL, TRAP, BUS, FPE, SEGV, USR2, PIPE, TERM and XFSZ. */
  private static final int[] JAVAS_SIGNALS = {1, 2, 3, 4, 5, 7, 8, 11, 12, 13, 15, 25};

  /** More than a {@code struct sigaction} takes on any processor. */
  private static final int HANDLER_BYTES = 256;

  private static final class Saved {
    static final List<Memory> HANDLERS =
        IntStream.of(JAVAS_SIGNALS).mapToObj(Signals::handlerOf).toList();
  }

  private Signals() {}

  /** Makes a call that may load a runtime or run its compiler. */
  static <T> T guarding(Supplier<T> call) {
    if (!NativeLibraries.isLinux()) {
      return call.get();
    }
    return new Ahead<>(
            () -> SigactionFilter.install(JAVAS_SIGNALS) ? call.get() : restoringAfter(call))
        .get();
  }

  /** Makes a call on this thread, and then puts Java's handlers back. */
  static <T> T restoringAfter(Supplier<T> call) {
    List<Memory> handlers = Saved.HANDLERS;
    try {
      return call.get();
    } finally {
      for (int i = 0; i < JAVAS_SIGNALS.length; i++) {
        sigaction(JAVAS_SIGNALS[i], handlers.get(i), null);
      }
    }
  }

  private static Memory handlerOf(int signal) {
    Memory handler = new Memory(HANDLER_BYTES);
    sigaction(signal, null, handler);
    return handler;
  }

  private static void sigaction(int signal, @Nullable Pointer next, @Nullable Pointer previous) {
    NativeLibraries.callC("sigaction", signal, next, previous);
  }
}
