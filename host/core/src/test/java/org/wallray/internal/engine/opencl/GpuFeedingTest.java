package org.wallray.internal.engine.opencl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertAgrees;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.values;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wallray.internal.analysis.coverage.FlatModel;
import org.wallray.internal.analysis.job.Workspace;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Traffic;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.io.scene.Antennas;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Band;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.internal.propagation.launch.RaySet;
import org.wallray.option.Accumulation;
import org.wallray.testing.Solvers;

/** Counts what a GPU of 46 compute units would be given, on whatever device there is. */
class GpuFeedingTest {
  private static final int FILLING_ITEMS = 46 * 512;

  private static Traffic solve(Scene scene, Accumulation way, Consumer<Band> sink) {
    try (Engine engine = new OpenClEngine(Solvers.device().standingInForGpu(46), way)) {
      engine.prepare();
      return engine
          .solve(RayLauncher.field(scene, Geometry.of(scene)), scene.grid(), sink, Progress.NONE)
          .traffic();
    }
  }

  @ParameterizedTest
  @CsvSource({"paper, false, 10", "office, true, 50"})
  void aSolveNeedsFewWaitsAndItsLaunchesFillTheDevice(
      String name, boolean accurate, int mostWaits) {
    Traffic traffic = solve(example(name, "accurate=" + accurate), Accumulation.TILED, band -> {});
    assertTrue(traffic.waits() > 0 && traffic.waits() <= mostWaits, traffic.waits() + " waits");
    double filling =
        (double) traffic.itemsInLaunchesFrom(FILLING_ITEMS) / traffic.itemsInLaunchesFrom(0);
    assertTrue(filling >= 0.9, filling + " of the work-items fill the device");
  }

  @Test
  void noRayOfTheAtomicPathExceedsItsPixelBudget() {
    // Few rays, each with a whole tree of 14 interactions, own far more pixels than the budget.
    Scene scene = example("paper", "max-interactions=14", "rays=90", "pixel=0.25");
    MemoryField field = new MemoryField(scene.grid());
    Traffic traffic = solve(scene, Accumulation.ATOMIC, field);
    int budget = (1 << 30) / FILLING_ITEMS;
    assertTrue(
        traffic.mostItemPixels() > 0.8 * budget && traffic.mostItemPixels() <= budget,
        traffic.mostItemPixels() + " pixels");
    assertAgrees(field, Solvers.ATOMIC.solve(scene));
  }

  @ParameterizedTest
  @CsvSource({"TILED", "ATOMIC"})
  void aBandIsWrittenWhileTheNextIsSummedEvenAfterAFailedWrite(Accumulation way) {
    Scene scene = example("office", "pixel=0.04", "rays=720");
    RaySet plan = RayLauncher.field(scene, Geometry.of(scene));
    Device gpu = Solvers.device().standingInForGpu(46);
    try (Engine whole = new OpenClEngine(gpu, way);
        Engine banded =
            new OpenClEngine(
                List.of(gpu),
                way,
                any ->
                    Tuning.of(gpu)
                        .with(Tunable.BUFFER_BYTES, 200_000)
                        .with(Tunable.BEAMS_A_PASS, 700)
                        .with(Tunable.PIXELS_A_RAY, 5000))) {
      assertThrows(
          IllegalStateException.class,
          () ->
              banded.solve(
                  plan,
                  scene.grid(),
                  band -> {
                    throw new IllegalStateException("disk full");
                  },
                  Progress.NONE));
      MemoryField pieces = new MemoryField(scene.grid());
      double[] done = {0};
      List<Double> doneBeyondBand = new ArrayList<>();
      banded.solve(
          plan,
          scene.grid(),
          pieces.andThen(
              band ->
                  doneBeyondBand.add(done[0] * scene.grid().ny() - band.firstRow() - band.rows())),
          fraction -> done[0] = fraction);
      assertArrayEquals(values(whole.solve(plan, scene.grid())), values(pieces));
      assertTrue(doneBeyondBand.size() > 2);
      assertTrue(
          doneBeyondBand.subList(0, doneBeyondBand.size() - 1).stream().allMatch(rows -> rows >= 1),
          doneBeyondBand::toString);
    }
  }

  @Test
  void coverageTracesTransmittersOfAnyFrequenciesInOneLaunch() {
    Scene office = example("office", "pixel=0.2", "rays=1440");
    Transmitter first = office.transmitters().get(0);
    List<Transmitter> many =
        IntStream.range(0, 18)
            .mapToObj(
                i ->
                    first
                        .movedTo(new Vec(-0.5 + 0.61 * i, 3.3), "")
                        .withRadio(first.radio().withFrequency(2.4e9 + 2e8 * i)))
            .toList();
    FlatModel model =
        new FlatModel(
            FlatModel.withDefaults(office.withTransmitters(many), true),
            Antennas::named,
            new Workspace()::geometryOfPower);
    Map<Integer, Raster> alone = new HashMap<>();
    Solvers.coverage(
        model, Solvers.ATOMIC_32.engine(), (storey, index, map) -> alone.put(index, map));
    try (Engine gpu =
        new OpenClEngine(Solvers.device().standingInForGpu(46), Accumulation.ATOMIC)) {
      gpu.prepare();
      Traffic traffic =
          Solvers.coverage(
                  model,
                  gpu,
                  (storey, index, map) ->
                      assertArrayEquals(alone.get(index).values(), map.values()))
              .work()
              .traffic();

      assertEquals(3, traffic.launches(), "one each to clear, trace and finish");
      assertEquals(traffic.itemsInLaunchesFrom(0), traffic.itemsInLaunchesFrom(FILLING_ITEMS));
    }
  }
}
