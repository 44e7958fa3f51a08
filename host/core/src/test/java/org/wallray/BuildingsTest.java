package org.wallray;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Optics.friis;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.value.Text;
import org.wallray.testing.Optics;
import org.wallray.testing.Scenes;

/** Buildings with storeys, through the public API. */
class BuildingsTest {
  @TempDir Path folder;
  private final Session session = new Session();

  @AfterEach
  void close() {
    session.close();
  }

  private static Simulation parse(String members) {
    return Simulation.parse(("{'frequency': 2.4e9, " + members + "}").replace('\'', '"'));
  }

  @Test
  void aFloorsPathsHaveTheirDelaysAnglesAndGains() {
    Simulation scene =
        parse(
            "'materials': {'m': {'permittivity': [5, 0.5]}}, 'storeys': [{'height': 3}, {'height': 3, 'floor': {'material': 'm', 'thickness': 0.1}}], 'transmitters': [{'position': [0, 0], 'storey': 1, 'height': 2}]");
    Probe probe =
        session.paths(scene.receiverHeight(1), List.of(Point.of(4, 0), Point.of(0, 3, 1)));
    List<SignalPath> above = probe.at(0).paths();
    assertEquals(List.of("direct", "R:m#floor@1"), above.stream().map(SignalPath::walls).toList());
    assertEquals(Decibels.ofPower(friis(Math.sqrt(17))), above.get(0).levelDb(), 1e-6);
    assertEquals(
        0,
        Math.IEEEremainder(
            above.get(0).phaseDegrees() - 360 * Math.sqrt(17) / Optics.WAVELENGTH, 360),
        1e-3);
    assertEquals(
        Decibels.ofPower(friis(5) * Optics.reflectance(new Complex(5, 0.5), 0.1, 0.6, false)),
        above.get(1).levelDb(),
        1e-3);
    assertEquals(5 / 299_792_458.0, above.get(1).delaySeconds(), 1e-14);
    assertEquals(-Math.toDegrees(Math.asin(0.6)), above.get(1).arrivalElevationDegrees(), 1e-6);
    assertEquals(3, above.get(1).points().get(1).z().orElseThrow(), 1e-4);
    SignalPath through = probe.at(1).paths().get(0);
    assertEquals(
        List.of("T:m#floor@1", 90.0), List.of(through.walls(), through.departureDegrees()));
    assertEquals(
        Decibels.ofPower(friis(5) * Optics.transmittance(new Complex(5, 0.5), 0.1, 0.8, false)),
        through.levelDb(),
        1e-3);
  }

  @Test
  void aBoxHasOnePathForEachImage() {
    Floor metal = Floor.of(0.01, Material.itu("metal"));
    Wall round =
        Wall.path(
            List.of(Point.of(0, 0), Point.of(6, 0), Point.of(6, 4), Point.of(0, 4), Point.of(0, 0)),
            0.01,
            Material.itu("metal"));
    Simulation scene =
        Simulation.empty(2.4e9)
            .storeys(List.of(Storey.of(3, metal).walls(List.of(round))), metal)
            .transmitter(1.3, 1.1)
            .maxInteractions(3);
    List<Double> expected = new ArrayList<>();
    for (int code = 0; code < 343; code++) {
      int[] orders = {code % 7 - 3, code / 7 % 7 - 3, code / 49 - 3};
      if (IntStream.of(orders).map(Math::abs).sum() <= 3) {
        expected.add(
            new Vec3(
                    Optics.image(1.3, 6, orders[0]) - 4.4,
                    Optics.image(1.1, 4, orders[1]) - 2.9,
                    Optics.image(1.5, 3, orders[2]) - 0.8)
                .length());
      }
    }
    assertArrayEquals(
        expected.stream().mapToDouble(metres -> metres).sorted().toArray(),
        session.paths(scene, List.of(Point.of(4.4, 2.9, 0.8))).at(0).paths().stream()
            .mapToDouble(path -> path.delaySeconds() * 299_792_458)
            .sorted()
            .toArray(),
        1e-3);
  }

  @Test
  void pathsAndPowersAgreeBehindWallsAndAFloor() {
    Simulation scene =
        Simulation.load(Scenes.ROOT.resolve("examples/two-storeys.json"))
            .rays(200_000)
            .tolerance(0.3);
    List<Point> points = List.of(Point.of(3.125, 2.125, 1), Point.of(14.125, 3.125, 4));
    Powers powers = session.power(scene, points);
    Probe probe = session.paths(scene.rays(10_000), points);
    for (int i = 0; i < points.size(); i++) {
      assertEquals(probe.at(i).meanLevelDb(), powers.dbm(0, i), 0.6);
    }
  }

  @Test
  void eachStoreyGetsItsFilesAndASecondRunReplacesThem() throws IOException {
    Simulation scene =
        Simulation.load(Scenes.ROOT.resolve("examples/two-storeys.json")).pixel(1).tolerance(2);
    session.coverageTo(scene, folder);
    CoverageMap map = session.coverageTo(scene.storey(1), folder);
    for (String file :
        List.of(
            "coverage.json",
            "storey-0/power-0.npy",
            "storey-1/sinr.png",
            "storey-1/best-server.npy")) {
      assertTrue(Files.exists(folder.resolve(file)), file);
    }
    assertEquals(map.storeys().get(1).powerDbm(8, 3), map.powerDbm(8, 3));
    assertTrue(map.storeys().get(0).powerDbm(8, 3) > map.powerDbm(8, 3) + 10);

    Files.writeString(folder.resolve("storey-1/notes.txt"), "mine");
    session.coverageTo(scene.storeys(scene.storeys().subList(0, 1), scene.roof()), folder);
    assertFalse(Files.exists(folder.resolve("storey-1/sinr.png")));
    assertEquals("mine", Files.readString(folder.resolve("storey-1/notes.txt")));
  }

  @Test
  void aFieldIsThatOfOneStoreysWalls() {
    Simulation scene =
        Simulation.load(Scenes.ROOT.resolve("examples/two-storeys.json"))
            .region(9, 2, 12, 4)
            .pixel(0.1)
            .rays(3600);
    Simulation flat =
        Simulation.empty(2.4e9)
            .walls(scene.storeys().get(1).walls())
            .region(9, 2, 12, 4)
            .pixel(0.1)
            .rays(3600)
            .transmitter(8, 3);
    assertEquals(
        session.field(flat).levelDb(11, 3),
        session.field(scene.storey(1).transmitter(8, 3)).levelDb(11, 3));
    assertContains(refusal(() -> session.field(scene.storey(1))), "storey 1 has no transmitter");
  }

  @Test
  void tooFewRaysAreSaidToMissTheTolerance() {
    Simulation scene = Simulation.load(Scenes.ROOT.resolve("examples/two-storeys.json")).rays(2000);
    assertContains(
        session.coverage(scene).report().warnings().toString(), "above the `tolerance` of 0.5 dB");
  }

  @Test
  void aFloorsLossAndTheOffsetsBehindASurveyAreRecovered() throws IOException {
    String plan =
        "'materials': {'slab': {'permittivity': 5, 'conductivity': LOSS}}, 'pixel': 0.5, 'storeys': [{'height': 3}, {'height': 3, 'floor': {'material': 'slab', 'thickness': 0.2}}, {'height': 3, 'floor': {'material': 'slab', 'thickness': 0.2}}], 'region': [-6, -6, 6, 6], 'transmitters': [{'name': 'a', 'position': [0, 0], 'height': 2}]";
    List<Point> points =
        IntStream.range(0, 48)
            .mapToObj(i -> Point.of(1.25 + i % 4, -2.75 + 1.5 * ((i >> 2) % 4), 1 + 3 * (i >> 4)))
            .toList();
    Probe truth = session.paths(parse(plan.replace("LOSS", "0.15")).rays(4000), points);
    StringBuilder survey = new StringBuilder("x,y,z,rssi_dbm\n");
    for (int i = 0; i < points.size(); i++) {
      survey.append(
          Text.format(
              "%s,%s,%s,%.2f%n",
              points.get(i).x(),
              points.get(i).y(),
              points.get(i).z().orElseThrow(),
              13 + truth.at(i).meanLevelDb()));
    }
    Calibration fit =
        session.calibrate(
            parse(plan.replace("LOSS", "0.05")).average(0),
            Files.writeString(folder.resolve("survey.csv"), survey));
    assertEquals(-7, fit.offsetDb(0), 0.7);
    assertTrue(
        fit.scores().get(0).crossValidatedDb() < 0.8 && fit.offsetsOnly().fittedDb() > 10,
        fit.scores().get(0).crossValidatedDb() + " dB");
    // What a floor takes goes with its conductivity over the root of its permittivity.
    assertEquals(
        0.15 / Math.sqrt(5),
        fit.losses().get(0).after() / Math.sqrt(fit.losses().get(0).permittivity()),
        0.008);
    assertTrue(
        fit.scores().get(2).fittedDb() < fit.scores().get(1).fittedDb() / 3,
        "multi-wall has a loss for each floor");
  }

  @Test
  void plansAreStackedAndTablesCountZFromTheLowestFloor() throws IOException {
    Path lower =
        Files.writeString(
            folder.resolve("a.csv"),
            "x1,y1,x2,y2,thickness,material\n0,0,5,0,0.1,brick\n0,0,0,5,0.1,brick\n");
    Path upper =
        Files.writeString(
            folder.resolve("b.csv"), "x1,y1,x2,y2,thickness,material\n0,0,5,4,0.1,wood\n");
    Path table = Files.writeString(folder.resolve("aps.csv"), "x,y,z,tilt\n1,3,5.5,10\n");
    PlanImport plan = PlanImport.of(lower).above(upper).storeyHeight(3.5).transmitters(table);
    Simulation scene = session.importPlan(plan).simulation();
    scene.save(folder.resolve("again.json"));
    scene.save(folder.resolve("again.json"));
    assertEquals(
        List.of(2, 1), scene.storeys().stream().map(storey -> storey.walls().size()).toList());
    Transmitter first = scene.transmitters().get(0);
    assertEquals(List.of(1, 2.0, 10.0), List.of(first.storey(), first.height(), first.tilt()));

    Files.writeString(table, "x,y,z,storey\n1,3,2.5,1\n");
    assertEquals(2.5, session.importPlan(plan).simulation().transmitters().get(0).height());
    Files.writeString(table, "x,y,z\n1,3,7.5\n");
    assertContains(refusal(() -> session.importPlan(plan)), "aps.csv:2", "outside the building");
    assertEquals(
        4, session.importPlan(PlanImport.of(lower).storeys(4)).simulation().storeys().size());
    assertContains(refusal(() -> session.importPlan(plan.storeys(4))), "copies one plan");
    Path survey = Files.writeString(folder.resolve("survey.csv"), "x,y,rssi\n4,1,-50\n");
    assertContains(refusal(() -> session.calibrate(scene, survey)), "survey.csv:2", "z or storey");
  }
}
