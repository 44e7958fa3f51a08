package org.wallray.internal.engine.opencl.runtime;

import com.sun.jna.Function;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Starts NVIDIA's driver before the OpenCL loader does so under the {@link SigactionFilter}.
 *
 * <p>At its first start after a boot, the driver runs the setuid program nvidia-modprobe, which
 * loads its kernel modules and makes their device files. No child of a filtered thread can gain
 * privileges, so there the driver would find no GPU for any user but root. Its compiler is loaded
 * only later, and stays guarded.
 */
final class NvidiaDriver {
  private static final String VENDORS = "/etc/OpenCL/vendors";

  private NvidiaDriver() {}

  /** Returns false if the driver is installed, but finds no GPU. */
  static boolean start() {
    boolean works = true;
    for (String library : libraries(System.getenv())) {
      works &= Signals.restoringAfter(() -> start(library));
    }
    return works;
  }

  /** Those of NVIDIA that the loader will open, by the variables that both usual loaders read. */
  static List<String> libraries(Map<String, String> environment) {
    String chosen = environment.getOrDefault("OCL_ICD_VENDORS", "");
    String folder = environment.getOrDefault("OPENCL_VENDOR_PATH", VENDORS);
    File[] inFolder = new File(chosen.isEmpty() ? folder : chosen).listFiles();
    Stream<String> registered =
        inFolder != null
            ? Stream.of(inFolder).map(File::toPath).flatMap(NvidiaDriver::namedIn)
            : chosen.endsWith(".icd")
                ? namedIn(Path.of(folder).resolve(chosen))
                : Stream.of(chosen);
    return Stream.concat(
            registered, Stream.of(environment.getOrDefault("OCL_ICD_FILENAMES", "").split(":", -1)))
        .filter(library -> library.contains("libnvidia-opencl"))
        .distinct()
        .toList();
  }

  private static Stream<String> namedIn(Path file) {
    try {
      return file.toString().endsWith(".icd")
          ? Stream.of(Files.readString(file).strip())
          : Stream.empty();
    } catch (IOException unreadable) {
      return Stream.empty();
    }
  }

  /** Asks for its platforms as the loader would; see the extension cl_khr_icd. */
  private static boolean start(String library) {
    Pointer driver = NativeLibraries.open(library);
    Pointer finder =
        driver == null ? null : NativeLibraries.symbol(driver, "clGetExtensionFunctionAddress");
    Pointer platforms =
        finder == null
            ? null
            : Function.getFunction(finder).invokePointer(new Object[] {"clIcdGetPlatformIDsKHR"});
    if (platforms == null) {
      // Images for containers register the driver whether or not it is there.
      return true;
    }
    IntByReference count = new IntByReference();
    return Function.getFunction(platforms).invokeInt(new Object[] {0, null, count}) == 0
        && count.getValue() > 0;
  }
}
