package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.wallray.Calibration;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.Transmitter;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Fit each transmitter's power, each material's loss and a building's clutter to a survey, and score the fit beside two baselines.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExample:",
      "  wallray calibrate plan.json survey.csv --test other-day.csv --out out/fit"
    })
final class CalibrateCommand implements Task {
  @Parameters(index = "0", paramLabel = "SCENE", description = "A scene file.")
  Path file;

  @Parameters(
      index = "1",
      paramLabel = "SURVEY",
      description =
          "A CSV with the columns x, y, rssi_dbm and tx_id, AP name or BSSID, and optionally z, storey, band, frequency or channel; or with a column for each transmitter.")
  Path surveyFile;

  @Option(
      names = "--out",
      paramLabel = "DIR|FILE.json",
      description =
          "The result folder (default: one under out/), or a file for the fitted scene alone.")
  @Nullable Path target;

  @Option(
      names = "--test",
      paramLabel = "FILE",
      description = "A second survey, which is predicted but not fitted.")
  @Nullable Path testFile;

  @Option(
      names = "--average",
      paramLabel = "METRES",
      description =
          "As for coverage (default: the scene's, else the best of 0, 5, 10 and 20 wavelengths).")
  @Nullable String average;

  @Mixin SurveyFlags reading;

  @Mixin AntennaFlags antennas;
  @Mixin StoreyFlag storey;
  @Mixin EncodingFlag encoding;
  @Mixin RadioFlags radio;
  @Mixin FullWaveFlag fullWave;
  @Mixin MethodFlags method;
  @Mixin SamplingFlags sampling;
  @Mixin EngineFlags engine;

  @Override
  public int run(Console console) throws IOException {
    method.give(Setting.AVERAGE, average);

    Simulation simulation =
        radio.simulation(
            file, console, storey, reading, encoding, fullWave, method, engine, antennas, sampling);
    sampling.noteUnused(console, simulation, method, engine);
    Path path = target != null ? target : OutFlag.usual(file, "-calibrated");
    if (path.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      Outputs.checkScene(path);
      console.writeScene(path, fit(console, simulation).fitted());
      return 0;
    }
    Outputs.checkCalibration(path);
    fit(console, simulation).saveTo(path);
    console.result(
        "Wrote the fitted scene.json, residuals.csv, errors.png and calibrate.json to %s", path);
    return 0;
  }

  private Calibration fit(Console console, Simulation simulation) {
    Calibration calibration;
    try (Meter meter = console.meter("Fitting");
        Session session = console.session(simulation, meter)) {
      calibration =
          testFile == null
              ? session.calibrate(simulation, surveyFile)
              : session.calibrate(simulation, surveyFile, testFile);
    }
    show(console, calibration);
    return calibration;
  }

  private static void show(Console console, Calibration calibration) {
    List<Transmitter> transmitters = calibration.fitted().transmitters();
    for (int i = 0; i < transmitters.size(); i++) {
      console.result(
          "%s: offset %+.1f dB, power %.1f dBm",
          Text.printable(transmitters.get(i).name()),
          calibration.offsetDb(i),
          transmitters.get(i).power());
    }
    calibration
        .losses()
        .forEach(
            loss ->
                console.result(
                    "%s: %s S/m, was %s%s; permittivity %s",
                    Text.printable(loss.material()),
                    Text.number(loss.after(), 3),
                    Text.number(loss.before(), 3),
                    loss.atBound() ? " (at its bound)" : "",
                    Text.number(loss.permittivity(), 3)));
    calibration.fitted().storeys().stream()
        .map(
            storey ->
                Text.format(
                    "scatters %s and absorbs %s of the power a metre",
                    Text.number(storey.scattering(), 2), Text.number(storey.absorption(), 2)))
        .distinct()
        .forEach(text -> console.result("clutter: %s", text));
    console.result("average: %s m", Text.number(calibration.averageMetres()));
    console.result("%-22s %8s %16s %8s", "RMSE (dB)", "fitted", "cross-validated", "test");
    calibration.scores().forEach(score -> show(console, score.model(), score));
    show(console, calibration.offsetsOnly().model(), calibration.offsetsOnly());
    console.result("With the residuals interpolated, as by coverage --survey:");
    calibration
        .correctedScores()
        .forEach(score -> show(console, "surveyed " + score.model(), score));
  }

  private static void show(Console console, String name, Calibration.Score score) {
    DoubleFunction<String> cell = value -> Double.isNaN(value) ? "-" : Text.format("%.2f", value);
    console.result(
        "%-22s %8s %16s %8s",
        name,
        cell.apply(score.fittedDb()),
        cell.apply(score.crossValidatedDb()),
        cell.apply(score.testDb()));
  }
}
