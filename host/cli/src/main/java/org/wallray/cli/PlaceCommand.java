package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.wallray.Placement;
import org.wallray.PlacementGoal;
import org.wallray.Point;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.Transmitter;
import org.wallray.cli.settings.Settings;
import org.wallray.internal.model.value.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Choose how many access points, where, and on which channels.",
      "New ones are like the scene's first, with all its radios. The exit code is 1 if a target or a required area is not reached."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  wallray place plan.json --count 3",
      "  wallray place plan.json --target 95 --threshold -60 --channels 1,6,11",
      "  wallray place plan.json --target 90 --roaming --fixed lobby --no-mount '0,0 4,0 4,3 0,3'"
    })
final class PlaceCommand implements Task {
  @Parameters(paramLabel = "SCENE", description = "A scene file.")
  Path file;

  @Mixin GoalFlags goal;
  @Mixin OutFlag out;
  @Mixin ServiceFlags service;
  @Mixin BandFlag band;
  @Mixin RatesFlag rates;
  @Mixin RadioFlags radio;
  @Mixin AntennaFlags antennas;

  @Mixin AverageFlag average;
  @Mixin BackdropFlag backdrop;
  @Mixin GridFlags grid;
  @Mixin MethodFlags method;
  @Mixin SamplingFlags sampling;
  @Mixin EngineFlags engine;

  @Override
  public int run(Console console) throws IOException {

    Simulation given = Settings.read(file, Flags.options(radio));
    // The antennas' flags need a transmitter to act on.
    Simulation simulation =
        radio.simulation(
            given.transmitters().isEmpty() && radio.transmitters.isEmpty()
                ? given.add(Transmitter.at("the default", Point.of(0, 0)))
                : given,
            console,
            grid,
            method,
            engine,
            antennas,
            sampling,
            service.withOutline(console),
            band,
            rates,
            average,
            backdrop);
    PlacementGoal wanted = goal.goal(simulation, console);
    Path folder = out.or(file, "-placed");
    Outputs.checkPlacement(folder);
    Placement placement;
    try (Meter meter = console.meter("Placing");
        Session session = console.session(simulation, meter)) {
      placement = session.place(simulation, wanted);
    }
    console.result(
        "Placed in %s with %s",
        Text.duration(placement.coverage().report().solveSeconds()),
        placement.coverage().report().engine());
    console.result("%-24s %9s %9s %7s %8s", "access point", "x", "y", "storey", "channel");
    for (Transmitter one : placement.simulation().transmitters()) {
      console.result(
          "%-24s %9.2f %9.2f %7d %8s",
          Text.printable(one.name()),
          one.position().x(),
          one.position().y(),
          one.storey(),
          Text.printable(one.channel()));
    }
    placement.summary().forEach(line -> console.result("%s", line));
    placement.saveTo(folder).forEach(console::warn);
    console.result("Wrote scene.json, access-points.csv, the maps and report.html to %s", folder);
    return placement.reached() ? 0 : 1;
  }
}
