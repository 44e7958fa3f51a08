package org.wallray.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertAgrees;
import static org.wallray.testing.Scenes.assertContains;

import java.io.ByteArrayOutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.wallray.internal.io.result.StoredResult;
import org.wallray.testing.FullWave;
import org.wallray.testing.Processes;
import org.wallray.testing.Solvers;

/** Runs the command, in this process or as a new one. */
record Cli(int exit, String out, String err) {
  static final String OFFICE = ROOT.resolve("examples/office.json").toString();

  static Cli run(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit =
        Main.execute(
            new Console(out, err, false),
            Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    return new Cli(
        exit, out.toString(Charset.defaultCharset()), err.toString(Charset.defaultCharset()));
  }

  /** A new Java process. In {@code environment}, names that start with - are options for Java. */
  static ProcessBuilder process(Map<String, String> environment, Object... arguments) {
    List<String> command =
        new ArrayList<>(
            // These runs are over before the optimising compiler would pay.
            List.of(
                Processes.jdkTool("java"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path")));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD);
    environment.forEach(
        (name, value) -> {
          if (name.startsWith("-")) {
            command.add(name + value);
          } else {
            builder.environment().put(name, value);
          }
        });
    command.add(Main.class.getName());
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    return builder;
  }

  static Cli spawn(Map<String, String> environment, Object... arguments) throws Exception {
    return finish(process(environment, arguments));
  }

  /** Solves into the folder in a new process, and checks the field against the reference. */
  static Cli agreeing(Path folder, Map<String, String> environment, String scene, String flags)
      throws Exception {
    List<String> words =
        new ArrayList<>(List.of("run", scene, "--out", folder.resolve("out").toString()));
    words.addAll(List.of(flags.split(" ", -1)));
    Cli cli = spawn(environment, words.toArray()).succeeded();
    try (StoredResult result = new StoredResult(folder.resolve("out"))) {
      assertAgrees(
          result,
          words.contains("--full-wave")
              ? FullWave.JAVA.solve(result.scene())
              : Solvers.reference(result.scene()));
    }
    return cli;
  }

  static Cli finish(ProcessBuilder builder) throws Exception {
    Path out = Files.createTempFile("wallray", ".out");
    Path err = Files.createTempFile("wallray", ".err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      return new Cli(Processes.await(process), Files.readString(out), Files.readString(err));
    } finally {
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Skips a test for want of something that scripts/test installs, unless that is required. */
  static void needs(boolean present, String what) {
    assertTrue(present || !Boolean.getBoolean("wallray.requireOpenCl"), what + " is required");
    Assumptions.assumeTrue(present, "no " + what);
  }

  static void needsDriver(String file) {
    needs(Files.exists(Path.of("/etc/OpenCL/vendors", file)), file);
  }

  /** A first use compares the device's sums with Java's, and refuses it if they differ. */
  static void mapStoreys(Path folder, Map<String, String> runtime) throws Exception {
    spawn(
            runtime,
            "coverage",
            ROOT.resolve("examples/two-storeys.json"),
            "--pixel",
            "2",
            "--rays",
            "500",
            "--max-interactions",
            "3",
            "--engine",
            "opencl",
            "--out",
            folder.resolve("out"))
        .succeeded();
  }

  Cli succeeded() {
    assertEquals(0, exit, err);
    return this;
  }

  /** Checks the exit code, the message, and that no stack trace shows. */
  void failed(int code, String... message) {
    assertEquals(code, exit, err);
    assertContains(err, message);
    assertFalse(err.contains("\tat ") || err.contains("Exception"), err);
  }

  /** Imports the tutorial's drawing, with one of the examples' tables of transmitters. */
  static void importClinic(String transmitters, Object scene) {
    run(
            "import",
            ROOT.resolve("examples/clinic.dxf"),
            "--layer",
            "A-WALL=concrete",
            "--layer",
            "I-WALL=plasterboard",
            "--windows",
            "glass:0.008",
            "--transmitters",
            ROOT.resolve("examples").resolve(transmitters),
            "--out",
            scene)
        .succeeded();
  }
}
