package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.wallray.Multipath;
import org.wallray.Point;
import org.wallray.Probe;
import org.wallray.Session;
import org.wallray.SignalPath;
import org.wallray.Simulation;
import org.wallray.internal.io.format.Table;
import org.wallray.internal.io.format.Table.Column;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.LengthUnit;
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
  private static final Column X = Column.required("x");
  private static final Column Y = Column.required("y");

  @Parameters(paramLabel = "SCENE", description = "A scene file.")
  Path file;

  @Option(
      names = {"--at", "--points"},
      required = true,
      paramLabel = "x,y|FILE",
      description = "A point in metres, or a CSV with the columns x and y. May be repeated.")
  List<String> at;

  @Mixin OutFlag out;
  @Mixin RadioFlags radio;
  @Mixin StoreyFlag storey;
  @Mixin MethodFlags method;

  @Override
  public int run(Console console) throws IOException {
    Simulation simulation = radio.simulation(file, console, storey, method);
    List<Point> points =
        at.stream()
            .flatMap(text -> points(text).stream())
            .map(point -> Point.of(point.x(), point.y()))
            .toList();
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

  private static List<Vec> points(String text) {
    if (text.matches("[-+.,\\d\\seE]*")) {
      return List.of(InputException.at("--at", () -> Quantities.point(text)));
    }
    return Table.read(
        Path.of(text),
        List.of(X, Y),
        row -> new Vec(row.metres(X, LengthUnit.M), row.metres(Y, LengthUnit.M)));
  }

  private static void show(Console console, Multipath arrivals, boolean withPaths) {
    List<SignalPath> paths = arrivals.paths();
    if (paths.isEmpty()) {
      console.result("%s: no path arrives", arrivals.point());
      return;
    }
    console.result(
        "%s: %d paths, G = %.5e %+.5ei (%.2f dB), RMS delay spread %.2f ns",
        arrivals.point(),
        paths.size(),
        arrivals.real(),
        arrivals.imaginary(),
        arrivals.levelDb(),
        1e9 * arrivals.rmsDelaySpreadSeconds());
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
