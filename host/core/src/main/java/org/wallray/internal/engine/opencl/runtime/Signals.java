package org.wallray.internal.engine.opencl.runtime;

import org.jspecify.annotations.Nullable;

/**
 * Takes Java's signal handlers back from an OpenCL compiler.
 *
 * <p>Java handles memory faults as part of its normal work. LLVM, inside PoCL and other runtimes,
 * puts a one-shot handler of its own in front, which steps aside at the first fault. Should two
 * threads fault at that moment, the second finds no handler and the process dies. So one harmless
 * fault is caused at once, after every call that may have compiled something.
 */
final class Signals {
  private static volatile int @Nullable [] nothing;

  private Signals() {}

  @SuppressWarnings("NullAway") // Java finds the null by the very fault that is wanted.
  static void reclaim() {
    try {
      nothing[0] = 0;
    } catch (NullPointerException expected) {
      // Java's handler is in place again.
    }
  }
}
