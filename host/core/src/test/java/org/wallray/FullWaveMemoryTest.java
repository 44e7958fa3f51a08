package org.wallray;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.testing.Processes;
import org.wallray.testing.Scenes;
import org.wallray.testing.Solvers;

/** What a process keeps of the system's memory, which Java's heap does not show. */
class FullWaveMemoryTest {
  private static final Path STATUS = Path.of("/proc/self/status");
  private static final int SOLVES = 12;

  /** One solve of the office takes 170 MB. */
  private static final int MOST_GROWTH_MEGABYTES = 120;

  @Test
  void manySolvesTakeNoMoreThanOne(@TempDir Path folder) throws Exception {
    assumeTrue(Files.exists(STATUS), "only Linux tells a process its memory in this way");
    Solvers.device();
    Path out = folder.resolve("out");
    Process child =
        new ProcessBuilder(
                Processes.jdkTool("java"),
                "-Xms300m",
                "-Xmx300m",
                "-XX:+AlwaysPreTouch",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                FullWaveMemoryTest.class.getName(),
                Scenes.ROOT.resolve("examples/office.json").toString(),
                String.valueOf(SOLVES))
            .redirectOutput(out.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    Processes.await(child);
    List<String> megabytes = Files.readAllLines(out);
    assertEquals(SOLVES, megabytes.size());
    assertEquals(
        Double.parseDouble(megabytes.get(1)),
        Double.parseDouble(megabytes.get(SOLVES - 1)),
        MOST_GROWTH_MEGABYTES,
        megabytes.toString());
  }

  /** Solves a scene some times, 1 MHz apart, and prints the resident megabytes after each. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    try (Session session = new Session()) {
      for (int i = 0; i < Integer.parseInt(arguments[1]); i++) {
        Simulation scene =
            Simulation.load(Path.of(arguments[0]))
                .frequency(2.4e9 + 1e6 * i)
                .pixel(0.05)
                .fullWave();
        // As Python does, which gives each job a thread.
        Thread job = new Thread(() -> session.field(scene));
        job.start();
        job.join();
        for (String line : Files.readAllLines(STATUS)) {
          if (line.startsWith("VmRSS")) {
            System.out.println(Long.parseLong(line.replaceAll("\\D", "")) / 1024);
          }
        }
      }
    }
  }
}
