package org.wallray.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.wallray.testing.Scenes.assertContains;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Each case hangs a JVM of its own, in native code that no interrupt ends. */
class TimeOutTest {
  private static final String MAY_HANG = "wallray.mayHang";
  private static final String NATIVE_FRAME = "java.io.FileInputStream.readBytes(";

  @TempDir Path folder;

  private static ProcessBuilder java(Class<?> main, String argument) {
    return new ProcessBuilder(
        Processes.jdkTool("java"),
        "-D" + MAY_HANG + "=true",
        "-Djqwik.database=",
        "-cp",
        System.getProperty("java.class.path"),
        main.getName(),
        argument);
  }

  @ParameterizedTest
  @ValueSource(classes = {StuckExample.class, StuckProperty.class})
  void aStuckTestIsNamedDumpedAndEnded(Class<?> stuck) throws Exception {
    Path log = folder.resolve("log");
    Process run =
        java(Runner.class, stuck.getName())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    int exit = Processes.await(run);
    assertContains(
        Files.readString(log),
        "Timed out after 1 s in [engine:",
        ":neverEnds(",
        NATIVE_FRAME,
        "at " + stuck.getName() + ".neverEnds(");
    assertEquals(Watchdog.TIMED_OUT, exit);
  }

  @Test
  void aStuckChildIsDumpedAndKilled() throws Exception {
    Process child = java(StuckProgram.class, "ready").start();
    assertEquals("ready", child.inputReader(StandardCharsets.UTF_8).readLine());
    AssertionError failure =
        assertThrows(AssertionError.class, () -> Processes.await(child, Duration.ofSeconds(1)));
    assertContains(failure.getMessage(), NATIVE_FRAME, StuckProgram.class.getName() + ".main(");
    assertNotEquals(0, Processes.await(child));
  }

  /** Nobody writes to this input. The limit drops only now, so that a slow start cannot trip it. */
  private static void hang() throws IOException {
    assumeTrue(Boolean.getBoolean(MAY_HANG), "TimeOutTest runs this in a JVM of its own");
    System.setProperty(Watchdog.LIMIT_SECONDS, "1");
    assertEquals(-1, System.in.read());
  }

  static final class StuckExample {
    @Test
    void neverEnds() throws IOException {
      hang();
    }
  }

  static final class StuckProperty {
    @Property
    void neverEnds(@ForAll int any) throws IOException {
      hang();
    }
  }

  static final class StuckProgram {
    public static void main(String[] arguments) throws IOException {
      System.out.println(arguments[0]);
      System.exit(System.in.read());
    }
  }

  /** Runs a class's tests with the listeners that the class path registers, as Surefire does. */
  static final class Runner {
    public static void main(String[] arguments) {
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(DiscoverySelectors.selectClass(arguments[0]))
                  .build());
    }
  }
}
