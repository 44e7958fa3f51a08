package org.wallray.spark;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.resource.ResourceInformation;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.wallray.cli.sweep.DeviceChoice;
import org.wallray.cli.sweep.Outcome;
import org.wallray.cli.sweep.Plan;
import org.wallray.cli.sweep.Worker;
import org.wallray.internal.io.result.ResultFolder;

/** A sweep's side in an executor. All its tasks share one worker, and so one session a device. */
final class SweepExecutor {
  /** What the driver sends to each executor once. */
  record Setup(Plan plan, URI folder, SerializableConfiguration hadoop) implements Serializable {}

  /** An application runs one sweep. */
  private static @Nullable SweepExecutor current;

  private final Plan plan;
  private final Worker worker;

  private SweepExecutor(Broadcast<byte[]> broadcast) throws IOException {
    System.setProperty("java.awt.headless", "true");
    Setup setup = Shipping.unpack(broadcast.value(), Setup.class);
    plan = setup.plan;
    Path stage = Files.createTempDirectory("wallray-sweep");
    // Spark ends an executor without telling its tasks' code.
    Runtime.getRuntime().addShutdownHook(new Thread(() -> ResultFolder.remove(stage)));
    worker = new Worker(plan, HadoopStore.at(setup.folder, setup.hadoop.value()), stage);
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
        DeviceChoice.of(executor.plan, gpus == null ? List.of() : List.of(gpus.addresses()));
    Outcome[] outcomes = new Outcome[end - first];
    for (int job = first; job < end; job++) {
      outcomes[job - first] = executor.worker.complete(job, devices, task::isInterrupted);
    }
    return Shipping.pack(outcomes);
  }
}
