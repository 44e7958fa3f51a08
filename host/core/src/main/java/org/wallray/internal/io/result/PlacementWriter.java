package org.wallray.internal.io.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.wallray.internal.analysis.coverage.Service;
import org.wallray.internal.analysis.place.LayoutCoverage;
import org.wallray.internal.analysis.place.Placed;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.format.Writing;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.LinePlot;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;

/**
 * Writes a placement to a result folder: the scene, a table, the maps, a plot and a page with them
 * all.
 */
public record PlacementWriter(Placed result) {
  public static final String RECORD = "place.json";

  public void write(Path path, Consumer<String> warnings) throws IOException {
    LayoutCoverage outcome = result.outcome();
    // The report is made of the pictures.
    Scene solved = outcome.solved.with(Setting.PNGS, true);
    long bytes = ResultSizes.services(solved);
    try (ResultFolder folder = new ResultFolder(path, RECORD, bytes);
        ServiceMaps maps = new ServiceMaps(folder, solved, warnings)) {
      JsonObject scene = SceneWriter.toJson(UnpackedFiles.into(folder, path, outcome.scene), path);
      scene.write(folder.file("scene.json"));
      SingleFile.backUp(path.resolve("scene.json"), scene);
      table().write(folder.file("access-points.csv"));
      plot().write(folder.file("count.png"));
      maps.write(
          outcome.coverage,
          outcome::judged,
          result.goal().roaming() ? "has two access points at" : "gets");
      Writing.text(folder.file("report.html"), new PlacementPage(result, folder).html());
      folder.commit(record());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private CsvWriter table() {
    CsvWriter table =
        new CsvWriter(
            "name", "x", "y", "storey", "height", "channel", "power-dbm", "fixed", "band-ghz");
    for (Transmitter one : result.outcome().scene.transmitters()) {
      table.row(
          one.name(),
          one.position().x(),
          one.position().y(),
          one.radio().vertical().storey(),
          one.radio().height(),
          one.radio().channel(),
          one.radio().powerDbm(),
          result.fixed().contains(one.name()) ? "yes" : "no",
          FrequencyBand.nameOf(result.outcome().scene.frequencyOf(one)) / 1e9);
    }
    return table;
  }

  private Canvas plot() {
    List<Vec> curve =
        result.sharesByCount().entrySet().stream()
            .map(entry -> new Vec(entry.getKey(), 100 * entry.getValue()))
            .toList();
    int count = result.outcome().accessPoints();
    double percent = 100 * result.outcome().shares.wanted();
    LinePlot plot =
        new LinePlot("Coverage against the number of access points", "access points", "covered (%)")
            .wholeX()
            .add("the search's estimate", curve)
            .add(
                Text.format("chosen: %d, %.1f%%", count, percent),
                List.of(
                    new Vec(count, Math.min(percent, curve.get(0).y())), new Vec(count, percent)));
    Double target = result.goal().target();
    return (target == null
            ? plot
            : plot.add(
                "target",
                List.of(
                    new Vec(curve.get(0).x(), 100 * target),
                    new Vec(curve.get(curve.size() - 1).x(), 100 * target))))
        .draw();
  }

  private JsonObject record() {
    LayoutCoverage outcome = result.outcome();
    return ResultFolder.newRecord("place")
        .put("grid", Records.grid(outcome.solved.grid()))
        .put("count", outcome.accessPoints())
        .put("threshold", outcome.receiver.thresholdDbm())
        .put("roaming", result.goal().roaming())
        .put("target-share", result.goal().target())
        .put("reached", result.reached())
        .put("share", outcome.shares.wanted())
        .put("required-share", outcome.shares.leastRequired())
        .put(
            "building-share-above-threshold",
            Service.coveredInside(outcome.coverage.anyBand().storeys()))
        .put("bands", ServiceMaps.records(outcome.coverage))
        .put("sites-tried", result.sitesTried())
        .put(
            "estimated-shares",
            result.sharesByCount().entrySet().stream()
                .map(
                    entry ->
                        new JsonObject()
                            .put("count", entry.getKey())
                            .put("share", entry.getValue()))
                .toList())
        .put(
            "gaps",
            outcome.gaps.stream()
                .map(
                    gap ->
                        new JsonObject()
                            .put("storey", gap.storey())
                            .put("area", (float) gap.squareMetres())
                            .put("min", new Vec(gap.box().x0(), gap.box().y0()))
                            .put("max", new Vec(gap.box().x1(), gap.box().y1())))
                .toList());
  }
}
