package org.wallray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A transmitter's Wi-Fi channel sets its frequency. */
class ChannelFrequencyTest {
  private static final List<Point> POINT = List.of(Point.of(5, 0));

  private final Session session = new Session();

  @AfterEach
  void close() {
    session.close();
  }

  private static Simulation fault(String name) {
    return Simulation.load(ROOT.resolve("host/core/src/test/resources/faults/" + name + ".json"));
  }

  private static Simulation open(double sceneHertz, String channel, Double ownHertz) {
    Transmitter source = Transmitter.at("a", Point.of(0, 0)).channel(channel);
    return Simulation.empty(sceneHertz).add(ownHertz == null ? source : source.frequency(ownHertz));
  }

  private double carrier(Simulation scene) {
    return session.paths(scene, POINT).link(0, 0).carrierHertz();
  }

  /** The centres are those of IEEE 802.11's channel plans. */
  @ParameterizedTest
  @CsvSource({
    "2.4e9, 11, , 2462e6",
    "2.437e9, 11, , 2462e6",
    "2.4e9, 6+, , 2447e6",
    "2.4e9, 36, , 5180e6",
    "2.4e9, 149/80, , 5775e6",
    "5e9, 1, , 2412e6",
    "6e9, 1, , 5955e6",
    "2.4e9, 36, 5.5e9, 5180e6",
    "2.4e9, 36/80, 5.18e9, 5180e6",
    "2.4e9, 85/320, 6e9, 6425e6",
    "2.4e9, 85/320, 6.265e9, 6265e6",
    "2.44e9, 37, , 2440e6",
    "2.4e9, zigbee 11, 2.405e9, 2405e6",
    "868e6, 1, , 868e6"
  })
  void aChannelSetsTheCarrier(double sceneHertz, String channel, Double ownHertz, double carrier) {
    assertEquals(carrier, carrier(open(sceneHertz, channel, ownHertz)));
  }

  @ParameterizedTest
  @CsvSource({"1, 2.462e9, 2.412 GHz", "36, 2.4e9, 5.18 GHz", "6, 5e9, 2.437 GHz"})
  void aFrequencyThatContradictsItsChannelIsRefusedByTheJob(
      String channel, double own, String centre) {
    Simulation scene = open(2.4e9, channel, own);
    assertContains(refusal(() -> session.power(scene, POINT)), "\"a\"", centre);
    assertContains(refusal(() -> session.paths(scene, POINT)), "\"a\"", centre);
    assertEquals(2.45e9, carrier(scene.frequency(2.45e9)));
  }

  @Test
  void twoRaysAddUpAtTheChannelsFrequency() {
    double[] sum =
        session.paths(fault("carrier"), POINT).link(0, 0).frequencyResponse(new double[] {2462e6});
    assertEquals(-59.7, 20 * Math.log10(Math.hypot(sum[0], sum[1])), 0.2);
  }

  @Test
  void aWallLosesWhatItDoesInTheChannelsBand() {
    assertEquals(-67.6, session.power(fault("other-band"), List.of(Point.of(6, 0))).dbm(0, 0), 0.2);
  }

  @Test
  void theWidestChannelsOfTheTwoSetsOverlapByHalf() {
    double[][] sinrs = session.power(fault("wide-channel"), List.of(Point.of(2, 0))).sinrDb();
    assertEquals(3, (sinrs[0][0] + sinrs[1][0]) / 2, 0.05);
  }

  @Test
  void placedAccessPointsStayInTheBandOfTheTemplatesChannel() {
    Simulation scene = open(2.4e9, "36", null).region(-3, -3, 3, 3);
    Simulation placed = session.place(scene, PlacementGoal.count(1)).simulation();
    assertEquals(5.2e9, carrier(placed), 0.1e9);
  }
}
