package org.wallray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Optics.friis;
import static org.wallray.testing.RandomBuildings.rectangle;
import static org.wallray.testing.RandomBuildings.regular;
import static org.wallray.testing.Scenes.FLAT;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.option.EngineKind;
import org.wallray.option.Polarization;
import org.wallray.testing.Obstacles;
import org.wallray.testing.Scenes;

/** Diffraction in a building, against closed forms and the full-wave solver. */
class ShadowsInSpaceTest {
  private static final Material METAL = Material.itu("metal");

  private final Session session = new Session();

  @AfterEach
  void close() {
    session.close();
  }

  /** So tall that only its walls' upright edges act, as in a flat plan. */
  private static Simulation tall(List<Wall> walls, Point source) {
    return Simulation.empty(2.4e9)
        .storeys(List.of(Storey.of(20, Floor.none()).walls(walls)), Floor.none())
        .add(Transmitter.at("a", source).height(10).power(0))
        .receiverHeight(10);
  }

  /** A point source's path gain round a half-plane along +x, by Sommerfeld's solution. */
  private static double sommerfeldDb(Vec source, Vec at, double imageSign) {
    double metres = source.distance(at);
    return Decibels.ofPower(
        Obstacles.sommerfeld(source, at, imageSign, Scenes.K).norm()
            / Scenes.farField(metres).norm()
            * friis(metres)
            * metres
            / (source.length() + at.length()));
  }

  @ParameterizedTest
  @CsvSource({"ELECTRIC, -1, AUTO", "MAGNETIC, 1, AUTO", "ELECTRIC, -1, JAVA"})
  void aMapBehindAHalfPlaneIsSommerfelds(Polarization polarization, int sign, EngineKind engine) {
    Vec source = new Vec(1, 2);
    Simulation scene =
        tall(
                List.of(Wall.line(Point.of(0, 0), Point.of(300, 0), 0.002, METAL)),
                Point.of(source.x(), source.y()))
            .polarization(polarization)
            .engine(engine)
            .region(-2, -4, 1, -2)
            .tolerance(1);
    CoverageMap map = session.coverage(scene);
    for (int degrees = 5; degrees <= 40; degrees += 5) {
      Vec at = Vec.atAngle(source.angle() + Math.toRadians(180 + degrees)).times(3.5);
      Vec centre = new Vec(Math.floor(4 * at.x()) + 0.5, Math.floor(4 * at.y()) + 0.5).times(0.25);
      assertEquals(
          sommerfeldDb(source, centre, sign),
          map.powerDbm(centre.x(), centre.y()),
          2.5,
          "pixel at " + degrees);
    }
  }

  @ParameterizedTest
  @CsvSource({"ELECTRIC, -1, 0.1", "MAGNETIC, 1, 1"})
  void aPointBehindAHalfPlaneIsSommerfeldsWhateverThePixel(
      Polarization polarization, int sign, double pixel) {
    Vec source = new Vec(-1, 4);
    Simulation scene =
        tall(
                List.of(Wall.polygon(rectangle(0, -0.004, 300, 0.004), METAL)),
                Point.of(source.x(), source.y()))
            .polarization(polarization)
            .pixel(pixel);
    for (int degrees : new int[] {1, 5, 15, 30, 55}) {
      Vec at = Vec.atAngle(source.angle() + Math.toRadians(180 + degrees)).times(2);
      assertEquals(
          sommerfeldDb(source, at, sign),
          session.power(scene, List.of(Point.of(at.x(), at.y(), 10))).dbm(0, 0),
          0.7,
          "at " + degrees);
    }
  }

  /** The electric field is upright, and so across the screen's top edge. */
  @Test
  void aPathGoesOverAScreenBeforeTheRoofsEcho() {
    Simulation scene = Simulation.load(FLAT.resolveSibling("faults").resolve("screen3d.json"));
    List<Point> at = List.of(Point.of(6, 0, 1.5));
    Probe probe = session.probe(scene, at);
    List<SignalPath> paths = probe.at(0).paths();
    assertEquals(
        List.of("D:metal#0@0", "R:concrete#roof"), paths.stream().map(SignalPath::walls).toList());
    assertEquals(
        sommerfeldDb(new Vec(0.3, 3), new Vec(0.3, -3.001), 1), paths.get(0).levelDb(), 0.3);
    assertEquals(40e-9, paths.get(1).delaySeconds() - paths.get(0).delaySeconds(), 0.1e-9);
    assertEquals(probe.at(0).meanLevelDb(), probe.powers().orElseThrow().dbm(0, 0), 1e-6);
    assertEquals(probe.at(0).meanLevelDb(), session.power(scene, at).dbm(0, 0), 0.5);
    assertEquals(
        paths.get(1).levelDb(), session.power(scene.diffraction(false), at).dbm(0, 0), 0.7);
  }

  @Test
  void aFloorsOpeningDiffractsIntoTheStoreyBelow() {
    Floor deck = Floor.of(0.01, METAL).outline(rectangle(0, -50, 50, 100));
    Simulation scene =
        Simulation.empty(2.4e9)
            .storeys(List.of(Storey.of(3, Floor.none()), Storey.of(3, deck)), Floor.none())
            .add(Transmitter.at("a", Point.of(1, 0)).storey(1).height(1).power(0));
    List<Point> at = List.of(Point.of(-1, 0, 1));
    double expected = sommerfeldDb(new Vec(1, 1), new Vec(-1, -2), 1);
    assertEquals(expected, session.power(scene, at).dbm(0, 0), 1.5);
    assertEquals(expected, session.paths(scene, at).at(0).meanLevelDb(), 0.5);
  }

  static Stream<Arguments> bodies() {
    List<Point> shaft = new ArrayList<>(regular(2.5, 0.2, 1, 4));
    shaft.add(shaft.get(0));
    return Stream.of(
        Arguments.of(
            "cabinet",
            List.of(Wall.polygon(rectangle(1.8, -0.5, 0.7, 0.9), METAL)),
            Polarization.ELECTRIC),
        Arguments.of("shaft", List.of(Wall.path(shaft, 0.01, METAL)), Polarization.MAGNETIC),
        Arguments.of(
            "column", List.of(Wall.polygon(regular(2, 0, 0.35, 90), METAL)), Polarization.MAGNETIC),
        Arguments.of(
            "concrete column",
            List.of(Wall.polygon(regular(2, 0, 0.45, 20), Material.itu("concrete"))),
            Polarization.ELECTRIC),
        Arguments.of(
            "window",
            List.of(
                Wall.line(Point.of(2, -5), Point.of(2, 0.7), 0.01, METAL),
                Wall.line(Point.of(2, 0.7), Point.of(2, 5), 0.004, Material.itu("glass"))),
            Polarization.ELECTRIC));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("bodies")
  void aBodysShadowIsThatOfFullWave(String name, List<Wall> walls, Polarization polarization) {
    Simulation flat =
        Simulation.empty(2.4e9).walls(walls).add(Transmitter.at("a", Point.of(0, 0)).power(0));
    CoverageMap exact =
        session.coverage(
            flat.polarization(polarization).fullWave().region(3.5, -1, 6.5, 1).pixel(0.05));
    Simulation scene = tall(walls, Point.of(0, 0)).polarization(polarization);
    CoverageMap map = session.coverage(scene.region(4, -0.5, 6, 0.5).tolerance(1));
    for (Point at :
        List.of(
            Point.of(4.125, 0.375, 10), Point.of(5.125, -0.375, 10), Point.of(5.875, 0.125, 10))) {
      double expected = exact.powerDbm(at.x(), at.y());
      assertTrue(expected < Decibels.ofPower(friis(at.x())) - 5, "in the shadow");
      assertEquals(expected, map.powerDbm(at.x(), at.y()), 3.5, "map at " + at);
      assertEquals(
          expected, session.paths(scene, List.of(at)).at(0).meanLevelDb(), 3.5, "paths to " + at);
    }
  }

  /** Each rim here is near a wall or a floor of metal, through which its rays must not start. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 6, 7, 10})
  void nothingLeaksOutOfAFurnishedMetalRoom(int seed) {
    Random random = new Random(7919L * seed);
    double gap = Math.pow(10, -random.nextDouble(0.5, 3.5));
    List<Point> room = new ArrayList<>(rectangle(0, 0, 4, 3));
    room.add(room.get(0));
    List<Wall> walls =
        List.of(
            Wall.path(room, 0.002, METAL),
            Wall.line(Point.of(4, 1), Point.of(4 + gap, 1), 0.002, METAL),
            Wall.line(Point.of(3.7, 2), Point.of(4 + gap, 2), 0.002, METAL).between(0, 1.5),
            Wall.polygon(regular(2, gap, 0.4, 8 * seed), METAL),
            Wall.polygon(rectangle(gap, 2.5, 1, 0.5 + gap), METAL).between(0, 3 - gap),
            Wall.polygon(regular(3, 3 - gap, 0.3, 3), METAL).between(gap, 1));
    Floor deck = Floor.of(0.01, METAL).outline(rectangle(-2, -2, 8, 7));
    Storey empty = Storey.of(3, deck);
    Simulation scene =
        Simulation.empty(2.4e9)
            .storeys(List.of(empty, empty.walls(walls), empty), Floor.none())
            .add(Transmitter.at("a", Point.of(1, 1)).storey(1))
            .region(-2, -2, 6, 5)
            .maxInteractions(4)
            .rays(300_000)
            .tolerance(0.01);
    CoverageMap map = session.coverage(scene);
    for (int storey = 0; storey < 3; storey++) {
      for (double x = -1.875; x < 6; x += 0.25) {
        for (double y = -1.875; y < 5; y += 0.25) {
          boolean isInside = storey == 1 && x > -0.25 && x < 4.25 && y > -0.25 && y < 3.25;
          assertTrue(
              isInside || !(map.storeys().get(storey).powerDbm(x, y) > -200),
              storey + ": " + x + ", " + y);
        }
      }
    }
    assertTrue(map.storeys().get(1).powerDbm(3, 1) > -40);
  }

  @Test
  void aCabinetShadowsWhatComesUpThroughTheFloor() {
    Storey upper =
        Storey.of(3, Floor.of(0.02, Material.itu("wood")))
            .walls(List.of(Wall.polygon(rectangle(-2, -2, 4, 4), METAL).between(0, 0.5)));
    Simulation scene =
        Simulation.empty(2.4e9)
            .storeys(List.of(Storey.of(3, Floor.none()), upper), Floor.none())
            .add(Transmitter.at("a", Point.of(0, 0)).power(0));
    List<Point> above = List.of(Point.of(0.5, 0, 4.5));
    assertEquals(
        List.of(), session.paths(scene.diffraction(false).rays(2000), above).at(0).paths());
    assertTrue(
        session.power(scene.tolerance(3), above).dbm(0, 0) < Decibels.ofPower(friis(3)) - 25);
  }
}
