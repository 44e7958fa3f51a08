package org.wallray.testing;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import javax.management.JMException;
import javax.management.ObjectName;

/** Every thread's stack and locks, as jstack prints them. */
final class ThreadDumps {
  private static final long ATTACH_SECONDS = 60;

  private ThreadDumps() {}

  static String ofThisProcess() {
    try {
      return (String)
          ManagementFactory.getPlatformMBeanServer()
              .invoke(
                  new ObjectName("com.sun.management:type=DiagnosticCommand"),
                  "threadPrint",
                  new Object[] {new String[] {"-l"}},
                  new String[] {String[].class.getName()});
    } catch (JMException e) {
      return "No thread dump: " + e;
    }
  }

  /** Of a process that is not Java, only the name. */
  static String of(ProcessHandle process) throws InterruptedException {
    String program = process.info().command().orElse("unknown");
    String heading = "Process " + process.pid() + ", " + program + "\n";
    try {
      return program.matches(".*java(\\.exe)?") ? heading + jstack(process) : heading;
    } catch (IOException e) {
      return heading + "No thread dump: " + e;
    }
  }

  private static String jstack(ProcessHandle process) throws IOException, InterruptedException {
    Path dump = Files.createTempFile("wallray", ".threads");
    try {
      Process jstack =
          new ProcessBuilder(Processes.jdkTool("jstack"), "-l", String.valueOf(process.pid()))
              .redirectErrorStream(true)
              .redirectOutput(dump.toFile())
              .start();
      if (!jstack.waitFor(ATTACH_SECONDS, TimeUnit.SECONDS)) {
        jstack.destroyForcibly();
      }
      return Files.readString(dump);
    } finally {
      Files.delete(dump);
    }
  }
}
