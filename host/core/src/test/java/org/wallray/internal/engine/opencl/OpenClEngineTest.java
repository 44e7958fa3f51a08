package org.wallray.internal.engine.opencl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertAgrees;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.sceneOf;
import static org.wallray.testing.Scenes.values;
import static org.wallray.testing.Scenes.wall;
import static org.wallray.testing.Scenes.with;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.analysis.coverage.FlatModel;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.DeviceException;
import org.wallray.internal.engine.opencl.runtime.KernelSource;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.reference.JavaEngine;
import org.wallray.internal.engine.tiled.JavaTiledEngine;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.MeanPower;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.scene.ItuMaterial;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.testing.OnEveryEngine;
import org.wallray.testing.Solvers;

class OpenClEngineTest {
  private static void assertAllAgree(Scene scene) {
    Solvers.device();
    Field reference = Solvers.JAVA.solve(scene);
    for (Solvers solver : Solvers.values()) {
      if (solver != Solvers.JAVA) {
        assertAgrees(solver.solve(scene), reference);
      }
    }
  }

  @Test
  void thePaperSceneAgreesWithTheReference() {
    assertAllAgree(example("paper", "pixel=0.05"));
  }

  @Test
  void theFaintestCornerAgreesAtFullResolution() {
    Scene corner = example("paper", "region=0,17,2,19");
    assertTrue(
        new MeanPower(corner.grid(), 400).add(Solvers.JAVA.solve(corner)).levels().at(0, 0) < -140);
    assertAllAgree(corner);
  }

  @ParameterizedTest
  @CsvSource({
    "1, rho, electric",
    "2, rho-c, electric",
    "3, slab, electric",
    "4, slab, magnetic",
    "5, rho-c, magnetic"
  })
  void obliqueWallsOfMixedMaterialsAgree(long seed, String model, String polarization) {
    assertAllAgree(obliqueWalls(seed, model, polarization));
  }

  /** Crossing walls make corners and layers, which a CPU's packets of rays leave lane by lane. */
  @ParameterizedTest
  @CsvSource({"6, slab, electric, 25", "7, slab, magnetic, 0", "8, rho-c, electric, 16"})
  void sumsOfPowerThroughObliqueWallsAgree(
      long seed, String model, String polarization, int prune) {
    Scene scene =
        with(
            obliqueWalls(seed, model, polarization),
            "pixel=0.07",
            "region=-4,-4,4,4",
            "max-interactions=6",
            "prune=" + prune);
    FlatModel power = new FlatModel(FlatModel.withDefaults(scene, true));
    RaySet plan = power.plan(scene.transmitters().get(0), 1);
    Field reference = Solvers.JAVA.engine().solve(plan, scene.grid());
    for (Solvers solver : List.of(Solvers.ATOMIC, Solvers.ATOMIC_32)) {
      assertAgrees(solver.engine().solve(plan, scene.grid()), reference);
    }
  }

  private static Scene obliqueWalls(long seed, String model, String polarization) {
    Random random = new Random(seed);
    List<Wall> walls = new ArrayList<>();
    for (String material :
        List.of(
            "concrete", "glass", "metal", "wood", "brick", "plasterboard", "concrete", "marble")) {
      Vec middle = Vec.atAngle(random.nextDouble(7)).times(random.nextDouble(1, 3));
      Vec half =
          middle
              .unit()
              .left()
              .turned(Vec.atAngle(random.nextDouble(-0.7, 0.7)))
              .times(random.nextDouble(0.5, 2));
      walls.add(
          Wall.Run.straight(
              middle.minus(half),
              middle.plus(half),
              random.nextDouble(0.01, 0.3),
              ItuMaterial.named(material)));
    }
    return sceneOf(
            "'transmitters': [{'position': [0, 0]}]",
            "region=-3,0,3,3",
            "pixel=0.01",
            "wall-model=" + model,
            "polarization=" + polarization)
        .withWalls(walls);
  }

  @Test
  void sixtyGigahertzAgrees() {
    assertAllAgree(
        example(
            "office",
            "frequency=60 GHz",
            "region=3,3.2,3.1,3.3",
            "pixel=0.0005",
            "rays=36000",
            "max-interactions=3"));
  }

  @OnEveryEngine
  void smallBuffersGiveTheSameBytesInManyBandsBatchesAndPasses(Solvers solver) {
    // Nine interactions overflow the first room for routes and for runs.
    Scene scene = example("office", "pixel=0.04", "rays=1440", "max-interactions=9");
    try (Engine small =
        solver == Solvers.JAVA
            ? new JavaEngine(3, 20_000)
            : solver == Solvers.JAVA_TILED
                ? new JavaTiledEngine(200_000)
                : solver.open(
                    t ->
                        t.with(Tunable.BUFFER_BYTES, 200_000)
                            .with(Tunable.BEAMS_A_PASS, 700)
                            .with(Tunable.PIXELS_A_RAY, 500))) {
      MemoryField pieces = new MemoryField(scene.grid());
      AtomicInteger bands = new AtomicInteger();
      small.solve(
          RayLauncher.field(scene, Geometry.of(scene)),
          scene.grid(),
          pieces.andThen(band -> bands.incrementAndGet()),
          Progress.NONE);
      assertTrue(bands.get() > 2);
      assertArrayEquals(values(solver.solve(scene)), values(pieces));
    }
  }

  @ParameterizedTest
  @CsvSource({"11, 0", "24, 40"})
  void aTreeDeeperThanAGpusRingIsWalkedWhole(int interactions, int prune) {
    Scene scene =
        example(
            "office",
            "pixel=0.11",
            "rays=360",
            "wall-model=slab",
            "max-interactions=" + interactions,
            "prune=" + prune);
    RaySet plan = RayLauncher.field(scene, Geometry.of(scene));
    Map.of(Solvers.ATOMIC_32, Solvers.JAVA, Solvers.TILED_SCALAR, Solvers.TILED)
        .forEach(
            (gpu, other) -> {
              MemoryField field = new MemoryField(scene.grid());
              long segments =
                  gpu.engine().solve(plan, scene.grid(), field, Progress.NONE).segments();
              assertEquals(
                  Solvers.ATOMIC
                      .engine()
                      .solve(plan, scene.grid(), band -> {}, Progress.NONE)
                      .segments(),
                  segments);
              assertAgrees(field, other.engine().solve(plan, scene.grid()));
            });
  }

  @OnEveryEngine
  void everyEngineCountsTheSameWork(Solvers solver) {
    Scene scene = wall("concrete", 0.2, "region=-1,-1,1,2", "pixel=0.02", "rays=3600");
    Work work =
        solver
            .engine()
            .solve(
                RayLauncher.field(scene, Geometry.of(scene)),
                scene.grid(),
                band -> {},
                Progress.NONE);
    // Two paths in the 100 rows before the wall, and one in the 40 behind it.
    assertEquals(100 * (2 * 100 + 40), work.contributions());
  }

  @OnEveryEngine
  void aCancelledSolveLeavesTheEngineUsable(Solvers solver) {
    Scene scene = example("office", "pixel=0.1", "rays=720");
    float[] before = values(solver.solve(scene));
    Engine engine = solver.engine();
    RaySet other = RayLauncher.field(with(scene, "rays=1440"), Geometry.of(scene));
    assertThrows(
        CancellationException.class,
        () ->
            engine.solve(
                other,
                scene.grid(),
                band -> {},
                fraction -> {
                  throw new CancellationException();
                }));
    assertArrayEquals(before, values(solver.solve(scene)));
  }

  @OnEveryEngine
  void memoryStaysFlatOverTwoHundredRuns(Solvers solver) {
    Scene scene = example("office", "pixel=0.1", "rays=360", "max-interactions=2");
    long[] heap = new long[2];
    long[] device = new long[2];
    try (Engine engine = solver.open(tuning -> tuning)) {
      for (int half = 0; half < 2; half++) {
        for (int run = 0; run < (half == 0 ? 10 : 190); run++) {
          Solvers.solve(engine, scene);
        }
        System.gc();
        // As the collector left it: since then, threads have reserved megabytes to allocate from.
        heap[half] =
            ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
        device[half] = engine instanceof OpenClEngine openCl ? openCl.allocatedBytes() : 0;
      }
    }
    assertEquals(device[0], device[1]);
    // The 190 maps alone would be 12 MB.
    assertTrue(heap[1] - heap[0] < 4 << 20, Arrays.toString(heap));
  }

  @Test
  void aBufferBeyondTheDeviceNamesTheDeviceAndTheWayOut() {
    try (Context context = new Context(Solvers.device())) {
      String message =
          assertThrows(DeviceException.class, () -> context.buffer().reserve(1L << 50))
              .getMessage();
      assertContains(message, Solvers.device().name(), "`engine(JAVA)`");
    }
  }

  @Test
  void threadsMayFaultTogetherAfterABuild() {
    for (int round = 0; round < 4; round++) {
      // Only a build that no cache can answer makes the compiler install its handlers.
      try (Context context = new Context(Solvers.device())) {
        context.program(new KernelSource(List.of("complex.cl"), "-DUNIQUE=" + System.nanoTime()));
      }
      AtomicInteger waiting = new AtomicInteger(2);
      int[][] none = new int[1][];
      Runnable fault =
          () -> {
            waiting.decrementAndGet();
            while (waiting.get() > 0) {
              Thread.onSpinWait();
            }
            assertThrows(NullPointerException.class, () -> none[0][0]++);
          };
      CompletableFuture<Void> other =
          CompletableFuture.runAsync(fault, task -> new Thread(task).start());
      fault.run();
      other.join();
    }
  }
}
