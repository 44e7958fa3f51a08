package org.wallray.internal.engine.opencl.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The queries and their layouts are those of Khronos's cl_ext.h. */
class BusPlaceTest {
  private static BusPlace place(int vendor, String extension, Map<Integer, List<Integer>> answers) {
    return BusPlace.of(
        vendor,
        "cl_khr_icd " + extension,
        query ->
            Optional.ofNullable(answers.get(query))
                .map(
                    words -> {
                      ByteBuffer bytes = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
                      words.forEach(bytes::putInt);
                      return bytes;
                    }));
  }

  private static BusPlace amd(int bus) {
    return place(
        0x1002, "cl_amd_device_attribute_query", Map.of(0x4037, List.of(1, 0, 0, 0, 0, bus << 8)));
  }

  @Test
  void gpusAreCountedAsNvidiaSmiCountsThem() {
    List<BusPlace> counted =
        List.of(
            place(0x10de, "cl_khr_pci_bus_info", Map.of(0x410f, List.of(0, 0x3b, 0, 0))),
            place(0x10de, "cl_khr_pci_bus_info", Map.of(0x410f, List.of(0, 0x3b, 1, 0))),
            place(0x10de, "cl_nv_device_attribute_query", Map.of(0x4008, List.of(0xaf))),
            place(0x10de, "cl_khr_pci_bus_info", Map.of(0x410f, List.of(1, 0, 0, 0))),
            amd(0x03),
            amd(0xc1),
            place(0x8086, "", Map.of()));
    List<BusPlace> listed = new ArrayList<>(counted);
    Collections.reverse(listed);
    Collections.sort(listed);
    assertEquals(counted, listed);
    assertEquals(counted.size(), counted.stream().distinct().count());
  }
}
