package org.wallray.cli;

import org.wallray.internal.model.scene.Setting;
import picocli.CommandLine.Option;

/** The flags that choose where the work runs. */
class DeviceFlags extends Flags {
  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description = "auto (an OpenCL GPU, else an OpenCL CPU, else Java), opencl or java.")
  void engine(String value) {
    give(Setting.ENGINE, value);
  }

  @Option(
      names = "--device",
      paramLabel = "DEVICE",
      description = "An index or part of a name from wallray devices, or all.")
  void device(String value) {
    give(Setting.DEVICE, value);
  }
}
