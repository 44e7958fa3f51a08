package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wallray.Multipath;
import org.wallray.Point;
import org.wallray.Probe;
import org.wallray.Session;
import org.wallray.SignalPath;
import org.wallray.Simulation;
import org.wallray.Transmitter;
import org.wallray.internal.model.value.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Give each transmitter's dBm at some points, as coverage would, and list the paths there: delay, angles, complex gain and walls met, with a delay profile and a picture.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  wallray probe examples/office.json --at 8,6",
      "  wallray probe examples/office.json --at points.csv",
      "  wallray probe examples/office.json --at 8,6 --bandwidth 80MHz --array 4"
    })
final class ProbeCommand implements Task {
  private static final int LISTED_PATHS = 15;

  @Parameters(paramLabel = "SCENE", description = "A scene file.")
  Path file;

  @Option(
      names = {"--at", "--points"},
      required = true,
      paramLabel = PointsFlag.LABEL,
      description = PointsFlag.HELP)
  List<String> at;

  @Mixin OutFlag out;
  @Mixin RadioFlags radio;
  @Mixin StoreyFlag storey;

  @Mixin AntennaFlags antennas;
  @Mixin ResponseFlags responses;
  @Mixin BandFlag band;

  @Mixin EncodingFlag encoding;
  @Mixin MethodFlags method;
  @Mixin SamplingFlags sampling;

  @Override
  public int run(Console console) throws IOException {
    Optional<ResponseFlags.Sampled> sampled = responses.sampled();
    Simulation simulation =
        radio.simulation(
            file, console, storey, antennas, responses, band, encoding, method, sampling);
    sampling.noteUnused(console, simulation);
    List<Point> points = PointsFlag.points(at, simulation, console);
    Path folder = out.or(file, "-probe");
    Outputs.checkProbe(folder);
    Probe probe;
    try (Meter meter = console.meter("Tracing");
        Session session = console.session(simulation, meter)) {
      probe = session.probe(simulation, points);
    }
    if (sampled.isPresent()) {
      probe.saveTo(folder, sampled.get().bandwidthHertz(), sampled.get().subcarriers());
      probe.linkWarnings(sampled.get().bandwidthHertz()).forEach(console::warn);
    } else {
      probe.saveTo(folder);
    }
    for (int i = 0; i < points.size(); i++) {
      show(console, simulation, probe, i, points.size() == 1);
    }
    console.result(
        "Wrote %spaths.csv, points.csv, powers.csv and the pictures to %s",
        sampled.isPresent() ? "channel.npy, " : "", folder);
    return 0;
  }

  /** Only transmitters on one channel add up to one field. */
  private static void show(
      Console console, Simulation simulation, Probe probe, int point, boolean withPaths) {
    Multipath arrivals = probe.at(point);
    List<Transmitter> transmitters = simulation.transmitters();
    boolean isCoherent =
        transmitters.stream()
                .map(one -> List.of(one.frequency().orElse(simulation.frequency()), one.channel()))
                .distinct()
                .count()
            == 1;
    for (int i = 0; i < transmitters.size(); i++) {
      String name = transmitters.get(i).name();
      PointsFlag.power(probe.powers().orElseThrow(), i, point)
          .ifPresent(
              power -> {
                console.result("%s from %s: %s", arrivals.point(), Text.printable(name), power);
                if (!isCoherent) {
                  show(console, arrivals.from(name), withPaths);
                }
              });
    }
    if (isCoherent) {
      show(console, arrivals, withPaths);
    }
  }

  private static void show(Console console, Multipath arrivals, boolean withPaths) {
    List<SignalPath> paths = arrivals.paths();
    if (Double.isNaN(arrivals.specularShare())) {
      console.result("%s: no path arrives", arrivals.point());
      return;
    }
    console.result(
        "%s: %d paths, G = %.5e %+.5ei (%.2f dB), %s",
        arrivals.point(),
        paths.size(),
        arrivals.real(),
        arrivals.imaginary(),
        arrivals.levelDb(),
        Text.delaySpreads(
            arrivals.point().z().isPresent(),
            arrivals.rmsDelaySpreadSeconds(),
            arrivals.pointSourceDelaySpreadSeconds()));
    if (arrivals.specularShare() < 1) {
      console.result(
          "A diffuse tail has the other %s%% of the power.",
          Text.number(100 * (1 - arrivals.specularShare()), 2));
    }
    if (withPaths) {
      console.result(
          "%9s %9s %9s %8s %8s  %s",
          "level dB",
          "phase deg",
          "delay ns",
          "leaves",
          "arrives",
          "walls (R reflects, T passes, D diffracts; #index)");
      paths.stream()
          .limit(LISTED_PATHS)
          .forEach(
              path ->
                  console.result(
                      "%9.2f %9.1f %9.2f %8.1f %8.1f  %s",
                      path.levelDb(),
                      path.phaseDegrees(),
                      1e9 * path.delaySeconds(),
                      path.departureDegrees(),
                      path.arrivalDegrees(),
                      Text.printable(path.walls())));
      if (paths.size() > LISTED_PATHS) {
        console.result("and %d weaker ones, in paths.csv", paths.size() - LISTED_PATHS);
      }
    }
  }
}
