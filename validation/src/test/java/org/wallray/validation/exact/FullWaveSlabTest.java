package org.wallray.validation.exact;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.wallray.internal.math.Complex;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.value.Text;
import org.wallray.option.Polarization;
import org.wallray.testing.FullWave;

/** The full-wave field behind an endless wall, against the integral over plane waves. */
class FullWaveSlabTest {
  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  /** Walls have one to three layers, each from a hundredth of a wavelength to a whole one thick. */
  @ParameterizedTest
  @MethodSource("seeds")
  void oneWall(int seed) {
    Random random = new Random(7919L * seed + 1);
    double wavelength = Math.pow(10, -2 * random.nextDouble());
    Polarization polarization = seed % 2 == 0 ? Polarization.ELECTRIC : Polarization.MAGNETIC;
    List<ExactSlab.SlabLayer> sheets = new ArrayList<>();
    List<String> materials = new ArrayList<>();
    List<String> layers = new ArrayList<>();
    double thickness = 0;
    for (int i = 0; i <= seed % 3; i++) {
      Complex eps = new Complex(2 + 5 * random.nextDouble(), 0.02 + 0.6 * random.nextDouble());
      double own = wavelength * Math.pow(10, -2 * random.nextDouble());
      sheets.add(new ExactSlab.SlabLayer(eps, own));
      materials.add("'m" + i + "': {'permittivity': [" + eps.re() + ", " + eps.im() + "]}");
      // Seen along +x, layers run from the far side to the source's.
      layers.add(0, "{'material': 'm" + i + "', 'thickness': " + own + "}");
      thickness += own;
    }
    double gap = wavelength * Math.pow(10, 0.5 - 2 * random.nextDouble());
    double x = wavelength * (6 * random.nextDouble() - 3);
    Scene scene =
        parse(
            Text.format(
                "{'frequency': %s, 'pixel': %s, 'region': {'min': [%s, %s], 'max': [%s, %s]}, 'solver': {'polarization': '%s', 'wall-model': 'slab'}, 'materials': {%s},"
                    + " 'transmitters': [{'position': [%s, %s]}], 'walls': [{'from': [%s, 0], 'to': [%s, 0], 'layers': %s}]}",
                Scene.SPEED_OF_LIGHT / wavelength,
                wavelength,
                -6 * wavelength,
                thickness / 2,
                6 * wavelength,
                thickness / 2 + 5 * wavelength,
                Text.label(polarization),
                String.join(", ", materials),
                x,
                -thickness / 2 - gap,
                -2000 * wavelength,
                2000 * wavelength,
                layers));
    ExactSlab exact = new ExactSlab(2 * Math.PI / wavelength, polarization, sheets);
    double face = thickness / 2;
    double error =
        FullWave.error(
            FullWave.quickest().solve(scene),
            point -> exact.field(gap + point.y() - face, point.x() - x));
    assertTrue(error < 0.01, () -> "the RMS error is " + error);
  }
}
