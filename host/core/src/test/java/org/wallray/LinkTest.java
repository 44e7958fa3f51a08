package org.wallray;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Optics.WAVELENGTH;
import static org.wallray.testing.Optics.friis;
import static org.wallray.testing.Scenes.FLAT;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.math.Vec3;
import org.wallray.internal.model.value.Text;
import org.wallray.option.EngineKind;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;

class LinkTest {
  private static final double LIGHT = 299_792_458;
  private static final double CARRIER = 2.4e9;
  private static final double[] BAND = {2.36e9, CARRIER, 2.437e9};
  private static final Material METAL = Material.conducting("perfect", 1, 1e8);

  /** Its power, amplitude and phase must not show in a response. */
  private static final Transmitter SOURCE =
      Transmitter.at("a", Point.of(0, 0)).height(2.5).power(7).amplitude(3).phase(40);

  private final Session session = new Session();

  @AfterEach
  void close() {
    session.close();
  }

  private static Simulation open(boolean hasStoreys, Transmitter source) {
    Simulation flat = Simulation.empty(CARRIER).add(source).receiverHeight(1);
    return hasStoreys
        ? flat.storeys(List.of(Storey.of(9, Floor.none())), Floor.none()).rays(500)
        : flat;
  }

  private Link link(Simulation scene, double x, double y) {
    return session.paths(scene, List.of(Point.of(x, y))).link(0, 0);
  }

  private static Complex at(double[] values, int index) {
    return new Complex(values[2 * index], values[2 * index + 1]);
  }

  /** Friis' amplitude at the carrier, and the phase of the delay. */
  private static Complex ray(double metres, double hertz) {
    return Complex.polar(Math.sqrt(friis(metres)), -2 * Math.PI * hertz * metres / LIGHT);
  }

  @ParameterizedTest
  @CsvSource({"false, 3, 4", "true, 3, 4", "true, 0, 0", "false, 0.01, 0"})
  void freeSpaceIsFriisWithTheDelaysPhase(boolean hasStoreys, double x, double y) {
    double metres = new Vec3(x, y, 1.5).length();
    for (Polarization polarization : Polarization.values()) {
      Link link = link(open(hasStoreys, SOURCE).polarization(polarization), x, y);
      assertArrayEquals(new double[] {metres / LIGHT}, link.delaysSeconds(), 1e-15);
      assertClose(Complex.real(Math.sqrt(friis(metres))), at(link.gains(), 0), 1e-5, "gain");
      for (int i = 0; i < BAND.length; i++) {
        assertClose(ray(metres, BAND[i]), at(link.frequencyResponse(BAND), i), 1e-5, BAND[i]);
      }
      // Only Friis' wavelength changes: by 10% at a tenth of the carrier to either side.
      assertEquals(0.2 * CARRIER, link.validBandwidthHertz(), 1);
    }
  }

  /** Metal turns over an electric field that lies along it, and keeps a magnetic one. */
  @ParameterizedTest
  @CsvSource({
    "false, ELECTRIC, -1",
    "false, MAGNETIC, 1",
    "true, ELECTRIC, 1",
    "true, MAGNETIC, -1"
  })
  void twoRaysOverMetal(boolean isFloor, Polarization polarization, int sign) {
    Simulation open = open(isFloor, SOURCE).polarization(polarization).diffraction(false);
    Simulation scene =
        isFloor
            ? open.storeys(
                List.of(
                    Storey.of(
                        9,
                        Floor.of(0.01, METAL)
                            .outline(
                                List.of(
                                    Point.of(-9, -9),
                                    Point.of(9, -9),
                                    Point.of(9, 9),
                                    Point.of(-9, 9))))),
                Floor.none())
            : open.add(Wall.line(Point.of(-9, -2.05), Point.of(9, -2.05), 0.1, METAL));
    double direct = Math.hypot(6, 1.5);
    double mirrored = isFloor ? Math.hypot(6, 3.5) : Math.hypot(direct, 4);
    Link link = link(scene, 6, 0);
    assertArrayEquals(new double[] {direct / LIGHT, mirrored / LIGHT}, link.delaysSeconds(), 1e-14);
    for (int i = 0; i < BAND.length; i++) {
      assertClose(
          ray(direct, BAND[i]).plus(ray(mirrored, BAND[i]).times(sign)),
          at(link.frequencyResponse(BAND), i),
          1e-3,
          BAND[i]);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWallDelaysAPathByItsIndex(boolean hasStoreys) {
    List<Wall> wall =
        List.of(Wall.line(Point.of(2, -5), Point.of(2, 5), 0.3, Material.fixed("m", 4, 0)));
    Simulation open = open(hasStoreys, SOURCE.height(1)).diffraction(false);
    Simulation scene =
        hasStoreys
            ? open.storeys(List.of(Storey.of(9, Floor.none()).walls(wall)), Floor.none())
            : open.walls(wall);
    assertArrayEquals(new double[] {5.3 / LIGHT}, link(scene, 5, 0).delaysSeconds(), 1e-14);
  }

  /** So far apart, each pair of elements has the ray between their own places. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachPairOfElementsHasThePhaseOfItsOwnDistance(boolean hasStoreys) {
    Transmitter source = SOURCE.height(8.5).azimuth(90).array(AntennaArray.planar(2, 3, 0.25));
    Link link =
        link(
            open(hasStoreys, source)
                .receiverArray(AntennaArray.planar(2, 2, 0.3))
                .receiverAzimuth(180),
            32,
            24);
    assertEquals(List.of(4, 6), List.of(link.receiveElements(), link.transmitElements()));
    double[] response = link.frequencyResponse(new double[] {CARRIER});
    for (int pair = 0; pair < 24; pair++) {
      int sendingRow = pair % 6 / 3;
      int receivingRow = pair / 12;
      // Facing +x, the right is -y; facing -y, it is -x.
      Vec3 from =
          new Vec3(0, 0, 8.5).plus(new Vec3(0, 1 - pair % 3, sendingRow - 0.5), 0.25 * WAVELENGTH);
      Vec3 to =
          new Vec3(32, 24, 1)
              .plus(new Vec3(0.5 - pair / 6 % 2, 0, receivingRow - 0.5), 0.3 * WAVELENGTH);
      assertClose(ray(to.minus(from).length(), CARRIER), at(response, pair), 4e-3, pair);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theSteeringWeightsGiveTheWholeGainOnTheBeam(boolean hasStoreys) {
    Transmitter source =
        SOURCE.array(AntennaArray.planar(4, 8, 0.5)).steer(30, -Math.toDegrees(Math.atan2(1.5, 4)));
    Link link = link(open(hasStoreys, source), 2, Math.sqrt(12));
    assertClose(
        Complex.real(Math.sqrt(32 * friis(Math.hypot(4, 1.5)))), beam(link, 0), 1e-4, "beam");
  }

  /** The sector has 8.5 dBi, less 3 dB at 30 degrees to the right and 1 dB on the horizon. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bothEndsHaveTheirPatterns(boolean hasStoreys) {
    String sector = FLAT.resolve("sector.msi").toString();
    Simulation scene =
        open(hasStoreys, SOURCE.height(1).antenna(sector).azimuth(60))
            .receiverAntenna(sector)
            .receiverAzimuth(270)
            .receiverTilt(-10);
    assertEquals(
        Decibels.ofPower(friis(5)) + 4.5 + 8.5,
        Decibels.ofPower(at(link(scene, 5, 0).gains(), 0).norm()),
        1e-3);
  }

  @Test
  void aReceiverThatLeansSidewaysLosesTheCosine() {
    Probe probe =
        session.paths(open(true, SOURCE.height(1)).receiverTilt(60), List.of(Point.of(5, 0)));
    assertEquals(friis(5) / 4, at(probe.link(0, 0).gains(), 0).norm(), 1e-6 * friis(5));
    assertContains(probe.linkWarnings(0).toString(), "polarisation");
  }

  /** docs/channels.md gives the figures that this prints. */
  @ParameterizedTest
  @CsvSource({"office, 1440", "two-storeys, 400"})
  void fixedPathsAgreeWithSolvingAtEachFrequency(String example, int rays) {
    Simulation whole = Simulation.load(ROOT.resolve("examples/" + example + ".json"));
    Simulation scene =
        whole
            .transmitters(whole.transmitters().subList(0, 1))
            .wallModel(WallModel.SLAB)
            .maxInteractions(4)
            .prune(0)
            .diffraction(false)
            .rays(rays)
            .frequency(CARRIER);
    Random random = new Random(1);
    List<Point> points = new ArrayList<>();
    while (points.size() < 40) {
      points.add(Point.of(0.5 + 9 * random.nextDouble(), 0.5 + 7 * random.nextDouble()));
    }
    Probe fixed = session.paths(scene, points);
    for (double width : new double[] {20e6, 80e6, 160e6}) {
      List<Probe> edges =
          List.of(
              session.paths(scene.frequency(CARRIER - width / 2), points),
              session.paths(scene.frequency(CARRIER + width / 2), points));
      DoubleStream.Builder errors = DoubleStream.builder();
      for (int point = 0; point < points.size(); point++) {
        Link link = fixed.link(point, 0);
        if (link.paths() > 0) {
          double error = error(link, edges.get(0).link(point, 0), edges.get(1).link(point, 0));
          // The estimate is an RMS over the paths' phases, which one draw may exceed.
          assertEquals(0, error, 2 * 0.1 * width / link.validBandwidthHertz());
          errors.add(error);
        }
      }
      Statistics found = Statistics.of(errors.build().toArray());
      assertTrue(found.count() > 30 && found.median() < 0.1 * width / 80e6, found::toString);
      System.out.print(
          Text.format(
              "%s, %d links, %s: median %.1f%%, worst %.1f%%%n",
              example, found.count(), Text.hertz(width), 100 * found.median(), 100 * found.max()));
    }
  }

  /** Coverage sums the paths' powers, each with the beam's gain where it leaves. */
  @Test
  void thePathsOfABeamAddUpToItsCoverage() {
    Transmitter source =
        SOURCE.antenna("dipole").azimuth(90).array(AntennaArray.linear(4, 0.5)).steer(35, 0);
    Simulation scene =
        open(false, source)
            .diffraction(false)
            .engine(EngineKind.JAVA)
            .rays(3600)
            .add(Wall.line(Point.of(-1, -2), Point.of(8, -2), 0.2, Material.itu("concrete")));
    Probe probe = session.probe(scene, List.of(Point.of(6, 0)));
    Link link = probe.link(0, 0);
    assertEquals(2, link.paths());
    assertEquals(
        probe.powers().orElseThrow().dbm(0, 0),
        7 + Decibels.ofPower(beam(link, 0).norm() + beam(link, 1).norm()),
        0.1);
  }

  /** One path's gain, with the steering weights on its transmit elements. */
  private static Complex beam(Link link, int path) {
    Complex sum = Complex.ZERO;
    for (int i = 0; i < link.transmitElements(); i++) {
      sum =
          sum.plus(
              at(link.gains(), path * link.transmitElements() + i)
                  .times(at(link.steeringWeights(), i)));
    }
    return sum;
  }

  /** The RMS error of a link at the others' carriers, over its RMS response. */
  private static double error(Link link, Link... solved) {
    double squares = 0;
    for (Link truth : solved) {
      double[] hertz = {truth.carrierHertz()};
      squares +=
          at(link.frequencyResponse(hertz), 0).minus(at(truth.frequencyResponse(hertz), 0)).norm();
    }
    return Math.sqrt(
        squares / solved.length / DoubleStream.of(link.gains()).map(part -> part * part).sum());
  }

  @Test
  void whatMayBeWrongIsSaid() {
    Simulation scene = open(false, SOURCE).rays(720);
    List<Point> points = List.of(Point.of(1, 1), Point.of(30, 0));
    Probe plain = session.paths(scene, points);
    assertEquals(List.of(), plain.linkWarnings(400e6));
    assertContains(plain.linkWarnings(500e6).toString(), "1 more of the 2 links", "480 MHz");
    assertContains(
        session
            .paths(scene.receiverArray(AntennaArray.linear(16, 0.5)), points)
            .linkWarnings(0)
            .toString(),
        "(1, 1): the point is in an array's near field");
  }

  @Test
  void badInputIsRefused(@TempDir Path folder) {
    AntennaArray large = AntennaArray.planar(64, 64, 0.5);
    Simulation scene = open(false, SOURCE.array(large)).rays(720);
    List<Point> points = List.of(Point.of(1, 1));
    Probe probe = session.paths(scene.receiverArray(large), points);
    assertContains(refusal(() -> probe.link(0, 0).gains()), "4096 x 4096", "limit");
    assertContains(
        refusal(() -> probe.link(0, 0).frequencyResponse(new double[] {-1e6})), "absolute");
    assertContains(refusal(() -> AntennaArray.linear(0, 0.5)), "elements", "1 to 64");
    assertContains(refusal(() -> AntennaArray.linear(2, Double.NaN)), "spacing");
    assertContains(refusal(() -> SOURCE.steer(120, 0)), "`steer`", "90");
    assertContains(
        refusal(() -> session.paths(scene.receiverAntenna("dipol"), points)),
        "`receiverAntenna`",
        "dipole");
    Probe small = session.paths(scene, points);
    assertContains(
        assertThrows(IllegalArgumentException.class, () -> small.saveTo(folder, 5e9, 4))
            .getMessage(),
        "`bandwidth`",
        "below 0 Hz");
    assertContains(
        assertThrows(IllegalArgumentException.class, () -> small.saveTo(folder, 1e6, 4096))
            .getMessage(),
        "`subcarriers`",
        "limit");
  }
}
