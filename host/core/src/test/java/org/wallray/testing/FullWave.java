package org.wallray.testing;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.fullwave.FullWaveSolver;
import org.wallray.internal.engine.fullwave.WaveField;
import org.wallray.internal.engine.fullwave.WaveProblem;
import org.wallray.internal.engine.fullwave.algebra.Algebra;
import org.wallray.internal.engine.fullwave.algebra.JavaAlgebra;
import org.wallray.internal.engine.fullwave.algebra.OpenClAlgebra;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.Devices;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Field;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.scene.Scene;

/** The full-wave solver for tests. Each back end is opened once. */
public enum FullWave {
  JAVA,
  OPENCL,
  /** With the work-items and launches that a GPU gets. */
  AS_A_GPU;

  private static final Map<FullWave, FullWaveSolver> OPEN = new EnumMap<>(FullWave.class);

  /** The default device where there is one, for the tests of physics. */
  public static FullWave quickest() {
    return Devices.preferred().isPresent() ? OPENCL : JAVA;
  }

  public MemoryField solve(Scene scene) {
    return draw(field(scene), scene);
  }

  public WaveField field(Scene scene) {
    return field(solver(), scene);
  }

  /** It stays open. */
  public FullWaveSolver solver() {
    return OPEN.computeIfAbsent(this, key -> new FullWaveSolver(algebra()));
  }

  public static WaveField field(FullWaveSolver solver, Scene scene) {
    return solver.solve(
        WaveProblem.of(scene, Geometry.of(scene)),
        scene.transmitters(),
        new Work(),
        note -> {},
        Progress.NONE);
  }

  public static MemoryField draw(WaveField field, Scene scene) {
    MemoryField map = new MemoryField(scene.grid());
    field.draw(scene.grid(), map, Progress.NONE);
    return map;
  }

  /** The field at exactly this point. */
  public static Complex at(WaveField field, Vec point) {
    MemoryField pixel =
        new MemoryField(new Grid(point.x() - 0.001, point.y() - 0.001, 0.002, 1, 1));
    field.draw(pixel.grid(), pixel, Progress.NONE);
    return pixel.at(0, 0);
  }

  /** The RMS error over the pixels where a closed form has a value, as a share of its RMS. */
  public static double error(Field field, Function<Vec, Complex> exact) {
    double[] sums = new double[2];
    Scenes.forEachPixel(
        field,
        (centre, value) -> {
          Complex expected = exact.apply(centre);
          if (expected != null) {
            sums[0] += value.minus(expected).norm();
            sums[1] += expected.norm();
          }
        });
    return Math.sqrt(sums[0] / sums[1]);
  }

  private Algebra algebra() {
    if (this == JAVA) {
      return new JavaAlgebra();
    }
    Device device = Solvers.device();
    return this == OPENCL
        ? new OpenClAlgebra(device)
        : new OpenClAlgebra(device.standingInForGpu(46));
  }
}
