package org.wallray.spark;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.resource.ResourceInformation;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.wallray.cli.sweep.DeviceChoice;
import org.wallray.cli.sweep.JobOutcome;
import org.wallray.cli.sweep.JobRunner;
import org.wallray.cli.sweep.SweepSpec;
import org.wallray.internal.api.Shipping;

/** A sweep's side in an executor. All its tasks share one worker, and so one session a device. */
final class SweepExecutor {
  /**
   * What the driver sends to each executor once.
   *
   * @param retries how often Spark tries a failed task again
   */
  record Setup(SweepSpec plan, URI folder, SerializableConfiguration hadoop, int retries)
      implements Serializable {}

  /** An application runs one sweep. */
  private static @Nullable SweepExecutor current;

  private final Setup setup;
  private final JobRunner worker;

  private SweepExecutor(Broadcast<byte[]> broadcast) throws IOException {
    System.setProperty("java.awt.headless", "true");
    setup = Shipping.unpack(broadcast.value(), Setup.class);

    worker =
        new JobRunner(
            setup.plan,
            HadoopStore.at(setup.folder, setup.hadoop.value()),
            Files.createTempDirectory(scratch(), "wallray-sweep"));
    // Spark ends an executor without telling its tasks' code.
    Runtime.getRuntime().addShutdownHook(new Thread(worker::abandon));
  }

  /** The disk that a standalone worker, YARN or Kubernetes gives an executor; Spark clears it. */
  private static Path scratch() {
    return Stream.of("SPARK_EXECUTOR_DIRS", "LOCAL_DIRS", "SPARK_LOCAL_DIRS")
        .map(System::getenv)
        .filter(Objects::nonNull)
        .map(folders -> Path.of(folders.split("[," + File.pathSeparator + "]", -1)[0]))
        .filter(Files::isDirectory)
        .findFirst()
        .orElse(Path.of(System.getProperty("java.io.tmpdir")));
  }

  private static synchronized SweepExecutor of(Broadcast<byte[]> setup) throws IOException {
    if (current == null) {
      current = new SweepExecutor(setup);
    }
    return current;
  }

  /** One task: the packed outcomes of the jobs from {@code first} up to {@code end}. */
  static byte[] run(Broadcast<byte[]> setup, int first, int end) throws IOException {
    SweepExecutor executor = of(setup);
    TaskContext task = TaskContext.get();
    ResourceInformation gpus = task.resourcesJMap().get("gpu");
    DeviceChoice devices =
        DeviceChoice.of(executor.setup.plan, gpus == null ? List.of() : List.of(gpus.addresses()));
    JobRunner.Turn turn =
        new JobRunner.Turn(
            devices, task::isInterrupted, task.attemptNumber() >= executor.setup.retries);
    JobOutcome[] outcomes = new JobOutcome[end - first];
    for (int job = first; job < end; job++) {
      outcomes[job - first] = executor.worker.complete(job, turn);
    }
    return Shipping.pack(outcomes);
  }
}
