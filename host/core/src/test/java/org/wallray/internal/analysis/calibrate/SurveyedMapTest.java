package org.wallray.internal.analysis.calibrate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;
import static org.wallray.testing.Scenes.sceneOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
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
import org.wallray.internal.api.Internals;
import org.wallray.internal.io.importer.table.SurveyReader;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Site;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.value.Text;
import org.wallray.testing.Optics;

/** Surveys as tools export them, and maps that follow them. */
class SurveyedMapTest {
  @TempDir Path folder;

  private static final Scene DUAL_BAND =
      sceneOf(
          "'transmitters': [{'name': 'hall-2.4', 'position': [0, 0], 'channel': 6, 'bssids': ['02-00-5E-00-00-01']},"
              + "{'name': 'hall-5', 'position': [0, 0], 'frequency': 5.2e9, 'bssids': ['0200.5e00.0002']}, {'name': 'store', 'position': [9, 9]}]");

  /** -1 is a row that is left out. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "AP Name,Band | hall,5 GHz | 1",
        "AP Name,Band | Hall,2.4G | 0",
        "AP Name,Channel | hall,44 | 1",
        "AP Name,Channel | hall,11 | 0",
        "AP Name,Channel | hall, | -1",
        "tx_id,freq (GHz) | hall-2.4,5.18 | 1",
        "tx_id,frequency | hall,2437000000 | 0",
        "tx_id,frequency | store,5955 | -1",
        "tx_id,channel | store,149 | -1",
        "tx_id,channel | store,38 | 2",
        "AP Name,Channel | hall,37 | -1",
        "AP Name,Band | hall,2G | 0",
        "SSID,Band | next door,2.4 | -1",
        "AP Name,BSSID | ,02:00:5e:00:00:02 | 1",
        "AP Name,BSSID | ,02:00:5e:00:00:09 | -1",
        "AP Name,BSSID | store,02:00:5e:00:00:09 | 2"
      })
  void aRowFindsItsRadio(String headings, String cells, int radio) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("survey.csv"),
            headings + ",x,y,rssi\nstore,,3,3,-50\n" + cells + ",4,4,-60\n");
    Survey survey = SurveyReader.read(file, DUAL_BAND, Job.unwatched());
    assertEquals(
        radio < 0 ? List.of(2) : List.of(2, radio),
        survey.samples().stream().map(Survey.Sample::transmitter).toList());
    assertEquals(
        radio < 0 ? 1 : 0, survey.skipped().stream().mapToInt(Survey.SkippedRows::total).sum());
  }

  @Test
  void krigingOneObservationGivesItsClosedForm() {
    Covariance.Kriged kriged =
        new Covariance(2, 0.25).at(new Vec(3, 0), List.of(new Residuals.Observation(Vec.ZERO, 10)));
    assertEquals(10 * Math.exp(-1.5) / 1.25, kriged.decibels(), 1e-12);
    assertEquals(1 - Math.exp(-3) / 1.25, kriged.variance(), 1e-12);
  }

  /** Along a line, an exponential covariance is that of a first-order autoregression. */
  @Test
  void theRangeAndTheNoiseOfAKnownProcessAreFound() {
    Random random = new Random(4);
    double kept = Math.exp(-0.5 / 3);
    List<Survey.Sample> samples = new ArrayList<>();
    double smooth = 0;
    for (int i = 0; i < 600; i++) {
      smooth = kept * smooth + 5 * Math.sqrt(1 - kept * kept) * random.nextGaussian();
      samples.add(
          new Survey.Sample(
              0,
              new Site(new Vec(0.5 * i, 0), new Storeys.VerticalPosition(0, 1)),
              smooth + 2 * random.nextGaussian()));
    }
    Kriging kriging = new Kriging(samples, Survey.Sample::dbm, 8);
    assertEquals(3, kriging.rangeMetres(), 1);
    assertEquals(2, kriging.noiseDb(), 0.5);
    assertEquals(Math.hypot(5, 2), kriging.unknown().uncertaintyDb(), 0.8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "'storeys': [{'height': 3}], "})
  void theMapFollowsItsSurveyAndReturnsToTheModelFarFromIt(String storeys) throws IOException {
    Simulation free =
        Internals.simulation(
            sceneOf(
                storeys
                    + "'region': [0, -4, 60, 4], 'pixel': 0.25, 'transmitters': [{'position': [0, 0], 'power': 0}]"));
    StringBuilder text = new StringBuilder("x,y,rssi\n");
    for (double x = 4.125; x < 10; x++) {
      for (double y = -2.875; y < 3; y++) {
        text.append(
            Text.format(
                "%s,%s,%.2f%n", x, y, Decibels.ofPower(Optics.friis(Math.hypot(x, y))) - 8));
      }
    }
    try (Session session = new Session()) {
      Simulation surveyed = free.survey(Files.writeString(folder.resolve("survey.csv"), text));
      CoverageMap map = session.coverage(surveyed);
      double near = Decibels.ofPower(Optics.friis(Math.hypot(7.125, 0.125))) - 8;
      assertEquals(near, map.powerDbm(7.125, 0.125), 0.3);
      assertEquals(near, session.power(surveyed, List.of(Point.of(7.125, 0.125))).dbm(0, 0), 0.3);
      assertEquals(near + 94, map.sinrDb(7.125, 0.125), 0.3);
      assertEquals(session.coverage(free).powerDbm(50, 0), map.powerDbm(50, 0), 0.01);
      assertTrue(map.uncertaintyDb(50, 0) >= 6 - 1e-3);
      assertTrue(map.uncertaintyDb(7.125, 0.125) < map.uncertaintyDb(50, 0) / 3);
      assertContains(map.report().warnings().toString(), "-8.0 dB against the model");
    }
  }

  @Test
  void anOnlyAccessPointDoesNotTakeItsNeighboursRows() throws IOException {
    Scene one = DUAL_BAND.withTransmitters(DUAL_BAND.transmitters().subList(0, 1));
    for (String text :
        List.of(
            "SSID,x,y,rssi\nours,3,3,-50\ntheirs,3,3,-80\n",
            "BSSID,x,y,rssi\n02:00:5e:00:00:09,3,3,-80\n")) {
      Path file = Files.writeString(folder.resolve("survey.csv"), text);
      assertContains(
          refusal(() -> SurveyReader.read(file, one, Job.unwatched())),
          "name no transmitter",
          "hall-2.4");
    }
  }
}
