package org.wallray.spark;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.wallray.cli.Main;

/** What spark-submit starts. It takes the arguments of {@code wallray sweep}. */
public final class SparkMain {
  private SparkMain() {}

  public static void main(String[] arguments) {
    // The wallray command waits for this process; if it is killed, the sweep must end with it.
    String parent = System.getenv("WALLRAY_PARENT");
    if (parent != null) {
      var unused =
          ProcessHandle.of(Long.parseLong(parent))
              .map(ProcessHandle::onExit)
              .orElseGet(CompletableFuture::new)
              .thenRun(() -> System.exit(1));
    }
    int exitCode = Main.sweep(SparkBackend::open, List.of(arguments));
    // YARN takes any call of exit for a failure.
    if (exitCode != 0) {
      System.exit(exitCode);
    }
  }
}
