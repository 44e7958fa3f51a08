package org.wallray.validation.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.wallray.internal.engine.opencl.runtime.Device;

/** Names the machine that a measurement comes from. */
public final class Hardware {
  private Hardware() {}

  /** The processor, its threads, the system and the Java version. */
  public static String host() {
    return processor()
        + ", "
        + Runtime.getRuntime().availableProcessors()
        + " threads; "
        + System.getProperty("os.name")
        + " "
        + System.getProperty("os.arch")
        + "; Java "
        + System.getProperty("java.version");
  }

  public static String of(Device device) {
    return device.type()
        + " "
        + device.index()
        + ": "
        + device.name()
        + "; "
        + device.platform()
        + " "
        + device.driver();
  }

  private static String processor() {
    try {
      if (System.getProperty("os.name", "").startsWith("Mac")) {
        try (InputStream out =
            new ProcessBuilder("/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string")
                .start()
                .getInputStream()) {
          return new String(out.readAllBytes(), StandardCharsets.UTF_8).strip();
        }
      }
      try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
        return lines
            .filter(line -> line.startsWith("model name"))
            .map(line -> line.substring(line.indexOf(':') + 1).strip())
            .findFirst()
            .orElse("unnamed CPU");
      }
    } catch (IOException notLinux) {
      return Objects.requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), "unnamed CPU");
    }
  }
}
