package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.FLAT;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Sweeps.assertSameArrays;
import static org.wallray.testing.Sweeps.column;
import static org.wallray.testing.Sweeps.index;
import static org.wallray.testing.Sweeps.results;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.result.ResultFolder;

/** A sweep's jobs are the single commands. */
class SweepCommandTest {
  private static final String HOUSE = ROOT.resolve("examples/two-storeys.json").toString();

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("sweep");
  }

  /** {@code words} are split at spaces, and {@code paths} are not. */
  private static Cli command(String words, Object... paths) {
    return Cli.run(Stream.concat(Stream.of(words.split(" ", -1)), Stream.of(paths)).toArray());
  }

  private Cli sweep(String words, Object... paths) {
    return command(
        "sweep " + words, Stream.concat(Stream.of(paths), Stream.of("--out", out())).toArray());
  }

  private void assertSameAs(Map<String, String> row, String words, Object... paths)
      throws IOException {
    Path single = Files.createTempDirectory(folder, "single");
    command(words, Stream.concat(Stream.of(paths), Stream.of("--out", single)).toArray())
        .succeeded();
    assertSameArrays(single, out().resolve(row.get("folder")));
  }

  private static String at(Map<String, String> row) {
    return " --transmitter " + row.get("x") + "," + row.get("y");
  }

  @Test
  void sitesThatFullWaveSolvesTogetherAreThoseOfRun() throws IOException {
    String flags = " --full-wave --frequency 300MHz --pixel 0.2";
    sweep("--job run --sites 3" + flags, Cli.OFFICE).succeeded();
    assertEquals(3, results(out()).size());
    for (Map<String, String> row : index(out())) {
      assertSameAs(row, "run" + at(row) + flags, Cli.OFFICE);
    }
  }

  @Test
  void fieldMapsAreThoseOfRun() throws IOException {
    String flags = " --pixel 0.2 --rays 360";
    String said =
        sweep(
                "--job run --sites 2 --vary frequency=1GHz,2.4GHz --vary wall-model=rho,slab"
                    + flags,
                Cli.OFFICE)
            .succeeded()
            .out();
    assertContains(
        said,
        "8 run jobs: 1 scene x 2 values of frequency x 2 values of wall-model x 2 sites",
        "Disk needed: about 0.");
    assertEquals(2, column(out(), "x").stream().distinct().count());
    assertEquals(8, results(out()).size());
    for (Map<String, String> row : index(out())) {
      assertSameAs(
          row,
          "run --frequency "
              + row.get("frequency")
              + " --wall-model "
              + row.get("wall-model")
              + at(row)
              + flags,
          Cli.OFFICE);
      assertEquals(
          List.of("field.npy", "job.json", "run.json"),
          ResultFolder.filesIn(out().resolve(row.get("folder"))));
    }
  }

  @Test
  void coverageTakesEveryFlagOfItsCommand() throws IOException {
    String flags =
        " --pixel 0.5 --rays 360 --power 14 --transmitter-height 2.2 --receiver-height 1 --average 1 --threshold -45 --noise -90"
            + " --transmitter 2,2 --transmitter 8,6 --outline 1,1,9,1,9,7 --region -1,0,10,8";
    Path antenna = FLAT.resolve("sector.msi");
    sweep("--vary azimuth=0:90:90" + flags, Cli.OFFICE, "--vary", "antenna=dipole," + antenna)
        .succeeded();
    assertEquals(List.of("0", "0", "90", "90"), column(out(), "azimuth"));
    for (Map<String, String> row : index(out())) {
      assertSameAs(
          row,
          "coverage --azimuth " + row.get("azimuth") + flags,
          Cli.OFFICE,
          "--antenna",
          row.get("antenna"));
      // The outline is a triangle of 24 square metres, less its walls.
      assertEquals(
          22,
          Json.read(out().resolve(row.get("folder")).resolve("coverage.json"))
              .get("building-area")
              .number(),
          2);
    }
  }

  @Test
  void sitesInABuildingHaveAStorey() throws IOException {
    String flags = " --pixel 1 --rays 2000 --seed 3";
    sweep("--sites 8" + flags, HOUSE).succeeded();
    assertEquals(Set.of("0", "1"), Set.copyOf(column(out(), "site-storey")));
    for (Map<String, String> row : index(out())) {
      assertSameAs(row, "coverage --storey " + row.get("site-storey") + at(row) + flags, HOUSE);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"name,x,y,z\nloft,4.5,3,5\n", "Site;X;Y;Floor;Height\r\nloft;4,5;3;1;2\r\n"})
  void aTableGivesHeightsAsOtherTablesDo(String table) throws IOException {
    String flags = " --pixel 1 --rays 2000";
    sweep(flags.strip() + " --sites", Files.writeString(folder.resolve("sites.csv"), table), HOUSE)
        .succeeded();
    assertEquals(List.of("loft"), column(out(), "site"));
    assertSameAs(
        index(out()).get(0),
        "coverage --storey 1 --transmitter-height 2 --transmitter 4.5,3" + flags,
        HOUSE);
  }

  @Test
  void aTablesHeightsCountFromTheChosenStorey() throws IOException {
    Path table = Files.writeString(folder.resolve("sites.csv"), "x,y,z\n4.5,3,2\n");
    sweep("--vary storey=0,1 --pixel 1 --rays 2000 --sites", table, HOUSE).succeeded();
    assertEquals(List.of("0", "1"), column(out(), "site-storey"));
    assertEquals(List.of("2", "2"), column(out(), "site-height"));
    Files.writeString(table, "x,y,storey\n4.5,3,0\n");
    sweep("--storey 1 --sites", table, HOUSE).failed(2, "gives each site's storey");
  }

  @Test
  void aTablesCodePageCanBeNamed() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("sites.csv"), "id,x,y\nзал,2,2\n", Charset.forName("koi8-r"));
    sweep("--pixel 1 --encoding koi8-r --sites", table, Cli.OFFICE).succeeded();
    assertEquals(List.of("зал"), column(out(), "site"));
  }

  @Test
  void aFlatPlanTakesATableOfAccessPoints() throws IOException {
    Path table =
        Files.writeString(folder.resolve("sites.csv"), "id,x,y,z,storey,channel\nap,2,2,2.5,0,6\n");
    assertContains(
        sweep("--pixel 0.5 --sites", table, Cli.OFFICE).succeeded().err(),
        "ignored the columns \"channel\"");
    assertEquals(List.of("2.5"), column(out(), "site-height"));
  }

  @Test
  void aMaterialVariesAsIfItsSceneSaidSo() throws IOException {
    String flags = " --pixel 0.5 --rays 360";
    Path slab = ROOT.resolve("examples/slab.json");
    sweep("--vary board.permittivity=4,6" + flags, Cli.OFFICE, slab).succeeded();
    Path edited =
        Files.writeString(
            folder.resolve("edited.json"),
            Files.readString(Path.of(Cli.OFFICE)).replace("2.73", "6"));
    assertSameAs(index(out()).get(1), "coverage" + flags, edited);
    assertContains(column(out(), "message").get(2), "slab.json has no \"board\"");
  }

  @Test
  void theIndexGivesTheLevelsOfFreeSpace() throws IOException {
    Path scene =
        Files.writeString(
            folder.resolve("free.json"),
            "{\"region\": [99.5, -0.5, 100.5, 0.5], \"transmitters\": [{\"position\": [0, 0]}]}");
    sweep("--vary frequency=3GHz --vary power=0,10", scene).succeeded();
    // Friis at 100 m and a wavelength of 0.1 m: 20 log10(4000 pi) = 81.98 dB.
    assertEquals(-71.99, Double.parseDouble(column(out(), "median-power-dbm").get(1)), 0.05);
    sweep("--job run --vary frequency=3GHz --pixel 0.1", scene).succeeded();
    // A line source has the power 1 / (8 pi k r).
    assertEquals(-51.99, Double.parseDouble(column(out(), "median-level-db").get(0)), 0.05);
  }

  @Test
  void picturesAndRastersAreAddedOnRequest() throws IOException {
    sweep("--pixel 0.5 --pictures --rasters", Cli.OFFICE).succeeded();
    assertTrue(
        ResultFolder.filesIn(results(out()).get(0))
            .containsAll(List.of("best-power.png", "walls.npy", "source.npy")));
  }

  @Test
  void badJobsAreRecordedAndTheOthersGoOn() throws IOException {
    Path sites = Files.writeString(folder.resolve("sites.csv"), "x,y\n5,0.5\n2,2\n");
    Path broken = Files.writeString(folder.resolve("broken.json"), "{\"walls\": [");
    sweep("--pixel 0.5 --sites", sites, broken, Cli.OFFICE)
        .failed(1, "failed: " + broken, "job 2 failed");
    assertEquals(List.of("failed", "failed", "failed", "done"), column(out(), "status"));
    assertContains(column(out(), "message").get(0), broken + ":1:");
    assertContains(column(out(), "message").get(2), Cli.OFFICE + ": --transmitter", "(5, 0.5)");
    assertEquals(1, results(out()).size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--job fdtd | --job: unknown value",
        "--job run --power 3 | --power: this is only for --job coverage",
        "--pixel 1 --vary pixel=1,2 | given twice",
        "--vary bord.loss=3 | did you mean \"board\"?",
        "--vary board.loss=3 --vary board.permittivity=4 | would undo board.loss",
        "--vary board.material=brick --vary brick.loss=3 | while it is varied itself",
        "--sites 0 | --sites: must be from 1",
        "--sites none.csv | none.csv: no such file",
        "--sites 2 --transmitter 1,1 | not both",
        "--sites 90000000 --vary pixel=1,2 | too many jobs",
        "--sites 50000000 --job run | would not fit",
        "--device nonesuch | no OpenCL device matches",
        "--conf a=b | --conf needs Spark",
        "--master local | wallray-spark.jar"
      })
  void aBadRequestWritesNothing(String words, String message) {
    sweep(words, Cli.OFFICE).failed(2, message);
    assertFalse(Files.exists(out()));
  }

  @Test
  void aDryRunWritesNothing() {
    // 2000 x 1600 pixels of 8 bytes, ten times.
    assertContains(
        sweep("--job run --sites 10 --dry-run", Cli.OFFICE).succeeded().out(), "about 256 MB");
    assertContains(
        sweep("--dry-run --vary storey=0,9", HOUSE, "none.json").succeeded().err(),
        "will fail: none.json: no such file",
        "there is no storey 9");
    assertFalse(Files.exists(out()));
  }

  @Test
  void allDevicesShareTheJobs() throws Exception {
    Cli.needs(Files.exists(Path.of("/etc/OpenCL/vendors/pocl.icd")), "PoCL");
    Cli.spawn(
            Map.of("OCL_ICD_VENDORS", "pocl.icd", "POCL_DEVICES", "pthread basic"),
            "sweep",
            Cli.OFFICE,
            "--sites",
            6,
            "--pixel",
            0.5,
            "--out",
            out())
        .succeeded();
    assertEquals(2, column(out(), "solved-by").stream().distinct().count());
  }
}
