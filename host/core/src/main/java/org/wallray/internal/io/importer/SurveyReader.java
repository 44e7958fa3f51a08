package org.wallray.internal.io.importer;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.calibrate.Survey;
import org.wallray.internal.analysis.calibrate.Survey.Sample;
import org.wallray.internal.analysis.coverage.Receiver;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.format.Table;
import org.wallray.internal.io.format.Table.Column;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Names;
import org.wallray.internal.model.value.Text;

/** Reads a table of measured powers. */
public final class SurveyReader {
  private static final Column TRANSMITTER =
      Column.optional("tx_id", "tx", "transmitter", "ap", "name");
  private static final Column X = Column.required("x");
  private static final Column Y = Column.required("y");

  private static final Column POWER = Column.required("rssi", "rss", "dbm", "power", "signal");

  private SurveyReader() {}

  /** Leaves out links shorter than {@link Survey#nearestMetres}. */
  public static Survey read(Path file, Scene scene, Job job) {
    double usualHeight = Receiver.of(scene.options()).height();
    double nearestMetres = Survey.nearestMetres(scene);
    List<String> names = scene.requireTransmitters().stream().map(Transmitter::name).toList();
    Box plausible = scene.extent().grown(Math.max(50, scene.extent().diagonal()));
    List<Sample> all =
        Table.open(
                file,
                List.of(TRANSMITTER, X, Y, LevelColumns.Z, LevelColumns.STOREY, POWER),
                Reading.of(scene.options(), job::warn))
            .rows(
                row -> {
                  Vec at = new Vec(row.metres(X, LengthUnit.M), row.metres(Y, LengthUnit.M));
                  if (!plausible.contains(at)) {
                    throw new InputException(
                        row.place(),
                        Text.point(at)
                            + " is far outside the plan; positions are in metres, from the scene's origin");
                  }
                  return new Sample(
                      names.size() == 1 && !row.has(TRANSMITTER)
                          ? 0
                          : row.as(TRANSMITTER, name -> index(name, names)),
                      new Site(
                          at,
                          LevelColumns.level(
                              row, scene.storeys(), () -> onlyStorey(scene, row), usualHeight)),
                      row.number(POWER, "dBm", -200, 100));
                });
    List<Sample> kept =
        all.stream().filter(sample -> Survey.range(sample, scene) >= nearestMetres).toList();
    if (kept.isEmpty()) {
      throw new InputException(
          file.toString(),
          "every sample is within "
              + Text.number(nearestMetres)
              + " m of its transmitter; see `minDistance`");
    }
    return new Survey(file.toString(), kept, all.size() - kept.size());
  }

  /** A guess would put a whole survey on the wrong floor. */
  private static int onlyStorey(Scene scene, Table.Row row) {
    if (scene.storeys().count() > 1 && scene.chosenStorey().isEmpty()) {
      throw new InputException(
          row.place(),
          "this sample has no height; add a column z or storey, or give `storey` for all");
    }
    return scene.chosenStorey().orElse(0);
  }

  private static int index(String name, List<String> names) {
    return names.contains(name)
        ? names.indexOf(name)
        : IntStream.range(0, names.size())
            .filter(i -> Names.key(names.get(i)).equals(Names.key(name)))
            .findFirst()
            .orElseThrow(() -> new InputException(Names.unknown("transmitter", name, names)));
  }
}
