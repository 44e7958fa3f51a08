package org.wallray.internal.io.importer.ekahau;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.Point;
import org.wallray.Powers;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.internal.analysis.coverage.Antenna;
import org.wallray.internal.io.scene.Antennas;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.WifiChannel;
import org.wallray.option.EngineKind;
import org.wallray.testing.Optics;

/** A project's access points. */
class EkahauRadiosTest extends ProjectFixture {
  private static final String CENTRES = "channelByCenterFrequencyDefinedNarrowChannels";

  EkahauRadiosTest() {
    project.floor("A").building("B", "A").accessPoint("ap", "A", 300, 200);
  }

  private static String cut(int alignment, DoubleUnaryOperator gain) {
    return IntStream.range(0, 72)
        .mapToObj(
            i ->
                "{'angle': "
                    + 5 * i
                    + ", 'gain': "
                    + gain.applyAsDouble(Math.toRadians(5 * i - alignment))
                    + "}")
        .collect(
            Collectors.joining(", ", "{'alignmentAngle': " + alignment + ", 'gains': [", "]}"));
  }

  /** The edges are those of IEEE 802.11's channel plans. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "channel | 11 | TWO | 11 | 2452 | 20",
        "channel | [6, 2] | TWO | 6- | 2407 | 40",
        "channel | [44, 36, 40, 48] | UNKNOWN | 44/80 | 5170 | 80",
        "channel | [5] | SIX | 5 | 5965 | 20",
        "channel | [149, 153] | FIVE | 149/40 | 5735 | 40",
        "channel | [149, 145] | SIX | 149/40 | 6665 | 40",
        "channel | [36, 149] | FIVE | 36 | 5170 | 20",
        CENTRES + " | [2484] | TWO | 14 | 2474 | 20",
        CENTRES + " | [5520, 5500] | TWO | 104/40 | 5490 | 40",
        CENTRES
            + " | [6115, 6135, 6155, 6175, 6195, 6215, 6235, 6255, 6275, 6295, 6315, 6335, 6355, 6375, 6395, 6415] | SIX | 63/320 | 6105 | 320"
      })
  void channelsAreReadFromNumbersOrFrequencies(
      String key, String value, String band, String name, int low, int width) throws IOException {
    project
        .row("antennaTypes", "'id': 'own', 'frequencyBand': '" + band + "'")
        .radio("ap", "'antennaTypeId': 'own', '" + key + "': " + value + ", ");
    Scene scene = saved(request());
    assertEquals(name, scene.transmitters().get(0).radio().channel());
    assertEquals(1e6 * (low + width / 2.0), scene.frequency());
    assertEquals(Optional.of(new WifiChannel(low, width)), WifiChannel.of(name, scene.frequency()));
    assertEquals(value.equals("[36, 149]"), warnings.contains("channel"), warnings);
  }

  @Test
  void aPatternKeepsItsGainsBelowAndAboveTheHorizon() throws IOException {
    // A device for ceilings, 8 dB stronger 30 degrees down than 30 degrees up.
    project.row(
        "antennaTypes",
        "'id': 'own', 'maxGain': 5, 'hplane': "
            + cut(0, angle -> -3)
            + ", 'eplane': "
            + cut(90, up -> -3 + 8 * -Math.sin(up)));
    project.radio("ap", "'antennaTypeId': 'own', ");
    Antenna antenna = Antennas.named(saved(request()).transmitters().get(0).radio().antenna());
    for (int dip : new int[] {30, -30}) {
      for (int bearing : new int[] {0, 180}) {
        assertEquals(
            dip > 0 ? 1 : -7,
            antenna.peakDbi() + Decibels.ofPower(antenna.gain(bearing, dip)),
            0.001);
      }
    }
  }

  @Test
  void anUnsavedSceneRadiatesWhereItsAntennaPoints() throws IOException {
    project.row("antennaTypes", "'id': 'own', 'hplane': " + cut(45, angle -> 9 * Math.cos(angle)));
    project.radio(
        "ap",
        "'antennaTypeId': 'own', 'antennaDirection': 90, 'antennaHeight': 1.5, 'antennaTilt': -10, ");
    Simulation flat = imported(request().level("A")).simulation();
    assertContains(warnings, "cannot tilt", "ap");
    try (Session session = new Session()) {
      Powers powers =
          session.power(
              flat.engine(EngineKind.JAVA).maxInteractions(0),
              List.of(Point.of(9, 4), Point.of(3, 4)));
      assertEquals(10 + 9 + Decibels.ofPower(Optics.friis(3)), powers.dbm(0, 0), 0.3);
      assertEquals(18, powers.dbm(0, 0) - powers.dbm(0, 1), 0.3);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "CEILING, CEILING, 0, 0",
    "WALL, WALL, -20, 20",
    "WALL, CEILING, 10, 80",
    "CEILING, WALL, -15, -75",
    "CEILING, FLOOR, 0, -180"
  })
  void onlyAnUnusualMountingTurnsAPattern(String usual, String mounting, double tilt, double dip)
      throws IOException {
    project.row("antennaTypes", "'id': 'own', 'maxGain': 3, 'defaultMounting': '" + usual + "'");
    project.radio(
        "ap",
        "'antennaTypeId': 'own', 'antennaMounting': '"
            + mounting
            + "', 'antennaTilt': "
            + tilt
            + ", ");
    Transmitter.Radio radio = saved(request()).transmitters().get(0).radio();
    assertEquals(dip, Math.toDegrees(radio.mounting().dipRadians()), 1e-9);
    assertEquals(3, Antennas.named(radio.antenna()).peakDbi());
  }

  @Test
  void measuredRadiosBringTheirBssids() throws IOException {
    int[] megahertz = {2437, 5180, 5180};
    for (int i = 0; i < megahertz.length; i++) {
      project.row(
          "accessPointMeasurements",
          "'id': 'm"
              + i
              + "', 'mac': '02:00:5E:00:00:0"
              + i
              + "', '"
              + CENTRES
              + "': ["
              + megahertz[i]
              + "]");
    }
    project
        .radio("ap", "")
        .row(
            "measuredRadios",
            "'accessPointId': 'ap', 'accessPointMeasurementIds': ['m1', 'm0', 'm2']");
    assertEquals(
        List.of("1 10.0 [02:00:5e:00:00:00]", "36 20.0 [02:00:5e:00:00:01, 02:00:5e:00:00:02]"),
        ofRadios(
            saved(request()),
            one -> one.radio().channel() + " " + one.radio().powerDbm() + " " + one.bssids()));
    assertContains(warnings, "power is not stated, and is taken as 20 dBm: ap");
  }

  @Test
  void devicesAreMovedOutOfWallsAndCeilings() throws IOException {
    project
        .row("wallTypes", "'id': 'thick', 'thickness': 0.5, 'attenuationFactor': 24")
        .wall("A", "thick", 300, 0, 300, 300);
    project
        .radio("ap", "'antennaDirection': 270, ")
        .radio("ap", "'channel': [36], 'antennaHeight': 2.5, ");
    project.accessPoint("beside", "A", 305, 100).radio("beside", "'antennaDirection': 270, ");
    Scene scene = saved(request());
    assertArrayEquals(
        new double[] {5.72, 5.72, 6.28},
        scene.transmitters().stream().mapToDouble(one -> one.position().x()).toArray(),
        0.02);
    assertEquals(List.of(2.0, 2.4, 2.0), ofRadios(scene, one -> one.radio().height()));
    assertContains(warnings, "moved out of walls", "ap by 0.28 m", "ceiling");
  }

  @Test
  void whatIsLeftOutIsCounted() throws IOException {
    project
        .radio("ap", "")
        .radio("ap", "'radioTechnology': 'BLUETOOTH', ")
        .radio("ap", "'enabled': false, ")
        .radio("ap", "'status': 'DELETED', ");
    project
        .row("accessPoints", "'id': 'twin', 'name': 'ap', " + ProjectFile.location("A", 100, 100))
        .radio("twin", "");
    project
        .row("accessPoints", "'id': 'next door', 'mine': false, " + ProjectFile.location("A", 9, 9))
        .radio("next door", "");
    project
        .row("accessPoints", "'id': 'in a box'")
        .radio("in a box", "")
        .accessPoint("mute", "A", 9, 9);
    Stream.of(
            "attenuationAreas",
            "attenuationAreas",
            "notes",
            "cableNotes",
            "survey-1",
            "survey-2",
            "usageProfiles",
            "holograms")
        .forEach(table -> project.row(table, ""));
    assertEquals(List.of("ap", "ap (2)"), ofRadios(saved(request()), Transmitter::name));
    assertContains(
        notes,
        "1 Bluetooth radio;",
        "1 disabled radio;",
        "1 access point not marked as yours",
        "1 cable;",
        "1 note;",
        "2 surveys",
        "1 list of another kind (holograms)");
    assertContains(
        warnings,
        "1 access point with no place",
        "1 access point with no radio",
        "2 attenuation areas");
  }
}
