package org.wallray.internal.engine.opencl.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class NameplateTest {
  private static final Nameplate CUDA =
      new Nameplate("NVIDIA CUDA", "NVIDIA GeForce GTX 1660 Ti", true);
  private static final Nameplate LAYERED =
      new Nameplate("OpenCLOn12", "NVIDIA GeForce GTX 1660 Ti", true);
  private static final Nameplate SOFTWARE =
      new Nameplate("OpenCLOn12", "Microsoft Basic Render Driver", true);

  private static List<Nameplate> usedUnasked(Nameplate... devices) {
    List<Nameplate> all = List.of(devices);
    return all.stream().filter(device -> device.caveat(all).isEmpty()).toList();
  }

  @Test
  void aGpuThatWindowsListsTwiceIsUsedThroughItsOwnDriver() {
    assertEquals(List.of(CUDA), usedUnasked(LAYERED, SOFTWARE, CUDA));
    assertEquals(List.of(LAYERED), usedUnasked(LAYERED, SOFTWARE));
    assertFalse(SOFTWARE.isGpu());
  }

  @Test
  void applesEventTimesAreNotBelieved() {
    assertFalse(new Nameplate("Apple", "Apple M1", true).hasEventTimes());
    assertTrue(CUDA.hasEventTimes());
  }
}
