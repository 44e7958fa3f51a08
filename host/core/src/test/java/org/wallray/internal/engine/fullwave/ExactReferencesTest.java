package org.wallray.internal.engine.fullwave;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.shared;
import static org.wallray.testing.Scenes.values;
import static org.wallray.testing.Scenes.with;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.io.format.Npy;
import org.wallray.internal.io.scene.SceneReader;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.model.scene.Options;
import org.wallray.internal.model.scene.Scene;
import org.wallray.testing.FullWave;

/**
 * Whole plans against NGSolve's fields on 5 cm pixels; resources/exact/README.md has their source.
 */
class ExactReferencesTest {
  private static final Path EXACT = ROOT.resolve("host/core/src/test/resources/exact");

  /** Pixels a side of the 0.25 m cells over which errors are taken. */
  private static final int CELL = 5;

  @ParameterizedTest
  @CsvSource({
    "examples/office.json, electric, office",
    "examples/paper.json, electric, paper",
    "host/core/src/test/resources/exact/turned.json, electric, turned",
    "host/core/src/test/resources/exact/turned.json, magnetic, turned-magnetic",
    "host/core/src/test/resources/exact/glazed.json, electric, glazed",
    "host/core/src/test/resources/exact/corridor.json, electric, corridor"
  })
  void ourPlans(String file, String polarization, String name) throws IOException {
    // In Java the corridor needs more than the tests' heap.
    FullWave solver = name.equals("corridor") ? FullWave.OPENCL : FullWave.quickest();
    check(
        solver,
        with(SceneReader.read(ROOT.resolve(file), Options.NONE), "polarization=" + polarization),
        EXACT.resolve(name + "-exact.npy"));
  }

  @Test
  void aRealApartment() throws IOException {
    check(
        FullWave.quickest(),
        SceneReader.read(shared("plans/apartment.json"), Options.NONE),
        shared("reference/apartment-exact.npy"));
  }

  private static void check(FullWave solver, Scene plan, Path reference) throws IOException {
    Scene scene = with(plan, "pixel=0.05");
    WaveField solved = solver.field(scene);
    float[] field = values(FullWave.draw(solved, scene));
    FloatBuffer exact =
        ByteBuffer.wrap(Files.readAllBytes(reference))
            .position(Npy.HEADER_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();
    assertEquals(exact.remaining(), field.length);
    DoubleStream.Builder complex = DoubleStream.builder();
    DoubleStream.Builder level = DoubleStream.builder();
    int columns = scene.grid().nx();
    for (int row = 0; row + CELL <= scene.grid().ny(); row += CELL) {
      for (int column = 0; column + CELL <= columns; column += CELL) {
        int air = 0;
        double power = 0;
        double found = 0;
        double difference = 0;
        for (int i = 0; i < CELL * CELL; i++) {
          int at = 2 * ((row + i / CELL) * columns + column + i % CELL);
          if (!Float.isNaN(exact.get(at))) {
            Complex expected = new Complex(exact.get(at), exact.get(at + 1));
            Complex value =
                Float.isNaN(field[at]) ? Complex.ZERO : new Complex(field[at], field[at + 1]);
            air++;
            power += expected.norm();
            found += value.norm();
            difference += value.minus(expected).norm();
          }
        }
        if (2 * air > CELL * CELL) {
          complex.add(Math.sqrt(difference / power));
          level.add(Decibels.ofPower(found / power));
        }
      }
    }
    Statistics errors = Statistics.of(complex.build().toArray());
    Statistics levels = Statistics.of(level.build().toArray());
    assertTrue(
        errors.p90() <= 0.02 && errors.p99() <= 0.1 && levels.p90() <= 0.1, errors + " " + levels);
    assertTrue(errors.p90() < 2 * solved.accuracy().error(), errors + " " + solved.accuracy());
  }
}
