package org.wallray;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.link.LinkWarnings;
import org.wallray.internal.analysis.link.Links;
import org.wallray.internal.analysis.probe.ProbeResult;
import org.wallray.internal.io.result.ChannelWriter;
import org.wallray.internal.io.result.ProbeWriter;
import org.wallray.internal.model.scene.Setting;

/** The paths from a scene's transmitters to some points. Immutable. */
public final class Probe {
  private final ProbeResult result;
  private final Links links;
  private final Optional<Powers> powers;
  private final Report report;

  Probe(Links links, Optional<Powers> powers, Job job) {
    this.links = links;
    this.powers = powers;
    result = links.paths();
    report = new Report(job, result.label(), ProbeResult.ENGINE);
  }

  /** How the paths were found, and what to know before trusting them. */
  public Report report() {
    return report;
  }

  /** How many points it has. */
  public int points() {
    return links.points();
  }

  /** How many transmitters the scene has, those outside the {@link Simulation#band} included. */
  public int transmitters() {
    return links.transmitters();
  }

  /**
   * The responses from a transmitter to a point.
   *
   * @param point an index in the list of points
   * @param transmitter an index in {@link Simulation#transmitters()}
   */
  public Link link(int point, int transmitter) {
    return new Link(links.link(point, transmitter));
  }

  /**
   * What to know before trusting the links over a band about their carriers, such as that it is
   * wider than some {@link Link#validBandwidthHertz}. A width of 0 stands for the carriers alone.
   */
  public List<String> linkWarnings(double bandwidthHertz) {
    return List.copyOf(new LinkWarnings(links).over(bandwidthHertz));
  }

  /**
   * What arrives at the point with this index in the list of points. From an array, these are the
   * paths of one element at its centre.
   */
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

  /**
   * The same, and the frequency responses to channel.npy: complex64, points x transmitters x
   * subcarriers. Where either end has an array, receive and transmit elements come before the
   * subcarriers, and smaller arrays are padded with zeros. Subcarrier k of n lies (k - ⌊n / 2⌋)
   * bandwidth / n above its transmitter's carrier. probe.json records that, and the {@link
   * #linkWarnings}.
   */
  public void saveTo(Path folder, double bandwidthHertz, int subcarriers) throws IOException {
    new ProbeWriter(result, powers.map(Powers::value))
        .write(
            folder,
            new ChannelWriter(
                links,
                Simulation.checked(Setting.BANDWIDTH, bandwidthHertz),
                Simulation.checked(Setting.SUBCARRIERS, subcarriers)));
  }
}
