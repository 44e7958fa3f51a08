package org.wallray.internal.engine.opencl.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class NameplateTest {
  private static final Nameplate CUDA =
      new Nameplate("NVIDIA CUDA", "NVIDIA GeForce GTX 1660 Ti", true, 0);
  private static final Nameplate LAYERED =
      new Nameplate("OpenCLOn12", "NVIDIA GeForce GTX 1660 Ti", true, 0);
  private static final Nameplate SOFTWARE =
      new Nameplate("OpenCLOn12", "Microsoft Basic Render Driver", true, 0);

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
    assertFalse(new Nameplate("Apple", "Apple M1", true, 0).hasEventTimes());
    assertTrue(CUDA.hasEventTimes());
  }

  @Test
  void eachGpuAndTheCpuAreUsedThroughOnePlatform() {
    List<Nameplate> ranked =
        List.of(
            new Nameplate("AMD Accelerated Parallel Processing", "gfx1030", true, 0x1002),
            new Nameplate("AMD Accelerated Parallel Processing", "gfx1030", true, 0x1002),
            new Nameplate("rusticl", "AMD Radeon RX 6800", true, 0x1002),
            new Nameplate("rusticl", "Mesa Intel(R) Graphics", true, 0x8086),
            new Nameplate("Intel(R) OpenCL", "Intel(R) Core(TM) i7", false, 0x8086),
            new Nameplate("Portable Computing Language", "cpu-haswell", false, 0x10006));
    assertEquals(
        List.of(true, true, false, true, true, false),
        ranked.stream().map(each -> each.isOnChosenPlatform(ranked)).toList());
  }
}
