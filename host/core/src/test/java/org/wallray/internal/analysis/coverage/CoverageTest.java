package org.wallray.internal.analysis.coverage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.FLAT;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;
import static org.wallray.testing.Scenes.sceneOf;
import static org.wallray.testing.Scenes.shared;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.io.scene.Antennas;
import org.wallray.internal.io.scene.MsiReader;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;
import org.wallray.testing.OnEveryEngine;
import org.wallray.testing.Solvers;

class CoverageTest {
  private static final String GRID = "'region': [-10, -10, 10, 10], 'pixel': 0.5, ";

  @TempDir Path folder;

  private static double friisDb(double metres, double hertz) {
    return 20 * Math.log10(299_792_458 / hertz / (4 * Math.PI * metres));
  }

  private static Service solve(Solvers solver, Scene scene, double height) {
    return Solvers.coverage(
            new FlatModel(
                FlatModel.withDefaults(scene.with(Setting.RECEIVER_HEIGHT, height), true),
                Antennas::named,
                Geometry::of),
            solver.engine(),
            PowerSolver.MapSink.NONE)
        .storeys()
        .get(0);
  }

  private static void assertEverywhere(Raster map, ToDoubleFunction<Vec> expected) {
    for (int pixel = 0; pixel < map.values().length; pixel++) {
      Vec at =
          new Vec(map.grid().x(pixel % map.grid().nx()), map.grid().y(pixel / map.grid().nx()));
      double value = expected.applyAsDouble(at);
      if (!Double.isNaN(value)) {
        assertEquals(value, map.values()[pixel], 0.05, at.toString());
      }
    }
  }

  /**
   * 10 dBi; 0.05 dB down for each degree clockwise up to 180, and 0.1 dB for each below the
   * horizon.
   */
  private static String msi() {
    return "NAME test\nGAIN 7.85 dBd\nHORIZONTAL 360\n"
        + IntStream.range(0, 360)
            .mapToObj(d -> d + " " + (d <= 180 ? 0.05 * d : Math.min(9, 0.2 * (360 - d))) + "\n")
            .collect(Collectors.joining())
        + "VERTICAL 360\n"
        + IntStream.range(0, 360)
            .mapToObj(d -> d + " " + (d <= 180 ? 0.1 * d : 0.0) + "\n")
            .collect(Collectors.joining());
  }

  @OnEveryEngine
  void withNoWallsItIsFriis(Solvers solver) {
    for (double height : new double[] {1.5, 4}) {
      Scene scene =
          sceneOf(
              GRID
                  + "'transmitters': [{'position': [0.1, 0.3], 'power': 17, 'height': "
                  + height
                  + "}]");
      assertEverywhere(
          solve(solver, scene, 1.5).best(),
          at -> 17 + friisDb(Math.hypot(at.distance(new Vec(0.1, 0.3)), height - 1.5), 2.4e9));
    }
  }

  @OnEveryEngine
  void aMetalWallAddsItsImagesPowerAndADipoleItsPattern(Solvers solver) {
    Scene scene =
        sceneOf(
            GRID
                + "'transmitters': [{'position': [0, 0], 'power': 0, 'height': 3, 'antenna': 'dipole'}], 'walls': [{'from': [-99, 2.05], 'to': [99, 2.05], 'thickness': 0.1, 'material': 'metal'}]",
            "diffraction=off");
    DoubleUnaryOperator power =
        distance -> {
          double range = Math.hypot(distance, 2);
          return 1.6409
              * Math.pow(Math.cos(Math.PI / 2 * 2 / range) / (distance / range), 2)
              * Decibels.toPower(friisDb(range, 2.4e9));
        };
    assertEverywhere(
        solve(solver, scene, 1).best(),
        at ->
            at.y() > 2
                ? Double.NEGATIVE_INFINITY
                : Decibels.ofPower(
                    power.applyAsDouble(at.length())
                        + power.applyAsDouble(at.distance(new Vec(0, 4)))));
  }

  @OnEveryEngine
  void anMsiPatternTurnsClockwiseAndTiltsDown(Solvers solver) throws IOException {
    Path file = Files.writeString(folder.resolve("panel.msi"), msi());
    Scene scene =
        sceneOf(
            GRID
                + "'transmitters': [{'position': [0, 0], 'power': 0, 'height': 3.5, 'azimuth': 90, 'antenna': '"
                + file.toString().replace('\\', '/')
                + "'}]");
    // The boresight is +x, so the half plane below the x axis lies clockwise of it.
    assertEverywhere(
        solve(solver, scene, 1.5).best(),
        at ->
            at.y() > 0 || at.angle() < -Math.PI / 3
                ? Double.NaN
                : 10
                    + 0.05 * Math.toDegrees(at.angle())
                    - 0.1 * Math.toDegrees(Math.atan2(2, at.length()))
                    + friisDb(Math.hypot(at.length(), 2), 2.4e9));
  }

  @Test
  void onlyTransmittersOnOneChannelInterfere() {
    Scene scene =
        sceneOf(
            GRID
                + "'transmitters': [{'position': [-5, 0], 'channel': 1}, {'position': [0, 9], 'channel': 1, 'frequency': '6 GHz'}, {'position': [5, 0], 'channel': 1}, {'position': [0.13, -8.9], 'channel': 6}]");
    Service coverage = solve(Solvers.JAVA, scene.with(Setting.NOISE, -90.0), 1.5);
    Function<Vec, double[]> powers =
        at ->
            scene.transmitters().stream()
                .mapToDouble(
                    t ->
                        20
                            + friisDb(
                                at.distance(t.position()),
                                t.position().y() == 9
                                    ? 5955e6
                                    : t.position().y() == 0 ? 2412e6 : 2437e6))
                .toArray();
    ToDoubleFunction<Vec> server =
        at ->
            IntStream.range(0, 4)
                .boxed()
                .max(Comparator.comparingDouble(i -> powers.apply(at)[i]))
                .orElseThrow();
    assertEverywhere(Raster.of(scene.grid(), pixel -> coverage.server()[pixel]), server);
    assertEverywhere(
        coverage.sinr(),
        at -> {
          int best = (int) server.applyAsDouble(at);
          return powers.apply(at)[best]
              - Decibels.ofPower(
                  1e-9 + (best % 2 == 0 ? Decibels.toPower(powers.apply(at)[2 - best]) : 0));
        });
  }

  @Test
  void theShareAboveAThresholdIsTheAreaOfItsCircle() {
    Service coverage =
        solve(
            Solvers.JAVA,
            sceneOf(GRID + "'transmitters': [{'position': [0, 0]}]", "pixel=0.1")
                .with(Setting.THRESHOLD, 20 + friisDb(6, 2.4e9)),
            1.5);
    assertEquals(Math.PI * 36 / 400, coverage.covered(), 0.002);
  }

  @Test
  void anAverageDoesNotReachThroughWalls() {
    Scene scene =
        sceneOf(
            GRID
                + "'walls': [{'from': [-99, 0], 'to': [99, 0], 'thickness': 0.6, 'material': 'brick'}]");
    Grid grid = scene.grid();
    // Stripes of 1 and 4 mW below the wall, and far less above it.
    Raster map =
        Raster.of(
            grid,
            pixel ->
                pixel / grid.nx() < 19
                    ? Decibels.ofPower(pixel % grid.nx() % 3 == 0 ? 4 : 1)
                    : pixel / grid.nx() > 20 ? -60 : Double.NaN);
    assertEverywhere(
        new RoomAverage(Geometry.of(scene), grid).of(map, 1.5),
        at ->
            Math.abs(at.y()) < 0.3 || Math.abs(at.x()) > 9.5
                ? Double.NaN
                : at.y() > 0 ? -60 : Decibels.ofPower(2));
  }

  @Test
  void anAntennaFileAsPeopleSaveItReadsTheSame() {
    for (String text :
        List.of(
            msi(),
            msi().replace("\n", "\r\n\r\n").replace(' ', '\t').toLowerCase(Locale.ROOT),
            msi().replace('.', ','),
            msi().replace("7.85 dBd", "10dBi"),
            msi().replace(" dBd", ""))) {
      Antenna antenna = MsiReader.read(text, "a.msi");
      assertArrayEquals(
          new double[] {10, 1.525, 0.1, 2},
          new double[] {
            antenna.peakDbi(),
            antenna.horizontal().applyAsDouble(30.5),
            antenna.horizontal().applyAsDouble(-0.5),
            antenna.vertical().applyAsDouble(20)
          },
          1e-9);
    }
    assertContains(
        refusal(() -> MsiReader.read(msi().replace("\n17 0.8500000000000001", ""), "a.msi")),
        "a.msi:363",
        "1 lines short");
  }

  @Test
  void aSparseAntennaFileGivesItsGainAndBothCuts() {
    Antenna sector = Antennas.named(FLAT.resolve("sector.msi").toString());
    assertEquals(6.35 + 2.15, sector.peakDbi(), 1e-9);
    // On a listed angle, halfway between two, and either side of the boresight.
    assertArrayEquals(
        new double[] {20, 7.5, 6, 1},
        DoubleStream.of(90, 45, -45, 345).map(sector.horizontal()).toArray(),
        1e-9);
    assertArrayEquals(
        new double[] {0, 3, 9, 2.5},
        DoubleStream.of(10, 20, -20, -5).map(sector.vertical()).toArray(),
        1e-9);
  }

  @Test
  void aRealAntennaFileReads() {
    assertEquals(
        7.69 + 2.15,
        Antennas.named(shared("antennas/anonymous_2450MHz.msi").toString()).peakDbi(),
        1e-9);
  }

  @Property(seed = "8", tries = 500)
  void aDamagedAntennaFileGivesAResultOrAClearError(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> junk =
        List.of(
            "\n",
            " ",
            "-",
            "1e999",
            "NaN",
            ",",
            ";",
            "HORIZONTAL 1\n",
            "GAIN",
            "VERTICAL -5",
            "360",
            "(",
            "\0");
    StringBuilder text =
        new StringBuilder("GAIN 3 dBi\nHORIZONTAL 3\n0 0\n120 5\n240 9\nVERTICAL 2\n0 0\n180 20\n");
    for (int change = random.nextInt(1, 4); change > 0; change--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(3), junk.get(random.nextInt(junk.size())));
    }
    try {
      Antenna antenna = MsiReader.read(text.toString(), "a.msi");
      assertTrue(
          Double.isFinite(
              antenna.peakDbi()
                  + antenna.lobes(10, -1).get(0).around().applyAsDouble(random.nextDouble(7))
                  + antenna.gain(random.nextDouble(360), random.nextDouble(-90, 90))
                  + antenna.lobes(10, -1).get(0).reception().elevationGain()[random.nextInt(257)]));
    } catch (InputException e) {
      assertContains(e.getMessage(), "a.msi");
    }
  }
}
