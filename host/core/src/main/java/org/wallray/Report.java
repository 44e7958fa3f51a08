package org.wallray;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.field.FdtdField;
import org.wallray.internal.analysis.field.FieldSolver;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.fullwave.Accuracy;
import org.wallray.internal.io.result.Records;

/** How a result was made, and what to know before trusting it. Immutable. */
public final class Report {
  private final List<String> warnings;
  private final List<String> notes;
  private final double solveSeconds;
  private final String method;
  private final String engine;
  private final @Nullable Convergence convergence;
  private final @Nullable ErrorEstimate errorEstimate;

  Report(Job job, String method, Engine.Description engine) {
    this(job, method, engine, null, null);
  }

  Report(Job job, String method, Engine.Description engine, Optional<Accuracy> accuracy) {
    this(job, method, engine, null, accuracy.map(ErrorEstimate::new).orElse(null));
  }

  Report(Job job, FieldSolver.SolvedField result) {
    this(job, result.label(), result.engine(), result.accuracy());
  }

  Report(Job job, FdtdField.SteadyField result) {
    this(job, Records.FDTD_LABEL, result.engine(), new Convergence(result), null);
  }

  private Report(
      Job job,
      String method,
      Engine.Description engine,
      @Nullable Convergence convergence,
      @Nullable ErrorEstimate errorEstimate) {
    this.errorEstimate = errorEstimate;
    warnings = job.warnings();
    notes = job.notes();
    solveSeconds = job.watch().solveSeconds();
    this.method = method;
    this.engine = engine.toString();
    this.convergence = convergence;
  }

  /**
   * What may have made the result wrong or slow, such as edge waves that were left out. It starts
   * with {@link Simulation#warnings}. The wording is for people, and may change.
   */
  public List<String> warnings() {
    return warnings;
  }

  /** What was chosen or done, such as that Java stood in for OpenCL. */
  public List<String> notes() {
    return notes;
  }

  /** The method in a few words, such as "slab, n_max 16, diffraction". */
  public String method() {
    return method;
  }

  /** The engine and its device, in a few words. */
  public String engine() {
    return engine;
  }

  /** The time spent solving, without set-up or writing. */
  public double solveSeconds() {
    return solveSeconds;
  }

  /** How an FDTD run ended; empty for all other jobs. */
  public Optional<Convergence> convergence() {
    return Optional.ofNullable(convergence);
  }

  /**
   * Of a field or a coverage map by {@link Simulation#fullWave()}, for its least accurate
   * transmitter; else empty.
   */
  public Optional<ErrorEstimate> errorEstimate() {
    return Optional.ofNullable(errorEstimate);
  }
}
