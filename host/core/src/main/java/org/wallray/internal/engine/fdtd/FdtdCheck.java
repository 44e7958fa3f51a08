package org.wallray.internal.engine.fdtd;

import java.util.function.Consumer;
import org.wallray.internal.engine.choice.DeviceCheck;
import org.wallray.internal.engine.choice.TwoRooms;
import org.wallray.internal.engine.opencl.OpenClEngine;
import org.wallray.internal.engine.opencl.runtime.Device;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;

/** The {@link DeviceCheck} of FDTD: both steppers take the same steps on a small grid. */
final class FdtdCheck {
  /** Long enough for the wave to pass the partition and reach the absorbing border. */
  private static final int STEPS = 480;

  private FdtdCheck() {}

  static void require(Device device, Consumer<String> notes) {
    String key = OpenClEngine.identity(device) + OpenClStepper.source(device.vectorWidth()).text();
    DeviceCheck.require(device, key, "FDTD field", () -> error(device), notes);
  }

  /** The RMS difference over the Java stepper's RMS. */
  private static double error(Device device) {
    // At a quarter of the frequency the rooms have few cells.
    Scene scene = TwoRooms.scaledBy(1).with(Setting.FREQUENCY, 6e8).with(Setting.PIXEL, 0.05);
    Geometry geometry = Geometry.of(scene);
    Lattice lattice = Lattice.of(scene, geometry, 0.017);
    YeeGrid grid = new YeeGrid(scene, geometry, lattice);
    try (Stepper checked = new OpenClStepper(device, grid);
        Stepper reference = new JavaStepper(grid)) {
      float[] values = fieldAfterSteps(lattice, checked);
      float[] expected = fieldAfterSteps(lattice, reference);
      double miss = 0;
      double power = 0;
      for (int i = 0; i < values.length; i++) {
        miss += Math.pow(values[i] - expected[i], 2);
        power += Math.pow(expected[i], 2);
      }
      return Math.sqrt(miss / power);
    }
  }

  private static float[] fieldAfterSteps(Lattice lattice, Stepper stepper) {
    new SteadyState(lattice, stepper).advance(STEPS);
    float[] values = new float[(int) lattice.nodes().pixels()];
    stepper.view(u -> u.get(0, values));
    return values;
  }
}
