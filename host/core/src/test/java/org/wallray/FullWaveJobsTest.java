package org.wallray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.io.format.Json;

/** Full wave through the public interface. */
class FullWaveJobsTest {
  private static final Simulation FREE =
      Simulation.empty(1e9)
          .add(Transmitter.at("ap", Point.of(0, 0)).power(10))
          .region(-3, -2, 3, 2)
          .pixel(0.1)
          .fullWave();

  private static final Material BRICK = Material.conducting("clay", 4, 0.05);

  private final Session session = new Session();

  @TempDir Path folder;

  @AfterEach
  void close() {
    session.close();
  }

  @Test
  void coverageAndPowerFollowFriisInFreeSpace() {
    double friis = 10 + 20 * Math.log10(0.299792458 / (4 * Math.PI * Math.hypot(2.05, 1.05)));
    assertEquals(friis, session.coverage(FREE).powerDbm(2.05, 1.05), 0.05);
    assertEquals(friis, session.power(FREE, List.of(Point.of(2.05, 1.05))).dbm(0, 0), 0.1);
  }

  @Test
  void aTransmittersCoverageDoesNotDependOnItsCompanions() {
    Simulation plan = FREE.add(Wall.line(Point.of(1, -2), Point.of(1, 2), 0.2, BRICK));
    List<Transmitter> many =
        IntStream.range(0, 18)
            .mapToObj(i -> Transmitter.at("ap" + i, Point.of(-2.6 + 0.15 * i, 0.1 * i)).power(10))
            .toList();
    // Each serves the pixel beside it. These are the last of two passes.
    CoverageMap together = session.coverage(plan.transmitters(many));
    for (int index : new int[] {15, 17}) {
      Point at = Point.of(-2.58 + 0.15 * index, 0.02 + 0.1 * index);
      assertEquals(
          session.coverage(plan.transmitters(List.of(many.get(index)))).powerDbm(at.x(), at.y()),
          together.powerDbm(at.x(), at.y()));
    }
  }

  @Test
  void anExpectedMapIsThatOfItsOwnTransmitter() {
    Simulation plan = FREE.add(Wall.line(Point.of(1, -2), Point.of(1, 2), 0.2, BRICK));
    Simulation last = plan.transmitter(-1, 1);
    double alone = session.field(last).levelDb(2.05, 0.55);
    // One lies in the wall, and must not spoil the others.
    session.expect(List.of(plan, plan.transmitter(1, 0), plan.transmitter(2, 1), last));
    assertNotEquals(alone, session.field(plan).levelDb(2.05, 0.55));
    assertEquals(alone, session.field(last).levelDb(2.05, 0.55));
  }

  @Test
  void behindOneWallCoverageIsThatOfRays() {
    Simulation wall = FREE.add(Wall.line(Point.of(1, -300), Point.of(1, 300), 0.2, BRICK));
    assertEquals(
        session.coverage(wall.fullWave(false)).powerDbm(2.55, 0.05),
        session.coverage(wall).powerDbm(2.55, 0.05),
        0.5);
  }

  @Test
  void theResultRecordsItsError() throws IOException {
    ErrorEstimate estimate =
        session.fieldTo(FREE, folder.resolve("out")).errorEstimate().orElseThrow();
    assertTrue(
        estimate.residual() > 0
            && estimate.error() > estimate.residual()
            && estimate.error() < 0.02);
    Json counts = Json.read(folder.resolve("out/run.json")).get("counts");
    assertEquals(estimate.error(), counts.get("estimated-error").number(), 1e-6);
    assertEquals(estimate.order(), counts.get("order").number());
  }

  /** The survey is made with three times the wall's conductivity. */
  @Test
  void calibrationFindsAWallsLoss() throws IOException {
    Simulation plan = FREE.add(Wall.line(Point.of(1, -2), Point.of(1, 2), 0.2, BRICK));
    List<Point> points =
        IntStream.range(0, 60)
            .mapToObj(i -> Point.of(-2.75 + 0.6 * (i % 10), -1.25 + 0.5 * Math.floorDiv(i, 10)))
            .filter(point -> Math.abs(point.x() - 1) > 0.2)
            .toList();
    Powers truth =
        session.power(
            FREE.add(
                Wall.line(
                    Point.of(1, -2), Point.of(1, 2), 0.2, Material.conducting("clay", 4, 0.15))),
            points);
    StringBuilder survey = new StringBuilder("x,y,rssi_dbm\n");
    for (int i = 0; i < points.size(); i++) {
      survey.append(points.get(i).x() + "," + points.get(i).y() + "," + truth.dbm(0, i) + "\n");
    }
    Calibration fit =
        session.calibrate(plan, Files.writeString(folder.resolve("survey.csv"), survey));
    List<Point> behind = List.of(Point.of(2, 0.1));
    double wanted =
        session
            .power(
                FREE.add(
                    Wall.line(
                        Point.of(1, -2),
                        Point.of(1, 2),
                        0.2,
                        Material.conducting("clay", 4, 0.15))),
                behind)
            .dbm(0, 0);
    assertTrue(session.power(plan, behind).dbm(0, 0) > wanted + 6);
    assertEquals(wanted, session.power(fit.fitted(), behind).dbm(0, 0), 1);
  }

  @Test
  void oneStoreyOfABuildingIsItsFlatPlan() {
    Simulation flat = FREE.add(Wall.line(Point.of(1, -2), Point.of(1, 2), 0.2, BRICK));
    Floor slab = Floor.of(0.2, Material.itu("concrete"));
    Simulation house = FREE.storeys(List.of(Storey.of(3, slab).walls(flat.walls())), slab);
    assertEquals(
        session.field(flat).levelDb(2.05, 0.55), session.field(house).levelDb(2.05, 0.55), 0.01);
  }

  @Test
  void pathsNeedRays() {
    assertContains(refusal(() -> session.paths(FREE, List.of(Point.of(1, 1)))), "`fullWave");
  }
}
