package org.wallray;

import java.io.IOException;
import java.nio.file.Path;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.probe.ProbeResult;
import org.wallray.internal.io.result.ProbeWriter;

/** The paths from a scene's transmitters to some points. Immutable. */
public final class Probe {
  private final ProbeResult result;
  private final Report report;

  Probe(ProbeResult result, Job job) {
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

  /** Writes paths.csv, points.csv, probe.json and the first points' pictures to a folder. */
  public void saveTo(Path folder) throws IOException {
    new ProbeWriter(result).write(folder);
  }
}
