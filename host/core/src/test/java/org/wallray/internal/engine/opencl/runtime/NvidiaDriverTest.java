package org.wallray.internal.engine.opencl.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.testing.JavaProcess;
import org.wallray.testing.Processes;
import org.wallray.testing.Solvers;

class NvidiaDriverTest {
  private static final Path COMPILER = Path.of("/usr/bin/cc");
  private static final Path STATUS = Path.of("/proc/thread-self/status");

  /** A driver without a GPU. At its first start it says whether a setuid child would work. */
  private static final String DRIVER =
      """
      #include <stdio.h>
      #include <string.h>
      #include <sys/prctl.h>
      static int platforms(unsigned room, void *ids, unsigned *count) {
        static int starts;
        if (!starts++) fprintf(stderr, "no_new_privs=%d", prctl(PR_GET_NO_NEW_PRIVS, 0, 0, 0, 0));
        *count = 0;
        return -1001;
      }
      int clGetPlatformInfo(void) { return -32; }
      void *clGetExtensionFunctionAddress(const char *name) {
        return strcmp(name, "clIcdGetPlatformIDsKHR") ? (void *)clGetPlatformInfo : (void *)platforms;
      }
      """;

  @TempDir Path folder;

  public static void main(String[] arguments) {
    System.out.print(Devices.missingGpu());
  }

  @Test
  void theDriverFirstStartsWhereItsHelperCanGainPrivilegesAndAMissingGpuIsMentioned()
      throws Exception {
    Solvers.device();
    assumeTrue(Files.exists(COMPILER) && Files.exists(STATUS), "needs Linux and a C compiler");
    assumeTrue(Files.readString(STATUS).contains("NoNewPrivs:\t0"), "no thread may gain any");
    Path library = folder.resolve("libnvidia-opencl.so.1");
    Path source = Files.writeString(folder.resolve("driver.c"), DRIVER);
    assertEquals(
        0,
        Processes.await(
            new ProcessBuilder(
                    COMPILER.toString(), "-shared", "-fPIC", "-o" + library, source.toString())
                .start()));
    Files.writeString(folder.resolve("nvidia.icd"), library + "\n");
    assertContains(
        JavaProcess.run(
            folder, Map.of("OCL_ICD_VENDORS", folder.toString()), NvidiaDriverTest.class.getName()),
        "no_new_privs=0",
        "nvidia-modprobe");
  }

  @Test
  void itIsLeftAloneWhereTheLoaderIsToldToPassOverIt() throws IOException {
    List<String> nvidia = List.of("libnvidia-opencl.so.1");
    Files.writeString(folder.resolve("nvidia.icd"), nvidia.get(0) + "\n");
    Files.writeString(folder.resolve("pocl.icd"), "libpocl.so.2\n");
    Map.of("", nvidia, "nvidia.icd", nvidia, nvidia.get(0), nvidia, "pocl.icd", List.of())
        .forEach(
            (chosen, expected) ->
                assertEquals(
                    expected,
                    NvidiaDriver.libraries(
                        Map.of("OPENCL_VENDOR_PATH", folder.toString(), "OCL_ICD_VENDORS", chosen)),
                    chosen));
  }
}
