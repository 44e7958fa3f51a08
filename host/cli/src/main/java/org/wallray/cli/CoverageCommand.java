package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.wallray.CoverageMap;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.Transmitter;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
      "  wallray coverage plan.json --power 17 --antenna panel.msi --azimuth 90"
    })
final class CoverageCommand implements Task {
  @Parameters(paramLabel = "SCENE", description = "A scene file.")
  Path file;

  @Mixin OutFlag out;
  @Mixin RadioFlags radio;
  @Mixin StoreyFlag storey;

  @Mixin AntennaFlags antennas;

  @Mixin AverageFlag average;
  @Mixin ServiceFlags service;

  @Mixin BackdropFlag backdrop;
  @Mixin GridFlags grid;
  @Mixin FullWaveFlag fullWave;
  @Mixin MethodFlags method;
  @Mixin SamplingFlags sampling;
  @Mixin EngineFlags engine;

  @Override
  public int run(Console console) throws IOException {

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
            average,
            backdrop);
    Simulation simulation =
        fullWave.gives(Setting.FULL_WAVE) ? given.flatPlan(console::note) : given;
    sampling.noteUnused(console, simulation, method, engine);
    if (method.gives(Setting.DIFFRACTION) || method.gives(Setting.ACCURATE)) {
      console.note(
          "Coverage adds paths by power, and so has no diffraction; --average softens its shadows.");
    }
    Path folder = out.or(file, "-coverage");
    CoverageMap map;
    try (Meter meter = console.meter("Solving");
        Session session = console.session(simulation, meter)) {
      map = session.coverageTo(simulation, folder);
    }
    show(console, map, simulation.transmitters());
    showStoreys(console, map, simulation);
    console.note(
        "Unless calibrated on a survey, expect errors of about 6 dB RMS, beside any error in the transmitters' powers.");
    console.result("Wrote the maps and coverage.json to %s", folder);
    return 0;
  }

  private static void showStoreys(Console console, CoverageMap map, Simulation simulation) {
    if (simulation.storeys().isEmpty()) {
      return;
    }
    console.result("%-24s %8s %12s %10s", "storey", "covered", "median SINR", "noise");
    List<CoverageMap> maps = map.storeys();
    for (int i = 0; i < maps.size(); i++) {
      console.result(
          "%-24s %7.1f%% %12s %7.2f dB",
          i + " " + Text.printable(simulation.storeys().get(i).name()),
          100 * maps.get(i).buildingShare(),
          Double.isFinite(maps.get(i).medianSinrDb())
              ? Text.format("%.1f dB", maps.get(i).medianSinrDb())
              : "no signal",
          maps.get(i).noiseDb());
    }
    console.result("The best power's noise is within %.2f dB at nine pixels in ten", map.noiseDb());
  }

  private static void show(Console console, CoverageMap map, List<Transmitter> transmitters) {
    console.result(
        "Solved %d x %d pixels in %s with %s",
        map.grid().columns(),
        map.grid().rows(),
        Text.duration(map.report().solveSeconds()),
        map.report().engine());
    console.result(
        "%.1f%% of the building (%.0f square metres) gets %s dBm or more",
        100 * map.buildingShare(), map.buildingArea(), Text.number(map.thresholdDbm()));
    console.result("%-24s %8s %12s", "transmitter", "covers", "best server");
    for (int i = 0; i < transmitters.size(); i++) {
      console.result(
          "%-24s %7.1f%% %11.1f%%",
          Text.printable(transmitters.get(i).name()),
          100 * map.coveredShare(i),
          100 * map.bestServerShare(i));
    }
    console.result(
        "%.1f%% of the area gets %s dBm or more, counting the whole map; the median SINR is %.1f dB",
        100 * map.coveredShare(), Text.number(map.thresholdDbm()), map.medianSinrDb());
  }
}
