package org.wallray.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.wallray.internal.engine.opencl.runtime.Devices;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.math.Box;

/** Does on another core, while the flags and the scene are read, what a run will soon need. */
final class HeadStart {
  private HeadStart() {}

  static void forRun(List<String> arguments) {
    // Someone who asks for Java may be avoiding a driver that crashes when it is loaded.
    boolean openCl =
        !String.join("=", arguments).toLowerCase(Locale.ROOT).contains("--engine=java");
    Thread thread =
        new Thread(
            () -> {
              if (openCl) {
                noteForLauncher(Devices.preferred().isPresent());
              }
              new PlanPicture(new Box(0, 0, 10, 10), "abcdefghijklmnopqrstuvwxyz", 1, 0).finish();
            },
            "wallray-head-start");
    thread.setDaemon(true);
    // Whatever fails here fails again when it is needed, and is reported then.
    thread.setUncaughtExceptionHandler((dying, failure) -> {});
    thread.start();
  }

  /** The launcher chooses Java's options by whether the last run found OpenCL. */
  private static void noteForLauncher(boolean found) {
    String file = System.getProperty("wallray.openClNote");
    String vendors = Objects.requireNonNullElse(System.getenv("OCL_ICD_VENDORS"), "");
    String note = (found ? "found " : "none ") + (vendors.isEmpty() ? "anywhere" : vendors) + "\n";
    try {
      if (file != null) {
        Files.writeString(Path.of(file), note);
      }
    } catch (IOException ignored) {
      // In a read-only installation every run keeps the optimising compiler.
    }
  }
}
