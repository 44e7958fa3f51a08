package org.wallray.testing;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Ends the run with a thread dump when a test of any engine, or a class's set-up, takes too long.
 *
 * <p>JUnit's own time-out interrupts the test, which a thread inside an OpenCL call ignores. So
 * this one halts the JVM.
 */
public final class Watchdog implements TestExecutionListener {
  /** The system property that sets the limit. */
  static final String LIMIT_SECONDS = "wallray.testSeconds";

  /** The exit code of timeout(1). */
  static final int TIMED_OUT = 124;

  /** Twice a child process's limit, so that a hung child fails only its own test. */
  private static final long USUAL_LIMIT_SECONDS = 2 * Processes.LIMIT.toSeconds();

  private static final long POLL_MILLIS = 500;
  private static final long REPORT_SECONDS = 120;

  private record Step(String name, long startNanos) {}

  private final CountDownLatch overdue = new CountDownLatch(1);
  private final CountDownLatch reported = new CountDownLatch(1);
  private volatile Step step;
  private Thread timer;
  private Thread reporter;

  @Override
  public void testPlanExecutionStarted(TestPlan plan) {
    begin("the start of the run");
    // A report needs memory, and may hang too if the heap is the trouble. The timer needs none.
    timer = daemon("test-timer", this::haltWhenOverdue);
    reporter = daemon("test-reporter", this::reportWhenOverdue);
  }

  @Override
  public void executionStarted(TestIdentifier test) {
    begin(test.getUniqueId());
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    begin("what follows " + test.getUniqueId());
  }

  @Override
  public void testPlanExecutionFinished(TestPlan plan) {
    timer.interrupt();
    reporter.interrupt();
  }

  private void begin(String name) {
    step = new Step(name, System.nanoTime());
  }

  private static long limitSeconds() {
    return Long.getLong(LIMIT_SECONDS, USUAL_LIMIT_SECONDS);
  }

  private void haltWhenOverdue() throws InterruptedException {
    while (TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - step.startNanos) < limitSeconds()) {
      Thread.sleep(POLL_MILLIS);
    }
    overdue.countDown();
    reported.await(REPORT_SECONDS, TimeUnit.SECONDS);
    Runtime.getRuntime().halt(TIMED_OUT);
  }

  private void reportWhenOverdue() throws InterruptedException {
    overdue.await();
    // Surefire buffers System.err, and a halt would lose the buffer.
    PrintStream err =
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
    try {
      err.println("Timed out after " + limitSeconds() + " s in " + step.name);
      err.println(ThreadDumps.ofThisProcess());
      for (ProcessHandle child : ProcessHandle.current().children().toList()) {
        err.println(ThreadDumps.of(child));
        Processes.kill(child);
      }
    } finally {
      reported.countDown();
    }
  }

  private interface Duty {
    void run() throws InterruptedException;
  }

  private static Thread daemon(String name, Duty duty) {
    Thread thread =
        new Thread(
            () -> {
              try {
                duty.run();
              } catch (InterruptedException expected) {
                // The run has finished in time.
              }
            },
            name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
