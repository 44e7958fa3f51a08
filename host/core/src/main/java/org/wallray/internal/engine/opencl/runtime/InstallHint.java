package org.wallray.internal.engine.opencl.runtime;

import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.wallray.internal.model.value.Text;

/** Says why no OpenCL device was found, as far as the machine shows it, and what to do. */
final class InstallHint {
  private static final String POCL =
      "PoCL for the CPU (Debian, Ubuntu: sudo apt install pocl-opencl-icd)";

  private InstallHint() {}

  /** For this machine. */
  static String here(boolean hasLoader) {
    String system = System.getProperty("os.name", "");
    if (system.startsWith("Windows")) {
      return "To get OpenCL, install your GPU's current driver, or Intel's CPU Runtime for OpenCL";
    }
    if (system.startsWith("Mac")) {
      return "OpenCL is part of macOS; check that Java is built for this Mac's processor";
    }
    String[] drivers =
        new File("/etc/OpenCL/vendors").list((folder, name) -> name.endsWith(".icd"));
    return onLinux(
        hasLoader,
        drivers == null ? List.of() : Stream.of(drivers).sorted().toList(),
        System.getProperty("os.version", ""),
        System.getenv());
  }

  /** {@code drivers} are the files in which drivers have registered with the OpenCL loader. */
  static String onLinux(
      boolean hasLoader,
      List<String> drivers,
      String kernelVersion,
      Map<String, String> environment) {
    String registered = String.join(", ", drivers);
    if (!hasLoader && !drivers.isEmpty()) {
      return "A driver is installed ("
          + registered
          + "), but not the OpenCL loader, libOpenCL.so.1 (Debian, Ubuntu: sudo apt install ocl-icd-libopencl1)";
    }
    String narrowed = environment.getOrDefault("OCL_ICD_VENDORS", "");
    boolean triedRusticl =
        narrowed.isEmpty() ? drivers.contains("rusticl.icd") : narrowed.contains("rusticl");
    if (triedRusticl && !environment.containsKey("RUSTICL_ENABLE")) {
      return "Mesa's Rusticl is installed, but lists no device until RUSTICL_ENABLE names its driver: radeonsi for AMD, iris for Intel. Set that, or install "
          + POCL;
    }
    if (!narrowed.isEmpty()) {
      return "OCL_ICD_VENDORS limits the search to "
          + Text.printable(narrowed)
          + ". Unset it, or install "
          + POCL;
    }
    if (kernelVersion.toLowerCase(Locale.ROOT).contains("microsoft")) {
      return "Under WSL the Windows driver's OpenCL is not seen. Run wallray on Windows itself to use the GPU, or install "
          + POCL;
    }
    if (!drivers.isEmpty()) {
      return "A driver is installed ("
          + registered
          + "), but it lists no device. Check that its kernel module is loaded and that you may open the GPU (the group render, or a container's access to it), or install "
          + POCL;
    }
    return "To get OpenCL, install your GPU's driver, or " + POCL;
  }
}
