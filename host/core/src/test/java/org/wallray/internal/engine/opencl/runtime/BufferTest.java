package org.wallray.internal.engine.opencl.runtime;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.testing.JavaProcess;
import org.wallray.testing.Solvers;

class BufferTest {
  private static final Path OCLGRIND = Path.of("/usr/lib/oclgrind/liboclgrind-rt-icd.so");

  /** Prints what a buffer gives back, and the threads that this has started. */
  public static final class ReadBack {
    private ReadBack() {}

    public static void main(String[] arguments) {
      try (Context context = new Context(Devices.preferred().orElseThrow())) {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        int[] words = context.buffer().write(new int[] {3, 1, 4}, 3).read(2);
        Set<Thread> started = new HashSet<>(Thread.getAllStackTraces().keySet());
        started.removeAll(before);
        System.out.print(Arrays.toString(words) + " " + started);
      }
    }
  }

  /** Oclgrind crashes now and then if a second thread calls it. */
  @Test
  void aSimulatorIsReadFromOneThread(@TempDir Path folder) throws Exception {
    assumeTrue(Files.exists(OCLGRIND), "no Oclgrind");
    assertEquals(
        "[3, 1] []",
        JavaProcess.run(
            folder, Map.of("OCL_ICD_VENDORS", OCLGRIND.toString()), ReadBack.class.getName()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 65_536, 65_537, 700_001})
  void clearingReachesJustTheWordsThatAreAskedFor(int count) {
    int[] words = new int[count + 3];
    Arrays.fill(words, -1);
    try (Context context = new Context(Solvers.device())) {
      Buffer buffer = context.buffer().write(words, words.length);
      Arrays.fill(words, 0, count, 0);
      assertArrayEquals(words, buffer.clear(count).read(words.length));
    }
  }
}
