package org.wallray.internal.engine.opencl.runtime;

import org.jocl.CL;
import org.jocl.CLException;
import org.jspecify.annotations.Nullable;

/** An OpenCL failure. The message names the device and the way out. */
public final class DeviceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private static final String WAY_OUT =
      ". Pick another with `device` (see `Session.devices`), or use `engine(JAVA)`";

  public DeviceException(String message) {
    super(message);
  }

  public DeviceException(Device device, String problem, @Nullable Throwable cause) {
    super(
        "OpenCL device " + device.index() + " (" + device.name() + "): " + problem + WAY_OUT,
        cause);
  }

  /** As a warning, where something else takes over. */
  public String replacedBy(String other) {
    return String.valueOf(getMessage()).replace(WAY_OUT, "") + ". So " + other + " does the work";
  }

  /** Whether the device had no room for a buffer. Some find that out only at its first use. */
  public boolean isOutOfMemory() {
    return getCause() instanceof CLException failure && isOutOfMemory(failure);
  }

  private static boolean isOutOfMemory(CLException failure) {
    return failure.getStatus() == CL.CL_MEM_OBJECT_ALLOCATION_FAILURE
        || failure.getStatus() == CL.CL_OUT_OF_HOST_MEMORY;
  }

  static DeviceException failed(Device device, String action, CLException failure) {
    return new DeviceException(
        device,
        action
            + " failed with "
            + CL.stringFor_errorCode(failure.getStatus())
            + (isOutOfMemory(failure)
                ? ", as its memory is full; other programs may hold some"
                : ""),
        failure);
  }

  /** For a device that gave up on a loop; see {@link Device#limitsLoops}. */
  public static DeviceException loopLimit(Device device) {
    return new DeviceException(device, "it cannot follow rays with this many segments", null);
  }
}
