package org.wallray.testing;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Assumptions;
import org.wallray.internal.analysis.compare.Agreement;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Hankel;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;

/** Short ways to write the scenes of tests, and to walk their maps. */
public final class Scenes {
  public static final Path ROOT = Path.of(System.getProperty("wallray.root"));

  /** The folder of the tests' own plans, tables and antenna. */
  public static final Path FLAT = ROOT.resolve("host/core/src/test/resources/flat");

  public static final double K = 2 * Math.PI * 2.4e9 / 299_792_458;

  /** About twice the worst that PoCL, Rusticl and Oclgrind give: 0.00037 and 0.0019, by tiled. */
  public static final double AGREEMENT_MEDIAN = 0.0008;

  private static final double AGREEMENT_P99 = 0.004;

  /** Visits a pixel's centre and value. */
  public interface PixelVisitor {
    void visit(Vec centre, Complex value);
  }

  private Scenes() {}

  /** A 2.4 GHz scene from the inside of its JSON object, with ' for ". */
  public static Scene sceneOf(String members, String... settings) {
    return with(parse("{'frequency': 2.4e9, " + members + "}"), settings);
  }

  public static Scene parse(String json) {
    return SceneReader.read(
        Json.parse(json.replace('\'', '"'), "test.json"), Path.of("test.json"), Options.NONE);
  }

  public static Scene example(String name, String... settings) {
    return with(
        SceneReader.read(ROOT.resolve("examples/" + name + ".json"), Options.NONE), settings);
  }

  /** One of the scenes that an earlier release got wrong. */
  public static Scene fault(String name, String... settings) {
    return with(
        SceneReader.read(FLAT.resolveSibling("faults").resolve(name + ".json"), Options.NONE),
        settings);
  }

  /** With settings such as "pixel=0.02". */
  public static Scene with(Scene scene, String... settings) {
    Options options = Options.NONE;
    for (String text : settings) {
      String[] parts = text.split("=", 2);
      options =
          options.parse(
              Setting.ALL.stream().filter(s -> s.name().equals(parts[0])).findFirst().orElseThrow(),
              parts[1]);
    }
    return scene.with(options);
  }

  /** A source at the origin, and an endless wall whose near face is at y = 1. */
  public static Scene wall(String material, double thickness, String... settings) {
    double y = 1 + thickness / 2;
    String definition =
        material.startsWith("[") ? "'materials': {'m': {'permittivity': " + material + "}}, " : "";
    return sceneOf(
        definition
            + "'transmitters': [{'position': [0, 0]}], 'walls': [{'from': [-60, "
            + y
            + "], 'to': [60, "
            + y
            + "], 'thickness': "
            + thickness
            + ", 'material': '"
            + (definition.isEmpty() ? material : "m")
            + "'}]",
        settings);
  }

  /** With every point of its walls and transmitters mapped. */
  public static Scene moved(Scene scene, UnaryOperator<Vec> map) {
    return scene
        .withWalls(scene.walls().stream().map(wall -> wall.moved(map)).toList())
        .withTransmittersAt(
            scene.transmitters().stream().map(t -> map.apply(t.position())).toList(), "test");
  }

  /**
   * A third-party file in the shared folder beside the checkout; skips the test if it is absent.
   */
  public static Path shared(String name) {
    Path file = ROOT.resolveSibling("shared").resolve(name);
    Assumptions.assumeTrue(Files.exists(file), "no ../shared folder with third-party files");
    return file;
  }

  public static Complex freeSpace(double distance) {
    return Hankel.lineSource(K * distance);
  }

  /** The far-field form that rays use; it is 1 / (8 k r) from {@link #freeSpace}. */
  public static Complex farField(double distance) {
    return Complex.polar(1 / Math.sqrt(8 * Math.PI * K * distance), K * distance + Math.PI / 4);
  }

  public static void forEachPixel(Field field, PixelVisitor visitor) {
    Grid grid = field.grid();
    for (int row = 0; row < grid.ny(); row++) {
      for (int column = 0; column < grid.nx(); column++) {
        visitor.visit(new Vec(grid.x(column), grid.y(row)), field.at(row, column));
      }
    }
  }

  public static float[] values(Field field) {
    Grid grid = field.grid();
    float[] all = new float[(int) (2 * grid.pixels())];
    float[] row = new float[2 * grid.nx()];
    for (int i = 0; i < grid.ny(); i++) {
      field.read(i, 0, grid.nx(), row);
      System.arraycopy(row, 0, all, i * row.length, row.length);
    }
    return all;
  }

  public static void assertClose(Complex expected, Complex actual, double share, Object where) {
    assertTrue(
        actual.minus(expected).abs() <= share * expected.abs(),
        () -> where + ": expected " + expected + ", found " + actual);
  }

  public static void assertAgrees(Field field, Field reference) {
    assertAgrees(field, reference, AGREEMENT_MEDIAN, AGREEMENT_P99);
  }

  /** The limits are shares of the reference's local RMS. */
  public static void assertAgrees(Field field, Field reference, double median, double p99) {
    Statistics errors = Agreement.of(field, reference);
    assertTrue(
        errors.count() > 0 && errors.median() <= median && errors.p99() <= p99, errors::toString);
  }

  /** The message of the input error that a step must end in. */
  public static String refusal(Runnable step) {
    return assertThrows(InputException.class, step::run).getMessage();
  }

  public static void assertContains(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> "expected <" + part + "> in <" + text + ">");
    }
  }
}
