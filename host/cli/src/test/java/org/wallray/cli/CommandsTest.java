package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertClose;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.freeSpace;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.result.StoredResult;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Options;
import org.wallray.option.WallModel;
import org.wallray.testing.Solvers;

class CommandsTest {
  @TempDir Path folder;

  private Path solved(String name, Object... flags) {
    Path out = folder.resolve(name);
    Cli.run(
            Stream.concat(
                    Stream.of("run", Cli.OFFICE, "--pixel", "0.05", "--rays", "1440", "--out", out),
                    Stream.of(flags))
                .toArray())
        .succeeded();
    return out;
  }

  @ParameterizedTest
  @CsvSource({"java, auto", "opencl, atomic", "opencl, tiled"})
  void rowsColumnsAndCoordinatesAgreeInEveryOutput(String engine, String accumulate)
      throws IOException {
    if (engine.equals("opencl")) {
      Solvers.device();
    }
    Path scene =
        Files.writeString(
            folder.resolve("a scene.json"),
            "{\"frequency\": 2.4e9, \"transmitters\": [{\"position\": [0.5, 2.9]}]}");
    Path out = folder.resolve("out");
    Cli.run(
            "run",
            scene,
            "--region",
            "1,2,1.5,2.7",
            "--pixel",
            "0.1",
            "--engine",
            engine,
            "--accumulate",
            accumulate,
            "--out",
            out)
        .succeeded();

    byte[] npy = Files.readAllBytes(out.resolve("field.npy"));
    assertContains(
        new String(npy, 0, 128, StandardCharsets.ISO_8859_1),
        "\u0093NUMPY\1\0",
        "'descr': '<c8', 'fortran_order': False, 'shape': (7, 5)");
    FloatBuffer values =
        ByteBuffer.wrap(npy, 128, 8 * 35).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    for (int i = 0; i < 35; i++) {
      assertClose(
          freeSpace(Math.hypot(1.05 + 0.1 * (i % 5) - 0.5, 2.05 + 0.1 * Math.floorDiv(i, 5) - 2.9)),
          new Complex(values.get(), values.get()),
          0.01,
          i);
    }
    Json record = Json.read(out.resolve("run.json"));
    assertEquals(
        List.of("5", "7", "35", engine),
        Stream.of(
                record.get("grid").get("nx"),
                record.get("grid").get("ny"),
                record.get("counts").get("contributions"),
                record.get("settings").get("engine"))
            .map(Json::text)
            .toList());
    assertEquals(
        record.get("seconds").get("total").number(),
        Stream.of("setup", "solve", "write")
            .mapToDouble(key -> record.get("seconds").get(key).number())
            .sum(),
        1e-4);
    // The source is beyond the top left corner, so the picture is brightest there.
    BufferedImage map = ImageIO.read(out.resolve("map.png").toFile());
    IntUnaryOperator green = rgb -> rgb >> 8 & 0xff;
    assertTrue(green.applyAsInt(map.getRGB(150, 100)) > green.applyAsInt(map.getRGB(750, 100)));
    assertTrue(green.applyAsInt(map.getRGB(150, 100)) > green.applyAsInt(map.getRGB(150, 1000)));
  }

  @Test
  void badUsageExitsWithTwoAndNamesTheFlag() {
    Cli.run().failed(2, "Usage");
    Cli.run("rnu").failed(2, "run");
    Cli.run("run", "absent.json").failed(2, "absent.json: no such file");
    Cli.run("run", Cli.OFFICE, "--pixl", "1").failed(2, "--pixel");
    Cli.run("run", Cli.OFFICE, "--frequency", "2.4").failed(2, "--frequency", "2.4 GHz");
    Cli.run("run", Cli.OFFICE, "--wall-model", "slap").failed(2, "--wall-model", "slab");
    Cli.run("run", Cli.OFFICE, "--transmitter", "0.5,4", "--out", folder.resolve("x"))
        .failed(2, "inside a wall");
    Cli.run("run", Cli.OFFICE, "--pixel", "1e-6", "--out", folder.resolve("x"))
        .failed(2, "limit", "--pixel");
    Cli.run("run", Cli.OFFICE, "--device", "no such", "--out", folder.resolve("x"))
        .failed(2, "--device");
    assertFalse(Files.exists(folder.resolve("x")));
    assertContains(Cli.run("run", "absent.json", "--verbose").err(), "\tat ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "view",
        "import",
        "coverage",
        "probe",
        "calibrate",
        "fdtd",
        "compare",
        "profile",
        "validate",
        "bench"
      })
  void everyCommandHasHelpWithAnExampleAndCompletion(String command) {
    assertContains(Cli.run(command, "--help").succeeded().out(), "  wallray " + command);
    assertContains(Cli.run("completion").succeeded().out(), "_picocli_wallray_" + command);
  }

  @Test
  void compareAndProfileSeeATransmitterTwiceAsStrong() throws IOException {
    Path doubled =
        Files.writeString(
            folder.resolve("doubled.json"),
            Files.readString(Path.of(Cli.OFFICE)).replace("\"name\": \"tx\"", "\"amplitude\": 2"));
    Path weak = solved("weak");
    Path strong = folder.resolve("=strong");
    Cli.run(
            "run",
            doubled,
            "--pixel",
            "0.05",
            "--rays",
            "1440",
            "--region",
            "1,1,9,7",
            "--out",
            strong)
        .succeeded();
    Cli.run("compare", strong, weak, "--out", folder.resolve("c")).succeeded();
    Json record = Json.read(folder.resolve("c/compare.json"));
    assertEquals(6.02, record.get("local-mean-db").get("bias").number(), 0.01);
    assertEquals(6.02, record.get("pixel-db").get("p90").number(), 0.01);

    Cli.run("profile", strong, weak, "--line", "1,2,4,2", "--out", folder.resolve("p")).succeeded();
    List<String> rows = Files.readAllLines(folder.resolve("p/profile.csv"));
    assertContains(rows.get(0), "distance,x,y,\"'=strong");
    assertEquals(61, rows.size());
    String[] cells = rows.get(11).split(",", -1);
    assertEquals(List.of("0.525", "1.525", "2"), List.of(cells).subList(0, 3));
    assertEquals(6.02, Double.parseDouble(cells[3]) - Double.parseDouble(cells[4]), 0.01);
    Cli.run("profile", weak, "--line", "20,2,24,2").failed(2, "outside");
    Cli.run("compare", weak, folder).failed(2, "no run.json");
  }

  @Test
  void fdtdWritesAResultLikeRuns() throws IOException {
    Path scene =
        Files.writeString(
            folder.resolve("free.json"),
            "{\"frequency\": 2.4e9, \"region\": [0, 0, 0.4, 0.3], \"transmitters\": [{\"position\": [0, 0]}]}");
    assertContains(
        Cli.run("fdtd", scene, "--out", folder.resolve("f")).succeeded().out(), "Settled");
    try (StoredResult result = new StoredResult(folder.resolve("f"))) {
      assertClose(freeSpace(Math.hypot(0.3025, 0.2025)), result.at(40, 60), 0.02, "fdtd");
    }
  }

  @Test
  void theTutorialRunsFromDrawingToCalibration() throws IOException {
    String scene = folder.resolve("clinic.json").toString();
    Cli.importClinic("clinic-access-points.csv", scene);
    assertEquals(
        WallModel.SLAB, Method.of(SceneReader.read(Path.of(scene), Options.NONE)).wallModel());
    assertContains(
        Cli.run("coverage", scene, "--out", folder.resolve("out")).succeeded().out(),
        "of the area gets -67 dBm");
    assertContains(
        Cli.run("probe", scene, "--at", "16,8", "--out", folder.resolve("out")).succeeded().out(),
        "RMS delay spread");
    Cli.run(
            "calibrate",
            scene,
            ROOT.resolve("examples/clinic-survey.csv"),
            "--out",
            folder.resolve("out"))
        .succeeded();
    // The survey was simulated 4 dB below and 2 dB above the powers of the table.
    List<Json> offsets = Json.read(folder.resolve("out/calibrate.json")).get("offsets-db").items();
    assertArrayEquals(
        new double[] {-4, 2},
        offsets.stream().mapToDouble(offset -> offset.get("offset").number()).toArray(),
        1);
    for (String file :
        List.of(
            "power-1.npy",
            "best-server.png",
            "sinr.npy",
            "paths.csv",
            "rays-0.png",
            "delays-0.png",
            "scene.json")) {
      assertTrue(Files.size(folder.resolve("out").resolve(file)) > 500, file);
    }
  }

  @Test
  void namesNeverChooseAFileOrBecomeAFormula() throws IOException {
    Path scene =
        Files.writeString(
            folder.resolve("s.json"),
            "{\"frequency\": 2.4e9, \"transmitters\": [{\"name\": \"../../x\", \"position\": [0, 0]}, {\"name\": \"=SUM(1)\", \"position\": [1, 0]}]}");
    Cli.run("coverage", scene, "--out", folder.resolve("a/b/out")).succeeded();
    assertContains(
        Files.readString(folder.resolve("a/b/out/transmitters.csv")),
        "0,../../x,power-0.npy",
        "1,'=SUM(1),power-1.npy");
  }

  @Test
  void validateMeetsEveryLimitInOneSelfContainedPage() throws IOException {
    Solvers.device();
    assertContains(
        Cli.run("validate", "--out", folder).succeeded().err(), "stored results of Meep");
    String page = Files.readString(folder.resolve("report.html"));
    assertContains(
        page,
        "Every limit is met",
        "figure 3",
        "figure 4a",
        "figure 4b",
        "reconstructed",
        "tiled against Java");
    assertContains(Files.readString(folder.resolve("exact.csv")), "paper,rho,", "office,accurate,");
    assertEquals(10, page.split("src=\"data:image/png", -1).length - 1);
    assertEquals(73, Files.readAllLines(folder.resolve("line1-nmax.csv")).size());
  }
}
