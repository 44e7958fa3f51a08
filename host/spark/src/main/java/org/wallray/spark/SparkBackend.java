package org.wallray.spark;

import java.io.IOException;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.wallray.cli.sweep.JobOutcome;
import org.wallray.cli.sweep.Store;
import org.wallray.cli.sweep.SweepBackend;
import org.wallray.cli.sweep.SweepSpec;
import org.wallray.internal.api.Shipping;
import org.wallray.internal.model.value.InputException;

/**
 * Sends a sweep's jobs to Spark in waves of tasks. Each wave's outcomes come back as it ends, so
 * the driver's memory does not grow with the sweep, and a few overlap, so no executor waits for
 * one.
 */
final class SparkBackend implements SweepBackend {
  private static final int WAVES_AT_ONCE = 3;
  private static final int TASKS_A_CORE = 2;

  /** Long enough to hide a task's cost, and short enough to share the work out evenly. */
  private static final double TASK_SECONDS = 3;

  private static final int MOST_JOBS_A_TASK = 200;

  /** The index is in order, so outcomes that overtake a slow task wait in memory. */
  private static final int MOST_JOBS_AHEAD = 200_000;

  private static final int POLL_MILLISECONDS = 20;

  private final JavaSparkContext spark;
  private final HadoopStore store;
  private double secondsAJob = TASK_SECONDS;

  private SparkBackend(JavaSparkContext spark, HadoopStore store) {
    this.spark = spark;
    this.store = store;
  }

  static SparkBackend open(String out, @Nullable String master, Map<String, String> properties)
      throws IOException {
    JavaSparkContext spark = start(settings(master, properties));
    try {
      return new SparkBackend(spark, HadoopStore.named(out, spark.hadoopConfiguration()));
    } catch (IOException | RuntimeException e) {
      spark.close();
      throw e;
    }
  }

  private static SparkConf settings(@Nullable String master, Map<String, String> properties) {
    SparkConf settings = new SparkConf();
    properties.forEach(settings::set);
    if (master != null) {
      settings.setMaster(master);
    }
    if (!settings.contains("spark.master")) {
      throw new InputException("give --master, or start this with spark-submit");
    }
    if (settings.get("spark.master").startsWith("local")) {
      // Nothing on this machine alone needs to listen to the network.
      settings
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.ui.enabled", "false");
    }
    // spark-submit ships the jar itself, and sets the deploy mode.
    if (!settings.contains("spark.submit.deployMode")) {
      settings.setJars(JavaSparkContext.jarOfClass(SparkBackend.class));
    } else {
      settings.setIfMissing("spark.log.level", "WARN");
    }
    return settings.setIfMissing("spark.app.name", "wallray sweep");
  }

  private static JavaSparkContext start(SparkConf settings) throws IOException {
    try {
      return new JavaSparkContext(settings);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      throw failure("Spark could not start on " + settings.get("spark.master"), e);
    }
  }

  @Override
  public Store store() {
    return store;
  }

  @Override
  public void run(SweepSpec plan, Listener listener) throws IOException {
    try {
      send(plan, listener);
    } catch (ExecutionException | IllegalStateException | InterruptedException e) {
      throw failure("Spark gave up, and the same command will go on from here", e);
    }
  }

  private void send(SweepSpec plan, Listener listener)
      throws IOException, ExecutionException, InterruptedException {
    int retries = spark.isLocal() ? 0 : spark.getConf().getInt("spark.task.maxFailures", 4) - 1;
    Broadcast<byte[]> setup =
        spark.broadcast(
            Shipping.pack(
                new SweepExecutor.Setup(
                    plan,
                    store.uri(),
                    new SerializableConfiguration(spark.hadoopConfiguration()),
                    retries)));
    // By their first jobs.
    SortedMap<Integer, Future<List<byte[]>>> waves = new TreeMap<>();
    int count = plan.count();
    for (int next = 0; next < count || !waves.isEmpty(); ) {
      boolean hasRoom =
          waves.isEmpty()
              || (waves.size() < WAVES_AT_ONCE && next - waves.firstKey() < MOST_JOBS_AHEAD);
      if (next < count && hasRoom) {
        // Executors come and go, and the last tasks shrink so that all end together.
        int tasks = TASKS_A_CORE * spark.sc().defaultParallelism();
        int jobsATask =
            (int)
                Math.max(
                    1,
                    Math.min(
                        Math.min(MOST_JOBS_A_TASK, TASK_SECONDS / secondsAJob),
                        (count - next) / (2.0 * tasks)));
        int end = (int) Math.min(count, next + (long) tasks * jobsATask);
        waves.put(next, wave(setup, next, end, jobsATask));
        next = end;
      } else {
        report(takeFinished(waves.values()), listener);
      }
    }
  }

  private Future<List<byte[]>> wave(Broadcast<byte[]> setup, int first, int end, int jobsATask) {
    List<Integer> starts =
        IntStream.iterate(first, start -> start < end, start -> start + jobsATask).boxed().toList();
    return spark
        .parallelize(starts, starts.size())
        .map(start -> SweepExecutor.run(setup, start, Math.min(end, start + jobsATask)))
        .collectAsync();
  }

  /** Of whichever wave ends first, so that one slow task holds up no others. */
  private static List<byte[]> takeFinished(Collection<Future<List<byte[]>>> waves)
      throws ExecutionException, InterruptedException {
    while (true) {
      for (Iterator<Future<List<byte[]>>> each = waves.iterator(); each.hasNext(); ) {
        Future<List<byte[]>> wave = each.next();
        if (wave.isDone()) {
          each.remove();
          return wave.get();
        }
      }
      Thread.sleep(POLL_MILLISECONDS);
    }
  }

  /** Spark gives one result for each task, however often it was tried. */
  private void report(List<byte[]> tasks, Listener listener) throws IOException {
    DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
    for (byte[] task : tasks) {
      for (JobOutcome outcome : Shipping.unpack(task, JobOutcome[].class)) {
        listener.accept(outcome);
        seconds.accept(outcome.seconds());
      }
    }
    secondsAJob = seconds.getAverage();
  }

  /** Spark's messages go on with a stack trace. */
  private static IOException failure(String what, Exception e) {
    Throwable cause = e;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return new IOException(
        what
            + ": "
            + Objects.toString(cause.getMessage(), cause.toString()).lines().findFirst().orElse(""),
        e);
  }

  @Override
  public void close() {
    spark.close();
  }
}
