package org.wallray.internal.engine.opencl.runtime;

import static org.wallray.testing.Scenes.assertContains;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstallHintTest {
  @ParameterizedTest
  @CsvSource({
    "false, '', 6.8.0, PATH, install your GPU's driver",
    "false, nvidia.icd, 6.8.0, PATH, ocl-icd-libopencl1",
    "true, rusticl.icd, 6.8.0, PATH, RUSTICL_ENABLE",
    "true, rusticl.icd, 6.8.0, RUSTICL_ENABLE, lists no device. Check",
    "true, nvidia.icd, 6.8.0, OCL_ICD_VENDORS, limits the search",
    "true, '', 5.15.1-microsoft-standard-WSL2, PATH, Under WSL"
  })
  void theHintFitsWhatTheMachineShows(
      boolean hasLoader, String driver, String kernel, String variable, String expected) {
    assertContains(
        InstallHint.onLinux(
            hasLoader,
            driver.isEmpty() ? List.of() : List.of(driver),
            kernel,
            Map.of(variable, "x")),
        expected);
  }
}
