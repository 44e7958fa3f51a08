package org.wallray.internal.engine.opencl.runtime;

import org.jspecify.annotations.Nullable;

/** An OpenCL failure. The message names the device and the way out. */
public final class DeviceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public DeviceException(String message) {
    super(message);
  }

  public DeviceException(Device device, String problem, @Nullable Throwable cause) {
    super(
        "OpenCL device "
            + device.index()
            + " ("
            + device.name()
            + "): "
            + problem
            + ". Pick another with `device` (see `Session.devices`), or use `engine(JAVA)`",
        cause);
  }

  /** For a device that gave up on a loop; see {@link Device#limitsLoops}. */
  public static DeviceException loopLimit(Device device) {
    return new DeviceException(device, "it cannot follow rays with this many segments", null);
  }
}
