package org.wallray.cli.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Runs a sweep in this process, on all its devices at once. */
public final class LocalBackend implements SweepBackend {
  private final LocalStore store;

  public LocalBackend(Path folder) {
    store = new LocalStore(folder);
  }

  @Override
  public Store store() {
    return store;
  }

  @Override
  public void check(SweepSpec plan, Consumer<String> notes) {
    List<String> names = DeviceChoice.of(plan, List.of()).names();
    if (names.size() > 1) {
      notes.accept(
          "The jobs are shared among "
              + String.join(", ", names)
              + "."
              + (names.stream().distinct().count() == 1
                  ? ""
                  : " Unlike devices round differently; --device keeps to one."));
    }
  }

  @Override
  public void run(SweepSpec plan, Listener listener) throws IOException {
    DeviceChoice devices = DeviceChoice.of(plan, List.of());
    int count = plan.count();
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    JobRunner.Turn turn = new JobRunner.Turn(devices, () -> failure.get() != null, true);
    try (JobRunner worker = new JobRunner(plan, store, store.newDraft())) {
      Runnable loop =
          () -> {
            try {
              for (int job; failure.get() == null && (job = next.getAndIncrement()) < count; ) {
                listener.accept(worker.complete(job, turn));
              }
            } catch (IOException | RuntimeException | Error e) {
              failure.compareAndSet(null, e);
            }
          };
      // A thread more than the devices sums up and stores one result while the next are solved.
      List<CompletableFuture<Void>> helpers =
          devices.indices().stream()
              .map(
                  device ->
                      CompletableFuture.runAsync(
                          loop, task -> new Thread(task, "wallray-sweep").start()))
              .toList();
      loop.run();
      helpers.forEach(CompletableFuture::join);
    }
    Throwable first = failure.get();
    if (first instanceof IOException storage) {
      throw storage;
    } else if (first instanceof Error error) {
      throw error;
    } else if (first != null) {
      throw (RuntimeException) first;
    }
  }

  @Override
  public void close() {}
}
