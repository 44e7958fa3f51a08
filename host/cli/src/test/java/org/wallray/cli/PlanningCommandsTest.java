package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.Point;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.Transmitter;
import org.wallray.internal.io.format.Json;

/** What a planner asks of the commands. The surveys were made from access points of 15 dBm. */
class PlanningCommandsTest {
  private static final Path INPUTS = ROOT.resolve("host/cli/src/test/resources/planning");
  @TempDir Path out;

  private Cli run(String line) {
    return Cli.run(
        Stream.concat(
                Stream.of(line.split(" ", -1))
                    .map(
                        word -> word.matches("[\\w-]+\\.(json|csv)") ? INPUTS.resolve(word) : word),
                Stream.of("--out", out))
            .toArray());
  }

  private static double friisDb(double hertz, double metres) {
    return 20 * Math.log10(299_792_458 / hertz / (4 * Math.PI * metres));
  }

  private List<List<String>> table(String file) throws IOException {
    return Files.readAllLines(out.resolve(file)).stream()
        .map(line -> List.of(line.split(",", -1)))
        .toList();
  }

  private Simulation written() {
    return Simulation.load(out.resolve("scene.json"));
  }

  @Test
  void newAccessPointsKeepTheWidthOfTheirChannel() {
    assertContains(
        run("place wide-channel.json --count 2 --max-interactions 3").succeeded().err(), "radar");
    assertEquals(
        2,
        written().transmitters().stream()
            .map(Transmitter::channel)
            .filter(name -> name.endsWith("/80"))
            .distinct()
            .count());
    assertContains(
        run("place wide-channel.json --count 2 --max-interactions 3 --channels 5GHz:36,48")
            .succeeded()
            .err(),
        "36/80, 48/80 are one and the same");
    assertTrue(
        Json.read(out.resolve("place.json"))
                .get("bands")
                .items()
                .get(0)
                .get("building-median-sinr-db")
                .number()
            < 15);
  }

  @Test
  @Tag("slow")
  void spareAccessPointsDoAsWellAsOneInTheMiddleOfEachRoom() {
    run("place six-rooms.json --count 6").succeeded();
    List<Point> middles =
        IntStream.range(0, 6)
            .mapToObj(room -> Point.of(4 + 8 * (room % 3), room < 3 ? 2.5 : 9.5))
            .toList();
    try (Session session = new Session()) {
      assertTrue(
          session.coverage(written()).buildingPowerDbm(0)
              > session.coverage(written().transmittersAt(middles)).buildingPowerDbm(0) - 1);
    }
  }

  @Test
  void anAtriumIsNoFloorAndHoldsNoAccessPoint() {
    assertContains(
        run("place atrium.json --count 3 --tolerance 2").succeeded().out(), "(660 square metres)");
    for (Transmitter one : written().transmitters()) {
      assertTrue(
          Math.abs(one.position().x() - 10) > 5 || Math.abs(one.position().y() - 7) > 4,
          one::toString);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "two-bands, 54 samples are from a band",
    "band-column, 54 samples are from a band",
    "two-storeys, the survey has 2 storeys",
    "neighbour, next-door",
    "ap-name, Fitting 54 samples",
    "feet-headed, Fitting 54 samples"
  })
  void rowsOfSomethingElseAreNamedAndLeftOut(String survey, String message) {
    assertContains(
        run("calibrate survey-scene.json survey-" + survey + ".csv").succeeded().err(), message);
    written().transmitters().forEach(one -> assertEquals(15, one.power(), 0.3));
  }

  @Test
  void feetAndUnknownAddressesAreSaid() throws IOException {
    assertContains(
        run("calibrate survey-scene.json survey-feet.csv").err(), "50 of the 54", "feet");
    run("calibrate survey-scene.json survey-bssid.csv")
        .failed(2, "02:00:00:00:00:01", "\"hall\", \"store\"", "bssids");
    Path unnamed = Files.writeString(out.resolve("unnamed.csv"), "Sender,x,y,rssi\nhall,1,1,-40\n");
    run("calibrate survey-scene.json " + unnamed)
        .failed(2, "no column names the transmitter", "Sender");
  }

  @Test
  void pixelsWithoutSignalCountAsTheWorst() {
    assertContains(
        run("coverage metal-room.json").succeeded().out(), "the median pixel has no signal");
  }

  @Test
  void aRegionThatCutsTheBuildingIsSaid() {
    assertContains(
        run("coverage plain-floor.json --region 0,0,10,10").succeeded().err(),
        "only part of the building, 96 of its 191");
    Cli coarse = run("coverage plain-floor.json --pixel 1").succeeded();
    assertContains(coarse.out(), "(191 square metres)");
    assertFalse(coarse.err().contains("warning"), coarse.err());
  }

  /** The shares are of the circles within which Friis' formula gives the threshold. */
  @Test
  void eachBandHasItsOwnShareAndMaps() {
    run("coverage two-bands.json --threshold -62").succeeded();
    assertArrayEquals(
        new double[] {0.972, 0.453},
        Json.read(out.resolve("coverage.json")).get("bands").items().stream()
            .mapToDouble(band -> band.get("building-share-above-threshold").number())
            .toArray(),
        0.002);
    Stream.of("band-2.4/sinr.npy", "band-5/best-server.png", "band-5/data-rate.npy")
        .forEach(file -> assertTrue(Files.exists(out.resolve(file)), file));
    run("coverage two-bands.json --threshold -62 --band 5").succeeded();
    assertEquals(
        0.453,
        Json.read(out.resolve("coverage.json")).get("building-share-above-threshold").number(),
        0.002);
    assertEquals(
        List.of(false, false, true),
        Stream.of("band-5", "power-0.npy", "power-1.npy")
            .map(out::resolve)
            .map(Files::exists)
            .toList());
    run("coverage two-bands.json --band 6").failed(2, "--band", "2.4 GHz, 5 GHz");
  }

  @Test
  void pointsGetEachTransmittersPowerByFriis() throws IOException {
    String printed = run("probe probe-pair.json --at 5,0").succeeded().out();
    assertContains(printed, "from a: -31.9 dBm", "from b: -54.4 dBm");
    assertFalse(printed.contains("-81.7"), printed);
    assertEquals(
        22.15 + friisDb(2.412e9, 5), Double.parseDouble(table("powers.csv").get(1).get(4)), 0.01);
    run("probe two-bands.json --at 5,5").succeeded();
    assertEquals(
        10 + friisDb(5.18e9, 5), Double.parseDouble(table("powers.csv").get(2).get(4)), 0.01);
  }

  @Test
  void coverageAtPointsWritesTheirPowerAndSinr() throws IOException {
    run("coverage two-bands.json --at 4.125,5.125,4.5 --at 900.125,5.125").succeeded();
    List<List<String>> rows = table("points.csv");
    assertEquals(List.of("transmitter", "x", "y", "z", "power-dbm", "sinr-db"), rows.get(0));
    double near = 10 + friisDb(5.18e9, Math.sqrt(4.125 * 4.125 + 0.125 * 0.125 + 9));
    assertEquals(near, Double.parseDouble(rows.get(2).get(4)), 0.02);
    assertEquals(near + 94, Double.parseDouble(rows.get(2).get(5)), 0.02);
    assertEquals(10 + friisDb(2.437e9, 900.125), Double.parseDouble(rows.get(3).get(4)), 0.02);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "coverage"})
  void theHelpShowsTheDefaultsThatAResultRecords(String command) {
    run(command + " plain-floor.json --pixel 0.5").succeeded();
    Json settings = Json.read(out.resolve(command + ".json")).get("settings");
    String help = Cli.run(command, "--help").out().replaceAll("\\s+", " ");
    assertContains(
        help,
        "on a path (default " + settings.get("max-interactions").text(),
        "each transmitter (default " + settings.get("rays").text(),
        // A field's record names the model that auto has chosen.
        "=MODEL " + (command.equals("run") ? "auto" : settings.get("wall-model").text()) + " (");
  }

  /** The tutorial's survey was simulated 4 dB below and 2 dB above the listed powers. */
  @Test
  void aDualBandFloorGoesFromItsDrawingToAReport() throws IOException {
    Path scene = out.resolve("clinic.json");
    Path examples = ROOT.resolve("examples");
    Cli.importClinic("clinic-radios.csv", scene);
    assertEquals(3, Json.read(scene).get("version").number());
    assertContains(
        run("calibrate " + scene + " " + examples.resolve("clinic-walk.csv")).succeeded().err(),
        "02:00:5e:77:00:01");
    assertArrayEquals(
        new double[] {10, 13, 16, 19},
        written().transmitters().stream().mapToDouble(Transmitter::power).toArray(),
        1);
    Path placed = out.resolve("placed");
    Cli.run(
            "place",
            out.resolve("scene.json"),
            "--count",
            2,
            "--max-interactions",
            3,
            "--pixel",
            0.25,
            "--out",
            placed)
        .succeeded();
    assertEquals(
        List.of("ap1-2.4", "ap1-5", "ap2-2.4", "ap2-5"),
        Simulation.load(placed.resolve("scene.json")).transmitters().stream()
            .map(Transmitter::name)
            .toList());
    assertContains(
        Files.readString(placed.resolve("report.html")),
        "Maps at 2.4 GHz",
        "Maps at 5 GHz",
        "5 GHz: With 2 access points");
  }
}
