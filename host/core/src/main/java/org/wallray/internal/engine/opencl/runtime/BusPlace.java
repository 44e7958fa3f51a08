package org.wallray.internal.engine.opencl.runtime;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Where a device is plugged in. Places are ordered as Spark counts GPUs, by nvidia-smi: NVIDIA's
 * alone, by their PCI addresses. Other makers' follow, in the same order. OpenCL promises none.
 *
 * @param address the PCI domain, bus, device and function, as in a bus's own packing
 */
record BusPlace(boolean isNvidia, long address) implements Comparable<BusPlace> {
  private static final int NVIDIA = 0x10de;

  private static final int CL_DEVICE_PCI_BUS_INFO_KHR = 0x410f;
  private static final int CL_DEVICE_PCI_BUS_ID_NV = 0x4008;
  private static final int CL_DEVICE_PCI_SLOT_ID_NV = 0x4009;
  private static final int CL_DEVICE_PCI_DOMAIN_ID_NV = 0x400a;
  private static final int CL_DEVICE_TOPOLOGY_AMD = 0x4037;

  /** In a cl_device_topology_amd, the bytes of the bus, the device and the function start here. */
  private static final int AMD_BUS = 21;

  /** From a device's answers to queries. Those that tell no address are all alike. */
  static BusPlace of(int vendorId, String extensions, IntFunction<Optional<ByteBuffer>> query) {
    Optional<Long> address = Optional.empty();
    if (extensions.contains("cl_khr_pci_bus_info")) {
      address =
          query
              .apply(CL_DEVICE_PCI_BUS_INFO_KHR)
              .map(at -> packed(at.getInt(0), at.getInt(4), at.getInt(8) << 3 | at.getInt(12)));
    } else if (extensions.contains("cl_nv_device_attribute_query")) {
      IntFunction<Integer> number = name -> query.apply(name).map(at -> at.getInt(0)).orElse(0);
      address =
          Optional.of(
              packed(
                  number.apply(CL_DEVICE_PCI_DOMAIN_ID_NV),
                  number.apply(CL_DEVICE_PCI_BUS_ID_NV),
                  number.apply(CL_DEVICE_PCI_SLOT_ID_NV)));
    } else if (extensions.contains("cl_amd_device_attribute_query")) {
      address =
          query
              .apply(CL_DEVICE_TOPOLOGY_AMD)
              .map(
                  at -> packed(0, at.get(AMD_BUS), at.get(AMD_BUS + 1) << 3 | at.get(AMD_BUS + 2)));
    }
    return new BusPlace(vendorId == NVIDIA, address.orElse(Long.MAX_VALUE));
  }

  private static long packed(int domain, int bus, int slot) {
    return Integer.toUnsignedLong(domain) << 16 | (bus & 0xff) << 8 | (slot & 0xff);
  }

  @Override
  public int compareTo(BusPlace other) {
    return Comparator.comparing((BusPlace place) -> !place.isNvidia)
        .thenComparingLong(BusPlace::address)
        .compare(this, other);
  }
}
