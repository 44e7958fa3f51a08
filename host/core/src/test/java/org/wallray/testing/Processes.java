package org.wallray.testing;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Waits for the processes that tests start, but never for good. */
public final class Processes {
  static final Duration LIMIT = Duration.ofMinutes(5);

  private Processes() {}

  /** A program of the JDK that runs the tests, such as "java". */
  public static String jdkTool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  /** The exit code. A process that hangs is killed, and fails the test with its thread dump. */
  public static int await(Process process) throws InterruptedException {
    return await(process, LIMIT);
  }

  static int await(Process process, Duration limit) throws InterruptedException {
    try {
      if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new AssertionError(
            "Timed out after " + limit.toSeconds() + " s. " + ThreadDumps.of(process.toHandle()));
      }
      return process.exitValue();
    } finally {
      kill(process.toHandle());
    }
  }

  /** With all that it has started. */
  static void kill(ProcessHandle process) {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
