package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.analysis.calibrate.Calibration;
import org.wallray.internal.analysis.calibrate.Survey;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.io.result.SingleFile;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Fit each transmitter's power and each material's loss to a survey, and score the fit beside two baselines.",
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
      description = "A CSV with the columns tx_id, x, y, rssi_dbm, and optionally z.")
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
      names = "--min-distance",
      paramLabel = "METRES",
      description = "Leave out samples nearer than this to their transmitter (default 1).")
  @Nullable String minDistance;

  @Option(
      names = "--average",
      paramLabel = "METRES",
      description =
          "As for coverage (default: the scene's, else the best of 0, 5, 10 and 20 wavelengths).")
  @Nullable String average;

  @Mixin AntennaFlags antennas;
  @Mixin RadioFlags radio;
  @Mixin MethodFlags method;
  @Mixin EngineFlags engine;

  @Override
  public int run(Console console) throws IOException {
    method.give(Setting.AVERAGE, average);
    Scene scene = antennas.apply(radio.load(file, console, method, engine));
    double nearest = Flags.number("--min-distance", minDistance, 0, 1000, 1);
    Survey survey = Survey.read(surveyFile, scene, antennas.receiverHeight(), nearest);
    List<Survey.Sample> test =
        testFile == null
            ? List.of()
            : Survey.read(testFile, scene, antennas.receiverHeight(), nearest).samples();
    Supplier<Calibration> fit =
        () -> {
          console.note(
              "Fitting "
                  + survey.samples().size()
                  + " samples; "
                  + survey.leftOut()
                  + " within "
                  + Text.number(nearest)
                  + " m of their transmitter are left out.");
          try (Meter meter = console.meter("Fitting")) {
            return new Calibration(scene, survey, test, console::note, meter);
          }
        };
    Path path = target != null ? target : OutFlag.usual(file, "-calibrated");
    if (path.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      SingleFile.checkScene(path);
      Calibration calibration = fit.get();
      show(console, calibration);
      console.writeScene(path, calibration.fitted());
      return 0;
    }
    try (ResultFolder folder = new ResultFolder(path, "calibrate.json", 0)) {
      Calibration calibration = fit.get();
      show(console, calibration);
      calibration.write(folder, path);
    }
    console.result(
        "Wrote the fitted scene.json, residuals.csv, errors.png and calibrate.json to %s", path);
    return 0;
  }

  private static void show(Console console, Calibration calibration) {
    List<Transmitter> transmitters = calibration.fitted().transmitters();
    for (int i = 0; i < transmitters.size(); i++) {
      console.result(
          "%s: offset %+.1f dB, power %.1f dBm",
          Text.printable(transmitters.get(i).name()),
          calibration.offset(i),
          transmitters.get(i).radio().powerDbm());
    }
    calibration
        .losses()
        .forEach(
            loss ->
                console.result(
                    "%s: %s S/m, was %s%s",
                    Text.printable(loss.material()),
                    Text.number(loss.after(), 3),
                    Text.number(loss.before(), 3),
                    loss.atBound() ? " (at its bound)" : ""));
    console.result(
        "average: %s m",
        Text.number(calibration.fitted().options().get(Setting.AVERAGE).orElseThrow()));
    console.result("%-14s %8s %16s %8s", "RMSE (dB)", "fitted", "cross-validated", "test");
    DoubleFunction<String> cell = value -> Double.isNaN(value) ? "-" : Text.format("%.2f", value);
    calibration
        .scores()
        .forEach(
            score ->
                console.result(
                    "%-14s %8s %16s %8s",
                    score.model(),
                    cell.apply(score.fitted()),
                    cell.apply(score.crossValidated()),
                    cell.apply(score.test())));
  }
}
