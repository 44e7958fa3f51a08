package org.wallray.internal.engine.fullwave;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.refusal;
import static org.wallray.testing.Scenes.values;

import org.junit.jupiter.api.Test;
import org.wallray.internal.engine.HostMemory;
import org.wallray.internal.engine.fullwave.algebra.Algebra;
import org.wallray.internal.engine.fullwave.algebra.OpenClAlgebra;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.scene.Scene;
import org.wallray.testing.FullWave;
import org.wallray.testing.Solvers;

/** Full wave on stand-ins for GPUs whose memory is not all theirs. */
class DeviceMemoryTest {
  private static final Scene OFFICE = example("office", "frequency=8e8", "pixel=0.1");

  private static Algebra on(boolean isIntegrated, long freeBytes) {
    Device gpu = Solvers.device().standingInFor(new Device.StandIn(46, isIntegrated, freeBytes));
    return new OpenClAlgebra(
        gpu, Tuning.of(gpu).with(Tunable.BUFFER_BYTES, 1 << 20), Long.MAX_VALUE);
  }

  private record Solved(long bytes, MemoryField map) {}

  private static Solved solvedWith(long freeBytes) {
    try (FullWaveSolver solver = new FullWaveSolver(on(false, freeBytes))) {
      WaveField field = FullWave.field(solver, OFFICE);
      return new Solved(field.accuracy().bytes(), FullWave.draw(field, OFFICE));
    }
  }

  @Test
  void besideAnotherProgramTheFactorsMoveToTheHostOrThePlanIsRefused() {
    Solved alone = solvedWith(Long.MAX_VALUE);
    long needed = alone.bytes;
    assertArrayEquals(values(alone.map), values(solvedWith(needed / 2).map));
    assertContains(refusal(() -> solvedWith(needed / 20)), "square metres would fit");
  }

  @Test
  void anIntegratedGpuCountsTheHostsMemoryOnce() {
    try (Algebra integrated = on(true, Long.MAX_VALUE)) {
      // Its 80% of the memory, with 60% of the heap on top, would be more than 90%.
      assertTrue(integrated.memoryBytes() < 0.9 * (double) HostMemory.now().freeBytes());
    }
  }
}
