package org.wallray.internal.engine;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.OperatingSystemMXBean;
import com.sun.management.VMOption;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/**
 * The memory that this process may have, within the limits of its container or its cluster's job.
 * On Linux the kernel's own files are read, since Java counts the cache of files as taken.
 *
 * @param totalBytes with nothing else running
 * @param freeBytes that the process can take now, beyond what it has
 */
public record HostMemory(long totalBytes, long freeBytes) {
  /** The files of a control group, and the line of its memory.stat that can be taken back. */
  private record GroupFiles(String mount, String limit, String usage, String cachePrefix) {}

  private static final GroupFiles VERSION_1 =
      new GroupFiles(
          "sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_");
  private static final GroupFiles VERSION_2 =
      new GroupFiles("sys/fs/cgroup", "memory.max", "memory.current", "");

  /** Java's heap is a quarter of the memory, less a survivor space, unless it is told otherwise. */
  private static final double LEAST_USUAL_HEAP = 0.2;

  public static HostMemory now() {
    String system = System.getProperty("os.name", "");
    if (system.equals("Linux")) {
      return onLinux(Path.of("/")).withinMaxRam();
    }
    OperatingSystemMXBean bean = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    // macOS keeps next to nothing unused, and compresses or drops pages when they are wanted.
    return new HostMemory(
        bean.getTotalMemorySize(),
        system.startsWith("Windows") ? bean.getFreeMemorySize() : bean.getTotalMemorySize());
  }

  /** The size to which Java's heap can really grow. */
  public long heapBytes() {
    Runtime runtime = Runtime.getRuntime();
    return Math.min(runtime.maxMemory() - runtime.totalMemory(), freeBytes) + runtime.totalMemory();
  }

  /** From the kernel's files below some root. Every group above the process's own limits it too. */
  static HostMemory onLinux(Path root) {
    List<String> machine = lines(root.resolve("proc/meminfo"));
    HostMemory memory =
        new HostMemory(kibibytes(machine, "MemTotal:"), kibibytes(machine, "MemAvailable:"));
    for (String line : lines(root.resolve("proc/self/cgroup"))) {
      String[] fields = line.split(":", 3);
      if (fields[1].isEmpty() || List.of(fields[1].split(",", -1)).contains("memory")) {
        GroupFiles files = fields[1].isEmpty() ? VERSION_2 : VERSION_1;
        Path mount = root.resolve(files.mount);
        // A container sees its own group at the mount, whatever path the kernel gives.
        for (Path group = mount.resolve(fields[2].substring(1));
            group != null && group.startsWith(mount);
            group = group.getParent()) {
          memory = memory.withinGroup(group, files);
        }
      }
    }
    return memory;
  }

  private HostMemory withinGroup(Path group, GroupFiles files) {
    long limit = number(lines(group.resolve(files.limit)), "").orElse(Long.MAX_VALUE);
    // The first version writes no limit as a huge number.
    if (limit > Long.MAX_VALUE / 2) {
      return this;
    }
    List<String> kinds = lines(group.resolve("memory.stat"));
    return within(
        limit,
        number(lines(group.resolve(files.usage)), "").orElse(0)
            - number(kinds, files.cachePrefix + "inactive_file ").orElse(0)
            - number(kinds, files.cachePrefix + "active_file ").orElse(0));
  }

  /** Asking for the option takes 20 ms, so that is done only where the heap hints at it. */
  private HostMemory withinMaxRam() {
    if (Runtime.getRuntime().maxMemory() > LEAST_USUAL_HEAP * (double) totalBytes) {
      return this;
    }
    VMOption option;
    try {
      option =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).getVMOption("MaxRAM");
    } catch (IllegalArgumentException noSuchOption) {
      return this;
    }
    return List.of(VMOption.Origin.DEFAULT, VMOption.Origin.ERGONOMIC).contains(option.getOrigin())
        ? this
        : within(
            Long.parseLong(option.getValue()),
            kibibytes(lines(Path.of("/proc/self/status")), "VmRSS:"));
  }

  private HostMemory within(long limit, long used) {
    return new HostMemory(
        Math.min(totalBytes, limit), Math.max(0, Math.min(freeBytes, limit - used)));
  }

  /** In bytes. What is not known sets no limit. */
  private static long kibibytes(List<String> lines, String key) {
    return 1024 * number(lines, key).orElse(Long.MAX_VALUE / 4096);
  }

  /** The number that follows a key at the start of a line. */
  private static OptionalLong number(List<String> lines, String key) {
    for (String line : lines) {
      if (line.startsWith(key)) {
        String value = line.substring(key.length()).replace("kB", "").strip();
        return value.equals("max") ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(value));
      }
    }
    return OptionalLong.empty();
  }

  private static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException absent) {
      return List.of();
    }
  }
}
