package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.wallray.internal.analysis.probe.Channel;
import org.wallray.internal.analysis.probe.PathFinder;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.choice.Forecast;
import org.wallray.internal.io.format.Table;
import org.wallray.internal.io.format.Table.Column;
import org.wallray.internal.io.result.ProbeReport;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Text;
import org.wallray.internal.propagation.launch.RayPlan;
import org.wallray.internal.propagation.launch.RayPlanner;
import org.wallray.option.EngineKind;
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
  private static final int MAX_POINTS = 10_000;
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
  @Mixin MethodFlags method;

  @Override
  public int run(Console console) throws IOException {
    Scene scene = radio.load(file, console, method);
    List<Vec> points = at.stream().flatMap(text -> points(text).stream()).toList();
    Limits.check("--at", "points", points.size(), MAX_POINTS);
    RayPlan plan = RayPlanner.field(scene, Geometry.of(scene));
    plan.warnings().forEach(console::warn);
    PathFinder finder = new PathFinder(scene, plan);
    List<Vec> inWalls = points.stream().filter(finder::isInWall).toList();
    if (inWalls.size() == points.size()) {
      throw new InputException("--at", Text.point(inWalls.get(0)) + " is inside a wall");
    }
    inWalls.forEach(
        point -> console.warn(Text.point(point) + " is inside a wall, and has no paths"));
    Forecast.warning(
            plan,
            Grid.around(points.get(0)),
            new Engine.Description(EngineKind.JAVA, null, "", "CPU"),
            1)
        .ifPresent(console::warn);
    Path folder = out.or(file, "-probe");
    try (ResultFolder result = new ResultFolder(folder, "probe.json", 0)) {
      List<Channel> channels;
      try (Meter meter = console.meter("Tracing")) {
        channels = finder.find(points, meter);
      }
      new ProbeReport(scene, channels).write(result, plan.method());
      channels.forEach(channel -> show(console, channel, channels.size() == 1));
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

  private static void show(Console console, Channel channel, boolean withPaths) {
    if (channel.paths().isEmpty()) {
      console.result("%s: no path arrives", Text.point(channel.point()));
      return;
    }
    Complex field = channel.field();
    console.result(
        "%s: %d paths, G = %.5e %+.5ei (%.2f dB), RMS delay spread %.2f ns",
        Text.point(channel.point()),
        channel.paths().size(),
        field.re(),
        field.im(),
        Decibels.ofPower(field.norm()),
        1e9 * channel.rmsDelaySpreadSeconds());
    if (withPaths) {
      console.result(
          "%9s %9s %9s %8s %8s  %s",
          "level dB",
          "phase deg",
          "delay ns",
          "leaves",
          "arrives",
          "walls (R reflects, T passes, D diffracts; #index)");
      channel.paths().stream()
          .limit(LISTED_PATHS)
          .forEach(
              path ->
                  console.result(
                      "%9.2f %9.1f %9.2f %8.1f %8.1f  %s",
                      path.levelDb(),
                      Math.toDegrees(path.gain().arg()),
                      1e9 * path.delaySeconds(),
                      path.departureDegrees(),
                      path.arrivalDegrees(),
                      Text.printable(path.walls())));
      if (channel.paths().size() > LISTED_PATHS) {
        console.result("and %d weaker ones, in paths.csv", channel.paths().size() - LISTED_PATHS);
      }
    }
  }
}
