package org.wallray.internal.analysis.storeys;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Optics.friis;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.sceneOf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.analysis.coverage.Coverage;
import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.analysis.coverage.PowerSolver;
import org.wallray.internal.analysis.coverage.Service;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.io.scene.Antennas;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.math.Vec;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;
import org.wallray.option.Polarization;
import org.wallray.testing.OnEverySpaceEngine;
import org.wallray.testing.Optics;
import org.wallray.testing.Solvers;

/** Power in three dimensions against closed forms and conservation laws. */
class StoreyCasesTest {
  private static final Complex LOSSY = new Complex(5, 0.5);
  private static final String MATERIALS =
      "'materials': {'m': {'permittivity': [5, 0.5]}, 'clear': {'permittivity': [4, 0]}, 'mirror': {'permittivity': [1, 1e12]}}, ";
  private static final String SLAB = "{'material': 'm', 'thickness': 0.1}";

  private record Maps(Coverage result, List<Raster> dbm) {}

  private static Scene building(String members, double tolerance) {
    return sceneOf(MATERIALS + members)
        .with(Setting.RECEIVER_HEIGHT, 1.0)
        .with(Setting.TOLERANCE, tolerance);
  }

  private static String box(double width, double depth, String material) {
    return Text.format(
        "{'path': [[0, 0], [%s, 0], [%s, %s], [0, %s], [0, 0]], 'thickness': 0.1, 'material': '%s'}",
        width, width, depth, depth, material);
  }

  private static Maps solve(Solvers solver, Scene scene) {
    try (Workspace workspace = new Workspace()) {
      Coverage result =
          new SpacePower(
                  new BuildingModel(
                      BuildingModel.withDefaults(scene, true), Antennas::named, workspace),
                  solver.space(),
                  workspace,
                  Job.unwatched())
              .coverage((storey, index, dbm) -> {});
      return new Maps(result, result.storeys().stream().map(Service::best).toList());
    }
  }

  /** Transmitters of one frequency share their launches, whatever their antennas. */
  @OnEverySpaceEngine
  void aRoughMapIsTheSameBesideAnyOtherTransmitters(Solvers solver) {
    String last = "{'position': [3, 2], 'antenna': 'dipole', 'tilt': 40}";
    assertArrayEquals(
        lastRoughMap(solver, "{'position': [1, 1], 'frequency': 1e9}, " + last),
        lastRoughMap(solver, "{'position': [1, 2], 'array': {'columns': 3}}, " + last));
  }

  private static float[] lastRoughMap(Solvers solver, String transmitters) {
    Scene scene =
        building(
                "'storeys': [{'height': 3, 'walls': ["
                    + box(4, 3, "m")
                    + "]}], 'transmitters': ["
                    + transmitters
                    + "]",
                1)
            .with(Setting.RAYS, 2000);
    List<Raster> maps = new ArrayList<>();
    try (Workspace workspace = new Workspace()) {
      new SpacePower(
              new BuildingModel(
                  BuildingModel.withDefaults(scene, true), Antennas::named, workspace),
              solver.space(),
              workspace,
              Job.unwatched())
          .roughMaps(-90, (storey, index, dbm) -> maps.add(dbm));
    }
    return maps.get(1).values();
  }

  /** In dB, wherever the expected gain is a number. */
  private static Statistics errors(Raster dbm, ToDoubleFunction<Vec> gain) {
    Grid grid = dbm.grid();
    return Statistics.of(
        IntStream.range(0, dbm.values().length)
            .mapToDouble(
                pixel ->
                    dbm.values()[pixel]
                        - Decibels.ofPower(
                            gain.applyAsDouble(
                                new Vec(grid.x(pixel % grid.nx()), grid.y(pixel / grid.nx())))))
            .filter(error -> !Double.isNaN(error))
            .toArray());
  }

  /**
   * The stated noise may be a fifth too low, and a pixel's mean a little off the value at its
   * centre.
   */
  private static void assertWithinNoise(Maps maps, int storey, ToDoubleFunction<Vec> gain) {
    Statistics errors = errors(maps.dbm.get(storey), gain);
    assertTrue(
        errors.count() > 50
            && errors.p90() < 1.2 * maps.result.noise().orElseThrow().worstDb() + 0.05
            && Math.abs(errors.bias()) < 0.06,
        errors + " at a noise of " + maps.result.noise().orElseThrow().worstDb());
  }

  @OnEverySpaceEngine
  void inFreeSpaceItIsFriisOnEveryStorey(Solvers solver) {
    Maps maps =
        solve(
            solver,
            building(
                "'region': [-4, -4, 4, 4], 'pixel': 0.5, 'storeys': [{'height': 3}, {'height': 3}], 'transmitters': [{'position': [0.1, 0.2], 'height': 2, 'power': 0}]",
                0.3));
    assertEquals(
        0,
        errors(maps.dbm.get(0), at -> friis(Math.hypot(at.distance(new Vec(0.1, 0.2)), 1))).max(),
        1e-3);
    assertWithinNoise(maps, 1, at -> friis(Math.hypot(at.distance(new Vec(0.1, 0.2)), 2)));
    assertTrue(maps.result.noise().orElseThrow().worstDb() <= 0.3);
  }

  @OnEverySpaceEngine
  void aFloorAddsItsReflectionAndWeakensWhatPassesInEitherPolarisation(Solvers solver) {
    for (Polarization polarization : Polarization.values()) {
      boolean across = polarization == Polarization.MAGNETIC;
      Maps maps =
          solve(
              solver,
              building(
                      "'region': [1, -4, 9, 4], 'pixel': 0.5, 'storeys': [{'height': 3}, {'height': 3, 'floor': "
                          + SLAB
                          + "}], 'transmitters': [{'position': [0, 0], 'storey': 1, 'height': 2, 'power': 0}]",
                      0.4)
                  .with(Setting.POLARIZATION, polarization));
      assertTrue(
          errors(
                      maps.dbm.get(1),
                      at ->
                          friis(Math.hypot(at.length(), 1))
                              + friis(Math.hypot(at.length(), 3))
                                  * Optics.reflectance(
                                      LOSSY, 0.1, 3 / Math.hypot(at.length(), 3), across))
                  .p90()
              < 0.1);
      assertWithinNoise(
          maps,
          0,
          at ->
              friis(Math.hypot(at.length(), 4))
                  * Optics.transmittance(LOSSY, 0.1, 4 / Math.hypot(at.length(), 4), across));
    }
  }

  @OnEverySpaceEngine
  void aBoxOfMirrorsGivesTheSumOfItsImages(Solvers solver) {
    String mirror = "{'material': 'mirror', 'thickness': 0.1}";
    Maps maps =
        solve(
            solver,
            building(
                "'region': [0.5, 0.5, 5.5, 3.5], 'pixel': 0.5, 'solver': {'max-interactions': 4}, 'storeys': [{'height': 3, 'floor': "
                    + mirror
                    + ", 'walls': ["
                    + box(6, 4, "mirror")
                    + "]}], 'roof': "
                    + mirror
                    + ", 'transmitters': [{'position': [1.3, 1.1], 'height': 2, 'power': 0}]",
                0.1));
    assertWithinNoise(
        maps,
        0,
        at -> {
          double sum = 0;
          for (int i = -4; i <= 4; i++) {
            for (int j = Math.abs(i) - 4; j <= 4 - Math.abs(i); j++) {
              for (int k = Math.abs(i) + Math.abs(j) - 4; k <= 4 - Math.abs(i) - Math.abs(j); k++) {
                sum +=
                    friis(
                        new Vec3(
                                Optics.image(1.3, 6, i),
                                Optics.image(1.1, 4, j),
                                Optics.image(2, 3, k))
                            .minus(Vec3.of(at, 1))
                            .length());
              }
            }
          }
          return sum;
        });
  }

  /**
   * In a closed room, all power ends in the clutter: absorption times flux, summed over the volume,
   * is what was sent.
   */
  @OnEverySpaceEngine
  void clutterInAClosedRoomAbsorbsAllThatIsSent(Solvers solver) {
    String mirror = "{'material': 'mirror', 'thickness': 0.1}";
    Scene scene =
        building(
                "'region': [0, 0, 4, 3], 'pixel': 0.25, 'storeys': [{'height': 2, 'clutter': {'scattering': 0.2, 'absorption': 0.15}, 'floor': "
                    + mirror
                    + ", 'walls': ["
                    + box(4, 3, "mirror")
                    + ", {'from': [2, 0], 'to': [2, 2.4], 'top': 1.5, 'thickness': 0.02, 'material': 'clear'}]}], 'roof': "
                    + mirror
                    + ", 'transmitters': [{'position': [1, 1], 'height': 1, 'power': 0}]",
                2)
            .with(Setting.RAYS, 8000);
    double absorbed = 0;
    for (double height = 0.25; height < 2; height += 0.5) {
      for (float dbm :
          solve(solver, scene.with(Setting.RECEIVER_HEIGHT, height)).dbm.get(0).values()) {
        absorbed +=
            0.15
                * Decibels.toPower(dbm)
                * 4
                * Math.PI
                / Math.pow(Optics.WAVELENGTH, 2)
                * 0.25
                * 0.25
                * 0.5;
      }
    }
    assertEquals(1, absorbed + 0.15 * (directIntegral(8) - directIntegral(1)), 0.025);
  }

  /**
   * The direct wave's flux over that room's first 2 m, with so many samples along each side of a
   * pixel's layer. A map has its value at the pixels' centres, which misses part of its peak.
   */
  private static double directIntegral(int samples) {
    double step = 0.25 / samples;
    double sum = 0;
    for (double x = step / 2; x < 2; x += step) {
      for (double y = step / 2; y < 2; y += step) {
        for (double z = step; z < 2; z += 2 * step) {
          double metres = new Vec3(x - 1, y - 1, z - 1).length();
          sum += 2 * Math.pow(step, 3) * Math.exp(-0.35 * metres) / (4 * Math.PI * metres * metres);
        }
      }
    }
    return sum;
  }

  /** A receiver takes both polarisations, so the two ends are alike only when both are sent. */
  @OnEverySpaceEngine
  void swappingTheEndsOfALinkAcrossAFloorChangesNothing(Solvers solver) {
    String storey =
        "{'height': 3, 'clutter': 'sparse', 'floor': "
            + SLAB
            + ", 'walls': ["
            + box(6, 4, "m")
            + ", {'from': [3, 0], 'to': [3, 3], 'thickness': 0.05, 'material': 'm'}]}";
    Scene scene =
        building(
            "'pixel': 0.5, 'storeys': ["
                + storey
                + ", "
                + storey
                + "], 'roof': "
                + SLAB
                + ", 'transmitters': [{'position': [1.25, 1.25], 'height': 2}, {'position': [4.75, 2.25], 'storey': 1, 'height': 1}]",
            0.35);
    double[] both = new double[2];
    for (Polarization polarization : Polarization.values()) {
      List<Site> ends = scene.transmitters().stream().map(Transmitter::site).toList();
      Scene usual =
          BuildingModel.withDefaults(scene.with(Setting.POLARIZATION, polarization), true);
      try (Workspace workspace = new Workspace()) {
        SpacePower power =
            new SpacePower(
                new BuildingModel(
                    usual.with(
                        Setting.REGION,
                        PointPower.region(usual.grid(), ends.stream().map(Site::at).toList(), 0)),
                    Antennas::named,
                    workspace),
                solver.space(),
                workspace,
                Job.unwatched());
        for (int from = 0; from < 2; from++) {
          Site to = ends.get(1 - from);
          both[from] +=
              Decibels.toPower(
                  power.atSites(
                          List.of(new PowerSolver.Query(from, to.vertical().height(), List.of(to))),
                          new double[] {0},
                          Progress.NONE)
                      .get(0)[0][0]);
        }
      }
    }
    assertEquals(Decibels.ofPower(both[0]), Decibels.ofPower(both[1]), 0.35);
  }

  @Test
  void aStairwellAndAWindowLetPowerThroughMetal() {
    String metal = "{'material': 'metal', 'thickness': 0.01}";
    Maps maps =
        solve(
            Solvers.JAVA,
            building(
                "'region': [-4, -4, 4, 4], 'solver': {'max-interactions': 0}, 'storeys': [{'height': 3, 'walls': [{'from': [2.5, -9], 'to': [2.5, 9], 'thickness': 0.01, 'material': 'metal'}, {'from': [2.5, -1], 'to': [2.5, 1], 'bottom': 0.5, 'top': 1.5, 'thickness': 0.01, 'material': 'air'}]},"
                    + "{'height': 3, 'floor': "
                    + metal
                    + ", 'outline': [[-9, -9], [9, -9], [9, 9], [-9, 9]], 'openings': [[[-1, -1], [1, -1], [1, 1], [-1, 1]]]}], 'transmitters': [{'position': [0, 0], 'height': 1, 'power': 0}]",
                0.4));
    ToDoubleFunction<Vec> outward = at -> Math.max(Math.abs(at.x()), Math.abs(at.y()));
    assertWithinNoise(
        maps,
        1,
        at -> outward.applyAsDouble(at) < 1.25 ? friis(Math.hypot(at.length(), 3)) : Double.NaN);
    assertEquals(
        0,
        errors(maps.dbm.get(1), at -> outward.applyAsDouble(at) > 1.75 ? 0 : Double.NaN).count(),
        "nothing arrives in the floor's shadow");
    Raster below = maps.dbm.get(0);
    assertEquals(Decibels.ofPower(friis(Math.hypot(3.625, 0.125))), below.at(16, 30), 1e-3);
    assertEquals(Float.NEGATIVE_INFINITY, below.at(28, 30));
  }

  /** A dipole that hangs from the ceiling lies level, along its azimuth. */
  @OnEverySpaceEngine
  void aMountAndATiltTurnTheWholePattern(Solvers solver) {
    for (String aim : List.of("'mount': 'ceiling'", "'tilt': 30")) {
      Vec3 axis = aim.contains("30") ? new Vec3(0.5, 0, Math.sqrt(0.75)) : new Vec3(1, 0, 0);
      Maps maps =
          solve(
              solver,
              building(
                  "'region': [-4, -4, 4, 4], 'pixel': 0.5, 'storeys': [{'height': 4}], 'transmitters': [{'position': [0, 0], 'height': 3, 'power': 0, 'antenna': 'dipole', 'azimuth': 90, "
                      + aim
                      + "}]",
                  1));
      Statistics errors =
          errors(
              maps.dbm.get(0),
              at -> {
                Vec3 offset = Vec3.of(at, -2);
                double cosine = offset.unit().dot(axis);
                return 1.6409
                    * Math.pow(Math.cos(Math.PI / 2 * cosine), 2)
                    / (1 - cosine * cosine)
                    * friis(offset.length());
              });
      assertTrue(errors.p90() < 0.02, errors::toString);
    }
  }

  @Test
  void rhoCLeavesOutASlabsInnerEchoes() {
    Maps maps =
        solve(
            Solvers.JAVA,
            building(
                    "'region': [-1, -1, 1, 1], 'solver': {'wall-model': 'rho-c'}, 'storeys': [{'height': 9}, {'height': 3, 'floor': {'material': 'clear', 'thickness': 0.0312}}], 'transmitters': [{'position': [0, 0], 'height': 0.1, 'power': 0}]",
                    0.01)
                .with(Setting.PIXEL, 2.0)
                .with(Setting.RAYS, 400_000));
    // A half-wave slab passes everything; two faces without echoes pass (1 - 1/9) squared.
    assertEquals(Decibels.ofPower(friis(9.93) * 64 / 81), maps.dbm.get(1).at(0, 0), 0.25);
  }

  @OnEverySpaceEngine
  void aSeedGivesTheSameBytesAndAnotherDiffersByTheStatedNoise(Solvers solver) {
    Scene scene = example("two-storeys", "pixel=0.5").with(Setting.TOLERANCE, 1.5);
    Maps first = solve(solver, scene);
    assertArrayEquals(first.dbm.get(1).values(), solve(solver, scene).dbm.get(1).values());
    Raster other = solve(solver, scene.with(Setting.SEED, 2)).dbm.get(1);
    double spread =
        errors(first.dbm.get(1), at -> Decibels.toPower(other.values()[other.grid().nearest(at)]))
                .p90()
            / Math.sqrt(2);
    assertEquals(1, spread / first.result.noise().orElseThrow().worstDb(), 0.2);
  }

  @Test
  void aTransmitterOnTheNextStoreyInterferesOnlyOnItsChannel() {
    for (int channel : new int[] {1, 6}) {
      Maps maps =
          solve(
              Solvers.JAVA,
              building(
                  "'region': [1, -2, 5, 2], 'pixel': 0.5, 'storeys': [{'height': 3}, {'height': 3}], 'transmitters': [{'position': [0, 0], 'height': 1, 'power': 0, 'channel': 1}, {'position': [0, 0], 'storey': 1, 'height': 1, 'power': 0, 'channel': "
                      + channel
                      + "}]",
                  0.5));
      Service lower = maps.result.storeys().get(0);
      assertEquals(
          List.of(1.0, 1.0),
          List.of(
              lower.shares().get(0).best(), maps.result.storeys().get(1).shares().get(1).best()));
      assertTrue(
          errors(
                      lower.sinr(),
                      at ->
                          friis(at.length())
                              / (Decibels.toPower(-94)
                                  + (channel == 1 ? friis(Math.hypot(at.length(), 3)) : 0)))
                  .p90()
              < 0.5);
    }
  }

  @OnEverySpaceEngine
  void aLowSolidShadowsWithItsTopToo(Solvers solver) {
    Maps maps =
        solve(
            solver,
            building(
                    "'region': [3, -1, 5, 1], 'pixel': 0.5, 'storeys': [{'height': 6, 'walls': [{'polygon': [[1, -9], [2.8, -9], [2.8, 9], [1, 9]], 'top': 2.5, 'material': 'metal'}]}], 'transmitters': [{'position': [0, 0], 'height': 5, 'power': 0}]",
                    1)
                .with(Setting.RAYS, 20_000)
                .with(Setting.DIFFRACTION, false));
    // The line over the far edge comes down to the receivers' layer at x = 4.2.
    assertEquals(Float.NEGATIVE_INFINITY, maps.dbm.get(0).at(2, 1));
    Maps above =
        solve(
            solver,
            building(
                "'region': [3, -1, 4, 1], 'pixel': 0.5, 'storeys': [{'height': 6, 'walls': [{'polygon': [[-9, -9], [9, -9], [9, 9], [-9, 9]], 'top': 0.5, 'material': 'mirror'}]}], 'transmitters': [{'position': [0, 0], 'height': 2, 'power': 0}]",
                0.1));
    assertTrue(
        errors(
                    above.dbm.get(0),
                    at -> friis(Math.hypot(at.length(), 1)) + friis(Math.hypot(at.length(), 2)))
                .max()
            < 0.2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'from': [0, 0], 'to': [0, 2], 'thickness': 0.3, 'material': 'metal'}, {'from': [0.1, 2], 'to': [0.1, 4], 'thickness': 0.1, 'material': 'metal'}",
        "{'from': [0, 0], 'to': [0, 4], 'thickness': 0.3, 'material': 'metal'}, {'from': [0.12, 1], 'to': [0.12, 2], 'top': 2, 'thickness': 0.04, 'material': 'metal'}"
      })
  void wallsThatTouchLeaveNoSlit(String west) {
    String metal = "{'material': 'metal', 'thickness': 0.01}";
    for (String source : List.of("[-0.5, 0.5]", "[-0.5, 3.5]")) {
      Maps maps =
          solve(
              Solvers.JAVA,
              building(
                      "'region': [0.5, 0.5, 3.5, 3.5], 'storeys': [{'height': 3, 'floor': "
                          + metal
                          + ", 'walls': [{'path': [[-0.15, 0], [4, 0], [4, 4], [-0.15, 4]], 'thickness': 0.1, 'material': 'metal'}, "
                          + west
                          + "]}], 'roof': "
                          + metal
                          + ", 'transmitters': [{'position': "
                          + source
                          + ", 'height': 2.5}]",
                      1)
                  .with(Setting.RAYS, 20_000));
      assertEquals(0, errors(maps.dbm.get(0), at -> 0).count(), "nothing arrives inside");
    }
  }

  @Test
  void aFaintInterfererIsMappedWhereItDecidesTheSinr() {
    Maps maps =
        solve(
            Solvers.JAVA,
            building(
                    "'region': [1, -1, 3, 1], 'pixel': 0.5, 'storeys': [{'height': 3, 'walls': [{'from': [5, -50], 'to': [5, 50], 'thickness': 0.7, 'material': 'm'}]}], 'transmitters': [{'position': [0, 0], 'height': 1}, {'position': [7, 0], 'height': 1}]",
                    0.5)
                .with(Setting.MAX_INTERACTIONS, 1));
    Service service = maps.result.storeys().get(0);
    Raster interference =
        Raster.of(
            service.best().grid(),
            pixel -> service.best().values()[pixel] - service.sinr().values()[pixel]);
    assertTrue(
        errors(
                    interference,
                    at -> {
                      double range = at.distance(new Vec(7, 0));
                      return Decibels.toPower(-94)
                          + 100
                              * friis(range)
                              * Optics.transmittance(LOSSY, 0.7, (7 - at.x()) / range, true);
                    })
                .max()
            < 1);
  }
}
