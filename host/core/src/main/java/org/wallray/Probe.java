package org.wallray;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.probe.ProbeResult;
import org.wallray.internal.io.result.ProbeWriter;

/** The paths from a scene's transmitters to some points. Immutable. */
public final class Probe {
  private final ProbeResult result;
  private final Optional<Powers> powers;
  private final Report report;

  Probe(ProbeResult result, Optional<Powers> powers, Job job) {
    this.powers = powers;
    this.result = result;
    report = new Report(job, result.label(), ProbeResult.ENGINE);
  }

  /** How the paths were found, and what to know before trusting them. */
  public Report report() {
    return report;
  }

  /** What arrives at the point with this index in the list of points. */
  public Multipath at(int point) {
    return new Multipath(result.channels().get(point));
  }

  /** Each transmitter's dBm and SINR at the points, where {@link Session#probe} has made this. */
  public Optional<Powers> powers() {
    return powers;
  }

  /**
   * Writes paths.csv, points.csv, any powers.csv, probe.json and the first points' pictures to a
   * folder.
   */
  public void saveTo(Path folder) throws IOException {
    new ProbeWriter(result, powers.map(Powers::value)).write(folder);
  }
}
