package org.wallray.cli.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where a sweep's jobs run, and where their results go. */
public interface SweepBackend extends Closeable {
  /** Opens a cluster. {@code master} is null where the cluster's own launcher has set it. */
  interface Cluster {
    SweepBackend open(String out, @Nullable String master, Map<String, String> properties)
        throws IOException;
  }

  /** Hears each job's outcome exactly once, from any thread, and roughly in order. */
  interface Listener {
    void accept(JobOutcome outcome) throws IOException;
  }

  Store store();

  /** Refuses a plan that cannot run here, before anything is written. */
  default void check(SweepSpec plan, Consumer<String> notes) {}

  void run(SweepSpec plan, Listener listener) throws IOException;
}
