package org.wallray;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.wallray.testing.Scenes.ROOT;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.values;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.option.Accumulation;
import org.wallray.option.EngineKind;
import org.wallray.testing.JavaProcess;
import org.wallray.testing.Solvers;

/** What a session does for every job: reuse, progress, cancellation and reports. */
class SessionTest {
  private static final Simulation SLAB =
      Simulation.load(ROOT.resolve("examples/slab.json"))
          .pixel(0.2)
          .rays(720)
          .engine(EngineKind.JAVA);
  private static final List<Point> POINTS = List.of(Point.of(1, 2));

  private final Session session = new Session();

  @TempDir Path folder;

  @AfterEach
  void close() {
    session.close();
  }

  @Test
  void itsDeviceServesOnlyJobsThatChooseNone() {
    session.device("no such device");
    assertEquals(SLAB.solve().report().engine(), session.field(SLAB).report().engine());
    Simulation open = SLAB.engine(EngineKind.AUTO);
    for (Executable job :
        List.<Executable>of(
            () -> session.field(open), () -> session.coverage(open), () -> session.fdtd(open))) {
      assertTrue(
          assertThrows(IllegalArgumentException.class, job)
              .getMessage()
              .contains("no such device"));
    }
  }

  private static double[] values(FieldMap map) {
    return IntStream.range(0, map.rows() * map.columns())
        .mapToDouble(i -> map.real(i / map.columns(), i % map.columns()))
        .toArray();
  }

  /** Lets the job start, and stops it the next time it asks. Returns who asked. */
  private String stopped(Executable job) {
    AtomicInteger asked = new AtomicInteger();
    session.cancelWhen(() -> asked.incrementAndGet() > 1);
    Throwable stop = assertThrows(CancellationException.class, job);
    session.cancelWhen(() -> false);
    while (stop.getCause() != null) {
      stop = stop.getCause();
    }
    return Arrays.toString(stop.getStackTrace());
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA", "ATOMIC", "TILED"})
  void earlierAndCancelledJobsLeaveNoTraceInALaterOne(String way) {
    Simulation scene = SLAB;
    if (!way.equals("JAVA")) {
      Solvers.device();
      scene = SLAB.engine(EngineKind.OPENCL).accumulate(Accumulation.valueOf(way));
    }
    Simulation moved = scene.transmitter(1, 2);
    Simulation retuned = scene.frequency(1e9);
    session.field(scene);
    assertArrayEquals(values(moved.solve()), values(session.field(moved)));
    stopped(() -> session.field(moved));
    assertArrayEquals(values(retuned.solve()), values(session.field(retuned)));
  }

  @Test
  void jobsShareTheSessionsFewGeometries() {
    Geometry first = session.workspace().geometry(SLAB.scene());
    session.field(SLAB.transmitter(1, 2));
    assertSame(first, session.workspace().geometry(SLAB.scene()));
    assertSame(first.faces(), session.workspace().geometry(SLAB.frequency(1e9).scene()).faces());
    for (int i = 1; i <= 8; i++) {
      session.field(
          SLAB.add(Wall.line(Point.of(9, 9), Point.of(9, 9 + i), 0.1, Material.itu("wood"))));
    }
    assertNotSame(first, session.workspace().geometry(SLAB.scene()));
  }

  /** At 2.4 GHz the two halves of the wall are one body, and at 5 GHz they are not. */
  @Test
  void materialsThatAreAlikeInOneBandPartInAnother() {
    Simulation halves =
        Simulation.empty(2.4e9)
            .add(
                Wall.line(
                    Point.of(2, -3),
                    Point.of(2, 0),
                    0.1,
                    Material.losing("a", Map.of(2.4e9, 5.0, 5e9, 6.0))))
            .add(
                Wall.line(
                    Point.of(2, 0),
                    Point.of(2, 3),
                    0.1,
                    Material.losing("b", Map.of(2.4e9, 5.0, 5e9, 16.0))))
            .transmitter(0, 0)
            .diffraction(false);
    List<Point> behind = List.of(Point.of(4, -0.4), Point.of(4, 0.4));
    for (double[] expected : new double[][] {{2.4e9, 0}, {5.2e9, 10}}) {
      Powers powers = session.power(halves.frequency(expected[0]), behind);
      assertEquals(expected[1], powers.dbm(0, 0) - powers.dbm(0, 1), 0.1);
    }
  }

  @Test
  void everyJobCanBeCancelledAndLeavesNoFiles() throws IOException {
    Path survey = Files.writeString(folder.resolve("survey.csv"), "x,y,rssi_dbm\n1,2,-50\n");
    Path out = folder.resolve("out");
    assertContains(stopped(() -> session.fieldTo(SLAB.maxInteractions(5), out)), "JavaEngine");
    assertContains(stopped(() -> session.coverageTo(SLAB, out)), "PowerMaps");
    assertContains(stopped(() -> session.power(SLAB, POINTS)), "RayPoints");
    assertContains(
        stopped(() -> session.paths(SLAB.accurate(false).maxInteractions(5), POINTS)),
        "PathFinder");
    assertContains(stopped(() -> session.calibrate(SLAB, survey)), "RayModel");
    assertContains(stopped(() -> session.fdtdTo(SLAB.frequency(1e8), out)), "SteadyState");
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(survey), files.toList());
    }
  }

  @Test
  void planningCanBeCancelledToo() {
    assertContains(stopped(() -> session.field(SLAB.accurate())), "propagation.launch");
    assertContains(stopped(() -> session.paths(SLAB.accurate(), POINTS)), "propagation.launch");
  }

  @Test
  void progressRisesToOne() {
    List<Double> heard = new ArrayList<>();
    session.onProgress(heard::add).coverage(SLAB.add(Transmitter.at("b", Point.of(1, 2))));
    assertEquals(heard.stream().sorted().toList(), heard);
    assertTrue(heard.get(0) < 0.5 && heard.contains(0.5), heard::toString);
    assertEquals(1, heard.get(heard.size() - 1));
  }

  @Test
  void aClosedSessionRefusesJobsButItsResultsLast() {
    FieldMap map = session.field(SLAB);
    session.close();
    assertThrows(IllegalStateException.class, () -> session.field(SLAB));
    assertArrayEquals(values(SLAB.solve()), values(map));
  }

  @Test
  void listenersAndReportsGetTheSameWarningsAndNoneOfAnEarlierJob() {
    List<String> heard = new ArrayList<>();
    Simulation low =
        SLAB.frequency(1e8)
            .add(Wall.line(Point.of(2, -1), Point.of(2, 0), 0.1, Material.itu("brick")));
    Probe probe = session.onWarning(heard::add).paths(low, List.of(Point.of(1, 2), Point.of(0, 1)));
    assertEquals(heard, probe.report().warnings());
    assertEquals(2, heard.size());
    assertContains(heard.get(0), "brick", "extrapolated");
    assertContains(heard.get(1), "(0, 1) is inside a wall");
    assertEquals(List.of(), session.field(SLAB).report().warnings());
  }

  @Test
  void aMapSaysThatEdgeWavesWereCut() {
    List<Wall> posts = new ArrayList<>();
    for (int i = 0; i < 1500; i++) {
      double x = 30 * Math.cos(2 * Math.PI * i / 1500);
      double y = 30 * Math.sin(2 * Math.PI * i / 1500);
      posts.add(
          Wall.line(Point.of(x, y), Point.of(1.01 * x, 1.01 * y), 0.05, Material.itu("metal")));
    }
    FieldMap map =
        SLAB.walls(posts).region(1, 1, 1.2, 1.2).diffraction(true).maxInteractions(1).solve();
    assertContains(String.join("\n", map.report().warnings()), "strongest edge waves", "`prune`");
  }

  @Test
  void aMapSaysHowMuchOfItNoPathReaches() {
    // Two walls, of which one interaction passes only the first: a quarter of the region stays
    // dark.
    List<Wall> walls =
        List.of(
            Wall.line(Point.of(-50, 1), Point.of(50, 1), 0.01, Material.itu("wood")),
            Wall.line(Point.of(-50, 3), Point.of(50, 3), 0.01, Material.itu("wood")));
    Simulation scene =
        Simulation.empty(2.4e9)
            .transmitter(0, 0)
            .walls(walls)
            .region(-1, 0, 1, 4)
            .pixel(0.05)
            .rays(720);
    assertContains(
        String.join("\n", scene.maxInteractions(1).solve().report().warnings()),
        "reaches 25% of the map",
        "`maxInteractions`");
    assertEquals(List.of(), scene.maxInteractions(2).solve().report().warnings());
  }

  /** Prints the notes of two maps from one session, and of one from a session of its own. */
  static final class WithoutOpenCl {
    public static void main(String[] arguments) {
      Simulation scene = Simulation.empty(1e9).transmitter(0, 0).pixel(1).rays(360);
      try (Session session = new Session()) {
        System.out.println(session.field(scene).report().notes());
        System.out.println(session.coverage(scene).report().notes());
      }
      System.out.println(scene.solve().report().notes());
    }
  }

  @Test
  void everyResultSaysThatJavaStoodInForOpenCl() throws Exception {
    assumeTrue(System.getProperty("os.name").startsWith("Linux"), "only Linux can hide OpenCL");
    Path none = Files.createDirectory(folder.resolve("no-vendors"));
    String printed =
        JavaProcess.run(
            folder, Map.of("OCL_ICD_VENDORS", none.toString()), WithoutOpenCl.class.getName());
    assertEquals(
        3, printed.lines().filter(line -> line.contains("so Java does the work")).count(), printed);
  }
}
