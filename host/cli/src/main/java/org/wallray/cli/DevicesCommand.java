package org.wallray.cli;

import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.Devices;
import org.wallray.internal.model.value.Text;
import picocli.CommandLine.Command;

@Command(description = "List the OpenCL devices, with the index that --device takes.")
final class DevicesCommand implements Task {
  @Override
  public int run(Console console) {
    int preferred = Devices.preferred().map(Device::index).orElse(-1);
    for (Device device : Devices.all()) {
      String remark =
          device.index() == preferred
              ? "  [default]"
              : Devices.caveat(device)
                  .map(why -> "  [" + why + "; used only when named]")
                  .orElse("");
      console.result("%d  %s  %s%s", device.index(), device.type(), device.name(), remark);
      console.result(
          "   %s, driver %s; %d compute units, %s, vector width %d, %d-bit atomics",
          device.platform(),
          device.driver(),
          device.computeUnits(),
          Text.bytes((double) device.memoryBytes()),
          device.vectorWidth(),
          device.hasLongAtomics() ? 64 : 32);
    }
    if (Devices.all().isEmpty()) {
      console.result("No OpenCL device was found. %s.", Devices.installHint());
    }
    Devices.missingGpu().ifPresent(hint -> console.result("%s", hint));
    console.result(
        "Java (--engine java) has %d threads.", Runtime.getRuntime().availableProcessors());
    return 0;
  }
}
