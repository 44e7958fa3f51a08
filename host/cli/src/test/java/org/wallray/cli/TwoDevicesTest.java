package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two devices, which need a process of their own. */
class TwoDevicesTest {

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"atomic", "tiled"})
  void twoDevicesShareTheBandsAndGiveTheSameBytes(String way) throws Exception {
    Cli.needsDriver("pocl.icd");
    Map<String, String> two =
        Map.of("OCL_ICD_VENDORS", "pocl.icd", "POCL_DEVICES", "pthread pthread");
    for (String device : List.of("all", "1")) {
      Cli cli =
          Cli.spawn(
                  two,
                  "run",
                  Cli.OFFICE,
                  "--pixel",
                  "0.02",
                  "--rays",
                  "1440",
                  "--accumulate",
                  way,
                  "--device",
                  device,
                  "--out",
                  folder.resolve(device))
              .succeeded();
      assertEquals(device.equals("all"), cli.out().contains(" + "));
    }
    assertEquals(
        -1, Files.mismatch(folder.resolve("all/field.npy"), folder.resolve("1/field.npy")));
  }
}
