package org.wallray.internal.engine;

import java.util.Arrays;

/** What a solve did, added up as it goes. Stage times on a device come from OpenCL events. */
public final class Work {
  /** The stages of a solve. */
  public enum Stage {
    UPLOAD,
    TRACE,
    ACCUMULATE,
    READ_BACK,
    /** Of the full-wave solver. */
    FACTOR,
    SUBSTITUTE
  }

  private final double[] seconds = new double[Stage.values().length];
  private final Traffic traffic = new Traffic();
  private long segments;
  private long beams;
  private long contributions;
  private double operations;

  @SuppressWarnings("EnumOrdinal")
  public synchronized void addSeconds(Stage stage, double more) {
    seconds[stage.ordinal()] += more;
  }

  @SuppressWarnings("EnumOrdinal")
  public synchronized double seconds(Stage stage) {
    return seconds[stage.ordinal()];
  }

  /** Every band and device traces the same rays, so this is set and not added to. */
  public synchronized void traced(long segmentCount, long beamCount) {
    segments = segmentCount;
    beams = beamCount;
  }

  /** Adds another, finished solve. */
  public synchronized void add(Work other) {
    Arrays.setAll(seconds, stage -> seconds[stage] + other.seconds[stage]);
    traced(segments + other.segments(), beams + other.beams());
    addContributions(other.contributions());
    addOperations(other.operations());
    traffic.add(other.traffic);
  }

  public Traffic traffic() {
    return traffic;
  }

  public synchronized void addContributions(long more) {
    contributions += more;
  }

  /** Straight pieces of rays, each from a source or wall to the next wall. */
  public synchronized long segments() {
    return segments;
  }

  /** Merged runs of segments; 0 unless the accumulation is tiled. */
  public synchronized long beams() {
    return beams;
  }

  public synchronized void addOperations(double more) {
    operations += more;
  }

  /** Real floating-point operations in factoring the full-wave solver's matrices. */
  public synchronized double operations() {
    return operations;
  }

  /** Pairs of one path and one pixel. */
  public synchronized long contributions() {
    return contributions;
  }
}
