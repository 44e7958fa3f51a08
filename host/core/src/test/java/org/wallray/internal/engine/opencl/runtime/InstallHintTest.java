package org.wallray.internal.engine.opencl.runtime;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.wallray.testing.Scenes.assertContains;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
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

  @Test
  void aLibraryThatTheBindingLacksIsNamedAndTheFolderIsNotBlamed() {
    String jocl = "java.lang.UnsatisfiedLinkError: /tmp/libJOCL_2_0_6-linux-x86_64.so: ";
    for (String linker :
        List.of(
            "libstdc++.so.6: cannot open shared object file: No such file or directory",
            "/lib64/libstdc++.so.6: version `CXXABI_1.3.9' not found",
            "Error loading shared library libstdc++.so.6: No such file or directory (needed by")) {
      String said = NativeLibraries.explain(jocl + linker);
      assertContains(said, "system's libstdc++.so.6", "install libstdc++6");
      assertFalse(said.contains("tmpdir"), said);
    }
    assertContains(
        NativeLibraries.explain(jocl + "failed to map segment from shared object"), "tmpdir");
  }
}
