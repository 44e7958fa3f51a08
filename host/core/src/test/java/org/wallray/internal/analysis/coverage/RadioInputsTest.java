package org.wallray.internal.analysis.coverage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;
import static org.wallray.testing.Scenes.sceneOf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.CoverageMap;
import org.wallray.Point;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.io.importer.table.SurveyReader;
import org.wallray.internal.io.scene.Antennas;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.WifiChannel;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;
import org.wallray.testing.Optics;

/** Channels, antennas, losses and outlines as planners give them. */
class RadioInputsTest {
  @TempDir Path folder;

  private static CoverageMap coverage(String members) {
    try (Session session = new Session()) {
      return session.coverage(
          Simulation.parse(
              ("{'frequency': 2.4e9, 'pixel': 0.25, " + members + "}").replace('\'', '"')));
    }
  }

  /** The edges are those of IEEE 802.11's channel plans. */
  @ParameterizedTest
  @CsvSource({
    "1, 2.4e9, 2402, 20",
    "14, 2.4e9, 2474, 20",
    "6+, 2.4e9, 2427, 40",
    "11/40, 2.4e9, 2432, 40",
    "ch 36, 5.2e9, 5170, 20",
    "44/80, 5e9, 5170, 80",
    "42, 5.2e9, 5170, 80",
    "151, 5.8e9, 5735, 40",
    "116 (160 MHz), 5.5e9, 5490, 160",
    "1, 6e9, 5945, 20",
    "37/160, 6.1e9, 6105, 160",
    "2, 6e9, 5925, 20",
    "31, 6e9, 5945, 320",
    "63/320, 6e9, 6105, 320",
    "127, 6e9, 6425, 320",
    "191, 6e9, 6745, 320",
    "37/320, 6e9, 5945, 320",
    "221/320, 6e9, 6745, 320",
    "165/160, 5e9, 5735, 160"
  })
  void aChannelHasItsPlaceInTheSpectrum(String name, double hertz, int low, int width) {
    assertEquals(Optional.of(new WifiChannel(low, width)), WifiChannel.of(name, hertz));
  }

  @ParameterizedTest
  @CsvSource({
    "144/160, 5.7e9, 80 MHz; from 5650 to 5730",
    "36/320, 5.2e9, 160 MHz; from 5170 to 5330",
    "42/20, 5.2e9, 80 MHz; from 5170 to 5250",
    "229/320, 7e9, 40 MHz; from 7065 to 7105",
    "2/40, 6e9, 20 MHz; from 5925 to 5945",
    "11+, 2.4e9, 20 MHz; from 2452 to 2472"
  })
  void aWidthThatAChannelCannotHaveIsNarrowedWithAWarning(String name, double hertz, String taken) {
    assertContains(
        sceneOf(
                "'transmitters': [{'position': [0, 0], 'channel': '"
                    + name
                    + "', 'frequency': "
                    + hertz
                    + "}]")
            .warnings()
            .toString(),
        "taken as " + taken.replace(';', ','));
  }

  @Test
  void otherNamesAndBandsAreNoChannels() {
    assertEquals(
        List.of(Optional.empty(), Optional.empty()),
        List.of(WifiChannel.of("east", 2.4e9), WifiChannel.of("1", 868e6)));
    assertEquals(
        List.of(),
        sceneOf("'transmitters': [{'position': [0, 0], 'channel': 36, 'frequency': '5.5 GHz'}]")
            .warnings());
  }

  @Test
  void aWideChannelPutsOnlyPartOfItsPowerIntoANarrowOne() {
    CoverageMap map =
        coverage(
            "'region': [-1, -1, 1, 1], 'transmitters': [{'position': [-5, 0.125], 'channel': 36, 'frequency': 5.2e9}, {'position': [5, 0.125], 'channel': 44, 'bandwidth': 80, 'frequency': 5.2e9}]");
    double nearer = 20 * Math.log10(5.125 / 4.875);
    double lower = 20 * Math.log10(5210.0 / 5180);
    assertEquals(nearer + lower + Decibels.ofPower(4), map.sinrDb(-0.125, 0.125), 0.02);
    assertEquals(nearer - lower, map.sinrDb(0.125, 0.125), 0.02);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "'storeys': [{'height': 4}], "})
  void behindAnAntennaTheRearOfItsVerticalCutCounts(String storeys) throws IOException {
    Path cuts =
        Files.writeString(
            folder.resolve("cuts.csv"),
            "angle;horizontal (dBi);vertical (dBi)\n0;6;6\n45;;3\n90;0;-9\n135;;-14\n180;-4;-4\n270;0;-9\n");
    CoverageMap map =
        coverage(
            storeys
                + "'region': [-3, -1, 3, 1], 'transmitters': [{'position': [0.125, 0.125], 'height': 3.5, 'power': 0, 'azimuth': 90, 'antenna': '"
                + cuts.toString().replace('\\', '/')
                + "'}]");
    double free = Decibels.ofPower(Optics.friis(Math.sqrt(8)));
    assertEquals(3, map.powerDbm(2.125, 0.125) - free, 0.05);
    assertEquals(-14, map.powerDbm(-1.875, 0.125) - free, 0.05);
  }

  @Test
  void cutsThatCountFromThePeakNeedItsGain() throws IOException {
    Path cuts =
        Files.writeString(
            folder.resolve("cuts.csv"), "angle,horizontal,vertical\n0,0,0\n180,-20,-20\n");
    assertContains(refusal(() -> Antennas.named(cuts.toString())), "cuts.csv", "gain (dBi)");
    Files.writeString(cuts, "angle,horizontal,vertical,gain (dBi)\n0,0,0,7\n180,-20,-20,\n");
    assertEquals(7, Antennas.named(cuts.toString()).peakDbi());
    assertEquals(0.01, Antennas.named(cuts.toString()).gain(180, 0), 1e-9);
  }

  @Property(seed = "3", tries = 60)
  void aWallLosesWhatItIsRatedAt(@ForAll long seed) {
    Random random = new Random(seed);
    double decibels = Math.rint(10 * Math.exp(random.nextDouble(-1, 4))) / 10;
    double[] thicknesses = {0.006 + 0.05 * random.nextInt(4), 0.3};
    Scene scene =
        sceneOf(
            Text.format(
                "'materials': {'m': {'loss': %s}}, 'walls': [{'from': [0, 0], 'to': [1, 0], 'thickness': %s, 'material': 'm'}, {'polygon': [[0, 1], [4, 1], [4, 1.3], [0, 1.3]], 'material': '%s dB'}]",
                decibels, thicknesses[0], decibels));
    for (int i = 0; i < 2; i++) {
      assertEquals(
          -decibels,
          Decibels.ofPower(
              Optics.transmittance(
                  scene.walls().get(i).materials().get(0).permittivity(2.4e9),
                  thicknesses[i],
                  1,
                  true)),
          0.01);
    }
  }

  @Test
  void theYardOfAnLIsNotPartOfTheBuilding() {
    // Metal, with a doorway in the west wall; the transmitter covers the inside and little else.
    String scene =
        "'region': [0, 0, 20, 20], 'transmitters': [{'position': [4, 4]}], 'walls': [{'path': [[0, 2], [0, 0], [20, 0], [20, 8], [8, 8], [8, 20], [0, 20], [0, 3]], 'thickness': 0.02, 'material': 'metal'}]";
    CoverageMap map = coverage(scene);
    assertEquals(256, map.buildingArea(), 2);
    assertEquals(1, map.buildingShare(), 0.01);
    assertEquals(0.64, map.coveredShare(), 0.05);
    try (Session session = new Session()) {
      Simulation given =
          Simulation.parse(
                  ("{'frequency': 2.4e9, 'pixel': 0.25, " + scene + "}").replace('\'', '"'))
              .outline(
                  List.of(Point.of(10, 4), Point.of(20, 4), Point.of(20, 12), Point.of(10, 12)));
      // Less 10 m of one wall, and half of 4 m of another.
      assertEquals(80 - 0.2 - 0.04, session.coverage(given).buildingArea(), 0.01);
    }
  }

  @Property(seed = "5", tries = 300)
  void aDamagedSurveyOrCutGivesAResultOrAClearError(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> junk =
        List.of(
            "\n", ",", ";", "-", "100", "%", "\"", "#N/A", "1e999", "Total", "\u00e9", "0", " ");
    boolean survey = random.nextBoolean();
    StringBuilder text =
        new StringBuilder(
            survey
                ? "x,y,a,b (dBm)\n3,1,-50,\n4,2,-110,-61\n5,3,-48,-70\n"
                : "angle,h (dBi),v (dBi),freq\n0,3,3,2400\n90,1,-9,\n180,-5,,\n");
    for (int change = random.nextInt(1, 4); change > 0; change--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(3), junk.get(random.nextInt(junk.size())));
    }
    Path file =
        Files.writeString(
            Files.createTempFile("damaged", ".csv"), text, StandardCharsets.ISO_8859_1);
    try {
      assertTrue(
          survey
              ? SurveyReader.read(
                      file,
                      sceneOf(
                          "'transmitters': [{'name': 'a', 'position': [0, 0]}, {'name': 'b', 'position': [9, 9]}]"),
                      Job.unwatched())
                  .samples()
                  .stream()
                  .allMatch(sample -> sample.dbm() <= 30 && sample.dbm() > -170)
              : Double.isFinite(Antennas.named(file.toString()).gain(100, 20)));
    } catch (InputException e) {
      assertContains(e.getMessage(), "damaged");
    } finally {
      Files.delete(file);
    }
  }
}
