package org.wallray.cli;

import org.wallray.internal.model.scene.Setting;
import picocli.CommandLine.Option;

/** The flags that choose a ray engine. */
final class EngineFlags extends DeviceFlags {
  @Option(
      names = "--accumulate",
      paramLabel = "WAY",
      description =
          "auto (the faster on this device), atomic or tiled. With --engine java, tiled takes the place of the reference.")
  void accumulate(String value) {
    give(Setting.ACCUMULATE, value);
  }
}
