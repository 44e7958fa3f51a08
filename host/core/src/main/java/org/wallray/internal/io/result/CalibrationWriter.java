package org.wallray.internal.io.result;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.calibrate.Survey;
import org.wallray.internal.analysis.calibrate.Survey.Sample;
import org.wallray.internal.analysis.calibrate.SurveyFit;
import org.wallray.internal.engine.Ahead;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.math.Box;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;

/** Writes a fit to a result folder: scene.json, residuals.csv, errors.png and calibrate.json. */
public final class CalibrationWriter {
  public static final String RECORD = "calibrate.json";

  private final SurveyFit fit;
  private final Survey survey;
  private final Scene fitted;

  public CalibrationWriter(SurveyFit fit) {
    this.fit = fit;
    survey = fit.survey();
    fitted = fit.fitted();
  }

  public void write(Path path) throws IOException {
    try (ResultFolder folder = new ResultFolder(path, RECORD, 0)) {
      write(folder, path);
    }
  }

  private void write(ResultFolder folder, Path path) throws IOException {
    JsonObject scene = SceneWriter.toJson(UnpackedFiles.into(folder, path, fitted), path);
    scene.write(folder.file("scene.json"));
    SingleFile.backUp(path.resolve("scene.json"), scene);
    Ahead<Canvas> picture = new Ahead<>(this::errorMaps);
    CsvWriter table = new CsvWriter("transmitter", "x", "y", "z", "measured-dbm", "predicted-dbm");
    survey
        .samples()
        .forEach(
            sample ->
                table.row(
                    fitted.transmitters().get(sample.transmitter()).name(),
                    sample.at().x(),
                    sample.at().y(),
                    sample.site().inSpace(fitted.storeys()).z(),
                    sample.dbm(),
                    (float) fit.predicted(sample)));
    table.write(folder.file("residuals.csv"));
    picture.get().write(folder.file("errors.png"));
    folder.commit(
        ResultFolder.newRecord("calibrate")
            .put("survey", survey.file())
            .put("samples", survey.samples().size())
            .put("left-out", survey.leftOut())
            .put("not-heard", survey.notHeard())
            .put(
                "skipped",
                survey.skipped().stream()
                    .flatMap(
                        rows ->
                            rows.counts().entrySet().stream()
                                .map(
                                    count ->
                                        new JsonObject()
                                            .put("name", count.getKey())
                                            .put("samples", count.getValue())
                                            .put("reason", rows.reason())))
                    .toList())
            .put("average", fit.average())
            .put("rmse-db", fit.scores().stream().map(CalibrationWriter::record).toList())
            .put(
                "corrected-rmse-db",
                fit.correctedScores().stream().map(CalibrationWriter::record).toList())
            .put("offsets-only-rmse-db", record(fit.offsetsOnly()))
            .put(
                "clutter",
                fitted.storeys().list().stream()
                    .map(
                        storey ->
                            new JsonObject()
                                .put("scattering", storey.clutter().scattering())
                                .put("absorption", storey.clutter().absorption()))
                    .toList())
            .put(
                "offsets-db",
                IntStream.range(0, fitted.transmitters().size())
                    .mapToObj(
                        i ->
                            new JsonObject()
                                .put("transmitter", fitted.transmitters().get(i).name())
                                .put("offset", fit.offset(i)))
                    .toList())
            .put(
                "conductivities",
                fit.losses().stream()
                    .map(
                        l ->
                            new JsonObject()
                                .put("material", l.material())
                                .put("before", l.before())
                                .put("after", l.after())
                                .put("permittivity", l.permittivity())
                                .put("at-bound", l.atBound()))
                    .toList()));
  }

  private static JsonObject record(SurveyFit.Score score) {
    return new JsonObject()
        .put("model", score.model())
        .put("fitted", score.fitted())
        .put("cross-validated", score.crossValidated())
        .put("test", score.test());
  }

  /** One for each storey that has samples. */
  private Canvas errorMaps() {
    Map<Integer, List<Sample>> byStorey =
        survey.samples().stream()
            .collect(
                Collectors.groupingBy(
                    sample -> sample.site().vertical().storey(),
                    TreeMap::new,
                    Collectors.toList()));
    List<Canvas> maps = new ArrayList<>();
    byStorey.forEach(
        (storey, samples) ->
            maps.add(
                errorMap(
                    Sections.of(fitted, storey, samples.get(0).site().vertical().height()),
                    samples)));
    return Canvas.tiled(maps, (int) Math.ceil(Math.sqrt(maps.size())));
  }

  private Canvas errorMap(Scene plan, List<Sample> samples) {
    Box box =
        Box.around(survey.samples().stream().map(Sample::at).toList())
            .union(fitted.contents())
            .grown(0.5);
    Grid cells = Grid.covering(box, Math.max(0.5, Scene.roundStep(box.diagonal() / 80)));
    Map<Integer, Double> means =
        samples.stream()
            .collect(
                Collectors.groupingBy(
                    sample ->
                        cells.row(sample.at().y()) * cells.nx() + cells.column(sample.at().x()),
                    Collectors.averagingDouble(sample -> fit.predicted(sample) - sample.dbm())));
    ColourScale scale = new ColourScale(ColourMap.SIGNED, -10, 10, "predicted less measured (dB)");
    return new PlanPicture(box, plan.name() + ": mean error over all transmitters")
        .values(
            Raster.of(cells, cell -> means.getOrDefault(cell, Double.NaN)),
            error -> Double.isNaN(error) ? 0xffffff : scale.rgb(error))
        .walls(plan, material -> Color.DARK_GRAY)
        .transmitters(plan)
        .bar(scale)
        .finish();
  }
}
