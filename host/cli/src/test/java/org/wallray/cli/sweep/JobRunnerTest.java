package org.wallray.cli.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.wallray.testing.Scenes.ROOT;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.model.scene.Setting;
import org.wallray.testing.Sweeps;

/** What a scheduler relies on, when it tries a job twice or stops it. */
class JobRunnerTest {
  private static final JobRunner.Turn JAVA =
      new JobRunner.Turn(
          new DeviceChoice(List.of(DeviceChoice.NO_DEVICE), List.of(), false), () -> false, true);

  private final SweepSpec plan =
      SweepSpecs.plan(
          new SweepRequest(
              JobKind.COVERAGE,
              List.of(ROOT.resolve("examples/office.json")),
              Map.of(Setting.ENGINE, "java", Setting.PIXEL, "0.5", Setting.RAYS, "90"),
              List.of(),
              List.of(),
              null,
              false,
              false,
              false),
          warning -> fail(warning));

  @TempDir Path folder;
  private LocalStore store;
  private Closeable claim;
  private JobRunner worker;

  @BeforeEach
  void open() throws IOException {
    store = new LocalStore(folder);
    claim = store.claim();
    plan.scenes().get(0).file().copyTo(store);
    worker = new JobRunner(plan, store, store.newDraft());
  }

  @AfterEach
  void close() throws IOException {
    worker.close();
    claim.close();
  }

  /** Runs a step in the middle of the job, which asks there whether it is cancelled. */
  private static JobRunner.Turn interruptedBy(boolean isLast, Executable step) {
    AtomicBoolean done = new AtomicBoolean();
    return new JobRunner.Turn(
        JAVA.devices(),
        () -> {
          if (!done.getAndSet(true)) {
            try {
              step.execute();
            } catch (RuntimeException e) {
              throw e;
            } catch (Throwable e) {
              throw new AssertionError(e);
            }
          }
          return false;
        },
        isLast);
  }

  @Test
  void anAttemptThatIsOvertakenReportsTheWinnersResult() throws IOException {
    List<JobOutcome> winners = new ArrayList<>();
    try (JobRunner rival = new JobRunner(plan, store, store.newDraft())) {
      JobOutcome late =
          worker.complete(0, interruptedBy(true, () -> winners.add(rival.complete(0, JAVA))));
      assertTrue(late.wasThere() && !winners.get(0).wasThere());
      assertEquals(winners.get(0).seconds(), late.seconds());
    }
    assertEquals(1, Sweeps.results(folder).size());
  }

  @Test
  void anAbandonedWorkerPublishesNothing() {
    assertThrows(Exception.class, () -> worker.complete(0, interruptedBy(true, worker::abandon)));
    assertThrows(CancellationException.class, () -> worker.complete(0, JAVA));
    assertEquals(List.of(), Sweeps.results(folder));
  }

  @Test
  void aFailedDeviceFailsTheJobOnlyInItsLastTurn() throws IOException {
    Executable breaks =
        () -> {
          throw new DeviceException("the device is lost");
        };
    assertThrows(DeviceException.class, () -> worker.complete(0, interruptedBy(false, breaks)));
    assertEquals("the device is lost", worker.complete(0, interruptedBy(true, breaks)).error());
  }

  @Test
  void anotherDeviceTakesOverFromAFailedOne() throws IOException {
    JobRunner.Turn once =
        interruptedBy(
            true,
            () -> {
              throw new DeviceException("device 0");
            });
    JobOutcome outcome =
        worker.complete(
            0,
            new JobRunner.Turn(
                new DeviceChoice(List.of(0, 1), List.of(), false), once.cancelled(), true));
    assertEquals(List.of("another device took over from device 0"), outcome.warnings());
  }

  @Test
  void storageThatIsNotSharedStopsTheSweep() throws IOException {
    Files.delete(folder.resolve(plan.scenes().get(0).file().copy()));
    assertTrue(
        assertThrows(IOException.class, () -> worker.complete(0, JAVA))
            .getMessage()
            .contains("all workers share"));
  }
}
