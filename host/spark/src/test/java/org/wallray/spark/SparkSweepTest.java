package org.wallray.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.FLAT;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Sweeps.assertSameArrays;
import static org.wallray.testing.Sweeps.children;
import static org.wallray.testing.Sweeps.column;
import static org.wallray.testing.Sweeps.index;
import static org.wallray.testing.Sweeps.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wallray.internal.io.format.Json;
import org.wallray.internal.io.result.ResultFolder;
import org.wallray.testing.Processes;

/** The packaged jars, as users start them. */
class SparkSweepTest {
  private static final Path JAR = StandaloneCluster.BUILT.resolve("wallray-spark.jar");
  private static final List<String> FLAGS = List.of("--pixel", "0.5", "--rays", "720");
  private static final int SITES = 300;

  @TempDir Path folder;
  private Path scene;

  @BeforeEach
  void writeInputs() throws IOException {
    boolean hasPocl = Files.exists(Path.of("/etc/OpenCL/vendors/pocl.icd"));
    Assumptions.assumeTrue(hasPocl || Boolean.getBoolean("wallray.requireOpenCl"), "no PoCL");
    Path inputs = Files.createDirectory(folder.resolve("inputs"));
    Files.copy(FLAT.resolve("sector.msi"), inputs.resolve("sector.msi"));
    scene =
        Files.writeString(
            inputs.resolve("office.json"),
            Files.readString(ROOT.resolve("examples/office.json"))
                .replace("\"name\": \"tx\"", "\"antenna\": \"sector.msi\""));
  }

  private ProcessBuilder wallray(String command, Path out, Object... words) {
    ProcessBuilder builder =
        new ProcessBuilder(
            Processes.jdkTool("java"),
            "-XX:TieredStopAtLevel=1",
            "-jar",
            ROOT.resolve("host/cli/target/wallray.jar").toString(),
            command,
            scene.toString(),
            "--out",
            out.toString());
    builder.command().addAll(FLAGS);
    Stream.of(words).map(Object::toString).forEach(builder.command()::add);
    builder.environment().put("WALLRAY_SPARK_JAR", JAR.toString());
    return builder;
  }

  /** The kinds of PoCL device that have made results so far. */
  private static Set<String> devices(Path sweep) {
    return results(sweep).stream()
        .map(
            result ->
                Json.read(result.resolve("job.json"))
                    .get("engine")
                    .text()
                    .replaceAll(".* on |-.*", ""))
        .collect(Collectors.toSet());
  }

  @Test
  @Tag("slow")
  void everyResultArrivesOnceThoughAWorkerIsKilled() throws Exception {
    Path local = folder.resolve("local");
    Path shared = folder.resolve("two words");
    try (StandaloneCluster cluster =
        new StandaloneCluster(Files.createDirectory(folder.resolve("cluster")))) {
      assertEquals(
          0, Processes.await(cluster.start("local", wallray("sweep", local, "--sites", SITES))));
      Map<String, String> first = index(local).get(0);
      Path single = folder.resolve("single");
      assertEquals(
          0,
          Processes.await(
              cluster.start(
                  "single",
                  wallray(
                      "coverage",
                      single,
                      "--transmitter",
                      first.get("x") + "," + first.get("y")))));

      Process doomed = cluster.addWorker(0);
      cluster.addWorker(1);
      ProcessBuilder sweep = wallray("sweep", shared, "--sites", SITES, "--master", cluster.url);
      for (String property :
          List.of(
              "spark.driver.host=127.0.0.1",
              "spark.ui.enabled=false",
              "spark.executor.resource.gpu.amount=1",
              "spark.task.resource.gpu.amount=1",
              "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 ",
              "spark.scheduler.minRegisteredResourcesRatio=1",
              "spark.cores.max=2",
              "spark.serializer=org.apache.spark.serializer.KryoSerializer")) {
        sweep.command().addAll(List.of("--conf", property));
      }
      Process driver = cluster.start("driver", sweep);
      // Executors start later than this, so they cannot have read the originals.
      while (driver.isAlive() && children(shared.resolve("inputs")).count() < 2) {
        Thread.sleep(10);
      }
      ResultFolder.remove(scene.getParent());
      // Each worker must use the device that Spark has assigned to it.
      while (driver.isAlive() && !devices(shared).equals(Set.of("pthread", "basic"))) {
        Thread.sleep(50);
      }
      assertEquals(Set.of("0100007F"), cluster.listeningOn(), cluster.log("driver"));
      assertTrue(ProcessHandle.of(doomed.pid()).orElseThrow().destroyForcibly());
      assertTrue(results(shared).size() < SITES, "the sweep ended before the kill");

      assertEquals(0, Processes.await(driver), cluster.log("driver"));
      assertContains(cluster.log("driver"), "Lost executor");
      assertSameArrays(single, shared.resolve(first.get("folder")));
    }
    assertEquals(column(local, "folder"), column(shared, "folder"));
    assertEquals(Collections.nCopies(SITES, "done"), column(shared, "status"));
    assertEquals(
        results(shared), column(shared, "folder").stream().map(shared::resolve).sorted().toList());
    for (String job : column(shared, "folder")) {
      assertEquals(
          ResultFolder.filesIn(local.resolve(job)), ResultFolder.filesIn(shared.resolve(job)));
      assertSameArrays(local.resolve(job), shared.resolve(job));
    }
  }

  @Test
  void sparkSubmitGoesOnFromALocalSweepAndRecordsABadJob() throws Exception {
    Path out = folder.resolve("out");
    Path sites = Files.writeString(folder.resolve("sites.csv"), "x,y\n2,2\n");
    assertEquals(0, Processes.await(wallray("sweep", out, "--sites", sites).start()));
    Files.writeString(sites, "x,y\n2,2\n5,0.5\n8,6\n");
    ProcessBuilder submit =
        new ProcessBuilder(
            Processes.jdkTool("java"),
            "-XX:TieredStopAtLevel=1",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "-cp",
            StandaloneCluster.BUILT + "/spark-home/jars/*",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local[2]",
            JAR.toString(),
            scene.toString(),
            "--sites",
            sites.toString(),
            "--out",
            out.toString());
    submit.command().addAll(FLAGS);
    submit.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    Path log = folder.resolve("submit.log");
    assertEquals(
        1, Processes.await(submit.redirectErrorStream(true).redirectOutput(log.toFile()).start()));
    assertContains(Files.readString(log), "Solved 1 job", "1 already done; 1 failed");
    assertEquals(List.of("done", "failed", "done"), column(out, "status"));
  }
}
