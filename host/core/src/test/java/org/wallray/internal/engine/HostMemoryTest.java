package org.wallray.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.engine.fullwave.algebra.Algebra;
import org.wallray.internal.engine.fullwave.algebra.OpenClAlgebra;
import org.wallray.internal.engine.opencl.runtime.Devices;
import org.wallray.testing.JavaProcess;
import org.wallray.testing.Solvers;

/** The files are laid out as in the kernel's guides to /proc and to control groups. */
class HostMemoryTest {
  private static final long MIB = 1 << 20;

  @TempDir Path root;

  private void write(String file, Object content) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), content + "\n");
  }

  @BeforeEach
  void aMachineWhoseCacheHasFilledIt() throws IOException {
    write("proc/meminfo", "MemTotal:  16384000 kB\nMemFree:  102400 kB\nMemAvailable:  9216000 kB");
  }

  @Test
  void theCacheOfFilesCountsAsFree() throws IOException {
    write("proc/self/cgroup", "0::/user.slice");
    write("sys/fs/cgroup/user.slice/memory.max", "max");
    assertEquals(new HostMemory(16_000 * MIB, 9000 * MIB), HostMemory.onLinux(root));
  }

  @Test
  void aJobIsLimitedByItsOwnGroupAndByAFullerOneAbove() throws IOException {
    write("proc/self/cgroup", "0::/node/job/step");
    write("sys/fs/cgroup/node/job/step/memory.max", "max");
    write("sys/fs/cgroup/node/job/memory.max", 2000 * MIB);
    write("sys/fs/cgroup/node/job/memory.current", 100 * MIB);
    write("sys/fs/cgroup/node/memory.max", 4000 * MIB);
    write("sys/fs/cgroup/node/memory.current", 3900 * MIB);
    write(
        "sys/fs/cgroup/node/memory.stat",
        "anon 1\ninactive_file " + 500 * MIB + "\nactive_file " + 200 * MIB);
    assertEquals(new HostMemory(2000 * MIB, 800 * MIB), HostMemory.onLinux(root));
  }

  @Test
  void aContainerOfTheFirstVersionSeesItsGroupAtTheMount() throws IOException {
    write("proc/self/cgroup", "5:cpu,cpuacct:/docker/ab12\n4:memory:/docker/ab12\n0::/");
    write("sys/fs/cgroup/memory/memory.limit_in_bytes", 1000 * MIB);
    write("sys/fs/cgroup/memory/memory.usage_in_bytes", 700 * MIB);
    write("sys/fs/cgroup/memory/memory.stat", "inactive_file 1\ntotal_inactive_file " + 400 * MIB);
    assertEquals(new HostMemory(1000 * MIB, 700 * MIB), HostMemory.onLinux(root));
  }

  /** Prints what full wave may take on the first device that shares the host's memory. */
  public static void main(String[] arguments) {
    try (Algebra algebra = new OpenClAlgebra(Devices.preferred().orElseThrow())) {
      System.out.print(algebra.memoryBytes());
    }
  }

  @Test
  void fullWaveOnACpuKeepsWithinTheMemoryThatJavaIsToldOf() throws Exception {
    assumeTrue(
        Solvers.device().sharesHostMemory() && Files.exists(Path.of("/proc/meminfo")),
        "needs Linux, and a device that shares the host's memory");
    String printed =
        JavaProcess.run(
            root, Map.of("JAVA_TOOL_OPTIONS", "-XX:MaxRAM=1g"), HostMemoryTest.class.getName());
    long bytes = Long.parseLong(printed.substring(printed.lastIndexOf('\n') + 1));
    assertTrue(bytes > 256 * MIB && bytes < 1024 * MIB, printed);
  }
}
