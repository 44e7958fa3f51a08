package org.wallray.internal.analysis.calibrate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.sceneOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.analysis.coverage.FlatModel;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.io.importer.table.SurveyReader;
import org.wallray.internal.io.scene.Antennas;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Material;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;
import org.wallray.testing.Scenes;
import org.wallray.testing.Solvers;

class CalibrationTest {
  @TempDir Path folder;

  private static Scene scene(double conductivity) {
    return sceneOf(
        "'materials': {'m': {'permittivity': 4, 'conductivity': "
            + conductivity
            + "}}, 'region': [-3, -3, 3, 4], 'pixel': 0.1,"
            + "'transmitters': [{'name': 'a', 'position': [0, 0]}, {'name': 'b', 'position': [1, 3]}], 'walls': [{'from': [-30, 1.5], 'to': [30, 1.5], 'thickness': 0.2, 'material': 'm'}]",
        "max-interactions=2");
  }

  private SurveyFit calibrate(Scene scene, String survey) throws IOException {
    Path file = Files.writeString(folder.resolve("survey.csv"), survey);
    try (Workspace workspace = new Workspace()) {
      return new SurveyFit(
          scene,
          SurveyReader.read(file, scene, Job.unwatched()),
          List.of(),
          Antennas::named,
          workspace,
          Job.unwatched());
    }
  }

  /** At pixel centres on both sides of the wall. */
  private static String survey(BiFunction<Integer, Vec, Double> dbm) {
    StringBuilder text = new StringBuilder("tx_id,x,y,rssi_dbm\n");
    for (int i = 0; i < 2 * 12 * 14; i++) {
      Vec at = new Vec(-2.75 + 0.5 * (i % 12), -2.75 + 0.5 * (Math.floorDiv(i, 12) % 14));
      text.append(
          Text.format(
              "%s,%.2f,%.2f,%.3f\n", i < 168 ? "a" : "B", at.x(), at.y(), dbm.apply(i / 168, at)));
    }
    return text.toString();
  }

  /** From a scene's own maps, with an offset for each transmitter. */
  private static String surveyOf(Scene scene, double... offsets) {
    FlatModel truth = new FlatModel(FlatModel.withDefaults(scene, true));
    List<Raster> maps =
        truth.scene().transmitters().stream()
            .map(t -> truth.dbm(t, 1.5, Solvers.JAVA.engine(), Progress.NONE))
            .toList();
    return survey((tx, at) -> maps.get(tx).values()[maps.get(tx).grid().nearest(at)] + offsets[tx]);
  }

  @Test
  void theLossAndOffsetsBehindASurveyAreRecovered() throws IOException {
    SurveyFit fit = calibrate(scene(0.03), surveyOf(scene(0.12), -7, 3));
    assertEquals(0.12, fit.losses().get(0).after(), 0.003);
    assertArrayEquals(
        new double[] {13, 23},
        fit.fitted().transmitters().stream().mapToDouble(t -> t.radio().powerDbm()).toArray(),
        0.1);
    assertTrue(
        fit.scores().get(0).crossValidated() < 0.1 && fit.scores().get(1).crossValidated() > 3,
        fit.scores().toString());
  }

  @Test
  void eachBaselineFitsItsOwnLawAndTheLossStaysWithinBounds() throws IOException {
    Scene scene = scene(0.03);
    SurveyFit fit =
        calibrate(
            scene,
            survey(
                (tx, at) -> {
                  Vec from = scene.transmitters().get(tx).position();
                  return 10.0 * tx
                      - 27 * Math.log10(from.distance(at))
                      - ((from.y() - 1.5) * (at.y() - 1.5) < 0 ? 130 : 0);
                }));
    assertEquals(0, fit.scores().get(2).crossValidated(), 0.002);
    assertTrue(fit.scores().get(1).fitted() > 10);
    assertTrue(fit.losses().get(0).after() <= 4 * 2.4 / 17.97);
  }

  @Test
  void aSurveyOfUnknownTransmittersIsRefusedWithTheirNames() {
    assertContains(
        assertThrows(
                InputException.class,
                () -> calibrate(scene(0.03), "tx_id,x,y,rssi_dbm\n\n\nc7,2,2,-50\n"))
            .getMessage(),
        "survey.csv:4",
        "\"c7\"");
  }

  @Test
  void aMaterialKeepsItsFrequencyLawAcrossTwoBands() throws IOException {
    Scene scene =
        sceneOf(
            "'region': [-3, -3, 3, 4], 'pixel': 0.1, 'transmitters': [{'name': 'a', 'position': [0, 0]}, {'name': 'b', 'position': [1, 3], 'frequency': 5.5e9}], 'walls': [{'from': [-30, 1.5], 'to': [30, 1.5], 'thickness': 0.2, 'material': 'concrete'}]",
            "max-interactions=2");
    SurveyFit fit = calibrate(scene, surveyOf(scene, 0, 0));
    assertTrue(fit.scores().get(0).crossValidated() < 0.1, fit.scores().toString());
    // ITU-R P.2040 gives concrete 0.0462 f^0.7822 S/m.
    Material.Conducting saved =
        (Material.Conducting)
            Scenes.parse(SceneWriter.toJson(fit.fitted(), folder).toString()).materials().get(0);
    assertArrayEquals(
        new double[] {0.0462, 0.7822},
        new double[] {saved.conductivity(), saved.exponent()},
        0.001);
  }
}
