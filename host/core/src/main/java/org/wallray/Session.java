package org.wallray;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Stopwatch;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.analysis.place.RandomSites;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.engine.opencl.runtime.Devices;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;

/**
 * Runs jobs, and keeps compiled walls and open engines with their kernels between them.
 *
 * <pre>{@code
 * try (Session session = new Session().onWarning(System.err::println)) {
 *   for (double x = 1; x < 9; x++) {
 *     System.out.println(session.coverage(office.transmitter(x, 2)).coveredShare());
 *   }
 * }
 * }</pre>
 *
 * <p>Walls are compiled again only when they or the frequency change. Only the last few plans and
 * engines are kept, so memory does not grow with the number of jobs. Results stay valid once the
 * session is closed.
 *
 * <p>A session runs one job at a time; other threads wait their turn. Listeners may be called from
 * worker threads, and must not call the session. After a job has failed or been cancelled, the
 * session can run another. A result folder appears whole or not at all.
 */
public final class Session implements AutoCloseable {
  private interface JobBody<T, E extends Exception> {
    T run(Job job) throws E;
  }

  private final Workspace workspace = new Workspace();
  private DoubleConsumer progress = fraction -> {};
  private Consumer<String> notes = note -> {};
  private Consumer<String> warnings = warning -> {};
  private BooleanSupplier cancelled = () -> false;
  private @Nullable Long nextStart;
  private boolean closed;

  /** A session that holds nothing until its first job. */
  public Session() {}

  /** The names of this machine's OpenCL devices, by index; none where there is no runtime. */
  public static List<String> devices() {
    return Devices.all().stream().map(Device::name).toList();
  }

  /**
   * Sets the device, as in {@link Simulation#device}, for jobs that name neither a device nor the
   * Java engine. A session and a thread for each device keep all of them busy.
   */
  public synchronized Session device(String device) {
    workspace.useDevice(Quantities.trim(device));
    return this;
  }

  /** Sets who hears how far each job has come, from 0 to 1. The estimate of FDTD can fall back. */
  public synchronized Session onProgress(DoubleConsumer listener) {
    progress = Objects.requireNonNull(listener);
    return this;
  }

  /** Sets who hears each of {@link Report#notes} as it arises. */
  public synchronized Session onNote(Consumer<String> listener) {
    notes = Objects.requireNonNull(listener);
    return this;
  }

  /** Sets who hears each of {@link Report#warnings} as it arises, such as that a job looks long. */
  public synchronized Session onWarning(Consumer<String> listener) {
    warnings = Objects.requireNonNull(listener);
    return this;
  }

  /**
   * Sets a condition that jobs ask often, from any thread. Once it is true, the job stops with a
   * {@link CancellationException}.
   */
  public synchronized Session cancelWhen(BooleanSupplier condition) {
    cancelled = Objects.requireNonNull(condition);
    return this;
  }

  /** Makes a monitor the listener of progress, notes and warnings, and the condition to cancel. */
  public synchronized Session monitor(JobMonitor monitor) {
    monitor.listenTo(this);
    return this;
  }

  /**
   * Counts the next job's time from an earlier {@link System#nanoTime}, so that the set-up time in
   * its folder's record includes the caller's own.
   */
  public synchronized Session timeFrom(long nanoTime) {
    nextStart = nanoTime;
    return this;
  }

  /** Makes a scene from a floor plan. */
  public ImportedPlan importPlan(PlanImport plan) {
    return run(List.of(), job -> new ImportedPlan(plan.read(workspace, job), job));
  }

  /**
   * Solves the complex field, by rays or by {@link Simulation#fullWave()}, into the Java heap at 8
   * bytes a pixel.
   */
  public FieldMap field(Simulation simulation) {
    return run(simulation.warnings(), job -> jobs(simulation, job).field());
  }

  /** Streams that field to field.npy, map.png and run.json. It may be larger than memory. */
  public Report fieldTo(Simulation simulation, Path folder) throws IOException {
    return write(simulation, job -> jobs(simulation, job).fieldTo(folder));
  }

  /** Solves the complex field by FDTD, into the Java heap. */
  public FieldMap fdtd(Simulation simulation) {
    return run(simulation.warnings(), job -> jobs(simulation, job).fdtd());
  }

  /** Writes that field to field.npy, map.png and run.json. */
  public Report fdtdTo(Simulation simulation, Path folder) throws IOException {
    return write(simulation, job -> jobs(simulation, job).fdtdTo(folder));
  }

  /**
   * Predicts received power, best server and SINR. A scene with storeys is traced in three
   * dimensions, on pixels of 25 cm, to the {@link Simulation#tolerance}. A flat plan has no floor
   * or ceiling; its defaults are the slab model, 16 interactions with pruning, and pixels of 5 cm
   * or more.
   */
  public CoverageMap coverage(Simulation simulation) {
    return coverage(simulation, List.of());
  }

  /** The same, with the {@link #power} at some points; see {@link CoverageMap#points}. */
  public CoverageMap coverage(Simulation simulation, List<Point> points) {
    return run(
        simulation.warnings(),
        job -> PowerJobs.isotropic(simulation, workspace, job).coverage(points));
  }

  /** The same, and writes the maps and coverage.json. Each transmitter's own map is streamed. */
  public CoverageMap coverageTo(Simulation simulation, Path folder) throws IOException {
    return coverageTo(simulation, folder, List.of());
  }

  /**
   * The same, and writes the {@link #power} at some points to points.csv; see {@link
   * CoverageMap#points}.
   */
  public CoverageMap coverageTo(Simulation simulation, Path folder, List<Point> points)
      throws IOException {
    return write(
        simulation,
        job -> PowerJobs.isotropic(simulation, workspace, job).coverageTo(folder, points));
  }

  /**
   * Predicts each transmitter's power at some points, by the physics of {@link #coverage}. A point
   * inside a wall gets the power beside that wall, as in calibration. With storeys, the powers have
   * the noise of the {@link Simulation#tolerance}.
   */
  public Powers power(Simulation simulation, List<Point> points) {

    return run(
        simulation.warnings(),
        job -> PowerJobs.isotropic(simulation, workspace, job).power(points));
  }

  /**
   * Lists the paths to some points. In a flat plan they are those of {@link Simulation#accurate()}
   * unless that is switched off, and with diffraction each point takes a trace of its own. With
   * storeys they are the specular and diffracted paths in three dimensions, with a diffuse tail. It
   * always traces in Java. {@link Probe#link} makes responses of them.
   */
  public Probe paths(Simulation simulation, List<Point> points) {
    needsRays(simulation, "paths");

    return run(
        simulation.warnings(), job -> PowerJobs.of(simulation, workspace, job).paths(points));
  }

  /** Those {@link #paths}, together with the {@link #power} at the same points. */
  public Probe probe(Simulation simulation, List<Point> points) {
    needsRays(simulation, "paths");
    return run(
        simulation.warnings(), job -> PowerJobs.of(simulation, workspace, job).probe(points));
  }

  /**
   * Fits each transmitter's power, each material's loss and a building's clutter to a survey.
   *
   * @param survey a CSV table with the columns x, y, rssi_dbm and tx_id or bssid, and optionally z,
   *     storey, and band, frequency or channel
   */
  public Calibration calibrate(Simulation simulation, Path survey) {
    return fit(simulation, survey, null);
  }

  /** The same, and scores the fit on a second survey, which is predicted but not fitted. */
  public Calibration calibrate(Simulation simulation, Path survey, Path test) {
    return fit(simulation, survey, Objects.requireNonNull(test));
  }

  /**
   * Chooses access points' places and channels. They are like the scene's first transmitter, and
   * replace all that the goal does not fix. The same {@link Simulation#seed} gives the same answer.
   */
  public Placement place(Simulation simulation, PlacementGoal goal) {
    needsRays(simulation, "placement");
    return run(
        simulation.warnings(), job -> PowerJobs.isotropic(simulation, workspace, job).place(goal));
  }

  /**
   * The scene with its first transmitter alone, moved to one of an endless list of random places.
   * They are spread evenly inside the building and the region, on whole centimetres and clear of
   * walls, over all storeys unless one is chosen. The same walls and seed give the same list.
   */
  public Simulation randomSite(Simulation simulation, int seed, int index) {
    return run(
        List.of(),
        job ->
            simulation.transmitter(RandomSites.draw(simulation.scene(), seed, index, workspace)));
  }

  /**
   * Names the field maps that will be asked for next, in order, in place of any named before. Where
   * they differ only in their transmitters, full wave then solves up to 16 in one pass. No result
   * changes.
   */
  public synchronized Session expect(List<Simulation> simulations) {
    workspace.expect(simulations.stream().map(one -> one.scene().transmitters()).toList());
    return this;
  }

  /** Releases the devices, once a job that is under way has ended. */
  @Override
  public synchronized void close() {
    closed = true;
    workspace.close();
  }

  Workspace workspace() {
    return workspace;
  }

  private Calibration fit(Simulation simulation, Path surveyFile, @Nullable Path testFile) {
    return run(
        simulation.warnings(),
        job -> PowerJobs.isotropic(simulation, workspace, job).calibrate(surveyFile, testFile));
  }

  private static void needsRays(Simulation simulation, String job) {
    if (simulation.scene().options().fullWave()) {
      throw new InputException(
          "`fullWave(false)`", "only rays give " + job + "; switch full wave off");
    }
  }

  private Jobs jobs(Simulation simulation, Job job) {
    return new Jobs(simulation.asSolved(job::note), workspace, job);
  }

  /** Sinks cannot throw checked exceptions, so theirs are unwrapped here. */
  private <T> T write(Simulation simulation, JobBody<T, IOException> work) throws IOException {
    try {
      return run(simulation.warnings(), work);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private synchronized <T, E extends Exception> T run(List<String> known, JobBody<T, E> work)
      throws E {
    if (closed) {
      throw new IllegalStateException("the session is closed");
    }
    Stopwatch watch = new Stopwatch(nextStart != null ? nextStart : System.nanoTime());
    nextStart = null;
    Job job = new Job(watch, progress::accept, notes, warnings, cancelled);
    job.check();
    known.forEach(job::warn);
    try {
      T result = work.run(job);
      progress.accept(1);
      return result;
    } catch (DeviceException failure) {
      // A device that has failed may have lost its context, so the next job opens a new one.
      try {
        workspace.close();
      } catch (DeviceException again) {
        failure.addSuppressed(again);
      }
      throw failure;
    }
  }
}
