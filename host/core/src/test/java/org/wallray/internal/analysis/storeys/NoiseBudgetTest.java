package org.wallray.internal.analysis.storeys;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;

class NoiseBudgetTest {
  /** Ten cells by ten, of sixteen pixels each. */
  private static final Grid PIXELS = new Grid(0, 0, 0.25, 40, 40);

  private static RoughMap map(IntToDoubleFunction gain) {
    RoughMap map = new RoughMap(PIXELS);
    map.set(0, Raster.of(map.cells, gain).values());
    return map;
  }

  private static Estimate.NoiseGoal careOfFirst(List<RoughMap> maps) {
    Ranking strongest = new Ranking(1, 100);
    maps.forEach(map -> strongest.add(map, 1));
    NoiseBudget budget = new NoiseBudget(strongest, 1);
    maps.forEach(map -> budget.add(map, 1));
    return budget.goal(maps.get(0), 1, 0, 1600);
  }

  @Test
  void faintTransmittersTakeNothingFromTheShareOfTheOneThatServes() {
    List<RoughMap> maps = new ArrayList<>(List.of(map(cell -> cell == 7 ? 0 : 1)));
    maps.addAll(Collections.nCopies(200, map(cell -> cell == 7 ? 0 : 1e-6)));
    Estimate.NoiseGoal goal = careOfFirst(maps);
    assertEquals(0.1, goal.missingShare(), 1e-12);
    assertArrayEquals(
        IntStream.range(0, 1600).toArray(), IntStream.of(goal.pixels()).sorted().toArray());
  }

  @Test
  void theSharesOfTwoServersMakeATenthOfTheirArea() {
    RoughMap small = map(cell -> cell < 10 ? 1 : 1e-3);
    RoughMap large = map(cell -> cell < 10 ? 1e-3 : 1);
    double ofSmall = careOfFirst(List.of(small, large)).missingShare();
    double ofLarge = careOfFirst(List.of(large, small)).missingShare();
    assertEquals(10, 10 * ofSmall + 90 * ofLarge, 1e-9);
    assertEquals(3, ofSmall / ofLarge, 1e-9);
  }
}
