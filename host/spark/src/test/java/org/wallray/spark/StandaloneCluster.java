package org.wallray.spark;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wallray.testing.Processes;
import org.wallray.testing.Scenes;
import org.wallray.testing.Sweeps;

/** A real Spark master and its workers, each a process, on the loopback address alone. */
final class StandaloneCluster implements AutoCloseable {
  static final Path BUILT = Scenes.ROOT.resolve("host/spark/target");

  private static final Path HOME = BUILT.resolve("spark-home");
  private static final String LOOPBACK = "127.0.0.1";

  private final Path folder;
  private final List<ProcessHandle> started = new ArrayList<>();
  final String url;

  StandaloneCluster(Path folder) throws Exception {
    this.folder = folder;
    Process master =
        start(
            "master", "-Dspark.master.rest.enabled=false", "org.apache.spark.deploy.master.Master");
    url = awaitLog(master, "master", "Starting Spark master at (\\S+)");
  }

  /** With one core and one GPU, for which one of two PoCL devices stands in. */
  Process addWorker(int gpu) throws Exception {
    String name = "worker-" + gpu;
    Path resources =
        Files.writeString(
            folder.resolve(name + ".json"),
            "[{'id': {'componentName': 'spark.worker', 'resourceName': 'gpu'}, 'addresses': ['%d']}]"
                .formatted(gpu)
                .replace('\'', '"'));
    return start(
        name,
        "-Dspark.worker.resource.gpu.amount=1",
        "-Dspark.worker.resourcesFile=" + resources,
        "org.apache.spark.deploy.worker.Worker",
        "--cores",
        "1",
        "--memory",
        "1g",
        "--work-dir",
        folder.resolve(name).toString());
  }

  private Process start(String name, String... words) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Processes.jdkTool("java"),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                HOME + "/jars/*"));
    command.addAll(List.of(words));
    command.addAll(List.of("--host", LOOPBACK, "--port", "0", "--webui-port", "0"));
    if (name.startsWith("worker")) {
      command.add(url);
    }
    return start(name, new ProcessBuilder(command));
  }

  /** Its output goes to NAME.log, and it ends with the cluster. */
  Process start(String name, ProcessBuilder builder) throws IOException {
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                HOME.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                LOOPBACK,
                "SPARK_LOCAL_DIRS",
                folder.toString(),
                "JAVA_HOME",
                System.getProperty("java.home"),
                "OCL_ICD_VENDORS",
                "pocl.icd",
                "POCL_DEVICES",
                "pthread basic"));
    Process process =
        builder
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(name + ".log").toFile())
            .start();
    started.add(process.toHandle());
    return process;
  }

  String log(String name) throws IOException {
    return Files.readString(folder.resolve(name + ".log"));
  }

  private String awaitLog(Process process, String name, String regex) throws Exception {
    while (true) {
      Matcher found = Pattern.compile(regex + "\\R").matcher(log(name));
      if (found.find()) {
        return found.group(1);
      }
      assertTrue(process.isAlive(), log(name));
      Thread.sleep(50);
    }
  }

  /** With those that they have started, which are noted now so that no orphan outlives the test. */
  private List<ProcessHandle> processes() {
    started.addAll(started.stream().flatMap(ProcessHandle::descendants).toList());
    return started.stream().distinct().toList();
  }

  /** The addresses that the processes listen on, in the hexadecimal of Linux's tables. */
  Set<String> listeningOn() throws IOException {
    Set<String> sockets = new HashSet<>();
    for (ProcessHandle process : processes()) {
      for (Path descriptor : Sweeps.children(Path.of("/proc/" + process.pid() + "/fd")).toList()) {
        try {
          sockets.add(Files.readSymbolicLink(descriptor).toString());
        } catch (IOException closedMeanwhile) {
          // It listens no more.
        }
      }
    }
    Set<String> addresses = new HashSet<>();
    for (Path table : List.of(Path.of("/proc/net/tcp"), Path.of("/proc/net/tcp6"))) {
      for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] cells = line.strip().split("\\s+", -1);
        if (cells[3].equals("0A") && sockets.contains("socket:[" + cells[9] + "]")) {
          addresses.add(cells[1].replaceAll("^0{16}FFFF0000|:.*", ""));
        }
      }
    }
    return addresses;
  }

  @Override
  public void close() {
    List<ProcessHandle> all = processes();
    all.forEach(ProcessHandle::destroyForcibly);
    all.forEach(process -> process.onExit().completeOnTimeout(process, 1, TimeUnit.SECONDS).join());
  }
}
