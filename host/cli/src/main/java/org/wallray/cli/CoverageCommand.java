package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.CoverageMap;
import org.wallray.Point;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.internal.model.scene.Setting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Predict received power in dBm: a map for each transmitter, best server, SINR, and the share of area covered.",
      "A scene with storeys is traced in three dimensions, on pixels of 25 cm. A flat plan has no floor or ceiling; its defaults are the slab model, 16 interactions with pruning, and pixels of 5 cm or more."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  wallray coverage plan.json --transmitter 3,4 --transmitter 12,7",
      "  wallray coverage plan.json --power 17 --antenna panel.msi --azimuth 90",
      "  wallray coverage plan.json --band 5 --survey walk.csv --at desks.csv"
    })
final class CoverageCommand implements Task {
  @Parameters(paramLabel = "SCENE", description = "A scene file.")
  Path file;

  @Option(
      names = "--at",
      paramLabel = PointsFlag.LABEL,
      description = {"Also write the dBm and SINR here to points.csv.", PointsFlag.HELP})
  List<String> at = new ArrayList<>();

  @Option(
      names = "--survey",
      paramLabel = "FILE",
      description =
          "Correct the maps by these measurements, and map their uncertainty. It is read as by calibrate.")
  @Nullable Path survey;

  @Mixin SurveyFlags reading;
  @Mixin EncodingFlag encoding;
  @Mixin OutFlag out;
  @Mixin RadioFlags radio;
  @Mixin StoreyFlag storey;

  @Mixin AntennaFlags antennas;

  @Mixin AverageFlag average;
  @Mixin ServiceFlags service;
  @Mixin BandFlag band;
  @Mixin RatesFlag rates;

  @Mixin BackdropFlag backdrop;
  @Mixin GridFlags grid;
  @Mixin FullWaveFlag fullWave;
  @Mixin MethodFlags method;
  @Mixin SamplingFlags sampling;
  @Mixin EngineFlags engine;

  @Override
  public int run(Console console) throws IOException {

    reading.give(Setting.SURVEY, survey);
    Simulation given =
        radio.simulation(
            file,
            console,
            storey,
            grid,
            fullWave,
            method,
            engine,
            antennas,
            sampling,
            service.withOutline(console),
            band,
            rates,
            reading,
            encoding,
            average,
            backdrop);
    Simulation simulation = fullWave.gives(Setting.FULL_WAVE) ? given.flatPlan(note -> {}) : given;
    List<Point> points = PointsFlag.points(at, given, console);
    sampling.noteUnused(console, simulation, method, engine);
    Path folder = out.or(file, "-coverage");
    CoverageMap map;
    try (Meter meter = console.meter("Solving");
        Session session = console.session(simulation, meter)) {
      map = session.coverageTo(given, folder, points);
    }
    new CoverageSummary(console, simulation).show(map, points);
    console.result(
        "Wrote the maps%s and coverage.json to %s", points.isEmpty() ? "" : ", points.csv", folder);
    return 0;
  }
}
