package org.wallray.internal.analysis.calibrate;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.analysis.calibrate.Survey.Sample;
import org.wallray.internal.analysis.coverage.PowerModel;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.io.result.SingleFile;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;

/** A scene fitted to a survey, with its error beside those of two empirical models. */
public final class Calibration {

  private static final int FOLDS = 5;

  /** Neighbouring samples are alike, so folds take whole squares of the floor. */
  private static final double SQUARE_METRES = 1;

  /** Root-mean-square errors in dB; NaN where there is nothing to measure on. */
  public record Score(String model, double fitted, double crossValidated, double test) {}

  /** A material's conductivity in S/m before and after. */
  public record Loss(String material, double before, double after, boolean atBound) {}

  private final Survey survey;
  private final RayModel.Result result;
  private final Scene fitted;
  private final List<Score> scores = new ArrayList<>();
  private final List<Loss> losses = new ArrayList<>();

  /** Fits {@code scene}; the {@code test} samples, which may be none, are only predicted. */
  public Calibration(
      Scene scene, Survey survey, List<Sample> test, Consumer<String> notes, Progress progress) {
    this.survey = survey;
    Scene solved = PowerModel.withDefaults(scene, false);
    List<List<Sample>> folds = folds(survey.samples());
    try (Engine engine = PowerModel.openEngine(solved, notes)) {
      RayModel rays =
          new RayModel(
              solved, engine, Stream.concat(survey.samples().stream(), test.stream()).toList());
      rays.forecast(FOLDS + 1).ifPresent(warning -> notes.accept("warning: " + warning));
      result = rays.fit(survey.samples());
      scores.add(score("wallray", rays, folds, test, progress.part(1.0 / (FOLDS + 1), 1)));
      for (Material material : rays.fittedMaterials()) {
        Material after = result.materials().apply(material);
        double tangent = rays.tangent(after);
        double conductivity = ((Material.Conducting) after).conductivity();
        losses.add(
            new Loss(
                material.name(),
                conductivity * rays.tangent(material) / tangent,
                conductivity,
                tangent < 1.01 * RayModel.LEAST_LOSS_TANGENT
                    || tangent > 0.99 * RayModel.MOST_LOSS_TANGENT));
      }
    }
    scores.add(score("log-distance", Baseline.logDistance(scene), folds, test, Progress.NONE));
    scores.add(
        score(
            "multi-wall",
            Baseline.multiWall(scene, Geometry.of(scene)),
            folds,
            test,
            Progress.NONE));
    List<Transmitter> transmitters = new ArrayList<>();
    for (Transmitter transmitter : scene.transmitters()) {
      transmitters.add(
          transmitter.withRadio(
              transmitter
                  .radio()
                  .withPower(
                      Math.rint(
                              100 * (transmitter.radio().powerDbm() + offset(transmitters.size())))
                          / 100)));
    }
    // The fit belongs to its method, but not to this machine's engine.
    fitted =
        scene
            .withMaterials(result.materials())
            .withTransmitters(transmitters)
            .withOptions(
                scene
                    .options()
                    .without(Setting.ENGINE, Setting.DEVICE, Setting.ACCUMULATE)
                    .with(Setting.AVERAGE, result.average()));
  }

  private static List<List<Sample>> folds(List<Sample> samples) {
    List<List<Sample>> squares =
        new ArrayList<>(
            samples.stream()
                .collect(
                    Collectors.groupingBy(
                        sample ->
                            List.of(
                                Math.floor(sample.at().x() / SQUARE_METRES),
                                Math.floor(sample.at().y() / SQUARE_METRES)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    Collections.shuffle(squares, new Random(1));
    List<List<Sample>> folds =
        Stream.<List<Sample>>generate(ArrayList::new)
            .limit(Math.min(FOLDS, squares.size()))
            .toList();
    for (int i = 0; i < squares.size(); i++) {
      folds.get(i % FOLDS).addAll(squares.get(i));
    }
    return folds;
  }

  private Score score(
      String name, Model model, List<List<Sample>> folds, List<Sample> test, Progress progress) {
    double heldOut = folds.size() < 2 ? Double.NaN : 0;
    for (int fold = 0; folds.size() > 1 && fold < folds.size(); fold++) {
      int left = fold;
      List<Sample> rest =
          IntStream.range(0, folds.size())
              .filter(i -> i != left)
              .boxed()
              .flatMap(i -> folds.get(i).stream())
              .toList();
      heldOut += squaredError(model.fit(rest), folds.get(fold));
      progress.update((fold + 1.0) / folds.size());
    }
    Model.Fitted whole = model.fit(survey.samples());
    int count = survey.samples().size();
    return new Score(
        name,
        Math.sqrt(squaredError(whole, survey.samples()) / count),
        Math.sqrt(heldOut / count),
        Math.sqrt(squaredError(whole, test) / test.size()));
  }

  private static double squaredError(Model.Fitted model, List<Sample> samples) {
    return samples.stream()
        .mapToDouble(sample -> Math.pow(model.applyAsDouble(sample) - sample.dbm(), 2))
        .sum();
  }

  /** With the fitted materials, and the offsets added to the transmitters' powers. */
  public Scene fitted() {
    return fitted;
  }

  /** In dB; 0 for a transmitter that the survey does not have. */
  public double offset(int transmitter) {
    return survey.samples().stream().anyMatch(sample -> sample.transmitter() == transmitter)
        ? result.offset(transmitter)
        : 0;
  }

  public List<Score> scores() {
    return scores;
  }

  public List<Loss> losses() {
    return losses;
  }

  /** Writes scene.json, residuals.csv, errors.png and the record. */
  public void write(ResultFolder folder, Path path) throws IOException {
    JsonObject scene = SceneWriter.toJson(fitted, path);
    scene.write(folder.file("scene.json"));
    SingleFile.backUp(path.resolve("scene.json"), scene);
    CsvWriter table = new CsvWriter("transmitter", "x", "y", "z", "measured-dbm", "predicted-dbm");
    survey
        .samples()
        .forEach(
            sample ->
                table.row(
                    fitted.transmitters().get(sample.transmitter()).name(),
                    sample.at().x(),
                    sample.at().y(),
                    sample.height(),
                    sample.dbm(),
                    (float) result.applyAsDouble(sample)));
    table.write(folder.file("residuals.csv"));
    errorMap().write(folder.file("errors.png"));
    folder.commit(
        ResultFolder.newRecord("calibrate")
            .put("survey", survey.file())
            .put("samples", survey.samples().size())
            .put("left-out", survey.leftOut())
            .put("average", result.average())
            .put(
                "rmse-db",
                scores.stream()
                    .map(
                        s ->
                            new JsonObject()
                                .put("model", s.model)
                                .put("fitted", s.fitted)
                                .put("cross-validated", s.crossValidated)
                                .put("test", s.test))
                    .toList())
            .put(
                "offsets-db",
                IntStream.range(0, fitted.transmitters().size())
                    .mapToObj(
                        i ->
                            new JsonObject()
                                .put("transmitter", fitted.transmitters().get(i).name())
                                .put("offset", offset(i)))
                    .toList())
            .put(
                "conductivities",
                losses.stream()
                    .map(
                        l ->
                            new JsonObject()
                                .put("material", l.material)
                                .put("before", l.before)
                                .put("after", l.after)
                                .put("at-bound", l.atBound))
                    .toList()));
  }

  private Canvas errorMap() {
    Box box =
        Box.around(survey.samples().stream().map(Sample::at).toList())
            .union(fitted.contents())
            .grown(0.5);
    Grid cells = Grid.covering(box, Math.max(0.5, Scene.roundStep(box.diagonal() / 80)));
    Map<Integer, Double> means =
        survey.samples().stream()
            .collect(
                Collectors.groupingBy(
                    sample ->
                        cells.row(sample.at().y()) * cells.nx() + cells.column(sample.at().x()),
                    Collectors.averagingDouble(
                        sample -> result.applyAsDouble(sample) - sample.dbm())));
    ColourScale scale = new ColourScale(ColourMap.SIGNED, -10, 10, "predicted less measured (dB)");
    return new PlanPicture(box, fitted.name() + ": mean error over all transmitters")
        .values(
            Raster.of(cells, cell -> means.getOrDefault(cell, Double.NaN)),
            error -> Double.isNaN(error) ? 0xffffff : scale.rgb(error))
        .walls(fitted, material -> Color.DARK_GRAY)
        .transmitters(fitted)
        .bar(scale)
        .finish();
  }
}
