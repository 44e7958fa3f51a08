package org.wallray.internal.engine.fullwave;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;
import static org.wallray.testing.Scenes.with;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.io.format.Npy;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Hankel;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.testing.FullWave;
import org.wallray.testing.Scenes;

/** Small scenes with one difficulty each, from resources/faults. */
class HardScenesTest {
  private static final Path FAULTS = Scenes.ROOT.resolve("host/core/src/test/resources/faults");
  private static final FullWave SOLVER = FullWave.quickest();

  /** Pixels a side of the cells over which errors are taken. */
  private static final int CELL = 4;

  private static Scene scene(String name, String... settings) {
    return with(SceneReader.read(FAULTS.resolve(name + ".json"), Options.NONE), settings);
  }

  /** Within 2% at the 90th percentile, and no further off than three times its estimate says. */
  private static void assertRight(FullWave solver, Scene scene, Function<Vec, Complex> exact) {
    WaveField solved = solver.field(scene);
    Field field = FullWave.draw(solved, scene);
    Grid grid = scene.grid();
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int row = 0; row + CELL <= grid.ny(); row += CELL) {
      for (int column = 0; column + CELL <= grid.nx(); column += CELL) {
        double error = 0;
        double power = 0;
        for (int i = 0; i < CELL * CELL; i++) {
          int x = column + i % CELL;
          int y = row + i / CELL;
          Complex found = field.at(y, x);
          Complex expected =
              Double.isNaN(found.re()) ? found : exact.apply(new Vec(grid.x(x), grid.y(y)));
          if (Double.isFinite(expected.re())) {
            error += found.minus(expected).norm();
            power += expected.norm();
          }
        }
        if (power > 0) {
          shares.add(Math.sqrt(error / power));
        }
      }
    }
    Statistics errors = Statistics.of(shares.build().toArray());
    String said = errors.p90() + " " + solved.accuracy();
    assertTrue(errors.p90() <= 0.02 && errors.p90() < 0.005 + 3 * solved.accuracy().error(), said);
    assertTrue(solved.accuracy().warning().isEmpty(), said);
  }

  private static Function<Vec, Complex> direct(Scene scene) {
    Vec source = scene.transmitters().get(0).position();
    return point -> Hankel.lineSource(scene.wavenumber() * point.distance(source));
  }

  @Test
  void theBorderAbsorbsWavesThatRunAlongIt() {
    assertRight(SOLVER, scene("border"), direct(scene("border")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,0,3,2", "-4,-4,7,6"})
  void theShadowOfAColumnIsThatOfItsSeries(String region) {
    Scene scene = scene("column", "region=" + region);
    assertRight(
        SOLVER,
        scene,
        new ConductingCylinder(scene.wavenumber(), new Vec(1.3, 1), 0.45, new Vec(0.7, 1))::field);
  }

  @ParameterizedTest
  @CsvSource({
    "cabinet, false",
    "foil-silent, false",
    "foil-silent, true",
    "foil-false-alarm, false",
    "foil-false-alarm, true"
  })
  void shadowsAndFoilsAreThoseOfNgSolve(String name, boolean inJava) throws IOException {
    Scene scene = scene(name);
    FloatBuffer exact =
        ByteBuffer.wrap(Files.readAllBytes(FAULTS.resolve(name + "-ngsolve.npy")))
            .position(Npy.HEADER_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();
    assertRight(
        inJava ? FullWave.JAVA : SOLVER,
        scene,
        point -> {
          int at = 2 * scene.grid().nearest(point);
          return new Complex(exact.get(at), exact.get(at + 1));
        });
  }

  /** A sheet of conductance σ t passes 1 / (1 + σ t Z₀ / 2) of a wave that meets it head on. */
  @ParameterizedTest
  @ValueSource(strings = {"electric", "magnetic"})
  void aThinFilmPassesWhatTheSlabFormulaSays(String polarization) {
    Scene scene = scene("film", "polarization=" + polarization);
    Vec behind = new Vec(2, 0);
    Complex share = FullWave.at(SOLVER.field(scene), behind).over(direct(scene).apply(behind));
    assertEquals(1 / (1 + 200 * 1e-5 * 376.73 / 2), share.re(), 0.007);
    assertEquals(0, share.im(), 0.007);
  }

  /** It is far thicker than its skin, and absorbs 4 / √(2 ε″) of the power. */
  @ParameterizedTest
  @ValueSource(strings = {"electric", "magnetic"})
  void aPoorConductorReflectsAsFresnelSays(String polarization) {
    Scene scene =
        Scenes.sceneOf(
            "'materials': {'poor': {'permittivity': [1, 1200]}}, 'walls': [{'from': [1.1, -500], 'to': [1.1, 500], 'thickness': 0.2, 'material': 'poor'}],"
                + " 'region': [-0.5, -0.5, 0.9, 0.5], 'transmitters': [{'position': [0, 0]}]",
            "polarization=" + polarization);
    Complex index = new Complex(1, 1200).sqrt();
    Complex admittance = polarization.equals("electric") ? index : Complex.ONE.over(index);
    double error =
        FullWave.error(
            SOLVER.solve(scene),
            point -> {
              Vec path = new Vec(2, 0).minus(point);
              Complex cosine = Complex.real(path.unit().x());
              Complex fresnel = cosine.minus(admittance).over(cosine.plus(admittance));
              return direct(scene)
                  .apply(point)
                  .plus(fresnel.times(Scenes.freeSpace(path.length())));
            });
    // A perfect conductor would be 2% off.
    assertEquals(0, error, 0.007);
  }

  @Test
  void sliversGiveTheSameFieldWhenTurned() {
    Scene scene = scene("sliver-blowup");
    Vec centre = scene.grid().bounds().centre();
    UnaryOperator<Vec> turn = point -> point.minus(centre).turned(Vec.atAngle(0.5));
    WaveField turned =
        SOLVER.field(with(Scenes.moved(scene, turn), "region=-0.11,-0.11,0.11,0.11"));
    assertRight(SOLVER, scene, point -> FullWave.at(turned, turn.apply(point)));
  }

  @Test
  void aRoomNearItsResonanceIsThatOfNgSolve() {
    assertEquals(-22.04, SOLVER.solve(scene("resonant-room")).at(60, 60).re(), 0.02 * 22.04);
  }

  /** The frequency is that of the metal room's mode with one half wave along each side. */
  @Test
  void aRoomAtItsResonanceIsRefusedForThat() {
    Scene room =
        Scenes.sceneOf(
            "'region': [0, 0, 4, 3], 'transmitters': [{'position': [1, 1]}], 'walls': [{'material': 'metal', 'thickness': 0.2, 'path': [[-0.1, -0.1], [4.1, -0.1], [4.1, 3.1], [-0.1, 3.1], [-0.1, -0.1]]}]",
            "frequency=" + Scene.SPEED_OF_LIGHT / 2 * Math.hypot(1 / 4.0, 1 / 3.0));
    assertContains(refusal(() -> SOLVER.field(room)), "test.json", "resonance", "loss");
  }

  /**
   * The box is small against the wavelength and its foil is thinner than its skin. So the field in
   * it is the current in the foil over the foil's conductance, and falls as that rises.
   */
  @Test
  void aFoilShieldsByItsConductance() throws IOException {
    String text = Files.readString(FAULTS.resolve("foil-vanishes.json"));
    Scene thin = scene("foil-vanishes");
    Complex inside = FullWave.at(SOLVER.field(thin), Vec.ZERO);
    Complex inThicker =
        FullWave.at(SOLVER.field(Scenes.parse(text.replace("1e-05", "2e-05"))), Vec.ZERO);
    assertEquals(2, inside.over(inThicker).abs(), 0.03);
    assertTrue(Decibels.ofPower(inside.over(direct(thin).apply(Vec.ZERO)).norm()) < -60);
  }

  @Test
  void theFieldIsRightUpToTheSource() {
    Scene scene = scene("near-source-1MHz");
    Scenes.assertClose(
        new Complex(1, 0.25),
        FullWave.at(SOLVER.field(scene), new Vec(3.15, 4.05)),
        0.001,
        "0.1 m");
    assertTrue(Double.isFinite(SOLVER.solve(scene).at(40, 30).re()));
  }
}
