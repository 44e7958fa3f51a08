package org.wallray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Optics.friis;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec3;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;
import org.wallray.option.Mount;
import org.wallray.testing.Solvers;

class SteeredCoverageTest {
  private static final int ROWS = 2;
  private static final int COLUMNS = 8;
  private static final Transmitter SOURCE =
      Transmitter.at("a", Point.of(0, 0))
          .power(0)
          .height(3)
          .azimuth(90)
          .array(AntennaArray.planar(ROWS, COLUMNS, 0.5))
          .steer(40, -20);
  private static final Simulation OPEN =
      Simulation.empty(2.4e9)
          .add(SOURCE)
          .receiverHeight(1)
          .region(-4, -6, 8, 3)
          .pixel(0.25)
          .engine(EngineKind.JAVA);

  /** The sum over the elements, for a direction's parts to the right and upwards. */
  private static double arrayFactor(double right, double up) {
    double beamRight = Math.sin(Math.toRadians(40)) * Math.cos(Math.toRadians(20));
    double beamUp = -Math.sin(Math.toRadians(20));
    Complex sum = Complex.ZERO;
    for (int row = 0; row < ROWS; row++) {
      for (int column = 0; column < COLUMNS; column++) {
        sum =
            sum.plus(
                Complex.polar(1, Math.PI * (column * (right - beamRight) + row * (up - beamUp))));
      }
    }
    return sum.norm() / (ROWS * COLUMNS);
  }

  /** At every pixel, within a share of the peak's gain. */
  private static void assertBeam(Simulation scene, Vec3 top, double share) {
    try (Session session = new Session()) {
      CoverageMap map = session.coverage(scene);
      double worst = 0;
      for (double x = -3.875; x < 8; x += 0.25) {
        for (double y = -5.875; y < 3; y += 0.25) {
          Vec3 way = new Vec3(x, y, -2);
          double gain = Decibels.toPower(map.powerDbm(x, y)) / friis(way.length());
          worst =
              Math.max(
                  worst,
                  Math.abs(gain - arrayFactor(-way.unit().y(), way.unit().dot(top)))
                      / (ROWS * COLUMNS));
        }
      }
      assertEquals(0, worst, share);
    }
  }

  @ParameterizedTest
  @CsvSource({"JAVA, AUTO", "JAVA, TILED", "OPENCL, ATOMIC", "OPENCL, TILED"})
  void flatRaysHaveTheArrayFactor(EngineKind engine, Accumulation accumulation) {
    if (engine == EngineKind.OPENCL) {
      Solvers.device();
    }
    assertBeam(OPEN.engine(engine).accumulate(accumulation), Vec3.UP, 0.05);
  }

  @Test
  void raysInSpaceHaveItOnAWallAndOnTheCeiling() {
    Simulation building =
        OPEN.storeys(List.of(Storey.of(4, Floor.none())), Floor.none()).rays(2000);
    assertBeam(building, Vec3.UP, 0.01);
    assertBeam(
        building.transmitters(List.of(SOURCE.mount(Mount.CEILING))), new Vec3(1, 0, 0), 0.01);
  }

  @Test
  void fullWaveHasItToo() {
    try (Session session = new Session()) {
      Powers powers =
          session.power(
              Simulation.empty(2.4e9).add(SOURCE).receiverHeight(1).fullWave(),
              List.of(Point.of(4.125, -3.375)));
      // Its power is the mean over a square of four wavelengths.
      double mean = 0;
      for (int i = 0; i < 100; i++) {
        Vec3 way =
            new Vec3(
                4.125 + 0.05 * (i % 10 - 4.5), -3.375 + 0.05 * (Math.floorDiv(i, 10) - 4.5), -2);
        mean += friis(way.length()) * arrayFactor(-way.unit().y(), way.unit().z()) / 100;
      }
      assertEquals(Decibels.ofPower(mean), powers.dbm(0, 0), 0.15);
      assertEquals(List.of(), powers.report().warnings());
    }
  }

  @Test
  void jobsSayWhatTheyCannotHonour() {
    Simulation coarse = OPEN.pixel(2).rays(360);
    try (Session session = new Session()) {
      assertEquals(List.of(), session.coverage(coarse).report().warnings());
      assertContains(session.field(coarse).report().warnings().toString(), "without its array");
      assertContains(
          session.coverage(coarse.receiverAntenna("dipole")).report().warnings().toString(),
          "isotropic receiver");
      Transmitter tall = SOURCE.array(AntennaArray.planar(64, 1, 0.5));
      assertContains(
          session.coverage(coarse.transmitters(List.of(tall))).report().warnings().toString(),
          "blurred");
    }
    assertContains(
        Simulation.empty(2.4e9)
            .add(Transmitter.at("b", Point.of(0, 0)).steer(5, 0))
            .warnings()
            .toString(),
        "no `array`");
  }

  @Test
  void aSceneFileKeepsTheArrayAsVersionThree(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("scene.json");
    OPEN.transmitter(1, 2).frequency(5e9).save(file);
    assertContains(Files.readString(file), "\"version\": 3");
    Transmitter read = Simulation.load(file).transmitters().get(0);
    assertEquals(
        List.of(SOURCE.array(), 40.0, -20.0),
        List.of(read.array(), read.steerRight(), read.steerUp()));
  }
}
