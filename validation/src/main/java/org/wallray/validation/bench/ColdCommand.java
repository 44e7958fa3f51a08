package org.wallray.validation.bench;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.math.Statistics;
import org.wallray.internal.model.scene.Scene;

/**
 * Times a command in a new JVM, as from a shell: the kernels are on disk, but none of the Java is
 * compiled yet.
 *
 * <p>The new JVM gets this one's options, which are the launcher's, with its archive of classes.
 *
 * @param main the class that starts the command
 */
public record ColdCommand(Class<?> main) {
  /** Each run writes the whole map to disk. */
  private static final int MOST_RUNS = 3;

  private static final List<String> LIGHT_COMPILER =
      List.of(
          "-XX:InlineSmallCode=500",
          "-XX:MaxInlineLevel=4",
          "-XX:FreqInlineSize=60",
          "-XX:LoopMaxUnroll=8");

  /**
   * Seconds.
   *
   * @param solve as its record reports it
   * @param whole from the start of the process to its end
   */
  public record Times(double solve, double whole) {}

  /** The launcher makes its archive at the first plain {@code wallray run}. */
  static boolean hasClassArchive() {
    return javaOptions().stream().anyMatch(option -> option.startsWith("-XX:SharedArchiveFile="));
  }

  /**
   * The medians of a few runs; fewer where they outlast the budget.
   *
   * @param job the command's name, and then its flags
   */
  Times time(Scene scene, List<String> job, Platform backend, Timer timer) throws IOException {
    Path scratch = Files.createTempDirectory("wallray-bench");
    Thread onCtrlC = new Thread(() -> delete(scratch));
    Runtime.getRuntime().addShutdownHook(onCtrlC);
    try {
      Path file = scratch.resolve("scene.json");
      SceneWriter.toJson(scene, scratch).write(file);
      List<Times> runs = new ArrayList<>();
      do {
        runs.add(runOnce(file, job, backend));
      } while (runs.size() < Math.min(timer.repeats(), MOST_RUNS)
          && runs.stream().mapToDouble(Times::whole).sum() < timer.budgetSeconds());
      return new Times(median(runs, Times::solve), median(runs, Times::whole));
    } finally {
      delete(scratch);
      Runtime.getRuntime().removeShutdownHook(onCtrlC);
    }
  }

  private Times runOnce(Path scene, List<String> job, Platform backend) throws IOException {
    Path out = scene.resolveSibling("out");
    Path errors = scene.resolveSibling("errors.txt");
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(launcherOptions(job.get(0), backend));
    words.addAll(javaOptions());
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    words.addAll(job);
    words.addAll(List.of(scene.toString(), "--out", out.toString()));
    words.addAll(backend.flags());
    ProcessBuilder builder =
        new ProcessBuilder(words).redirectOutput(Redirect.DISCARD).redirectError(errors.toFile());

    long start = System.nanoTime();
    int exit = await(builder.start());
    double whole = (System.nanoTime() - start) * 1e-9;
    if (exit != 0) {
      String said = new String(Files.readAllBytes(errors), Charset.defaultCharset()).strip();
      throw new IOException("it ended with code " + exit + ": " + said);
    }
    String record = job.get(0).equals("coverage") ? "coverage.json" : "run.json";
    double solve = Json.read(out.resolve(record)).get("seconds").get("solve").number();
    // Otherwise the next run would also pay for removing this result.
    delete(out);
    return new Times(solve, whole);
  }

  /** What the launcher adds for a command. */
  private static List<String> launcherOptions(String command, Platform backend) {
    List<String> options = new ArrayList<>();
    if (command.equals("run")) {
      options.addAll(
          backend.device() == null ? LIGHT_COMPILER : List.of("-XX:TieredStopAtLevel=1"));
      options.add("-XX:MaxNewSize=96m");
    } else if (command.equals("coverage")) {
      options.addAll(LIGHT_COMPILER);
      options.add("-XX:MaxNewSize=384m");
    }
    return options;
  }

  /** Without agents: a debugger's port, for one, is already taken. */
  private static List<String> javaOptions() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> !option.startsWith("-agent") && !option.startsWith("-javaagent"))
        .toList();
  }

  private static int await(Process process) {
    try {
      return process.waitFor();
    } catch (InterruptedException e) {
      process.destroyForcibly();
      Thread.currentThread().interrupt();
      throw new CancellationException("the benchmark was interrupted");
    }
  }

  private static double median(List<Times> runs, ToDoubleFunction<Times> part) {
    return Statistics.quantile(runs.stream().mapToDouble(part).sorted().toArray(), 0.5);
  }

  private static void delete(Path folder) {
    try (Stream<Path> paths = Files.walk(folder)) {
      paths.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException ignored) {
      // A leftover temporary file is no reason to lose the measurements.
    }
  }
}
