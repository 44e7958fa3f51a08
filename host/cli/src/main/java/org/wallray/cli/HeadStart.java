package org.wallray.cli;

import java.util.List;
import java.util.Locale;
import org.wallray.internal.engine.opencl.runtime.Devices;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.math.Box;

/** Does on another core, while the flags and the scene are read, what a run will soon need. */
final class HeadStart {
  private HeadStart() {}

  static void forRun(List<String> arguments) {
    // Someone who asks for Java may be avoiding a driver that crashes when it is loaded.
    boolean openCl =
        arguments.stream()
            .noneMatch(argument -> argument.toLowerCase(Locale.ROOT).endsWith("java"));
    Thread thread =
        new Thread(
            () -> {
              if (openCl) {
                Devices.all();
              }
              new PlanPicture(new Box(0, 0, 10, 10), "abcdefghijklmnopqrstuvwxyz", 1, 0).finish();
            },
            "wallray-head-start");
    thread.setDaemon(true);
    // Whatever fails here fails again when it is needed, and is reported then.
    thread.setUncaughtExceptionHandler((dying, failure) -> {});
    thread.start();
  }
}
