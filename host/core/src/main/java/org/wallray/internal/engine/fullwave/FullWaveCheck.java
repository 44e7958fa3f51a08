package org.wallray.internal.engine.fullwave;

import java.util.function.Consumer;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.engine.Work;
import org.wallray.internal.engine.choice.DeviceCheck;
import org.wallray.internal.engine.choice.TwoRooms;
import org.wallray.internal.engine.fullwave.algebra.Algebra;
import org.wallray.internal.engine.fullwave.algebra.JavaAlgebra;
import org.wallray.internal.engine.fullwave.algebra.OpenClAlgebra;
import org.wallray.internal.engine.fullwave.pixels.DevicePainter;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.engine.opencl.runtime.Tuning;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.MemoryField;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;

/** The {@link DeviceCheck} of the full-wave kernels, against the algebra in Java. */
public final class FullWaveCheck {
  private FullWaveCheck() {}

  public static void require(Device device, Consumer<String> notes) {
    Tuning tuning = Tuning.of(device);
    String key =
        device.identity()
            + FullWaveCheck.class.getPackage().getImplementationVersion()
            + tuning
            + OpenClAlgebra.source(tuning).text()
            + DevicePainter.source(tuning).text();
    DeviceCheck.require(
        device, key, "full-wave field", () -> error(new OpenClAlgebra(device)), notes);
  }

  /** The RMS difference over the RMS of Java's field. It closes the algebra. */
  public static double error(Algebra checked) {
    // At a quarter of the frequency the rooms have few elements.
    Scene scene = TwoRooms.scaledBy(1).with(Setting.FREQUENCY, 6e8).with(Setting.PIXEL, 0.05);
    WaveProblem problem = WaveProblem.of(scene, Geometry.of(scene));
    return DeviceCheck.error(
        field(scene, problem, checked), field(scene, problem, new JavaAlgebra()));
  }

  private static MemoryField field(Scene scene, WaveProblem problem, Algebra algebra) {
    try (FullWaveSolver solver = new FullWaveSolver(algebra)) {
      MemoryField field = new MemoryField(scene.grid());
      solver
          .solve(problem, scene.transmitters(), new Work(), note -> {}, Progress.NONE)
          .draw(scene.grid(), field, Progress.NONE);
      return field;
    }
  }
}
