package org.wallray;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.testing.Scenes;

/** The antennas and the local means of coverage by full wave. */
class FullWaveCoverageTest {
  private static final Path FAULTS = Scenes.ROOT.resolve("host/core/src/test/resources/faults");
  private static final double WAVELENGTH = 0.299792458 / 2.4;

  private final Session session = new Session();

  @AfterEach
  void close() {
    session.close();
  }

  /**
   * The echo of the main lobe has come 9 m, and the back lobe is 30 dB weaker over 3 m. Both run
   * the same way, so no mean undoes their interference.
   */
  @Test
  void aPanelsMainLobeComesBackFromItsImage() {
    Simulation panel = Simulation.load(FAULTS.resolve("panel.json")).fullWave();
    double friis =
        20
            + 8
            + 10 * Math.log10(pointSource(9).minus(pointSource(3).times(Math.sqrt(0.001))).norm());
    assertEquals(friis, session.power(panel, List.of(Point.of(0, -3))).dbm(0, 0), 0.3);
  }

  /** Without walls, rays give Friis' law times the pattern. Nulls fill in, as means do. */
  @ParameterizedTest
  @CsvSource({"panel.csv, 1, 1.5", "isotropic, 4, 1.5", "panel.csv, 3, 1.5", "dipole, 3, 3.5"})
  void inFreeSpaceAnAntennaHasItsPattern(
      String antenna, int columns, double height, @TempDir Path folder) throws IOException {
    Files.copy(FAULTS.resolve("panel.csv"), folder.resolve("panel.csv"));
    String text =
        "{'frequency': 2.4e9, 'region': [-4, -4, 4, 4], 'walls': [], 'transmitters': [{'position': [0, 0], 'azimuth': 40, 'antenna': '"
            + antenna
            + "', 'height': "
            + height
            + (columns == 1
                ? ""
                : ", 'array': {'columns': " + columns + "}, 'steer': {'right': 20}")
            + "}]}";
    Simulation scene =
        Simulation.load(Files.writeString(folder.resolve("scene.json"), text.replace('\'', '"')));
    CoverageMap rays = session.coverage(scene);
    CoverageMap waves = session.coverage(scene.fullWave());
    double peak = Double.NEGATIVE_INFINITY;
    for (int degrees = 0; degrees < 360; degrees += 5) {
      Vec point = Vec.atAngle(Math.toRadians(degrees)).times(3.8);
      peak = Math.max(peak, rays.powerDbm(point.x(), point.y()));
    }
    for (int degrees = 0; degrees < 360; degrees += 5) {
      Vec point = Vec.atAngle(Math.toRadians(degrees)).times(3.8);
      double expected = Math.pow(10, (rays.powerDbm(point.x(), point.y()) - peak) / 10);
      double found = Math.pow(10, (waves.powerDbm(point.x(), point.y()) - peak) / 10);
      assertEquals(
          expected, found, 0.12 * expected + (columns == 1 ? 0 : 0.015), degrees + " degrees");
    }
  }

  @Test
  void theMeanDependsOnNeitherThePixelNorTheRegion() {
    Simulation office = Simulation.load(Scenes.ROOT.resolve("examples/office.json")).fullWave();
    CoverageMap coarse = session.coverage(office.region(0, 0, 10, 8).pixel(0.25));
    CoverageMap fine = session.coverage(office.region(4, 2, 7, 5).pixel(0.01));
    for (double x = 4.125; x < 7; x += 0.25) {
      for (double y = 2.125; y < 5; y += 0.25) {
        assertEquals(coarse.powerDbm(x, y), fine.powerDbm(x, y), 0.1, x + ", " + y);
      }
    }
  }

  /** Before a metal wall the field is that of two line sources, whose mean is summed here. */
  @Test
  void theMeanIsOverFourWavelengths() {
    Simulation wall =
        Simulation.empty(2.4e9)
            .add(Transmitter.at("ap", Point.of(0, 0)).power(0))
            .add(Wall.line(Point.of(-500, -0.35), Point.of(500, -0.35), 0.1, Material.itu("metal")))
            .region(-0.5, 0, 4.5, 3)
            .pixel(1)
            .fullWave();
    CoverageMap map = session.coverage(wall);
    for (Vec centre : List.of(new Vec(4, 0.5), new Vec(3, 1.5), new Vec(1, 2.5))) {
      double sum = 0;
      for (int i = 0; i < 40 * 40; i++) {
        Vec point =
            centre.plus(new Vec(i % 40 - 19.5, Math.floorDiv(i, 40) - 19.5), WAVELENGTH / 10);
        sum +=
            pointSource(point.length()).minus(pointSource(point.distance(new Vec(0, -0.6)))).norm()
                / (40 * 40);
      }
      assertEquals(
          10 * Math.log10(sum), map.powerDbm(centre.x(), centre.y()), 0.3, centre.toString());
    }
  }

  private static Complex pointSource(double metres) {
    return Complex.polar(WAVELENGTH / (4 * Math.PI * metres), 2 * Math.PI * metres / WAVELENGTH);
  }
}
