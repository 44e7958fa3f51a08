package org.wallray.internal.engine.opencl.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.refusal;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.model.value.Packaged;
import org.wallray.testing.Solvers;

class TuningFileTest {
  @ParameterizedTest
  @ValueSource(strings = {"gpu", "cpu", "emulator"})
  void everyKindOfDeviceHasEveryDefault(String kind) {
    assertEquals(
        Set.of(Tunable.values()),
        new TuningFile("", Packaged.text("tuning.txt")).valuesFor(kind).keySet());
  }

  @Test
  void headingsChooseDevicesAndLaterLinesWin() {
    Device device = Solvers.device();
    TuningFile file =
        new TuningFile(
            "t.txt",
            "\uFEFFstrip-rows = 8\r\nBatch_Rays=2048 # few\r\n["
                + device.name()
                + "]\r\nstrip-rows = 16\r\n[no such device]\r\nstrip-rows = 32");
    assertEquals(Map.of(Tunable.STRIP_ROWS, 16, Tunable.BATCH_RAYS, 2048), file.valuesFor(device));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "strip-rows = 24 | strip-rows: expected a power of two",
        "strip-rows = 128 | 64",
        "strip-row = 8 | did you mean \"strip-rows\"",
        "group-size = many | many",
        "{\"group-size\": 64} | expected name = value"
      })
  void aBadLineIsNamedWithItsCause(String line, String cause) {
    assertContains(
        refusal(() -> new TuningFile("t.txt", "[gpu]\n" + line)), "t.txt: line 2", cause);
  }
}
