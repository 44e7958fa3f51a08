package org.wallray.internal.engine;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** A value that another thread makes before it is needed, so that a device need not wait for it. */
public final class Ahead<T> {
  private final CompletableFuture<T> value;

  public Ahead(Supplier<T> maker) {
    value =
        CompletableFuture.supplyAsync(
            maker,
            task -> {
              Thread thread = new Thread(task, "wallray-ahead");
              // A value that is no longer wanted must not keep the program alive.
              thread.setDaemon(true);
              thread.start();
            });
  }

  /** Waits until its maker has ended, whether or not that has failed. */
  void await() {
    var unused = value.exceptionally(failure -> null).join();
  }

  /** Waits for the value, or throws what its maker threw. */
  public T get() {
    try {
      return value.join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
    }
  }
}
