package org.wallray.internal.engine.opencl.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.wallray.testing.Scenes.assertContains;

import org.junit.jupiter.api.Test;
import org.wallray.testing.Solvers;

class SignatureTest {
  @Test
  void parametersAreFoundByNameAndTypeThroughMacros() {
    Signature signature =
        new Signature(
            "#define GRID int columns, \\\n  global float *u\nkernel void step(int first, GRID,\n float gain) {}",
            "step");
    assertEquals(2, signature.indexOf(Signature.BUFFER, "u"));
    assertEquals(3, signature.indexOf("float", "gain"));
    assertThrows(IllegalStateException.class, () -> signature.indexOf("int", "gain"));
    assertThrows(IllegalStateException.class, () -> signature.indexOf("int", "rows"));
  }

  @Test
  void aLaunchNamesTheParameterThatWasLeftOut() {
    try (Context context = new Context(Solvers.device())) {
      Program program =
          new Program(
              context, "kernel void fill(int first, int count, global int* out, int value) {}", "");
      Kernel kernel = program.kernel("fill").with("out", context.buffer());
      assertContains(
          assertThrows(IllegalStateException.class, () -> kernel.runAll(1)).getMessage(),
          "fill",
          "value");
      program.release();
    }
  }
}
