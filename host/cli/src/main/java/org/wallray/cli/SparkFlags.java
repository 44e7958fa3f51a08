package org.wallray.cli;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.value.InputException;
import picocli.CommandLine.Option;

/** The flags that send a sweep to Spark, and the start of the process that drives it there. */
final class SparkFlags {
  private static final String JAR = "wallray-spark.jar";

  /** The insides of Java that Spark uses; spark-submit opens them too. */
  private static final List<String> OPENED =
      List.of(
          "java.lang",
          "java.lang.invoke",
          "java.lang.reflect",
          "java.io",
          "java.net",
          "java.nio",
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "jdk.internal.ref",
          "sun.nio.ch",
          "sun.nio.cs");

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Run on Apache Spark 4, such as spark://HOST:7077 or 'local[*]'.")
  @Nullable String master;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      description = "A property of Spark. May be repeated.")
  Map<String, String> properties = new LinkedHashMap<>();

  /** Runs the same command in a process that has Spark, and returns its exit code. */
  int launch(List<String> arguments) throws IOException {
    Path jar = jar();
    String given = System.getenv("SPARK_HOME");
    // A checkout's build puts Spark's jars beside ours.
    Path home =
        given == null || given.isEmpty() ? jar.resolveSibling("spark-home") : Path.of(given);
    ProcessBuilder driver = new ProcessBuilder().inheritIO();
    driver.command().addAll(command(home, jar));
    driver.command().addAll(arguments);
    driver.environment().put("SPARK_HOME", home.toString());
    driver.environment().putIfAbsent("SPARK_SCALA_VERSION", "2.13");
    if (String.valueOf(master).startsWith("local")) {
      driver.environment().putIfAbsent("SPARK_LOCAL_IP", "127.0.0.1");
    }
    driver.environment().put("WALLRAY_PARENT", String.valueOf(ProcessHandle.current().pid()));
    return driver.start().onExit().join().exitValue();
  }

  private List<String> command(Path home, Path jar) {
    List<String> words = new ArrayList<>();
    Path submit =
        home.resolve(File.separatorChar == '/' ? "bin/spark-submit" : "bin/spark-submit.cmd");
    if (Files.isRegularFile(submit)) {
      words.addAll(
          List.of(
              submit.toString(), "--master", String.valueOf(master), "--deploy-mode", "client"));
      properties.forEach((key, value) -> words.addAll(List.of("--conf", key + "=" + value)));
      words.add(jar.toString());
    } else if (Files.isDirectory(home.resolve("jars"))) {
      words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      // The launcher's options, and those of WALLRAY_JAVA_OPTS, suit the driver too.
      ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
          .filter(option -> !option.contains("SharedArchiveFile"))
          .forEach(words::add);
      OPENED.forEach(name -> words.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
      words.addAll(
          List.of(
              "-Dlog4j2.configurationFile=classpath:org/wallray/spark/log4j2.properties",
              "-cp",
              jar + File.pathSeparator + home.resolve("jars") + File.separator + "*",
              "org.wallray.spark.SparkMain"));
    } else {
      throw new InputException(
          "--master",
          "there is no Spark in " + home + "; set SPARK_HOME to an installation of Spark 4");
    }
    return words;
  }

  private static Path jar() {
    String given = System.getenv("WALLRAY_SPARK_JAR");
    String own = System.getProperty("java.class.path").split(File.pathSeparator, -1)[0];
    Path jar = (given == null ? Path.of(own).resolveSibling(JAR) : Path.of(given)).toAbsolutePath();
    if (!Files.isRegularFile(jar)) {
      throw new InputException(
          "--master",
          "this needs "
              + jar
              + ". Build it in a checkout with mvn package -DskipTests, and copy it from host/spark/target");
    }
    return jar;
  }
}
