package org.wallray;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.freeSpace;
import static org.wallray.testing.Scenes.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.value.Text;
import org.wallray.option.EngineKind;

/** Each job's values, as the public API hands them on. */
class JobsTest {
  private static final Simulation FREE =
      Simulation.empty(2.4e9)
          .add(Transmitter.at("a", Point.of(0, 0)).power(10), Transmitter.at("b", Point.of(6, 0)))
          .region(-2, -2, 8, 2)
          .pixel(0.2)
          .engine(EngineKind.JAVA);

  private final Session session = new Session();

  @TempDir Path folder;

  @AfterEach
  void close() {
    session.close();
  }

  private static double friisDbm(double power, double metres) {
    return power + 20 * Math.log10(299_792_458 / 2.4e9 / (4 * Math.PI * metres));
  }

  @Test
  void coverageAndPowerFollowFriis() {
    Simulation scene = FREE.receiverHeight(0.5).threshold(-40).noise(-50);
    double near = friisDbm(10, Math.sqrt(0.5 * 0.5 + 1.1 * 1.1 + 1));
    double far = friisDbm(20, Math.sqrt(5.5 * 5.5 + 1.1 * 1.1 + 1));
    CoverageMap map = session.coverage(scene);
    assertEquals(List.of(20, 50), List.of(map.grid().rows(), map.grid().columns()));
    assertEquals(near, map.powerDbm(0.5, 1.1), 0.01);
    assertEquals(List.of(0, 1), List.of(map.bestServer(0.5, 1.1), map.bestServer(5, 0)));
    assertEquals(near - 10 * Math.log10(Math.pow(10, far / 10) + 1e-5), map.sinrDb(0.5, 1.1), 0.01);
    assertEquals(1, map.bestServerShare(0) + map.bestServerShare(1), 1e-12);
    assertTrue(map.coveredShare(0) < 0.6 && map.coveredShare(1) == 1 && map.coveredShare() == 1);

    Powers powers = session.power(scene, List.of(Point.of(20.1, 0.1), Point.of(0.5, 1.1)));
    assertEquals(near, powers.dbm(0, 1), 0.01);
    assertEquals(far, powers.dbm(1, 1), 0.01);
    assertEquals(friisDbm(20, Math.sqrt(14.1 * 14.1 + 0.01 + 1)), powers.dbm(1, 0), 0.01);
    assertContains(refusal(() -> session.power(scene, List.of())), "`points`");
  }

  @Test
  void aMirrorAddsTheImagesPath() {
    Simulation scene =
        FREE.transmitter(0, 0)
            .diffraction(false)
            .add(Wall.line(Point.of(-9, 2), Point.of(9, 2), 1, Material.itu("metal")));
    List<SignalPath> paths = session.paths(scene, List.of(Point.of(4, 0))).at(0).paths();
    assertEquals(List.of("direct", "R:metal#0"), paths.stream().map(SignalPath::walls).toList());
    assertClose(
        freeSpace(4), new Complex(paths.get(0).real(), paths.get(0).imaginary()), 0.002, "direct");
    SignalPath echo = paths.get(1);
    assertEquals(5 / 299_792_458.0, echo.delaySeconds(), 1e-12);
    assertEquals(Math.toDegrees(Math.atan2(3, 4)), echo.departureDegrees(), 1e-6);
    assertEquals(180 - Math.toDegrees(Math.atan2(3, 4)), echo.arrivalDegrees(), 0.02);
    assertEquals(1.5, echo.points().get(1).y(), 1e-6);
  }

  @Test
  void fdtdSettlesOnTheFreeFieldOrSaysThatItHasNot() {
    Simulation scene = FREE.transmitter(0, 0).region(-0.3, -0.3, 0.3, 0.3).pixel(0.02);
    FieldMap map = session.fdtd(scene);
    assertEquals(
        10 * Math.log10(freeSpace(Math.hypot(0.25, 0.11)).norm()), map.levelDb(0.25, 0.11), 0.2);
    assertTrue(map.report().convergence().orElseThrow().settled());
    assertEquals(List.of(), map.report().warnings());

    Report cut = session.fdtd(scene.maxTravel(1).cell(0.01)).report();
    // The phase is measured over a quarter period after the last step that the limit allows.
    assertEquals(1 + 299_792_458 / 2.4e9 / 4, cut.convergence().orElseThrow().travel(), 0.01);
    assertContains(cut.notes().get(0), "cells of 10 mm");
    assertContains(cut.warnings().get(0), "had not settled", "`maxTravel`");
  }

  @Test
  void calibrationFindsAnOffsetAndItsScenePredictsTheSurvey() throws IOException {
    String rows =
        IntStream.range(0, 6)
            .mapToObj(
                i -> Text.format("a,%d.1,0.1,%.3f\n", i, friisDbm(3, Math.hypot(i + 0.1, 0.1))))
            .collect(Collectors.joining());
    Path survey = Files.writeString(folder.resolve("survey.csv"), "tx_id,x,y,rssi_dbm\n" + rows);
    Calibration fit = session.calibrate(FREE.minDistance(2).average(0), survey, survey);
    assertArrayEquals(new double[] {-7, 0}, new double[] {fit.offsetDb(0), fit.offsetDb(1)}, 0.01);
    assertEquals(0, fit.scores().get(0).testDb(), 0.01);
    assertContains(fit.report().notes().get(0), "4 samples", "2 within 2 m");
    assertEquals(
        friisDbm(3, Math.hypot(4.1, 0.1)),
        session.power(fit.fitted().engine(EngineKind.JAVA), List.of(Point.of(4.1, 0.1))).dbm(0, 0),
        0.02);
  }

  @Test
  void anImportTakesItsSettingsAndKeepsItsWarnings() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("walls.csv"),
            "x1,y1,x2,y2,material\n0,0,500,0,adobe\n0,900,500,900,wood\n");
    ImportedPlan plan =
        session.importPlan(
            PlanImport.of(table)
                .units("cm")
                .crop(-1, -1, 4, 1)
                .thickness(0.2)
                .material(Material.conducting("clay", 4, 0.05))
                .frequency(5e9)
                .transmittersAt(List.of(Point.of(1, 0.08))));
    Simulation scene = plan.simulation();
    assertEquals(5e9, scene.frequency());
    assertEquals(1, scene.walls().size());
    assertEquals(List.of(Point.of(0, 0), Point.of(4, 0)), scene.walls().get(0).points());
    assertEquals("adobe", scene.walls().get(0).materials().get(0).name());
    assertContains(String.join("\n", plan.warnings()), "properties of clay", "is inside a wall");
  }
}
