package org.wallray.internal.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.K;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertAgrees;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.forEachPixel;
import static org.wallray.testing.Scenes.freeSpace;
import static org.wallray.testing.Scenes.moved;
import static org.wallray.testing.Scenes.sceneOf;
import static org.wallray.testing.Scenes.values;
import static org.wallray.testing.Scenes.wall;
import static org.wallray.testing.Scenes.with;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wallray.internal.analysis.compare.Agreement;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;
import org.wallray.testing.OnEveryEngine;
import org.wallray.testing.Solvers;

/** Cases that ray tracers are known to fail, each against a closed form or an invariant. */
class PhysicalCasesTest {
  private static final String SOURCE = "'transmitters': [{'position': [0, 0]}]";
  private static final double WAVELENGTH = 2 * Math.PI / K;

  @OnEveryEngine
  void noWallsGiveTheHankelFunctionWithNoHolesOrSpokes(Solvers solver) {
    // Pixel centres lie on the axes and diagonals. With 1,004 rays, so do the tubes' edges.
    for (String rays : List.of("rays=36000", "rays=1004", "rays=1001")) {
      forEachPixel(
          solver.solve(sceneOf(SOURCE, "region=-1.005,-1.005,1.005,1.005", "pixel=0.01", rays)),
          (at, value) -> {
            if (at.length() > 4 * WAVELENGTH) {
              assertClose(freeSpace(at.length()), value, 0.01, at);
            } else {
              assertTrue(value.abs() > 0.03 && value.abs() < 1, at + ": " + value);
            }
          });
    }
  }

  @OnEveryEngine
  void transmittersAddCoherently(Solvers solver) {
    Scene scene =
        sceneOf(
            "'transmitters': [{'position': [0, 0]}, {'position': [0.3, 0], 'amplitude': 2, 'phase': 90}]",
            "region=-1,2,1,2.2",
            "pixel=0.02");
    forEachPixel(
        solver.solve(scene),
        (at, value) ->
            assertClose(
                freeSpace(at.length())
                    .plus(freeSpace(at.distance(new Vec(0.3, 0))).times(new Complex(0, 2))),
                value,
                0.01,
                at));
  }

  @OnEveryEngine
  void tenTimesTheRaysGiveTheSameMap(Solvers solver) {
    Scene scene = example("office", "pixel=0.05", "max-interactions=2");
    Statistics change =
        Agreement.of(
            solver.solve(with(scene, "rays=9000")), solver.solve(with(scene, "rays=90000")));
    assertTrue(change.p90() < 0.003 && change.p99() < 0.1, change::toString);
  }

  @OnEveryEngine
  void theSameRunGivesTheSameBytes(Solvers solver) {
    Scene scene = example("office", "pixel=0.04", "rays=3600");
    try (Engine fresh = solver.open(tuning -> tuning)) {
      assertArrayEquals(values(solver.solve(scene)), values(Solvers.solve(fresh, scene)));
    }
  }

  @OnEveryEngine
  void aCropAndASinglePointHaveTheFullMapsValues(Solvers solver) {
    Scene scene = example("office", "pixel=0.02", "rays=3600");
    Field full = solver.solve(scene);
    Field crop = solver.solve(with(scene, "region=6.02,4.94,6.8,5.5"));
    double[] rms = {0};
    forEachPixel(crop, (at, value) -> rms[0] += value.norm() / (double) crop.grid().pixels());
    double[] misses =
        IntStream.range(0, 28 * 39)
            .mapToDouble(
                i ->
                    crop.at(i / 39, i % 39).minus(full.at(247 + i / 39, 301 + i % 39)).abs()
                        / Math.sqrt(rms[0]))
            .toArray();
    assertTrue(Statistics.of(misses).p99() < 0.002, Statistics.of(misses)::toString);
    assertClose(full.at(250, 310), solver.at(scene, 6.21, 5.01), 0.003, "one point");
  }

  @OnEveryEngine
  void aWallOfAirChangesNothing(Solvers solver) {
    for (WallModel model : WallModel.values()) {
      Scene scene =
          sceneOf(
              SOURCE
                  + ", 'materials': {'m': {'permittivity': [1, 0]}}, 'walls': [{'path': [[-1, 0.5], [1, 0.9], [1.2, -0.4]], 'thickness': 0.2, 'material': 'm'}]",
              "region=-2,-1,2,2",
              "pixel=0.03");
      DoubleStream.Builder misses = DoubleStream.builder();
      forEachPixel(
          solver.solve(scene.with(Setting.WALL_MODEL, model)),
          (at, value) -> {
            if (at.length() > 4 * WAVELENGTH && !Double.isNaN(value.re())) {
              misses.add(value.over(freeSpace(at.length())).plus(-1).abs());
            }
          });
      // Tubes at a corner are cut by the plane of the face that their ray meets.
      double[] all = misses.build().sorted().toArray();
      assertTrue(all[all.length - 6] < 0.01, model + ": " + Statistics.of(all));
    }
  }

  @OnEveryEngine
  void oneWallDrawnAsTwoGivesTheSameField(Solvers solver) {
    String wall = "{'from': [%s, %s], 'to': [%s, %2$s], 'thickness': %s, 'material': 'concrete'}";
    Function<String, Field> solve =
        walls ->
            solver.solve(
                moved(
                    sceneOf(
                        SOURCE + ", 'walls': [" + walls + "]", "region=-2,-1,2,2", "pixel=0.03"),
                    p -> p.turned(Vec.atAngle(0.3))));
    Field whole = solve.apply(wall.formatted(-3, 1, 3, 0.2));
    for (String two :
        List.of(
            wall.formatted(-3, 1, 0.2, 0.2) + "," + wall.formatted(0.2, 1, 3, 0.2),
            wall.formatted(-3, 1, 0.7, 0.2) + "," + wall.formatted(-0.4, 1, 3, 0.2),
            wall.formatted(-3, 0.95, 3, 0.1) + "," + wall.formatted(-3, 1.05, 3, 0.1),
            wall.formatted(-3, 1, 0.2, 0.2) + "," + wall.formatted(0.2004, 1, 3, 0.2))) {
      assertTrue(Agreement.of(solve.apply(two), whole).p99() < 0.001, two);
    }
  }

  @OnEveryEngine
  void aMetalWallGivesTheSourceAndItsImage(Solvers solver) {
    for (Polarization polarization : Polarization.values()) {
      Scene scene =
          wall("metal", 0.01, "region=-1,0.5,1,1", "pixel=0.01")
              .with(Setting.POLARIZATION, polarization);
      double sign = polarization == Polarization.ELECTRIC ? -1 : 1;
      forEachPixel(
          solver.solve(scene),
          (at, value) -> {
            Complex expected =
                freeSpace(at.length()).plus(freeSpace(at.distance(new Vec(0, 2))).times(sign));
            assertTrue(
                value.minus(expected).abs() < 0.01 * freeSpace(at.length()).abs(), at::toString);
          });
    }
    Scene scene = wall("metal", 0.01);
    for (int n = 1; n < 4; n++) {
      assertTrue(
          solver.at(scene, 0, 1 - n * WAVELENGTH / 2).abs()
              < 0.12 * solver.at(scene, 0, 1 - (n - 0.5) * WAVELENGTH / 2).abs());
    }
  }

  @OnEveryEngine
  void nothingLeavesAClosedMetalRoom(Solvers solver) {
    // Rays at 45 and 90 degrees meet the X, T and L junctions of four rooms exactly.
    String wall = "{'path': %s, 'thickness': 0.002, 'material': 'metal'}";
    String walls =
        Stream.of(
                "[[-1, -1], [3, -1], [3, 3], [-1, 3], [-1, -1]]",
                "[[1, -1], [1, 3]]",
                "[[-1, 1], [3, 1]]",
                "[[0, -1], [0, -0.5]]")
            .map(wall::formatted)
            .collect(Collectors.joining(","));
    for (String setting : List.of("rays=360", "rays=7200", "accurate=true")) {
      Field field =
          solver.solve(
              sceneOf(
                  SOURCE + ", 'walls': [" + walls + "]",
                  "region=-1.2,-1.2,1.4,1.4",
                  "pixel=0.02",
                  "max-interactions=8",
                  "rays=1440",
                  setting));
      forEachPixel(
          field,
          (at, value) ->
              assertEquals(
                  Math.max(Math.abs(at.x()), Math.abs(at.y())) < 1, value.abs() > 0, at::toString));
    }
  }

  @OnEveryEngine
  void aSourceOnAPixelCentreOrAFaceGivesFiniteValues(Solvers solver) {
    for (String position :
        List.of("0.01, 0.01", "0.01, 0.9", "-1.5, 0.9", "-1.5, 1", "-1, 0.9", "0.9, 0.9")) {
      for (String setting : List.of("wall-model=rho-c", "accurate=true")) {
        Scene scene =
            sceneOf(
                "'transmitters': [{'position': ["
                    + position
                    + "]}], 'walls': [{'path': [[-1, 1], [1, 1], [1, -1]], 'thickness': 0.2, 'material': 'brick'}]",
                "region=-2,-1,2,2",
                "pixel=0.02",
                "rays=1440",
                setting);
        int[] lit = {0};
        forEachPixel(
            solver.solve(scene),
            (at, value) -> {
              boolean inWall =
                  (Math.abs(at.y() - 1) < 0.1 && at.x() > -1 && at.x() < 1.1)
                      || (Math.abs(at.x() - 1) < 0.1 && at.y() < 1);
              assertEquals(!inWall, value.abs() < 10, () -> position + " " + at + " " + value);
              lit[0] += value.abs() > 0 ? 1 : 0;
            });
        assertTrue(lit[0] > 15_000, position + " lights " + lit[0]);
      }
    }
  }

  @OnEveryEngine
  void rhoCMatchesTheExactIntegralAndRhoIsWorseAtObliqueAngles(Solvers solver) throws IOException {
    Scene scene = example("slab");
    List<String> rows =
        Files.readAllLines(
            ROOT.resolve("validation/src/main/resources/org/wallray/reference/slab-exact.csv"));
    assertEquals(37, rows.size());
    for (String row : rows.subList(1, rows.size())) {
      double[] v = Arrays.stream(row.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      double exact = new Complex(v[2], v[3]).norm();
      double corrected =
          Math.abs(
              Decibels.ofPower(solver.at(with(scene, "rays=9000"), v[0], v[1]).norm() / exact));
      assertTrue(corrected <= 0.3, row + " is off by " + corrected);
      if (v[0] > 2.5) {
        double conventional =
            Math.abs(
                Decibels.ofPower(
                    solver.at(with(scene, "rays=9000", "wall-model=rho"), v[0], v[1]).norm()
                        / exact));
        assertTrue(conventional > corrected + 0.25, row + ": rho is off by " + conventional);
      }
    }
  }

  @OnEveryEngine
  void turningTheWholeSceneTurnsTheField(Solvers solver) {
    Scene scene = example("office", "max-interactions=3", "rays=7200");
    Vec turn = Vec.atAngle(Math.toRadians(31));
    Scene turned = moved(scene, point -> point.turned(turn));
    for (Vec at : List.of(new Vec(3.3, 2.1), new Vec(8.2, 1.3), new Vec(5.6, 6.4))) {
      assertClose(
          solver.at(scene, at.x(), at.y()),
          solver.at(turned, at.turned(turn).x(), at.turned(turn).y()),
          0.01,
          at);
    }
  }

  @OnEveryEngine
  void surveyCoordinatesGiveTheSameField(Solvers solver) {
    Scene scene = example("office", "pixel=0.05", "rays=3600");
    Scene far =
        with(
            moved(scene, point -> point.plus(new Vec(637_000, 5_790_000))),
            "region=637000,5790000,637010,5790008");
    assertAgrees(solver.solve(far), solver.solve(scene));
  }
}
