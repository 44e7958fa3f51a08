package org.wallray.internal.engine.opencl.runtime;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/** Finds this machine's OpenCL devices. */
public final class Devices {
  private static final class DeviceList {
    static final Discovery SEARCH = search();
  }

  /** {@code hint} says how to get a device, for where there is none. */
  private record Discovery(List<Device> devices, Supplier<String> hint, boolean lacksNvidia) {
    Discovery(Supplier<String> hint) {
      this(List.of(), hint, false);
    }
  }

  private Devices() {}

  /** Empty where there is no OpenCL runtime. */
  public static List<Device> all() {
    return DeviceList.SEARCH.devices;
  }

  /** A discrete GPU, else an integrated one, else the best CPU device. */
  public static Optional<Device> preferred() {
    return together().stream().findFirst();
  }

  /**
   * Those that are worth keeping busy together, the best first: each GPU once, and the CPU once.
   */
  public static List<Device> together() {
    List<Device> ranked =
        all().stream()
            .filter(Devices::isTrusted)
            .sorted(
                Comparator.comparingInt(Devices::rank)
                    .thenComparing(device -> device.nameplate.isThirdPartyGpu()))
            .toList();
    List<Nameplate> nameplates = ranked.stream().map(device -> device.nameplate).toList();
    return ranked.stream()
        .filter(device -> device.nameplate.isOnChosenPlatform(nameplates))
        .filter(device -> !device.isSimulator() || ranked.get(0).isSimulator())
        .toList();
  }

  /**
   * The devices that a cluster's scheduler counts, in its order: those of the best kind, such as
   * discrete GPUs.
   */
  public static List<Device> bestKind() {
    List<Device> ranked = together();
    return ranked.stream()
        .filter(device -> rank(device) == rank(ranked.get(0)))
        .sorted(Comparator.comparing(Device::busPlace))
        .toList();
  }

  /** Why a device is used only when it is named; else empty. */
  public static Optional<String> caveat(Device device) {
    return device.nameplate.caveat(all().stream().map(each -> each.nameplate).toList());
  }

  public static boolean isTrusted(Device device) {
    return caveat(device).isEmpty();
  }

  private static int rank(Device device) {
    if (device.isGpu()) {
      return device.sharesHostMemory() ? 1 : 0;
    }
    return device.runsItemsSerially() ? 2 : device.isSimulator() ? 4 : 3;
  }

  /** The devices that an index, part of a name, or "all" stands for. */
  public static List<Device> select(String choice) {
    String part = choice.toLowerCase(Locale.ROOT);
    Stream<Device> matches;
    if (part.equals("all")) {
      matches = all().stream().filter(Devices::isTrusted);
    } else if (part.matches("\\d{1,2}")) {
      matches = all().stream().filter(device -> device.index() == Integer.parseInt(part));
    } else {
      matches =
          all().stream()
              .filter(device -> device.searchText().contains(part))
              .sorted(Comparator.comparing(device -> !isTrusted(device)))
              .limit(1);
    }
    List<Device> chosen = matches.toList();
    if (chosen.isEmpty()) {
      String known =
          all().stream()
              .map(device -> device.index() + " (" + device.name() + ")")
              .collect(Collectors.joining(", "));
      throw new InputException(
          "`device`",
          "no OpenCL device matches "
              + Text.quote(choice)
              + (all().isEmpty() ? ". " + installHint() : "; choose from " + known));
    }
    return chosen;
  }

  /** How to get a runtime on this operating system, or to reach the one that it may have. */
  public static String installHint() {
    return DeviceList.SEARCH.hint.get();
  }

  /** A sentence, where a GPU may be there though OpenCL does not list it. */
  public static Optional<String> missingGpu() {
    return DeviceList.SEARCH.lacksNvidia
        ? Optional.of(
            "NVIDIA's driver is installed, but finds no GPU. If this machine has one, check it with nvidia-smi;"
                + " where /dev/nvidia-uvm is missing, nvidia-modprobe -u -c=0 makes it.")
        : Optional.empty();
  }

  private static Discovery search() {
    try {
      if (!NativeLibraries.load()) {
        return new Discovery(() -> InstallHint.here(false));
      }
      boolean lacksNvidia = NativeLibraries.isLinux() && !NvidiaDriver.start();
      return new Discovery(
          Signals.guarding(Devices::listAny), () -> InstallHint.here(true), lacksNvidia);
    } catch (NativeLibraries.BrokenBinding broken) {
      return new Discovery(() -> String.valueOf(broken.getMessage()));
    }
  }

  private static List<Device> listAny() {
    try {
      return list();
    } catch (CLException | UnsupportedOperationException noRuntime) {
      return List.of();
    }
  }

  private static List<Device> list() {
    List<Device> devices = new ArrayList<>();
    int[] count = new int[1];
    CL.clGetPlatformIDs(0, null, count);
    cl_platform_id[] platforms = new cl_platform_id[count[0]];
    CL.clGetPlatformIDs(platforms.length, platforms, null);
    for (cl_platform_id platform : platforms) {
      addDevices(platform, devices);
    }
    return List.copyOf(devices);
  }

  private static void addDevices(cl_platform_id platform, List<Device> devices) {
    Set<cl_device_id> seen = new HashSet<>();
    // Rusticl answers CL_DEVICE_TYPE_ALL with an error, so each type is asked for by itself.
    for (long type :
        new long[] {CL.CL_DEVICE_TYPE_GPU, CL.CL_DEVICE_TYPE_CPU, CL.CL_DEVICE_TYPE_ACCELERATOR}) {
      try {
        int[] count = new int[1];
        CL.clGetDeviceIDs(platform, type, 0, null, count);
        cl_device_id[] ids = new cl_device_id[count[0]];
        CL.clGetDeviceIDs(platform, type, ids.length, ids, null);
        for (cl_device_id id : ids) {
          if (seen.add(id)) {
            devices.add(new Device(devices.size(), platform, id));
          }
        }
      } catch (CLException ignored) {
        // None of this type, or a broken platform; neither may hide the others.
      }
    }
  }
}
