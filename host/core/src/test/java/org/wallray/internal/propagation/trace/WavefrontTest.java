package org.wallray.internal.propagation.trace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.K;

import org.junit.jupiter.api.Test;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Face;

class WavefrontTest {
  @Test
  void aLossyMediumNeverAddsGainWhicheverSideOfTheFaceTheAxisStarts() {
    Face face = new Face(0, new Vec(-1, 0), new Vec(1, 0), new Vec(0, 1), -1, 0);
    Vec down = new Vec(0, -1);
    for (double height : new double[] {0.1, -0.1}) {
      Wavefront wave =
          Wavefront.from(new Vec(0, height), down, down, down, Complex.ONE, Penumbra.NONE);
      assertEquals(
          height > 0 ? Math.exp(-0.2 * K * height) : 1,
          wave.advanced(face, new Complex(2, 0.2), K).gain().abs(),
          1e-12);
    }
  }
}
