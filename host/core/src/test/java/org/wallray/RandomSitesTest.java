package org.wallray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.ROOT;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RandomSitesTest {
  private final Session session = new Session();

  @AfterEach
  void close() {
    session.close();
  }

  /** An L of three squares, each 10 m a side, far from the origin. */
  private static Simulation ell(double shift) {
    double[][] corners = {{0, 0}, {20, 0}, {20, 10}, {10, 10}, {10, 20}, {0, 20}, {0, 0}};
    return Simulation.empty(2.4e9)
        .add(
            Wall.path(
                Stream.of(corners).map(at -> Point.of(at[0] + shift, at[1] + 5e6)).toList(),
                0.4,
                Material.itu("brick")));
  }

  private List<Transmitter> drawn(Simulation simulation, int seed, int count) {
    return IntStream.range(0, count)
        .mapToObj(index -> session.randomSite(simulation, seed, index).transmitters().get(0))
        .toList();
  }

  private List<Double> xs(Simulation simulation, int seed) {
    return drawn(simulation, seed, 5).stream().map(site -> site.position().x()).toList();
  }

  @Test
  void sitesFillTheBuildingEvenlyAndKeepClearOfItsWalls() {
    int[] squares = new int[4];
    for (Transmitter site : drawn(ell(0), 1, 900)) {
      double x = site.position().x();
      double y = site.position().y() - 5e6;
      assertTrue(
          Math.min(x, y) > 0.29 && Math.max(x, y) < 19.71 && Math.min(x, y) < 9.8, site::toString);
      squares[(int) (x / 10) + 2 * (int) (y / 10)]++;
    }
    // Four standard deviations of a binomial count.
    IntStream.range(0, 3).forEach(square -> assertEquals(300, squares[square], 57));
  }

  @Test
  void onlyTheSeedAndTheWallsChooseTheSites() {
    List<Double> usual = xs(ell(0), 1);
    assertEquals(usual, xs(ell(0).frequency(5e9).pixel(0.3).permittivity("brick", 9), 1));
    assertNotEquals(usual, xs(ell(0), 2));
    assertNotEquals(usual.get(0), xs(ell(0.001), 1).get(0), 0.1);
  }

  @Test
  void aRegionOrAStoreyConfinesThem() {
    assertTrue(
        xs(ell(0).region(12, 5e6, 13, 5e6 + 30), 1).stream().allMatch(x -> x >= 12 && x <= 13));
    Simulation house = Simulation.load(ROOT.resolve("examples/two-storeys.json"));
    assertEquals(
        List.of(0, 1),
        drawn(house, 1, 20).stream().map(Transmitter::storey).distinct().sorted().toList());
    assertTrue(drawn(house.storey(1), 1, 20).stream().allMatch(site -> site.storey() == 1));
  }

  @Test
  void aRegionInTheYardIsRefused() {
    Simulation yard = ell(0).region(15, 5e6 + 15, 19, 5e6 + 19);
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> session.randomSite(yard, 1, 0))
            .getMessage()
            .contains("no free place"));
  }
}
