package org.wallray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Text;

/** What must hold on any plan. */
class PlanningPropertiesTest {
  private static final List<String> MATERIALS =
      List.of("brick", "plasterboard", "concrete", "wood");

  /**
   * A turned rectangle with a few partitions, each with a doorway. {@code area} gets its floor's.
   */
  private static Simulation plan(Random random, double[] area) {
    double width = random.nextDouble(8, 16);
    double depth = random.nextDouble(6, 10);
    double outer = random.nextDouble(0.1, 0.35);
    Vec turn = Vec.atAngle(random.nextBoolean() ? 0 : random.nextDouble(1));
    BiFunction<Double, Double, Point> at = (x, y) -> new Point(new Vec(x, y).turned(turn));
    List<Wall> walls = new ArrayList<>();
    walls.add(
        Wall.path(
            List.of(
                at.apply(0.0, 0.0),
                at.apply(width, 0.0),
                at.apply(width, depth),
                at.apply(0.0, depth),
                at.apply(0.0, 0.0)),
            outer,
            Material.named("brick")));
    area[0] = (width - outer) * (depth - outer);
    for (double x = random.nextDouble(2, 5); x < width - 2; x += random.nextDouble(3, 5)) {
      double thickness = random.nextDouble(0.08, 0.2);
      walls.add(
          Wall.path(
              List.of(at.apply(x, 0.0), at.apply(x, depth - 1)),
              thickness,
              Material.named(MATERIALS.get(random.nextInt(4)))));
      area[0] -= thickness * (depth - 1 - outer / 2);
    }
    return Simulation.empty(2.4e9).walls(walls).add(Transmitter.at("ap", at.apply(1.0, 1.0)));
  }

  @Property(seed = "1", tries = 10, shrinking = ShrinkingMode.OFF)
  void theBuildingsAreaIsTheSameAtAnyPixel(@ForAll long seed) {
    double[] area = new double[1];
    Simulation plan = plan(new Random(seed), area).maxInteractions(0);
    try (Session session = new Session()) {
      for (double pixel : new double[] {0.05, 0.3, 1}) {
        assertEquals(area[0], session.coverage(plan.pixel(pixel)).buildingArea(), 0.005 * area[0]);
      }
    }
  }

  @Property(seed = "2", tries = 3, shrinking = ShrinkingMode.OFF)
  void placePrintsTheFiguresOfCoverageOnTheSceneThatItWrites(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Simulation single = plan(random, new double[1]).pixel(0.2).maxInteractions(4).rays(720);
    Transmitter low = single.transmitters().get(0).power(0);
    Simulation plan =
        single.transmitters(
            List.of(
                low,
                Transmitter.at("ap-5", low.position())
                    .power(0)
                    .frequency(5.21e9)
                    .channel("36/80")));
    Path folder = Files.createTempDirectory("placed");
    try (Session session = new Session()) {
      Placement placed = session.place(plan, PlacementGoal.count(1 + random.nextInt(3)));
      placed.saveTo(folder);
      List<CoverageMap> bands =
          session.coverage(Simulation.load(folder.resolve("scene.json"))).bands();
      assertEquals(2, bands.size());
      for (CoverageMap band : bands) {
        assertContains(
            String.join("\n", placed.summary()),
            Text.format(
                "%.1f%% of the building (%.0f square metres)",
                100 * band.buildingShare(), band.buildingArea()),
            Text.format(
                "%s: SINR is %.1f dB at the median, and at least %.1f dB",
                Text.hertz(band.band().orElseThrow()),
                band.buildingSinrDb(0.5),
                band.buildingSinrDb(0.1)));
      }
      assertEquals(
          bands.stream().mapToDouble(CoverageMap::buildingShare).min().orElseThrow(),
          placed.share());
    } finally {
      ResultFolder.remove(folder);
    }
  }

  @Property(seed = "3", tries = 3, shrinking = ShrinkingMode.OFF)
  void oneMoreAccessPointNeverLowersTheWeakestLevel(@ForAll long seed) {
    Simulation plan = plan(new Random(seed), new double[1]).pixel(0.2).maxInteractions(4).rays(720);
    double weakest = Double.NEGATIVE_INFINITY;
    try (Session session = new Session()) {
      for (int count = 1; count <= 4; count++) {
        double next =
            session.place(plan, PlacementGoal.count(count)).coverage().buildingPowerDbm(0);
        assertTrue(next >= weakest, count + ": " + next + " after " + weakest);
        weakest = next;
      }
    }
  }

  /** 802.11ax gives 600.5 Mbit/s at MCS 11 in 80 MHz. */
  @Test
  void theDataRateFollowsItsTableAndTheChannelsWidth(@TempDir Path folder) throws IOException {
    Simulation free =
        Simulation.empty(5.2e9)
            .region(0, -1, 400, 1)
            .pixel(1)
            .add(Transmitter.at("ap", Point.of(0, 0)).channel("36/80").power(0));
    Path table =
        Files.writeString(
            folder.resolve("rates.csv"),
            "SINR (dB),rate (Mbit/s),width (MHz)\n0,7,20\n0,10,80\n25,99,80\n");
    try (Session session = new Session()) {
      CoverageMap usual = session.coverage(free);
      assertEquals(600.5, usual.dataRateMbps(1.5, 0.5), 0.1);
      assertEquals(0, usual.dataRateMbps(399, 0.5));
      CoverageMap own = session.coverage(free.rates(table));
      assertEquals(
          List.of(99.0, 10.0), List.of(own.dataRateMbps(1.5, 0.5), own.dataRateMbps(50, 0.5)));
      assertTrue(Double.isNaN(session.coverage(free.frequency(868e6)).dataRateMbps(1.5, 0.5)));
    }
  }

  @Test
  void aBandOfABuildingIsAsIfItWereAlone() {
    Simulation building =
        Simulation.load(ROOT.resolve("examples/two-storeys.json")).pixel(1).tolerance(2);
    Transmitter high = Transmitter.at("high", Point.of(22, 3)).frequency(5.5e9).storey(1);
    try (Session session = new Session()) {
      CoverageMap both = session.coverage(building.add(high));
      CoverageMap band = both.bands().get(1).storeys().get(1);
      assertEquals(
          session.coverage(building.transmitters(List.of(high))).storeys().get(1).powerDbm(15, 3),
          band.powerDbm(15, 3));
      assertEquals(
          List.of(1, 1, 0),
          List.of(
              band.bestServer(4, 3),
              both.storeys().get(1).bestServer(22, 4),
              both.bestServer(8, 4)));
    }
  }

  @Test
  void aDoubtfulOutlineAndAForgottenChannelAreSaid() {
    List<Point> shop =
        List.of(
            Point.of(24, 2),
            Point.of(24, 0),
            Point.of(0, 0),
            Point.of(0, 10),
            Point.of(24, 10),
            Point.of(24, 8));
    Simulation plan =
        Simulation.empty(2.4e9)
            .add(
                Wall.path(shop, 0.2, Material.named("brick")),
                Wall.path(List.of(Point.of(10, 0), Point.of(10, 10)), 0.2, Material.named("brick")))
            .add(
                Transmitter.at("a", Point.of(2, 2)).channel("6"),
                Transmitter.at("b", Point.of(4, 2)))
            .pixel(1);
    try (Session session = new Session()) {
      assertContains(
          session.coverage(plan).report().warnings().toString(),
          "a gap of over 4 m",
          "\"b\" has no channel");
    }
  }
}
