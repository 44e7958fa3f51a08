package org.wallray.internal.engine.opencl.runtime;

import java.nio.file.Path;
import java.util.Optional;

/** Where this operating system keeps a user's files for wallray. */
final class UserFolders {
  private UserFolders() {}

  /** WALLRAY_CACHE, or else the usual place. */
  static Path cache() {
    return variable("WALLRAY_CACHE")
        .orElseGet(() -> usual("XDG_CACHE_HOME", "LOCALAPPDATA", "Library/Caches", ".cache"));
  }

  static Path settings() {
    return usual("XDG_CONFIG_HOME", "APPDATA", "Library/Application Support", ".config");
  }

  private static Path usual(
      String xdgVariable, String windowsVariable, String onMac, String elsewhere) {
    Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home")));
    boolean mac = System.getProperty("os.name", "").startsWith("Mac");
    return variable(xdgVariable)
        .or(() -> variable(windowsVariable))
        .orElse(home.resolve(mac ? onMac : elsewhere))
        .resolve("wallray");
  }

  static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank()).map(Path::of);
  }
}
