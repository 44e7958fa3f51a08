package org.wallray;

import java.util.stream.Stream;
import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.analysis.job.Job;

/** The local mean power of each transmitter at some points. Immutable. */
public final class Powers {
  private final PointPower result;
  private final double[][] sinrsDb;
  private final Report report;

  Powers(PointPower result, Job job) {
    this.result = result;
    sinrsDb = result.sinrsDb();
    report = new Report(job, result.label(), result.engine());
  }

  /** How the powers were found, and what to know before trusting them. */
  public Report report() {
    return report;
  }

  /**
   * The received power; negative infinity where no path arrives, and NaN for a transmitter outside
   * the {@link Simulation#band}.
   *
   * @param transmitter an index in {@link Simulation#transmitters()}
   * @param point an index in the list of points
   */
  public double dbm(int transmitter, int point) {
    return result.dbm()[transmitter][point];
  }

  /**
   * That power over the noise and all other transmitters that reach into its channel, sending at
   * once.
   */
  public double sinrDb(int transmitter, int point) {
    return sinrsDb[transmitter][point];
  }

  /** Every {@link #dbm(int, int)}, by transmitter and then by point, in new arrays. */
  public double[][] dbm() {
    return copy(result.dbm());
  }

  /** Every {@link #sinrDb(int, int)}, in the same way. */
  public double[][] sinrDb() {
    return copy(sinrsDb);
  }

  private static double[][] copy(double[][] rows) {
    return Stream.of(rows).map(double[]::clone).toArray(double[][]::new);
  }

  PointPower value() {
    return result;
  }
}
