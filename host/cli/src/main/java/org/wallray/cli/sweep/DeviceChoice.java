package org.wallray.cli.sweep;

import java.util.List;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.engine.opencl.runtime.Devices;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;
import org.wallray.option.EngineKind;

/**
 * The devices that some jobs may use.
 *
 * @param indices in the list of all devices, the best first; or only {@link #NO_DEVICE}
 * @param warnings for each of those jobs
 * @param isOpen whether nobody has named them, so that Java may take over where all fail
 */
public record DeviceChoice(List<Integer> indices, List<String> warnings, boolean isOpen) {
  /** Stands for a session that names no device, and so ends up with Java. */
  static final int NO_DEVICE = -1;

  /** {@code assigned} holds the addresses of the GPUs that a scheduler has given, if any. */
  public static DeviceChoice of(SweepSpec plan, List<String> assigned) {
    // Someone who asks for Java may be avoiding a driver that crashes when it is loaded.
    if (Text.label(EngineKind.JAVA).equals(plan.flags().get(Setting.ENGINE.name()))) {
      return among(List.of(), List.of(), false);
    }
    if (assigned.isEmpty()) {
      boolean isOpen = plan.device().isEmpty();
      return among(isOpen ? Devices.together() : Devices.select(plan.device()), List.of(), isOpen);
    }
    List<Device> devices = assigned.stream().map(DeviceChoice::at).toList();
    return among(
        devices,
        devices.get(0).isGpu()
            ? List.of()
            : List.of("Spark assigned a GPU, but OpenCL finds none there, so a CPU device ran"),
        false);
  }

  List<String> names() {
    return indices.stream()
        .filter(index -> index != NO_DEVICE)
        .map(index -> Devices.all().get(index).name())
        .toList();
  }

  private static DeviceChoice among(List<Device> devices, List<String> warnings, boolean isOpen) {
    return new DeviceChoice(
        devices.isEmpty() ? List.of(NO_DEVICE) : devices.stream().map(Device::index).toList(),
        warnings,
        isOpen && !devices.isEmpty());
  }

  /** An address counts the machine's GPUs from 0, or is part of a device's name. */
  private static Device at(String address) {
    if (!address.matches("\\d{1,4}")) {
      return InputException.at(
          "Spark's GPU " + Text.quote(address), () -> Devices.select(address).get(0));
    }
    List<Device> counted = Devices.bestKind();
    if (Integer.parseInt(address) >= counted.size()) {
      throw new DeviceException(
          "Spark assigned GPU "
              + address
              + ", but OpenCL finds "
              + Sweep.counted(counted.size(), "such device")
              + " on that worker");
    }
    return counted.get(Integer.parseInt(address));
  }
}
