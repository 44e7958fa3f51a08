package org.wallray.internal.io.scene;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.parse;
import static org.wallray.testing.Scenes.refusal;
import static org.wallray.testing.Scenes.sceneOf;
import static org.wallray.testing.Scenes.wall;
import static org.wallray.testing.Scenes.with;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Method;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.option.Polarization;
import org.wallray.option.WallModel;
import org.wallray.testing.OnEveryEngine;
import org.wallray.testing.Solvers;

class SceneReaderTest {
  private static final String WALL = "'from': [0, 0], 'to': [1, 0]";

  @TempDir Path folder;

  static Stream<Arguments> mistakes() {
    return Stream.of(
        Arguments.of("'wals': []", "wals: unknown key \"wals\"; did you mean \"walls\"?"),
        Arguments.of(
            "'walls': [{" + WALL + ", 'thickness': 0.1, 'material': 'concret'}]",
            "walls[0].material: unknown material \"concret\"; did you mean \"concrete\"?"),
        Arguments.of(
            "'walls': [{" + WALL + ", 'thickness': -1, 'material': 'wood'}]",
            "walls[0].thickness: must be from"),
        Arguments.of(
            "'walls': [{" + WALL + ", 'thickness': 200, 'material': 'wood'}]",
            "Thickness is in metres"),
        Arguments.of(
            "'walls': [{" + WALL + ", 'material': 'wood'}]",
            "walls[0]: the key \"thickness\" is missing"),
        Arguments.of(
            "'walls': [{'polygon': [[0, 0], [1, 1]], 'material': 'wood'}]", "at least 3 points"),
        Arguments.of(
            "'walls': [{" + WALL + ", 'path': [], 'material': 'wood'}]", "does not go with"),
        Arguments.of(
            "'materials': {'m': {'permittivity': [0.5, 0]}}",
            "materials.m.permittivity[0]: must be from 1"),
        Arguments.of("'materials': {'m': {'permittivity': [2, -1]}}", "loss is positive"),
        Arguments.of("'materials': {'m': {'permittivity': [2, 1], 'conductivity': 1}}", "not both"),
        Arguments.of(
            "'transmitters': [{'position': [1, 2, 3]}]",
            "transmitters[0].position: expected a point"),
        Arguments.of("'transmitters': [{'position': [1, 1e999]}]", "expected a number"),
        Arguments.of("'region': {'min': [1, 1], 'max': [0, 2]}", "region: the second corner"),
        Arguments.of("'pixel': 0", "pixel: must be from"),
        Arguments.of("'pixel': 1, 'Pixel': 2", "given twice"),
        Arguments.of("'solver': {'rays': 1e12}", "solver.rays: must be from"),
        Arguments.of("'solver': {'wall_model': 'slap'}", "did you mean \"slab\"?"),
        Arguments.of("'version': 5, 'future': true", "newer wallray"),
        Arguments.of("'name': " + "[".repeat(5000), "nested too deeply"),
        Arguments.of("'storeys': []", "at least one storey"),
        Arguments.of("'storeys': [{'height': 3}], 'walls': []", "storeys"),
        Arguments.of("'storeys': [{'height': 3, 'clutter': 'ofice'}]", "did you mean \"office\"?"),
        Arguments.of("'storeys': [{'height': 3, 'name': '1'}]", "cannot be a name"),
        Arguments.of(
            "'storeys': [{'height': 3}], 'transmitters': [{'position': [0, 0], 'storey': 1}]",
            "they count from 0 to 0"),
        Arguments.of(
            "'storeys': [{'height': 3}], 'transmitters': [{'position': [0, 0], 'height': 4}]",
            "not below the ceiling"),
        Arguments.of(
            "'storeys': [{'height': 3, 'walls': [{'from': [0, 0], 'to': [1, 0], 'thickness': 0.1, 'material': 'wood', 'bottom': 4}]}]",
            "count from the storey's own floor"),
        Arguments.of("'walls': [", "not valid JSON"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistakeNamesTheFileThePlaceAndTheCause(String members, String message) {
    assertContains(refusal(() -> sceneOf("\n" + members)), "test.json:2:", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2.4 GHz|2.4e9",
        "2400mhz|2.4e9",
        "2.4e9|2.4e9",
        "2,4 GHz|2.4e9",
        "868000 kHz|868e6",
        "5.18GHz|5.18e9"
      })
  void aFrequencyMayHaveAUnit(String text, double hertz) {
    assertEquals(hertz, parse("{'frequency': '" + text + "'}").frequency());
  }

  @Test
  void aTinyFrequencyAsksWhetherGigahertzWereMeant() {
    assertContains(refusal(() -> parse("{'frequency': 2.4}")), "did you mean \"2.4 GHz\"?");
    assertContains(refusal(() -> parse("{'frequency': 2400}")), "did you mean \"2400 MHz\"?");
  }

  @Test
  void aSourceInsideAWallIsRefusedWithItsPlace() {
    Scene scene =
        sceneOf(
            "'walls': [{"
                + WALL
                + ", 'thickness': 0.2, 'material': 'wood'}],\n'transmitters': [{'name': 'ap', 'position': [0.5, 0.05]}]");
    assertContains(
        refusal(() -> RayLauncher.field(scene, Geometry.of(scene))),
        "test.json:2:",
        "transmitters[0].position",
        "\"ap\"",
        "inside a wall");
  }

  @Test
  void materialsFollowTheirFormulae() {
    Complex concrete = ItuMaterial.named("Concrete").permittivity(2.4e9);
    assertEquals(5.24, concrete.re(), 1e-12);
    assertEquals(17.98 * 0.0462 * Math.pow(2.4, 0.7822) / 2.4, concrete.im(), 3e-4);
    assertEquals(5.17, ItuMaterial.named("concrete").permittivity(140e9).re(), 1e-12);
    Scene scene =
        sceneOf(
            "'materials': {'m': {'permittivity': 3, 'conductivity': 0.1}}, 'walls': [{"
                + WALL
                + ", 'thickness': 0.1, 'material': 'M'}]");
    assertEquals(17.98 * 0.1 / 2.4, scene.materials().get(0).permittivity(2.4e9).im(), 3e-4);
  }

  @OnEveryEngine
  void anItuMaterialOutsideItsRangeGivesAResultAndAWarning(Solvers solver) {
    assertEquals(List.of(), wall("concrete", 0.2).warnings());
    Scene scene = wall("concrete", 0.2, "frequency=900 MHz");
    assertContains(scene.warnings().get(0), "concrete", "1 to 100 GHz", "900 MHz");
    assertTrue(solver.at(scene, 0, 2).abs() > 1e-3);
  }

  @Test
  void regionAndPixelHaveDefaults() {
    Scene scene =
        sceneOf(
            "'walls': [{'from': [0, 0], 'to': [10, 0], 'thickness': 0.2, 'material': 'wood'}], 'transmitters': [{'position': [3, 4]}]");
    assertEquals(0.005, scene.grid().pixel());
    assertEquals(new Box(-1, -1, 11, 5), scene.region());
  }

  @Test
  void flagsRetuneAndAddTransmitters() {
    Scene scene =
        sceneOf("'transmitters': [{'name': 'tx2', 'position': [0, 0], 'frequency': 5e9}]");
    assertContains(refusal(scene::coherentTransmitters), "one frequency");
    Scene changed =
        scene
            .with(Setting.FREQUENCY, 3e9)
            .withTransmittersAt(List.of(Vec.ZERO, new Vec(1, 1)), "flag");
    assertEquals(
        List.of("tx2", "tx3"),
        changed.coherentTransmitters().stream().map(Transmitter::name).toList());
  }

  @Test
  void flagsBeatTheSolverBlock() {
    Scene scene = sceneOf("'solver': {'wallModel': 'rho', 'max-interactions': 2, 'rays': 720}");
    assertEquals(
        new Method(WallModel.RHO, Polarization.ELECTRIC, 3, 720, false, 0),
        Method.of(with(scene, "max-interactions=3")));
    assertEquals(WallModel.SLAB, Method.of(with(scene, "accurate=true")).wallModel());
  }

  @Test
  void aLargeSceneGetsTubesNarrowerThanTheSampleCircle() {
    assertEquals(36_000, Method.of(example("paper")).rays());
    Scene scene = example("paper", "frequency=60 GHz");
    assertTrue(
        2 * Math.PI / Method.of(scene).rays() * 20 * Math.sqrt(2) <= 0.28 * scene.wavelength());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-8, false",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void aFileAsPeopleSaveItReadsTheSame(String encoding, boolean marked) throws IOException {
    String text =
        "// plan\r\n{\"Name\": \"Büro\", \"FREQUENCY\": \"2.4 GHz\", /* one wall */\r\n \"Walls\": [{\"From\": [0, 0], \"To\": [1, .5,], \"Thickness\": 0.1, \"Material\": \"Wood\",},],}\r\n";
    Path file =
        Files.write(
            folder.resolve("a plan.json"),
            ((marked ? "\ufeff" : "") + text).getBytes(Charset.forName(encoding)));
    Scene scene = SceneReader.read(file, Options.NONE);
    assertEquals("Büro", scene.name());
    assertEquals(
        List.of(Wall.Run.straight(Vec.ZERO, new Vec(1, 0.5), 0.1, ItuMaterial.named("wood"))),
        scene.walls());
  }

  @Test
  void aWrittenSceneReadsBackTheSame() {
    Scene scene =
        sceneOf(
            "'name': 'a \\'b\\'', 'pixel': 0.01, 'region': [0, 0, 1, 2], 'solver': {'accurate': true, 'prune': 20},"
                + "'materials': {'a': {'permittivity': [2, 0.1]}, 'b': {'permittivity': 3, 'conductivity': 0.2}},"
                + "'transmitters': [{'name': 'x', 'position': [1, 2], 'phase': 30, 'power': 5, 'antenna': 'dipole', 'channel': 6}],"
                + "'walls': [{'polygon': [[0, 0], [4, 0], [0, 4]], 'holes': [[[1, 1], [2, 1], [1, 2]]], 'material': 'a'},"
                + "{'path': [[0, 0], [1, 0], [1, 1]], 'layers': [{'material': 'b', 'thickness': 0.1}, {'material': 'air', 'thickness': 0.2}]}]");
    Scene back =
        SceneReader.read(
            Json.parse(SceneWriter.toJson(scene, folder).toString(), "back"),
            folder.resolve("back"),
            Options.NONE);
    assertEquals(scene.name(), back.name());
    assertEquals(scene.walls(), back.walls());
    assertEquals(scene.grid(), back.grid());
    assertEquals(Method.of(scene), Method.of(back));
    assertEquals(
        scene.transmitters().get(0).movedTo(Vec.ZERO, ""),
        back.transmitters().get(0).movedTo(Vec.ZERO, ""));
  }

  @Test
  void anAngleMayHaveWholeTurns() {
    Transmitter turned =
        sceneOf("'transmitters': [{'position': [0, 0], 'phase': 945, 'azimuth': -450}]")
            .transmitters()
            .get(0);
    assertEquals(
        List.of(225.0, -90.0), List.of(turned.phaseDegrees(), turned.radio().azimuthDegrees()));
  }
}
