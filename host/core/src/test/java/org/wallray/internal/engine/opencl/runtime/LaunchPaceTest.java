package org.wallray.internal.engine.opencl.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** On imagined GPUs, whose launches take a given time. */
class LaunchPaceTest {
  private static LaunchPace pace(int units, boolean isIntegrated) {
    return new LaunchPace(
        new Tuning(Tuning.ofTypicalGpu().values(), units, true, false), false, isIntegrated);
  }

  private static List<Integer> launches(LaunchPace pace, int items, IntToDoubleFunction seconds) {
    List<Integer> sizes = new ArrayList<>();
    pace.forget();
    for (int left = items; left > 0; ) {
      int count = pace.next(left);
      sizes.add(count);
      left -= count;
      pace.note(count / seconds.applyAsDouble(count));
    }
    return sizes;
  }

  @Test
  void aSlowIntegratedGpuStaysFarFromItsWatchdog() {
    // All 36,000 rays would take 3 s, and are fewer than fill its 96 units.
    IntToDoubleFunction seconds = rays -> rays / 12_000.0;
    List<Integer> sizes = launches(pace(96, true), 36_000, seconds);
    assertTrue(seconds.applyAsDouble(Collections.max(sizes)) < 1, sizes::toString);
  }

  @Test
  void aSlowDiscreteGpuLearnsFromItsFirstLaunchForGood() {
    IntToDoubleFunction seconds = rays -> rays / 8000.0;
    LaunchPace pace = pace(20, false);
    launches(pace, 36_000, seconds);
    List<Integer> sizes = launches(pace, 36_000, seconds);
    assertTrue(seconds.applyAsDouble(Collections.max(sizes)) < 0.7, sizes::toString);
  }

  @Test
  void launchesThatWaitForOneLongItemStillFillTheDevice() {
    assertEquals(
        Collections.nCopies(5, 46 * 512), launches(pace(46, false), 5 * 46 * 512, rays -> 0.25));
  }
}
