package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.Multipath;
import org.wallray.Point;
import org.wallray.Probe;
import org.wallray.Session;
import org.wallray.SignalPath;
import org.wallray.Simulation;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "List the paths to some points: delay, angles, complex gain and walls met, with a delay profile and a picture.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  wallray probe examples/office.json --at 8,6",
      "  wallray probe examples/office.json --at points.csv --accurate"
    })
final class ProbeCommand implements Task {
  private static final int LISTED_PATHS = 15;

  @Parameters(paramLabel = "SCENE", description = "A scene file.")
  Path file;

  @Option(
      names = {"--at", "--points"},
      required = true,
      paramLabel = "x,y[,z]|FILE",
      description =
          "A point in metres, or a CSV with the columns x and y. With storeys, z counts from the lowest floor. May be repeated.")
  List<String> at;

  @Mixin OutFlag out;
  @Mixin RadioFlags radio;
  @Mixin StoreyFlag storey;

  @Option(
      names = "--receiver-height",
      paramLabel = "METRES",
      description = "With storeys: the height of points without a z (default 1.5).")
  @Nullable String receiverHeight;

  @Mixin EncodingFlag encoding;
  @Mixin MethodFlags method;

  @Override
  public int run(Console console) throws IOException {
    method.give(Setting.RECEIVER_HEIGHT, receiverHeight);
    Simulation simulation = radio.simulation(file, console, storey, encoding, method);
    List<Point> points =
        at.stream().flatMap(text -> points(text, simulation, console).stream()).toList();
    Path folder = out.or(file, "-probe");
    Outputs.checkProbe(folder);
    Probe probe;
    try (Meter meter = console.meter("Tracing");
        Session session = console.session(simulation, meter)) {
      probe = session.paths(simulation, points);
    }
    probe.saveTo(folder);
    for (int i = 0; i < points.size(); i++) {
      show(console, probe.at(i), points.size() == 1);
    }
    console.result("Wrote paths.csv, points.csv and the pictures to %s", folder);
    return 0;
  }

  private static List<Point> points(String text, Simulation simulation, Console console) {
    if (text.matches("[-+.,\\d\\seE]*")) {
      return List.of(InputException.at("--at", () -> point(text, simulation)));
    }
    return simulation.readPoints(Path.of(text), console::warn);
  }

  private static Point point(String text, Simulation simulation) {
    int last = text.lastIndexOf(',');
    boolean hasZ = !simulation.storeys().isEmpty() && last != text.indexOf(',');
    Vec at = Quantities.point(hasZ ? text.substring(0, last) : text);
    return hasZ
        ? Point.of(at.x(), at.y(), Quantities.number(text.substring(last + 1)))
        : Point.of(at.x(), at.y());
  }

  private static void show(Console console, Multipath arrivals, boolean withPaths) {
    List<SignalPath> paths = arrivals.paths();
    if (paths.isEmpty()) {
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
