package org.wallray.validation.bench;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.wallray.internal.engine.choice.DeviceCheck;
import org.wallray.internal.engine.choice.SpaceCheck;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.model.value.Text;
import org.wallray.option.Accumulation;

/**
 * What a GPU's owner can paste into an issue: the devices, their check and the timings, as
 * Markdown.
 */
final class OwnerReport {
  private OwnerReport() {}

  static String markdown(List<Device> devices, String speedUps, String timings) {
    StringBuilder text = new StringBuilder("## Devices\n\n");
    text.append(
        Text.format(
            "The check is the error against the Java reference on a small scene. The limit is %.0f%%.\n\n",
            100 * DeviceCheck.LIMIT));
    text.append(
        "| Device | Compute units | Memory | Check: atomic | Check: tiled | Check: storeys |\n|---|---|---|---|---|---|\n");
    for (Device device : devices) {
      List<String> cells =
          List.of(
              Hardware.of(device),
              String.valueOf(device.computeUnits()),
              Text.bytes((double) device.memoryBytes()),
              check(device, () -> DeviceCheck.error(device, Accumulation.ATOMIC)),
              check(device, () -> DeviceCheck.error(device, Accumulation.TILED)),
              check(device, () -> SpaceCheck.error(device)));
      text.append(
          cells.stream()
              .map(cell -> cell.replace('|', '/'))
              .collect(Collectors.joining(" | ", "| ", " |\n")));
    }
    return text
        + (speedUps.isEmpty() ? "" : "\n## Speed-ups\n\n" + speedUps)
        + "\n## Timings\n\n```text\n"
        + timings
        + "```\n";
  }

  private static String check(Device device, DoubleSupplier measure) {
    if (device.isSimulator()) {
      return "skipped: too slow";
    }
    try {
      double error = measure.getAsDouble();
      return Text.format(
          "%s, %.2f%%", error <= DeviceCheck.LIMIT ? "passed" : "**failed**", 100 * error);
    } catch (DeviceException e) {
      return "**failed**: " + e.getMessage();
    }
  }
}
