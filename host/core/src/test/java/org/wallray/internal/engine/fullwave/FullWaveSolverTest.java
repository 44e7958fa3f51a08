package org.wallray.internal.engine.fullwave;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.wallray.testing.Scenes.assertAgrees;
import static org.wallray.testing.Scenes.assertContains;
import static org.wallray.testing.Scenes.example;
import static org.wallray.testing.Scenes.refusal;
import static org.wallray.testing.Scenes.sceneOf;
import static org.wallray.testing.Scenes.values;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.algebra.JavaAlgebra;
import org.wallray.internal.engine.fullwave.algebra.OpenClAlgebra;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.Tunable;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.testing.FullWave;
import org.wallray.testing.Scenes;
import org.wallray.testing.Solvers;

class FullWaveSolverTest {
  private static final String ROOM =
      "'region': {'min': [0, 0], 'max': [2, 1.5]}, 'pixel': 0.02, 'walls': ["
          + "{'path': [[0.2, 0.2], [1.8, 0.3], [1.7, 1.3], [0.2, 1.3]], 'thickness': 0.1, 'material': 'brick'},"
          + "{'from': [1, 0.3], 'to': [1.05, 0.8], 'thickness': 0.003, 'material': 'metal'},"
          + "{'from': [0.2, 0.2], 'to': [0.2, 1.3], 'thickness': 0.004, 'material': 'glass'}";

  private static Scene roomWith(String transmitters, String... settings) {
    return sceneOf(ROOM + "], 'transmitters': [" + transmitters + "]", settings);
  }

  private static Scene room(String... settings) {
    return roomWith("{'position': [0.6, 0.7]}", settings);
  }

  private static WaveProblem problem(Scene scene) {
    return WaveProblem.of(scene, Geometry.of(scene));
  }

  @ParameterizedTest
  @CsvSource({"OPENCL, electric", "OPENCL, magnetic", "AS_A_GPU, electric"})
  void devicesAgreeWithJava(FullWave device, String polarization) {
    Scene scene = room("polarization=" + polarization);
    assertAgrees(device.solve(scene), FullWave.JAVA.solve(scene));
  }

  @Test
  void transmittersAddWithTheirAmplitudesAndPhases() {
    FullWave solver = FullWave.quickest();
    WaveField one = solver.field(room());
    // So near that the two patches overlap.
    WaveField other = solver.field(roomWith("{'position': [0.66, 0.72]}"));
    Scene both =
        roomWith(
            "{'position': [0.6, 0.7]}, {'position': [0.66, 0.72], 'amplitude': 2, 'phase': 90}",
            "pixel=0.1");
    double error =
        FullWave.error(
            solver.solve(both),
            point -> {
              Complex sum =
                  FullWave.at(one, point).plus(FullWave.at(other, point).times(new Complex(0, 2)));
              return Double.isNaN(sum.re()) ? null : sum;
            });
    assertEquals(0, error, 1e-3);
  }

  @Test
  void aCropHasTheWholeMapsField() {
    Scene crop = room("region=1.2,0.5,1.5,0.9");
    assertAgrees(
        FullWave.quickest().solve(crop),
        FullWave.quickest().solve(room()).window(crop.grid()),
        0.01,
        0.03);
  }

  /** Tracing a picture leaves such pieces. Here they are air, so they must change nothing. */
  @ParameterizedTest
  @ValueSource(strings = {"electric", "magnetic"})
  void sliversAndRaggedOutlinesAreMeshedExactly(String polarization) {
    Random random = new Random(3);
    StringBuilder walls =
        new StringBuilder(
            ", {'material': 'thin', 'polygon': [[0.3, 1.0], [0.9, 1.0002], [0.9, 1.002]]}, {'material': 'thin', 'polygon': [[1.2, 0.5]");
    for (int i = 0; i < 150; i++) {
      walls.append(", [" + (1.4 + 0.004 * random.nextDouble()) + ", " + (0.5 + 0.004 * i) + "]");
    }
    Scene ragged =
        sceneOf(
            "'materials': {'thin': {'permittivity': [1.00001, 0]}}, "
                + ROOM
                + walls
                + "]}], 'transmitters': [{'position': [0.6, 0.7]}]",
            "polarization=" + polarization,
            "region=0.3,0.4,1.15,0.98");
    assertAgrees(
        FullWave.quickest().solve(ragged),
        FullWave.quickest().solve(room("polarization=" + polarization)).window(ragged.grid()),
        0.01,
        0.04);
  }

  @Test
  void aFurtherTransmitterIsNotFactoredAgainAndGivesTheSameBytes() {
    Scene second = roomWith("{'position': [1.4, 0.7]}");
    WaveProblem problem = problem(room());
    try (FullWaveSolver solver = new FullWaveSolver(new JavaAlgebra())) {
      Work first = new Work();
      Work next = new Work();
      solver.solve(problem, room().transmitters(), first, note -> {}, Progress.NONE);
      WaveField field =
          solver.solve(problem, second.transmitters(), next, note -> {}, Progress.NONE);
      assertTrue(first.seconds(Work.Stage.FACTOR) > 0);
      assertEquals(0, next.seconds(Work.Stage.FACTOR));
      assertArrayEquals(values(FullWave.JAVA.solve(second)), values(FullWave.draw(field, second)));
    }
  }

  /** The last bundle is not full, and some sites need larger factors than the others. */
  @ParameterizedTest
  @EnumSource(names = {"OPENCL", "AS_A_GPU"})
  void fieldsThatAreSolvedTogetherHaveTheBytesThatTheyHaveAlone(FullWave backEnd) {
    Scene cabinet = Scenes.fault("cabinet");
    WaveProblem problem = problem(cabinet);
    List<List<Transmitter>> all =
        IntStream.range(0, 7)
            .mapToObj(
                i ->
                    List.of(
                        Transmitter.at("tx", new Vec(1.46 + 0.08 * (i % 4), 0.82 + 0.1 * i), "")))
            .toList();
    FullWaveSolver solver = backEnd.solver();
    List<WaveField> together = new ArrayList<>();
    for (List<Transmitter> site : all) {
      Work work = new Work();
      together.add(solver.solveAmong(problem, site, all, work, note -> {}, Progress.NONE));
      assertEquals(together.size() == 1, work.traffic().launches() > 0);
    }
    for (int i = 0; i < all.size(); i++) {
      WaveField alone = solver.solve(problem, all.get(i), new Work(), note -> {}, Progress.NONE);
      assertEquals(alone.accuracy(), together.get(i).accuracy());
      assertArrayEquals(alone.polynomials.solution(), together.get(i).polynomials.solution());
    }
    assertTrue(together.stream().map(field -> field.accuracy().bytes()).distinct().count() > 1);
  }

  @Test
  void aGpusLaunchesHoldMostOperationsAndAreFewForARefinement() {
    Scene scene = example("bungalow");
    WaveProblem problem = problem(scene);
    FullWaveSolver solver = FullWave.AS_A_GPU.solver();
    Work first = new Work();
    solver.solve(problem, scene.transmitters(), first, note -> {}, Progress.NONE);
    double all = first.traffic().operationsInLaunchesFrom(0);
    // The kernels also work on padding, and substitute.
    assertEquals(1.3, all / first.operations(), 0.3);
    double filling = first.traffic().operationsInLaunchesFrom(46 * 512) / all;
    assertTrue(filling >= 0.8, filling + " of the operations fill 46 compute units");

    Work further = new Work();
    WaveField field =
        solver.solve(problem, scene.transmitters(), further, note -> {}, Progress.NONE);
    long launches = further.traffic().launches() / (field.accuracy().refinements() + 2);
    assertTrue(launches <= 90, launches + " launches for each pass");
  }

  @Test
  void aDevicePaintsTheSameBytesInAnyNumberOfBands() {
    Scene scene = room("pixel=0.004");
    Device device = Solvers.device();
    Tuning smallBands = Tuning.of(device).with(Tunable.BAND_BYTES, 1 << 17);
    try (FullWaveSolver solver =
        new FullWaveSolver(new OpenClAlgebra(device, smallBands, Long.MAX_VALUE))) {
      WaveField field = FullWave.field(solver, scene);
      assertThrows(
          IllegalStateException.class,
          () ->
              field.draw(
                  scene.grid(),
                  band -> {
                    throw new IllegalStateException("disk full");
                  },
                  Progress.NONE));
      assertArrayEquals(values(FullWave.OPENCL.solve(scene)), values(FullWave.draw(field, scene)));
    }
  }

  @Test
  void factorsBeyondTheDevicesMemoryStayOnTheHostAndGiveTheSameBytes() {
    Device device = Solvers.device();
    Scene scene = room();
    WaveField usual = FullWave.OPENCL.field(scene);
    Tuning smallBatches = Tuning.of(device).with(Tunable.BUFFER_BYTES, 1 << 20);
    try (FullWaveSolver small =
            new FullWaveSolver(
                new OpenClAlgebra(device, smallBatches, usual.accuracy().bytes() / 2));
        FullWaveSolver large =
            new FullWaveSolver(new OpenClAlgebra(device, smallBatches, 1L << 30))) {
      WaveField spilled = FullWave.field(small, scene);
      assertTrue(spilled.accuracy().bytes() > usual.accuracy().bytes() / 2);
      assertArrayEquals(
          values(FullWave.draw(FullWave.field(large, scene), scene)),
          values(FullWave.draw(spilled, scene)));
    }
  }

  /**
   * A metal box has only its modes, by whose sum the field is known. Each tries another frequency.
   */
  @ParameterizedTest
  @ValueSource(doubles = {2.40e9, 2.41e9, 2.43e9, 2.47e9})
  void aRoomWithoutLossIsRight(double hertz) {
    double width = 1.3;
    double height = 0.9;
    Vec source = new Vec(0.41, 0.33);
    Scene scene =
        sceneOf(
            "'region': {'min': [0, 0], 'max': [1.3, 0.9]}, 'pixel': 0.1, 'transmitters': [{'position': [0.41, 0.33]}], 'walls': [{'material': 'metal', 'thickness': 0.1,"
                + " 'path': [[-0.05, -0.05], [1.35, -0.05], [1.35, 0.95], [-0.05, 0.95], [-0.05, -0.05]]}]",
            "frequency=" + hertz);
    WaveField field = FullWave.quickest().field(scene);
    double k = scene.wavenumber();
    double error =
        FullWave.error(
            FullWave.draw(field, scene),
            point -> {
              double low = Math.min(point.y(), source.y());
              double high = height - Math.max(point.y(), source.y());
              double sum = 0;
              for (int n = 1; n < 200; n++) {
                double across = n * Math.PI / width;
                double q = Math.sqrt(Math.abs(k * k - across * across));
                DoubleUnaryOperator wave = across < k ? Math::sin : Math::sinh;
                sum +=
                    2
                        / width
                        * Math.sin(across * point.x())
                        * Math.sin(across * source.x())
                        * wave.applyAsDouble(q * low)
                        * wave.applyAsDouble(q * high)
                        / (q * wave.applyAsDouble(q * height));
              }
              return Complex.real(sum);
            });
    assertTrue(error < 0.02, error + " " + field.accuracy());
    assertTrue(error < 0.005 + 2 * field.accuracy().error(), error + " " + field.accuracy());
  }

  @ParameterizedTest
  @EnumSource(names = {"JAVA", "OPENCL"})
  void aCancelledSolveLeavesTheSolverUsable(FullWave backEnd) {
    Scene scene = room();
    try (FullWaveSolver solver =
        new FullWaveSolver(
            backEnd == FullWave.JAVA ? new JavaAlgebra() : new OpenClAlgebra(Solvers.device()))) {
      int[] calls = {0};
      assertThrows(
          CancellationException.class,
          () ->
              solver.solve(
                  problem(scene),
                  scene.transmitters(),
                  new Work(),
                  note -> {},
                  done -> {
                    if (++calls[0] == 20) {
                      throw new CancellationException();
                    }
                  }));
      assertArrayEquals(
          values(backEnd.solve(scene)),
          values(FullWave.draw(FullWave.field(solver, scene), scene)));
    }
  }

  @Test
  void aPlanThatCannotFitIsRefusedWithWhatWould() {
    assertContains(
        refusal(() -> FullWave.JAVA.solve(example("paper", "frequency=60e9"))),
        "paper.json",
        "wavelengths",
        "square metres would fit",
        "`frequency`");
  }
}
