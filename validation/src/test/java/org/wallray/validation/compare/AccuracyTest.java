package org.wallray.validation.compare;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.shared;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.CoverageMap;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.internal.analysis.compare.Agreement;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.format.Table;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.testing.Scenes;
import org.wallray.testing.Solvers;

/** The ray methods against full wave. The slow engines get coarser pixels, to keep this quick. */
class AccuracyTest {
  @ParameterizedTest
  @CsvSource({"JAVA", "ATOMIC", "TILED"})
  void thePapersMethodMeetsItsLimits(Solvers solver) {
    assertWithin(
        References.againstMeep(solver.solve(example("paper", "pixel=0.025")), "paper"), 0.5, 2.8);
    assertWithin(
        References.againstMeep(solver.solve(example("office", "pixel=0.025")), "office"),
        1.15,
        4.8);
  }

  @ParameterizedTest
  @CsvSource({"paper, 0.3, 1.0", "office, 0.5, 1.5"})
  void accurateMeetsItsLimits(String name, double median, double p90) {
    assertWithin(
        References.againstMeep(Solvers.TILED.solve(example(name, "accurate=true")), name),
        median,
        p90);
  }

  /**
   * FDTD runs afresh here, since no other test gives it slanted walls. Longer waves are quicker.
   */
  @Test
  void accurateMatchesFdtdAmongObliqueWalls() {
    Scene scene = example("oblique", "accurate=true", "frequency=1.75e9", "pixel=0.00625");
    Raster fullWave = StoredFdtd.solve(scene);
    Raster rays = LocalMeans.of(Solvers.TILED.solve(scene), fullWave.grid());
    assertWithin(LocalMeans.statistics(LocalMeans.difference(rays, fullWave)), 0.5, 1.5);
  }

  @ParameterizedTest
  @CsvSource({"bend", "oblique"})
  void accurateMatchesFdtdOnOtherPlans(String name) throws IOException {
    Scene scene = example(name, "accurate=true");
    Path table = Scenes.ROOT.resolve(StoredFdtd.table(name));
    assertWithin(against(table, scene, scene.region()), 0.5, 1.5);
  }

  @Test
  void accurateMatchesFdtdInsideABrickDwelling() throws IOException {
    Scene scene = example("bungalow", "accurate=true");
    Path table = Scenes.ROOT.resolve(StoredFdtd.table("bungalow"));
    assertWithin(against(table, scene, new Box(0.75, 0.75, 12.25, 9.25)), 0.5, 1.5);
  }

  @Test
  void accurateMatchesTheApartmentsFullWaveResult() throws IOException {
    Scene scene =
        SceneReader.read(shared("plans/apartment.json"), Options.NONE).with(Setting.ACCURATE, true);
    assertWithin(against(shared("reference/apartment-fdtd.csv"), scene, scene.region()), 0.35, 1.0);
  }

  /** A table's rows begin with a cell's x and y, and end with its level. */
  private static Statistics against(Path table, Scene scene, Box within) throws IOException {
    Grid cells = Grid.covering(scene.region(), Agreement.LOCAL_METRES);
    Raster rays = LocalMeans.of(Solvers.TILED.solve(scene), cells);
    return Statistics.of(
        Files.readAllLines(table).stream()
            .skip(1)
            .map(
                line ->
                    Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .filter(row -> within.contains(new Vec(row[0], row[1])))
            .mapToDouble(
                row -> rays.at(cells.row(row[1]), cells.column(row[0])) - row[row.length - 1])
            .toArray());
  }

  private static void assertWithin(Statistics errors, double median, double p90) {
    assertTrue(
        errors.count() > 500 && errors.median() <= median && errors.p90() <= p90, errors::toString);
  }

  @Test
  void bothStoreysAgreeWithSionna() {
    CoverageMap map;
    try (Session session = new Session()) {
      map =
          session.coverage(
              Simulation.load(Scenes.ROOT.resolve("examples/two-storeys.json")).receiverHeight(1));
    }
    List<Table.Column> columns =
        Stream.of("storey", "x", "y", "gain_db").map(Table.Column::required).toList();
    List<double[]> cells =
        Table.read(
            Scenes.ROOT.resolve("validation/src/test/resources/two-storeys-sionna.csv"),
            columns,
            new Reading(null, warning -> {}),
            row -> columns.stream().mapToDouble(column -> row.number(column, -400, 400)).toArray());
    for (int storey : new int[] {0, 1}) {
      CoverageMap own = map.storeys().get(storey);
      Statistics errors =
          Statistics.of(
              cells.stream()
                  .filter(cell -> cell[0] == storey)
                  .mapToDouble(
                      cell ->
                          Decibels.ofPower(
                                  IntStream.range(0, 4)
                                      .mapToDouble(
                                          quarter ->
                                              Decibels.toPower(
                                                  own.powerDbm(
                                                      cell[1] + 0.25 * (quarter % 2 - 0.5),
                                                      cell[2] + 0.25 * ((quarter >> 1) - 0.5))))
                                      .average()
                                      .orElseThrow())
                              - cell[3])
                  .toArray());
      assertTrue(
          errors.count() > 500 && errors.median() <= 0.4 && errors.p90() <= 1.3, errors::toString);
    }
  }
}
