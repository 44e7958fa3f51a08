package org.wallray;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Optics.friis;
import static org.wallray.testing.Scenes.FLAT;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec3;
import org.wallray.testing.Optics;
import org.wallray.testing.RandomBuildings;

/** A building's responses hold all the power that reaches a point, at the right delays. */
class DiffuseTailTest {
  private static final double METRES_A_NANOSECOND = 0.299792458;

  private final Session session = new Session();

  /** A power delay profile, by its first three moments in nanoseconds. */
  private static final class Profile {
    private final double[] sums = new double[3];

    void add(double power, double nanoseconds) {
      Arrays.setAll(sums, order -> sums[order] + power * Math.pow(nanoseconds, order));
    }

    double db() {
      return Decibels.ofPower(sums[0]);
    }

    double spread() {
      return Math.sqrt(sums[2] / sums[0] - Math.pow(sums[1] / sums[0], 2));
    }

    static Profile of(Link link) {
      Profile profile = new Profile();
      double[] gains = link.gains();
      double[] delays = link.delaysSeconds();
      for (int i = 0; i < delays.length; i++) {
        profile.add(new Complex(gains[2 * i], gains[2 * i + 1]).norm(), 1e9 * delays[i]);
      }
      return profile;
    }
  }

  @AfterEach
  void close() {
    session.close();
  }

  private static Simulation fault(String name) {
    return Simulation.load(FLAT.resolveSibling("faults").resolve(name + ".json"));
  }

  private Probe paths(Simulation scene, Point at) {
    return session.paths(scene, List.of(at));
  }

  /** By the rays of a coverage map. */
  private double pathGainDb(Simulation scene, Point at) {
    return session.power(scene, List.of(at)).dbm(0, 0) - scene.transmitters().get(0).power();
  }

  @Test
  void aMetalRoomsResponseHoldsThePowerOfItsEndlessEchoes(@TempDir Path folder) throws IOException {
    // Few listed paths keep this quick, and leave yet more to the tail.
    Simulation room = fault("metal-room").prune(10).rays(2000).tolerance(3);
    Point at = Point.of(6.4, 3.3, 1);
    Probe probe = paths(room, at);
    assertEquals(pathGainDb(room, at), Profile.of(probe.link(0, 0)).db(), 0.5);
    assertTrue(probe.link(0, 0).specularShare() < 0.01);
    probe.saveTo(folder);
    assertContains(
        Files.readString(folder.resolve("probe.json")),
        "\"specular-share\": " + probe.at(0).specularShare());
  }

  @Test
  void betweenMetalDecksTheSpreadIsThatOfTheImages() {
    Profile images = new Profile();
    for (int order = -400; order <= 400; order++) {
      double rise = Optics.image(1.2, 2.8, order) - 1;
      double metres = Math.hypot(40, rise);
      double dipole = 1.64 * Math.pow(Math.cos(Math.PI / 2 * rise / metres) * metres / 40, 2);
      images.add(friis(metres) * dipole * dipole, metres / METRES_A_NANOSECOND);
    }
    Profile found =
        Profile.of(
            paths(fault("metal-decks").receiverAntenna("dipole"), Point.of(40, 0, 1)).link(0, 0));
    assertEquals(images.db(), found.db(), 0.3);
    assertEquals(images.spread(), found.spread(), 0.1 * images.spread());
  }

  @Test
  void aTailStandsForThePathsThatADeeperSearchLists() {
    Point at = Point.of(6.4, 3.3, 1);
    Profile deep = new Profile();
    for (SignalPath path :
        paths(fault("concrete-room").prune(60).maxInteractions(20), at).at(0).paths()) {
      deep.add(Decibels.toPower(path.levelDb()), 1e9 * path.delaySeconds());
    }
    for (double prune : new double[] {30, 10}) {
      Multipath found = paths(fault("concrete-room").prune(prune), at).at(0);
      assertEquals(deep.db(), found.meanLevelDb(), 0.3);
      assertEquals(deep.spread(), 1e9 * found.rmsDelaySpreadSeconds(), 0.1 * deep.spread());
    }
  }

  /** Photons that bounce in a box of mirrors, and are each scattered or absorbed whole. */
  private static Profile photons(
      Vec3 size, Vec3 source, Vec3 at, double scattering, double absorption) {
    Random random = new Random(1);
    Profile profile = new Profile();
    int count = 40_000;
    double step = 0.1;
    double radius = 0.5;
    for (int photon = 0; photon < count; photon++) {
      Vec3 place = source;
      Vec3 way = Vec3.ZERO;
      for (int steps = 0; random.nextDouble() >= absorption * step; steps++) {
        if (steps == 0 || random.nextDouble() < scattering * step) {
          way =
              new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
        }
        // It flies on through the box's images, and is folded back to see where it is.
        place = place.plus(way, step);
        Vec3 folded =
            new Vec3(
                folded(place.x(), size.x()),
                folded(place.y(), size.y()),
                folded(place.z(), size.z()));
        if (folded.minus(at).length() < radius) {
          profile.add(
              friis(1) * 3 * step / Math.pow(radius, 3) / count,
              (steps + 1) * step / METRES_A_NANOSECOND);
        }
      }
    }
    return profile;
  }

  private static double folded(double place, double side) {
    return Math.abs(Math.IEEEremainder(place, 2 * side));
  }

  @Test
  void whatClutterScattersArrivesWhenPhotonsWould() {
    Simulation room = fault("metal-room");
    Simulation furnished =
        room.storeys(List.of(room.storeys().get(0).clutter(0.2, 0.1)), room.roof());
    Profile expected =
        photons(new Vec3(8, 5, 2.8), new Vec3(1.3, 1.7, 1.2), new Vec3(6.4, 3.3, 1), 0.2, 0.1);
    Multipath found = paths(furnished, Point.of(6.4, 3.3, 1)).at(0);
    assertTrue(found.specularShare() < 0.3);
    assertEquals(expected.db(), found.meanLevelDb(), 0.4);
    assertEquals(expected.spread(), 1e9 * found.rmsDelaySpreadSeconds(), 0.1 * expected.spread());
  }

  @Test
  void aTailFollowsItsSeedAndNotTheOtherTransmitters() {
    Simulation office = fault("clutter-office");
    Point at = Point.of(10, 8, 1.5);
    Probe probe = paths(office, at);
    assertEquals(pathGainDb(office, at), probe.at(0).meanLevelDb(), 0.7);
    double[] gains = probe.link(0, 0).gains();
    assertArrayEquals(
        gains, paths(office.add(Transmitter.at("b", Point.of(20, 3))), at).link(0, 0).gains());
    assertFalse(Arrays.equals(gains, paths(office.seed(2), at).link(0, 0).gains()));
  }

  @Test
  void aReceiverTakesWhatAnAccessPointOnTheCeilingSends() {
    Point at = Point.of(12, 5, 1.2);
    assertEquals(
        pathGainDb(fault("ceiling"), at),
        Profile.of(paths(fault("ceiling"), at).link(0, 0)).db(),
        0.7);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 9, 53, 54, 89, 128})
  void inRandomBuildingsLinksHoldTheirPowerAndAreReciprocal(int seed) {
    RandomBuildings random = new RandomBuildings(seed);
    Simulation building = random.building().tolerance(1);
    Point one = random.point(building);
    Point other = random.point(building);
    Probe there = paths(RandomBuildings.sendingFrom(building, one), other);
    Probe back = paths(RandomBuildings.sendingFrom(building, other), one);
    double gainDb = pathGainDb(RandomBuildings.sendingFrom(building, one), other);
    double difference = 0;
    double power = 0;
    for (double hertz = -40e6; hertz <= 40e6; hertz += 2e6) {
      Complex forward = specular(there.link(0, 0), building.frequency() + hertz);
      difference += forward.minus(specular(back.link(0, 0), building.frequency() + hertz)).norm();
      power += forward.norm();
    }
    assertEquals(gainDb, there.at(0).meanLevelDb(), 1.5);
    assertEquals(0, Math.sqrt(difference / power), 0.05);
  }

  private static Complex specular(Link link, double hertz) {
    double[] gains = link.gains();
    double[] delays = link.delaysSeconds();
    boolean[] diffuse = link.diffuse();
    return IntStream.range(0, delays.length)
        .filter(i -> !diffuse[i])
        .mapToObj(
            i ->
                new Complex(gains[2 * i], gains[2 * i + 1])
                    .times(Complex.polar(1, -2 * Math.PI * hertz * delays[i])))
        .reduce(Complex.ZERO, Complex::plus);
  }
}
