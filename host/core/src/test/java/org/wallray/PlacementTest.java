package org.wallray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.model.value.InputException;
import org.wallray.testing.Scenes;

class PlacementTest {
  private static final Session SESSION = new Session();

  @AfterAll
  static void close() {
    SESSION.close();
  }

  private static List<Point> box(double x0, double y0, double x1, double y1) {
    return List.of(Point.of(x0, y0), Point.of(x1, y0), Point.of(x1, y1), Point.of(x0, y1));
  }

  /** A row of metal cells, 3 m square, that no ray leaves. */
  private static List<Wall> cells(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                Wall.path(
                    Stream.concat(
                            box(3 * i, 0, 3 * i + 3, 3).stream(), Stream.of(Point.of(3 * i, 0)))
                        .toList(),
                    0.1,
                    Material.named("metal")))
        .toList();
  }

  private static Simulation row(int count) {
    return Simulation.parse("{\"frequency\": 2.4e9}")
        .walls(cells(count))
        .maxInteractions(2)
        .pixel(0.2);
  }

  private static List<Integer> cellsOf(Placement placement) {
    return placement.simulation().transmitters().stream()
        .map(one -> (int) (one.position().x() / 3))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"office, -32", "bungalow, -33"})
  @Tag("slow")
  void twoAndThreeAreAsGoodAsTheBestOfAOneMetreGrid(String name, double threshold) {
    Simulation plan =
        Simulation.load(Scenes.ROOT.resolve("examples/" + name + ".json"))
            .pixel(0.15)
            .threshold(threshold);
    List<Point> corners = plan.walls().stream().flatMap(wall -> wall.points().stream()).toList();
    DoubleSummaryStatistics xs = corners.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics ys = corners.stream().mapToDouble(Point::y).summaryStatistics();
    plan =
        plan.outline(box(xs.getMin(), ys.getMin(), xs.getMax(), ys.getMax()))
            .region(xs.getMin(), ys.getMin(), xs.getMax(), ys.getMax());
    List<BitSet> maps = new ArrayList<>();
    BitSet air = new BitSet();
    for (double x = xs.getMin() + 0.5; x < xs.getMax(); x++) {
      for (double y = ys.getMin() + 0.5; y < ys.getMax(); y++) {
        try {
          CoverageMap map = SESSION.coverage(plan.transmitter(x, y));
          BitSet covered = new BitSet();
          int pixel = 0;
          for (double u = xs.getMin() + 0.075; u < xs.getMax(); u += 0.15) {
            for (double v = ys.getMin() + 0.075; v < ys.getMax(); v += 0.15, pixel++) {
              covered.set(pixel, map.powerDbm(u, v) >= threshold);
              air.set(pixel, !Double.isNaN(map.powerDbm(u, v)));
            }
          }
          maps.add(covered);
        } catch (InputException e) {
          assertContains(e.getMessage(), "inside a wall");
        }
      }
    }
    for (int count = 2; count <= 3; count++) {
      double best = (double) most(maps, new BitSet(), count) / air.cardinality();
      double found = SESSION.place(plan, PlacementGoal.count(count)).share();
      System.out.printf("%s, %d: %.3f by the grid, %.3f placed%n", name, count, best, found);
      assertTrue(best > 0.3 && best < 0.99 && found > best - 0.01, found + " against " + best);
    }
  }

  private static int most(List<BitSet> maps, BitSet covered, int more) {
    int most = covered.cardinality();
    for (int i = 0; more > 0 && i < maps.size(); i++) {
      BitSet union = (BitSet) covered.clone();
      union.or(maps.get(i));
      most = Math.max(most, most(maps.subList(i + 1, maps.size()), union, more - 1));
    }
    return most;
  }

  @Test
  void sealedCellsNeedOneEachAndTwoForRoaming() {
    Placement three = SESSION.place(row(4), PlacementGoal.target(0.7));
    assertEquals(3, Set.copyOf(cellsOf(three)).size());
    assertEquals(3, cellsOf(three).size());
    assertEquals(0.75, three.share(), 0.03);
    assertEquals(SESSION.coverage(three.simulation()).buildingShare(), three.share());
    assertEquals(0.5, three.estimatedShares().get(2), 0.03);
    assertEquals(
        List.of(0, 0, 1, 1), cellsOf(SESSION.place(row(2), PlacementGoal.target(0.95).roaming())));
  }

  @Test
  void areasAndFixedAccessPointsAreHonoured() {
    Simulation plan =
        row(4)
            .transmitters(
                List.of(
                    Transmitter.at("ap1", Point.of(1, 1)).channel("6").power(12),
                    Transmitter.at("old", Point.of(4, 1))));
    Placement placed =
        SESSION.place(
            plan,
            PlacementGoal.count(2)
                .fixed(List.of("ap1"))
                .require(box(9.5, 1, 10.5, 2))
                .noMount(box(9, 0, 12, 2.2))
                .ignore(box(3, 0, 6, 3)));
    assertEquals(List.of(0, 3), cellsOf(placed));
    Transmitter kept = placed.simulation().transmitters().get(0);
    Transmitter added = placed.simulation().transmitters().get(1);
    assertEquals(
        List.of(Point.of(1, 1), "6", "ap2", 12.0),
        List.of(kept.position(), kept.channel(), added.name(), added.power()));
    assertTrue(added.position().y() >= 2.2 && placed.reached());
    assertEquals(2.0 / 3, placed.share(), 0.03);
    assertContains(
        refusal(() -> SESSION.place(plan, PlacementGoal.count(2).fixed(List.of("ap")))), "\"ap\"");
    assertContains(
        refusal(() -> SESSION.place(plan, PlacementGoal.count(2).noMount(box(-1, -1, 20, 5)))),
        "no place");
    assertContains(
        refusal(() -> SESSION.place(plan, PlacementGoal.count(2).require(box(50, 0, 60, 5)))),
        "outside");
  }

  @Test
  void aTinyRequiredAreaOutweighsALargeHallAndIsJudgedByItself() {
    Simulation hall = row(1).region(0, 0, 30, 20).outline(box(0, 0, 30, 20)).pixel(0.5);
    PlacementGoal closet = PlacementGoal.count(1).require(box(1, 1, 2, 2));
    assertEquals(List.of(0), cellsOf(SESSION.place(hall, closet)));
    assertFalse(SESSION.place(hall, closet.require(box(5, 5, 30, 20))).reached());
  }

  @Test
  void fixedAccessPointsAloneGetChannelsOfTheirOwnBand(@TempDir Path folder) throws IOException {
    Simulation plan =
        row(2)
            .transmitters(
                List.of(
                    Transmitter.at("low", Point.of(1, 1)),
                    Transmitter.at("high", Point.of(4, 1)).frequency(5.2e9)));
    Placement placed =
        SESSION.place(
            plan,
            PlacementGoal.count(2)
                .fixed(List.of("low", "high"))
                .channels(List.of("6"))
                .noMount(box(-1, -1, 9, 9)));
    assertEquals(
        List.of("6", ""),
        placed.simulation().transmitters().stream().map(Transmitter::channel).toList());
    assertEquals(List.of(), placed.saveTo(folder));
  }

  @Test
  void aTargetOutOfReachSaysWhere() {
    Placement placed = SESSION.place(row(3), PlacementGoal.target(0.95).noMount(box(3, 0, 6, 3)));
    assertFalse(placed.reached());
    assertEquals(List.of(0, 2), cellsOf(placed));
    assertContains(
        String.join("\n", placed.summary()), "95% cannot be reached", "Not covered", "within (3");
  }

  @Test
  void aMetalFloorNeedsOneOnEachStorey() {
    Floor metal = Floor.of(0.01, Material.named("metal"));
    Storey storey = Storey.of(3, metal).walls(cells(1));
    Placement placed =
        SESSION.place(
            row(1).storeys(List.of(storey, storey, storey), metal).tolerance(2),
            PlacementGoal.target(0.9).ignore("1", box(-1, -1, 4, 4)));
    assertEquals(
        List.of(0, 2),
        placed.simulation().transmitters().stream().map(Transmitter::storey).toList());
  }

  @Test
  void neighboursInACorridorGetOtherChannelsAndASeedRepeats() {
    Simulation corridor =
        Simulation.parse("{\"frequency\": 2.4e9, \"region\": [0, 0, 60, 4]}")
            .pixel(0.4)
            .threshold(-36);
    List<Double> progress = new ArrayList<>();
    List<String> runs = new ArrayList<>();
    for (int run = 0; run < 2; run++) {
      try (Session own = new Session().onProgress(progress::add)) {
        progress.clear();
        List<Transmitter> placed =
            own.place(corridor, PlacementGoal.count(5).channels(List.of("1", "3", "6")))
                .simulation()
                .transmitters();
        runs.add(placed.toString());
        for (int i = 1; i < 5; i++) {
          // Channel 3 overlaps both of the others.
          assertEquals(
              Set.of("1", "6"),
              new HashSet<>(List.of(placed.get(i - 1).channel(), placed.get(i).channel())));
        }
      }
    }
    assertEquals(runs.get(0), runs.get(1));
    assertEquals(progress.stream().sorted().toList(), progress);
    assertTrue(progress.size() > 50);
  }

  @Test
  void thePageHoldsItsPicturesAndNamesStayText(@TempDir Path folder) throws IOException {
    String name = "<script>a&b</script>";
    Placement placed =
        SESSION.place(
            row(2).name(name).transmitters(List.of(Transmitter.at(name, Point.of(1, 1)))),
            PlacementGoal.count(2).fixed(List.of(name)));
    placed.saveTo(folder);
    String page = Files.readString(folder.resolve("report.html"));
    assertContains(page, "&lt;script&gt;a&amp;b");
    assertFalse(page.contains("<script") || page.contains("http:") || page.contains("https:"));
    assertEquals(6, page.split("src=\"data:image/png;base64,iVBOR", -1).length - 1);
    assertEquals(
        placed.simulation().transmitters().toString(),
        Simulation.load(folder.resolve("scene.json")).transmitters().toString());
    assertEquals(3, Files.readAllLines(folder.resolve("access-points.csv")).size());
  }
}
