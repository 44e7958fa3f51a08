package org.wallray;

import org.wallray.internal.analysis.coverage.CoverageResult;
import org.wallray.internal.analysis.job.Job;

/**
 * The local mean power of a scene's transmitters, as its receiver gets it. Transmitters are counted
 * as in {@link Simulation#transmitters()}. Shares run from 0 to 1, and are of the area outside
 * walls. Immutable.
 */
public final class CoverageMap {
  private final CoverageResult result;
  private final PixelGrid grid;
  private final Report report;

  CoverageMap(CoverageResult result, Job job) {
    this.result = result;
    grid = new PixelGrid(result.best().grid());
    report = new Report(job, result.method(), result.engine());
  }

  /** How the map was made, and what to know before trusting it. */
  public Report report() {
    return report;
  }

  /** The map's pixels. */
  public PixelGrid grid() {
    return grid;
  }

  /** The strongest transmitter's power: NaN in a wall, and negative infinity where none arrives. */
  public double powerDbm(double x, double y) {
    return result.best().at(grid.row(y), grid.column(x));
  }

  /** The index of the strongest transmitter; -1 in a wall, and where none arrives. */
  public int bestServer(double x, double y) {
    return result.server()[grid.row(y) * grid.columns() + grid.column(x)];
  }

  /** Its power over the noise and that of all others on its channel, sending at once. */
  public double sinrDb(double x, double y) {
    return result.sinr().at(grid.row(y), grid.column(x));
  }

  /** The median of {@link #sinrDb}, from an even sample of the pixels. */
  public double medianSinrDb() {
    return result.sinr().quantiles(0.5)[0];
  }

  /** The power that counts as covered; see {@link Simulation#threshold}. */
  public double thresholdDbm() {
    return result.receiver().thresholdDbm();
  }

  /** The share that any transmitter covers. */
  public double coveredShare() {
    return result.covered();
  }

  /** The share that one transmitter covers. */
  public double coveredShare(int transmitter) {
    return result.shares().get(transmitter).above();
  }

  /** The share where one transmitter is the strongest. */
  public double bestServerShare(int transmitter) {
    return result.shares().get(transmitter).best();
  }
}
