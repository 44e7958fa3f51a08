package org.wallray.cli.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.wallray.cli.settings.Wording;
import org.wallray.internal.analysis.job.Recent;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.io.result.ResultFolder;

/**
 * Does one process's share of a sweep's jobs, for any number of threads. Doing a job twice, even at
 * the same time, does no harm: the first whole result stays.
 */
public final class JobRunner implements AutoCloseable {
  /** Enough for each of a few threads to be in a variant of its own. */
  private static final int VARIANTS = 8;

  private final SweepSpec plan;
  private final Store store;
  private final Path stage;
  private final Sessions sessions = new Sessions();
  private final Recent<Integer, Variant> variants = new Recent<>(VARIANTS, variant -> {});
  private final AtomicLong attempts = new AtomicLong();
  private volatile boolean abandoned;

  /**
   * The terms on which one job is tried.
   *
   * @param isLast false where a scheduler would try again, perhaps on another machine
   */
  public record Turn(DeviceChoice devices, BooleanSupplier cancelled, boolean isLast) {}

  /** Makes results in {@code stage}, a new folder of this machine, which it removes in the end. */
  public JobRunner(SweepSpec plan, Store store, Path stage) throws IOException {
    this.plan = plan;
    this.store = store;
    this.stage = Files.createDirectories(stage).toAbsolutePath().normalize();
  }

  /**
   * Finds a job's result in the store, or makes it.
   *
   * @throws IOException where the storage fails, which would fail all other jobs too
   * @throws CancellationException once the turn is cancelled
   * @throws DeviceException where the devices fail in a turn that is not the last
   */
  public JobOutcome complete(int number, Turn turn) throws IOException {
    SweepJob job = plan.job(number);
    Optional<JobOutcome> earlier = JobRecord.read(store, job);
    if (earlier.isPresent()) {
      return earlier.get();
    }
    // As deep as a result in the store, so that its record's relative paths to the inputs hold
    // there.
    Path draft =
        stage
            .resolve(SweepJob.FOLDER)
            .resolve("new")
            .resolve(String.valueOf(attempts.incrementAndGet()));
    try {
      JobOutcome outcome = attempt(job, draft, turn);
      JobOutcome published = outcome.isDone() ? publish(job, draft, outcome) : outcome;
      checkKept();
      return published;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      ResultFolder.remove(draft);
    }
  }

  private JobOutcome attempt(SweepJob job, Path draft, Turn turn) throws IOException {
    Attempt attempt = new Attempt(plan, job, draft, text -> reworded(text, job));
    try {
      return attempt.run(variant(job), sessions, turn);
    } catch (CancellationException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      if (e instanceof DeviceException device && !turn.isLast) {
        throw device;
      }
      return attempt.failed(Wording.explain(e));
    }
  }

  private synchronized Variant variant(SweepJob job) {
    return variants.get(job.variant(), () -> Variant.of(plan, job, this::fetch));
  }

  private Path fetch(Input input) {
    try {
      return input.fetch(store, stage);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JobOutcome publish(SweepJob job, Path draft, JobOutcome outcome) throws IOException {
    JobRecord.write(draft, plan, job, outcome);
    checkKept();
    if (store.add(draft, job.folder())) {
      return outcome;
    }
    Optional<JobOutcome> rival = JobRecord.read(store, job);
    if (rival.isEmpty()) {
      JobRecord.repair(store, draft, job);
    }
    return rival.orElse(outcome);
  }

  /** With flags for the library's settings, and the user's own files for their copies. */
  private String reworded(String message, SweepJob job) {
    String text = message;
    for (Input input :
        Stream.concat(job.scene().inputs(), plan.antennas().values().stream()).toList()) {
      text =
          input.copy().isEmpty()
              ? text
              : text.replace(stage.resolve(input.copy()).toString(), input.path());
    }
    return Wording.withFlags(text);
  }

  /**
   * Once the stage is being removed, a draft may lack files, and its record would not show that.
   */
  private void checkKept() {
    if (abandoned) {
      throw new CancellationException("the worker has been stopped");
    }
  }

  /** Removes the stage without waiting for jobs, as a process that is ending must. */
  public void abandon() {
    abandoned = true;
    ResultFolder.remove(stage);
  }

  @Override
  public void close() {
    try (sessions) {
      abandon();
    }
  }
}
